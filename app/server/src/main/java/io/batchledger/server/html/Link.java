package io.batchledger.server.html;

import static j2html.TagCreator.a;

import io.batchledger.remote.Urls;
import io.batchledger.server.http.Requests;
import io.javalin.http.Context;
import j2html.tags.specialized.ATag;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An address on this site. Whatever is added to it is escaped. */
public final class Link {
  private final String address;

  private Link(String address) {
    this.address = address;
  }

  /** A fixed path, and then steps of any text. */
  public static Link to(String path, String... steps) {
    return new Link(
        path + Stream.of(steps).map(step -> "/" + Urls.escape(step)).collect(Collectors.joining()));
  }

  public static Link record(String recordId) {
    return to("/records", recordId);
  }

  public static Link lot(String material, String lot) {
    return to("/genealogy").with("material", material).with("lot", lot);
  }

  /** The page that was asked for, without these parameters. */
  public static Link current(Context request, String... without) {
    Link link = to(request.path());
    for (String name : request.queryParamMap().keySet()) {
      if (!List.of(without).contains(name) && !name.equals("done")) {
        link = link.with(name, Requests.text(request, name));
      }
    }
    return link;
  }

  /** Adds a query parameter, unless it is null. */
  public Link with(String name, @Nullable Object value) {
    return value == null
        ? this
        : new Link(
            address
                + (address.contains("?") ? "&" : "?")
                + Urls.escape(name)
                + "="
                + Urls.escape(value.toString()));
  }

  public ATag labelled(String label) {
    return a(label).withHref(address);
  }

  /** Sends the browser there after a form. */
  public void follow(Context request) {
    request.status(303).header("Location", address);
  }

  @Override
  public String toString() {
    return address;
  }
}
