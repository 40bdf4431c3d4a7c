package io.batchledger.server.pages;

import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.text;

import io.batchledger.archive.Page;
import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.Records;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.review.entry.Wording;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.desk.Examined;
import io.batchledger.server.desk.Reviews;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.TypedTime;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.batchledger.server.pages.record.DispositionForm;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The work queue. It reads one page of an index, however many records there are. */
final class QueuePage {
  private static final String ALL = "All";
  private static final List<String> TABS =
      List.of(
          RecordStatus.IN_REVIEW.text(),
          RecordStatus.IN_PROCESS.text(),
          RecordStatus.APPROVED.text(),
          RecordStatus.REJECTED.text(),
          RecordStatus.CANCELLED.text(),
          ALL);
  private static final String LATE = "foundAfterDecision";
  private static final String CATALOG = "pendingCatalog";
  private static final String REOPENED = "reopened";
  private static final int ROWS = 50;

  private final Records records;
  private final Reviews reviews;
  private final Layout layout;

  QueuePage(Desk desk, Layout layout) {
    this.records = desk.archive().records();
    this.reviews = desk.reviews();
    this.layout = layout;
  }

  void addTo(Routes routes) {
    Layout.page(routes, "/", Access.READ, "Shows the work queue.").handle(this::show);
  }

  private void show(Context request) {
    String asked = Requests.text(request, "status");
    boolean searching =
        Stream.of("q", "material", "equipment", "from", "to", "outcome", LATE, CATALOG, REOPENED)
            .anyMatch(name -> Requests.text(request, name) != null);
    String first = asked != null ? asked : searching ? ALL : TABS.get(0);
    Page<Version> found = search(request, first);
    // A site with nothing to review yet should still see what it has sent.
    String status = asked == null && found.items().isEmpty() ? ALL : first;
    Page<Version> page = status.equals(first) ? found : search(request, status);
    layout.show(
        request,
        "Records",
        NavigationItem.QUEUE,
        Ui.heading("Batch records", "The latest version of each, the newest first."),
        Ui.tabs(
            "Status",
            TABS.stream()
                .map(
                    tab ->
                        Ui.tab(
                            Link.current(request, "status", "cursor").with("status", tab),
                            tab,
                            tab.equals(status)))),
        Forms.filters(
            "Search",
            Forms.hidden("status", asked),
            Forms.filter(request, "Batch, lot, recipe, order or reference", "q", "search"),
            Forms.filter(request, "Material", "material", "text"),
            Forms.filter(request, "Equipment", "equipment", "text"),
            Forms.filter(request, "Ran from", "from", "date"),
            Forms.filter(request, "Ran until", "to", "date"),
            DispositionForm.outcome("Any", Requests.text(request, "outcome")),
            flag(request, REOPENED, "Reopened after a decision"),
            flag(request, LATE, "Found after the decision"),
            flag(request, CATALOG, "Catalog data waits")),
        Requests.flag(request, LATE) ? stillChecking() : null,
        Ui.card(
            null,
            rows(page.items())
                .or(
                    searching
                        ? "No record matches."
                        : status.equals(ALL)
                            ? "There are no sealed records yet. Upload a file, or publish with bpr ingest."
                            : "No record is " + status + ".")),
        Ui.pager(request, page.next()),
        !searching && (status.equals(ALL) || RecordStatus.IN_PROCESS.is(status))
            ? unsealed()
            : null);
  }

  private static DomContent flag(Context request, String name, String caption) {
    return Forms.tick(
        Forms.field(name, "checkbox")
            .withValue("true")
            .withCondChecked(Requests.flag(request, name)),
        caption);
  }

  private @Nullable DomContent stillChecking() {
    long left = reviews.decidedWithoutReview();
    return left == 0
        ? null
        : Ui.notice(
            "warn",
            "This list may be incomplete: this release has not yet checked "
                + Wording.count(left, "decided record")
                + ".");
  }

  private Page<Version> search(Context request, String status) {
    ZoneId zone = layout.times().zone();
    RecordQuery query = new RecordQuery();
    return records.search(
        (Requests.flag(request, LATE) ? reviews.foundAfterDecision(query) : query)
            .newestFirst()
            .dispositioned(Requests.text(request, "outcome"), null)
            .reopened(Requests.flag(request, REOPENED))
            .catalogPending(Requests.flag(request, CATALOG))
            .with(RecordQuery.Field.STATUS, status.equals(ALL) ? null : status)
            .containing(request.queryParam("q"))
            .resembling(
                SearchWords.of(request.queryParam("material")),
                SearchWords.of(request.queryParam("equipment")))
            .running(TypedTime.from(request, zone), TypedTime.to(request, zone)),
        Requests.cursor(request),
        ROWS);
  }

  private Table rows(List<Version> versions) {
    Map<String, Examined.Progress> progress = reviews.progress(versions);
    Table table =
        new Table("Batch", "Product", "Lot", "Started", "Ended", "Findings", "Status", "#Version");
    for (Version version : versions) {
      BatchHeader batch = version.getHeader();
      Examined.Progress known = progress.get(version.getHash());
      table.row(
          Link.record(version.getRecordId()).labelled(version.getRecordId()).withClass("strong"),
          Ui.all(
              batch.getMaterialId(),
              Ui.under(recipe(batch.getRecipeId(), RecipeView.versionUsed(version, known)))),
          batch.getLotId(),
          layout.when(version.getStart()),
          layout.when(version.getEnd()),
          known == null ? Ui.under("not checked yet") : findings(known),
          Ui.all(
              Ui.status(version.getStatus()),
              records.isReopened(version.getRecordId())
                  ? Ui.all(" ", Ui.pill("warn", "reopened"))
                  : null,
              known != null && known.reviewed() && RecordStatus.IN_REVIEW.is(version.getStatus())
                  ? Ui.under("awaits approval")
                  : null),
          version.getVersion());
    }
    return table;
  }

  private static @Nullable String recipe(@Nullable String id, @Nullable String version) {
    return id == null || version == null ? id : id + " v" + version;
  }

  private static DomContent findings(Examined.Progress progress) {
    if (progress.allHeld()) {
      return found(progress);
    }
    String extent =
        progress.unlimited() == 0
            ? "No values"
            : Ui.number(progress.unlimited()) + " without limits";
    return Ui.all(found(progress), text(" "), Ui.pill("warn", extent));
  }

  private static DomContent found(Examined.Progress progress) {
    if (progress.afterDecision() > 0) {
      return Ui.pill("warn", Ui.number(progress.afterDecision()) + " found after the decision");
    }
    if (progress.open() == 0 && progress.critical() > 0) {
      return Ui.pill(
          "warn",
          Ui.number(progress.findings())
              + " dispositioned, "
              + Ui.number(progress.critical())
              + " critical");
    }
    if (progress.open() == 0) {
      return Ui.pill(
          progress.allHeld() ? "good" : "plain",
          progress.findings() == 0 ? "None" : Ui.number(progress.findings()) + " dispositioned");
    }
    return Ui.pill(
        progress.openCritical() > 0 ? "bad" : "warn",
        Ui.number(progress.open())
            + " open"
            + (progress.openCritical() > 0
                ? ", " + Ui.number(progress.openCritical()) + " critical"
                : ""));
  }

  private @Nullable DomContent unsealed() {
    Page<String> ids = records.unsealed(null, ROWS);
    return ids.items().isEmpty()
        ? null
        : Ui.card(
            "Holding data that no version shows yet",
            p(
                    each(ids.items(), id -> Link.record(id).labelled(id)),
                    text(ids.next() == null ? "" : "and more"))
                .withClass("links"));
  }
}
