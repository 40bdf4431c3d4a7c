package io.batchledger.server.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.img;
import static j2html.TagCreator.link;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.script;
import static j2html.TagCreator.text;
import static j2html.TagCreator.time;
import static j2html.TagCreator.title;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.reports.time.SiteTime;
import io.batchledger.server.accounts.Account;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Route;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The frame around every page: navigation, who is signed in, and the zone of its times. */
public final class Layout {
  private final SiteTime times;

  public Layout(ZoneId zone) {
    times = new SiteTime(zone);
  }

  /** Declares a route that answers with a page. */
  public static Route page(Routes routes, String path, Access access, String summary) {
    return routes.get(path, access, summary).answers(200, "A page.", "text/html");
  }

  /** Declares a route that takes a page's form. */
  public static Route action(Routes routes, String path, Access access, String summary) {
    return routes
        .post(path, access, summary)
        .body("application/x-www-form-urlencoded")
        .answers(303, "The page that shows the result.");
  }

  public static DomContent module(String asset) {
    return script().withType("module").withSrc("/assets/" + asset);
  }

  public SiteTime times() {
    return times;
  }

  /** A time in the site's zone; null for none. */
  public @Nullable DomContent when(@Nullable Instant instant) {
    return instant == null ? null : time(times.text(instant)).attr("datetime", instant.toString());
  }

  /** Answers with a page. A part is content, text, or null for nothing. */
  public void show(
      Context request, String name, @Nullable NavigationItem section, @Nullable Object... parts) {
    Caller caller = Caller.of(request);
    DomContent page =
        html(
                head(
                    meta().withCharset("utf-8"),
                    meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                    title(name + " · BatchLedger"),
                    link().withRel("icon").withHref("/assets/icon.svg"),
                    each(
                        List.of("uplot", "base", "record"),
                        sheet ->
                            link().withRel("stylesheet").withHref("/assets/" + sheet + ".css")),
                    module("forms.js")),
                body(
                        a("Skip to the content").withHref("#content").withClass("skip"),
                        bar(request, caller, section),
                        main(Ui.all(parts)).withId("content"),
                        footer("Times are in " + times.name() + "."))
                    .withData("zone", times.name())
                    .withData("account", caller.actor().who())
                    .withData("method", request.method().name())
                    .withData("csrf", caller.csrfToken()))
            .withLang("en");
    request
        .contentType("text/html; charset=utf-8")
        .result(("<!DOCTYPE html>" + page.render()).getBytes(UTF_8));
  }

  private static DomContent bar(Context request, Caller caller, @Nullable NavigationItem current) {
    Account account = caller.account();
    return header(
            a(img().withSrc("/assets/icon.svg").withAlt(""), text("BatchLedger"))
                .withHref("/")
                .withClass("brand"),
            nav(each(
                    Stream.of(NavigationItem.values())
                        .filter(section -> caller.may(section.access))
                        .map(
                            section ->
                                Ui.tab(Link.to(section.path), section.label, section == current))))
                .attr("aria-label", "Main"),
            div(account == null
                    ? Ui.content(caller.may(Access.READ) ? "No accounts: signing is off" : null)
                    : Ui.all(
                        Link.to("/account").labelled(account.printedName()),
                        Forms.post(request, Link.to("/logout"), Forms.submit("Sign out"))))
                .withClass("who"))
        .withClass("bar");
  }
}
