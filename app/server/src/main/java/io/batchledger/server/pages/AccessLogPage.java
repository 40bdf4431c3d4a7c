package io.batchledger.server.pages;

import io.batchledger.archive.Page;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.server.accounts.AccessLog;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.TypedTime;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;

/** The access log, for administrators. */
final class AccessLogPage {
  private final AccessLog log;
  private final Layout layout;

  AccessLogPage(AccessLog log, Layout layout) {
    this.log = log;
    this.layout = layout;
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/admin/log", Access.ADMIN, "Shows the access log.").handle(this::show);
  }

  private void show(Context request) {
    boolean failed = Requests.flag(request, "failed");
    Page<AccessLog.Line> page =
        log.lines(
            new AccessLog.Filter(
                null,
                SearchWords.of(request.queryParam("who")),
                Requests.text(request, "about"),
                failed,
                TypedTime.from(request, layout.times().zone()),
                TypedTime.to(request, layout.times().zone())),
            Requests.cursor(request),
            100);
    Table table = new Table("Time", "Who", "From", "Deed", "Detail");
    page.items()
        .forEach(
            line ->
                table.row(
                    layout.when(line.time()),
                    line.who(),
                    line.source(),
                    line.failed() ? Ui.pill("bad", line.deed() + ": failed") : line.deed(),
                    line.detail()));
    layout.show(
        request,
        "Access log",
        NavigationItem.ADMIN,
        AccountsPage.top(true),
        Forms.filters(
            "Filter",
            Forms.filter(request, "Who acted", "who", "search"),
            Forms.filter(request, "Account or token acted on", "about", "search"),
            Forms.filter(request, "From", "from", "date"),
            Forms.filter(request, "Until", "to", "date"),
            Forms.tick(
                Forms.field("failed", "checkbox").withValue("true").withCondChecked(failed),
                "Only failed attempts")),
        Ui.card(null, table.or("No line matches.")),
        Ui.pager(request, page.next()));
  }
}
