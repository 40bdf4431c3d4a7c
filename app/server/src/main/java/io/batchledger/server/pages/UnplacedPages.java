package io.batchledger.server.pages;

import static j2html.TagCreator.code;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Page;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.Unclaimed;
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
import j2html.tags.DomContent;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs that are in no record. */
final class UnplacedPages {
  private static final int ROWS = 100;

  private final Archive archive;
  private final Layout layout;

  UnplacedPages(Archive archive, Layout layout) {
    this.archive = archive;
    this.layout = layout;
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/rejected", Access.READ, "Shows rejected inputs.").handle(this::rejected);
    Layout.page(routes, "/waiting", Access.READ, "Shows data that waits for its batch.")
        .handle(this::waiting);
  }

  private void rejected(Context request) {
    Page<Rejection> page =
        archive
            .rejected()
            .search(SearchWords.of(request.queryParam("record")), Requests.cursor(request), ROWS);
    Table table = new Table("Refused", "Source", "#Line", "Reason and value", "Record");
    for (Rejection input : page.items()) {
      String record = input.getRecordId();
      table.row(
          layout.when(input.getReceivedAt()),
          input.getSource(),
          input.getLine(),
          Ui.all(
              archive.rejected().isMended(input) ? Ui.all(Ui.pill("good", "Mended"), " ") : null,
              input.getReason(),
              Ui.under(code(input.getValue()))),
          record == null ? null : Link.record(record).labelled(record));
    }
    show(
        request,
        "Rejected",
        Forms.filter(request, "Record", "record", "search"),
        table.or("No input was rejected."),
        page.next());
  }

  private void waiting(Context request) {
    Page<Unclaimed> page =
        archive
            .unclaimed()
            .search(
                SearchWords.of(request.queryParam("equipment")), Requests.cursor(request), ROWS);
    Table table = new Table("Equipment", "Tag", "First", "Last", "#Waiting", "#Expired", "Expires");
    for (Unclaimed data : page.items()) {
      table.row(
          Ui.all(data.getEquipmentId(), Ui.under(data.getSite())),
          requireNonNullElse(data.getTag(), "(events)"),
          layout.when(data.getFirst()),
          layout.when(data.getLast()),
          Ui.number(data.getWaiting()),
          Ui.number(data.getExpired()),
          layout.when(data.getExpiresAt()));
    }
    show(
        request,
        "Waiting",
        Forms.filter(request, "Equipment", "equipment", "search"),
        table.or("Nothing waits for a batch."),
        page.next());
  }

  private void show(
      Context request, String tab, DomContent filter, DomContent list, @Nullable String next) {
    layout.show(
        request,
        tab + " inputs",
        NavigationItem.INPUTS,
        Ui.heading(
            "Unplaced inputs",
            "What was refused, and equipment data that no batch has claimed so far."),
        Ui.tabs(
            "Kind",
            Stream.of("Rejected", "Waiting", "Set aside")
                .map(
                    name ->
                        Ui.tab(
                            Link.to("/" + name.toLowerCase(Locale.ROOT).replace(' ', '-')),
                            name,
                            name.equals(tab)))),
        Forms.filters("Filter", filter),
        Ui.card(null, list),
        Ui.pager(request, next));
  }
}
