package io.batchledger.server.http;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.ArrayList;
import java.util.List;

/**
 * Every route of a server. There is no other way to add one, so none can lack its guard or its
 * description. Paths name parameters as {@code {id}}.
 */
public final class Routes {
  /** Shows a problem to a person. */
  public interface ErrorPage {
    /** Returns false to leave the answer to the API's JSON. */
    boolean show(Context request, Problem problem);
  }

  private final List<Route> all = new ArrayList<>();
  private ErrorPage errorPage = (request, problem) -> false;

  public Route get(String path, Access access, String summary) {
    return on(HandlerType.GET, path, access, summary);
  }

  public Route post(String path, Access access, String summary) {
    return on(HandlerType.POST, path, access, summary);
  }

  public Route on(HandlerType method, String path, Access access, String summary) {
    return new Route(method, path, access, summary, all::add);
  }

  public void errorPage(ErrorPage page) {
    errorPage = page;
  }

  ErrorPage errorPage() {
    return errorPage;
  }

  public List<Route> all() {
    return List.copyOf(all);
  }
}
