package io.batchledger.server.pages;

import static j2html.TagCreator.div;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.p;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.server.accounts.Account;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.guard.SiteGuard;
import io.batchledger.server.html.Assets;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Routes;
import io.batchledger.server.pages.record.RecordPages;
import io.javalin.http.Context;

/** Every page for people. */
public final class Pages {
  private final Desk desk;
  private final Layout layout;

  public Pages(Desk desk, Layout layout) {
    this.desk = desk;
    this.layout = layout;
  }

  public void addTo(Routes routes) {
    new Assets().addTo(routes);
    new SignInPages(desk, layout).addTo(routes);
    new QueuePage(desk, layout).addTo(routes);
    new RecordPages(desk, layout).addTo(routes);
    new UploadPage(layout).addTo(routes);
    new UnplacedPages(desk.archive(), layout).addTo(routes);
    new GenealogyPage(desk.archive().genealogy(), layout).addTo(routes);
    new CatalogPages(desk, layout).addTo(routes);
    new AccountsPage(desk.directory(), layout).addTo(routes);
    new AccessLogPage(desk.directory().log(), layout).addTo(routes);
    routes.errorPage(this::problem);
  }

  /** A browser that asks for a page gets one; the API and the pages' scripts get JSON. */
  private boolean problem(Context request, Problem problem) {
    if (request.path().startsWith("/api/")
        || !requireNonNullElse(request.header("Accept"), "").contains("text/html")) {
      return false;
    }
    SiteGuard.confine(request);
    Account account = Caller.of(request).account();
    if (problem.status() == 401) {
      Link.to("/login")
          .with(
              "next",
              request.method().name().equals("GET") && !request.path().equals("/")
                  ? Link.current(request)
                  : null)
          .follow(request);
    } else if (account != null
        && account.mustChangePassword()
        && !request.path().equals("/account")) {
      Link.to("/account").follow(request);
    } else {
      Problem.Details details = problem.details(request.path());
      layout.show(
          request,
          details.title(),
          null,
          div(Ui.card(
                  null,
                  h1(details.title()),
                  p(details.detail()).withClass("sentence"),
                  Link.to("/").labelled("Back to the records")))
              .withClass("narrow"));
    }
    return true;
  }
}
