package io.batchledger.server.incident;

import static j2html.TagCreator.code;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Page;
import io.batchledger.avro.SetAside;
import io.batchledger.input.Rejections;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;

/** Shows what is parked and what was set aside. */
final class IncidentPage {
  private static final Link HERE = Link.to("/set-aside");
  private static final int ROWS = 100;

  private final Archive archive;
  private final Retries retries;
  private final Layout layout;

  IncidentPage(Archive archive, Retries retries, Layout layout) {
    this.archive = archive;
    this.retries = retries;
    this.layout = layout;
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/set-aside", Access.READ, "Shows what is parked and what was set aside.")
        .handle(this::show);
    routes
        .post("/set-aside", Access.PUBLISH, "Retries one parked record, equipment or catalog.")
        .answers(303, "Back to the list.")
        .handle(
            request -> {
              retries.retry(
                  requireNonNullElse(request.formParam("route"), ""), false, Caller.of(request));
              HERE.follow(request);
            });
  }

  private void show(Context request) {
    Page<SetAside> page = archive.setAside().list(true, Requests.cursor(request), ROWS);
    Table table = new Table("Set aside", "Topic", "#Partition", "#Offset", "Reason and value");
    for (SetAside message : page.items()) {
      table.row(
          layout.when(message.getTime()),
          message.getTopic(),
          message.getPartition(),
          message.getOffset(),
          Ui.all(message.getReason(), Ui.under(code(Rejections.shorten(message.getValue(), 300)))));
    }
    layout.show(
        request,
        "Set aside",
        NavigationItem.INPUTS,
        Ui.heading("Set aside", "What the ledger could not take. Everything else has gone on."),
        Ui.card("Parked", parked(request).or("Nothing is parked.")),
        Ui.card(
            "Messages that no server should have written", table.or("No message was set aside.")),
        Ui.pager(request, page.next()));
  }

  private Table parked(Context request) {
    Table table = new Table("Parked", "What", "How its rules failed", "Action");
    for (ParkedItem item : archive.parked().list(null, ROWS).map(ParkedItem::of).items()) {
      table.row(
          layout.when(item.parkedAt()),
          item.recordId() == null
              ? item.what()
              : Link.record(item.recordId()).labelled(item.recordId()),
          item.reason(),
          Caller.of(request).may(Access.PUBLISH)
              ? Forms.post(
                  request, HERE, Forms.hidden("route", item.route()), Forms.submit("Retry"))
              : null);
    }
    return table;
  }
}
