package io.batchledger.server.pages.record;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.header;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.input.Route;
import io.batchledger.review.Conformance;
import io.batchledger.review.Summary;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Routes;
import io.batchledger.server.sources.SourceDoubt;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The routes of a record's pages, and the heading that they share. */
public final class RecordPages {
  private interface Body {
    DomContent of(RecordView view) throws IOException;
  }

  private record Tab(String path, String label, Body body) {}

  private final Desk desk;
  private final Layout layout;
  private final VersionsTab versions;
  private final List<Tab> tabs;

  public RecordPages(Desk desk, Layout layout) {
    this.desk = desk;
    this.layout = layout;
    versions = new VersionsTab(desk.archive());
    tabs =
        List.of(
            new Tab("", "Findings", FindingsTab::of),
            new Tab("timeline", "Timeline", ProcedureTabs::timeline),
            new Tab("trends", "Trends", TrendsTab::of),
            new Tab("lab", "Lab results", ResultTabs::lab),
            new Tab("materials", "Materials", ResultTabs::materials),
            new Tab("recipe", "Recipe", ProcedureTabs::recipe),
            new Tab("events", "Events", EntriesTab::events),
            new Tab("entries", "Entries", EntriesTab::others),
            new Tab("trail", "Audit trail", TrailTab::of),
            new Tab("versions", "Versions", versions::of));
  }

  public void addTo(Routes routes) {
    tabs.forEach(tab -> add(routes, tab, tab.path()));
    add(routes, new Tab("entry", "Entry", EntryPage::of), "entries");
    add(routes, new Tab("difference", "Difference", new DifferencePage(desk)::of), "versions");
    new TrendData(desk, layout).addTo(routes);
    new ActForms(desk, layout.times().zone()).addTo(routes);
  }

  private void add(Routes routes, Tab tab, String current) {
    Layout.page(
            routes,
            "/records/{id}" + (tab.path().isEmpty() ? "" : "/" + tab.path()),
            Access.READ,
            "Shows a record: " + tab.label() + ".")
        .query("version", "By default the latest.")
        .handle(request -> show(request, tab, current));
  }

  private void show(Context request, Tab tab, String current) throws IOException {
    String id = request.pathParam("id");
    boolean unsealed = desk.archive().records().isUnsealed(id);
    if (unsealed && desk.archive().records().latest(id).isEmpty()) {
      layout.show(
          request,
          id,
          NavigationItem.QUEUE,
          Ui.heading(id, "This record has no sealed version yet."),
          sealNow(request, id));
      return;
    }
    RecordView view = RecordView.of(request, desk, layout);
    String fault = view.examined().sealFault();
    layout.show(
        request,
        id + " · " + tab.label(),
        NavigationItem.QUEUE,
        top(view),
        fault == null
            ? null
            : Ui.notice("bad", strong("The stored record does not match its seal. "), fault),
        view.isLatest()
            ? null
            : Ui.notice(
                "warn",
                "This is version " + view.version().getVersion() + " of " + view.latest() + ". ",
                Link.record(id).labelled("Go to the latest")),
        parked(view),
        unsealed && view.isLatest() ? sealNow(request, id) : null,
        sourceNotice(view),
        DecisionNotices.of(view, desk.archive().pendingCatalog().of(id)),
        Ui.tabs(
            "Record",
            tabs.stream()
                .map(
                    other ->
                        Ui.tab(
                            view.page(other.path()), other.label(), other.path().equals(current)))),
        ActForms.outcome(view),
        tab.body().of(view));
  }

  private @Nullable DomContent parked(RecordView view) {
    return desk.archive()
        .parked()
        .affecting(view.id(), view.version().getSite())
        .map(
            parking ->
                Ui.notice(
                    "bad",
                    strong("Data may be missing. "),
                    "Inputs for "
                        + Route.describe(parking.getRoute())
                        + " are parked, and nobody can sign until they are retried. ",
                    Link.to("/set-aside").labelled("See why")))
        .orElse(null);
  }

  private @Nullable DomContent sourceNotice(RecordView view) {
    List<SourceDoubt> doubts =
        view.isLatest() ? desk.sources().doubts(view.review().summary()) : List.of();
    if (doubts.isEmpty()) {
      return null;
    }
    return Ui.notice(
        "warn",
        strong(
            doubts.stream().anyMatch(SourceDoubt::pending)
                ? "Data may still be missing, so a signature needs a comment. "
                : "A source was out during this batch. "),
        doubts.stream().map(doubt -> doubt.text() + " ").collect(Collectors.joining()),
        Link.to("/sources").labelled("See the sources"));
  }

  private static DomContent sealNow(Context request, String id) {
    return Ui.notice(
        "warn",
        span("Data has arrived that no version shows yet. Nobody can sign until it is sealed. "),
        Caller.of(request).may(Access.PUBLISH)
            ? Forms.post(request, Link.to("/records", id, "seal"), Forms.submit("Seal it now"))
                .withData("inline", "")
            : null);
  }

  private static DomContent top(RecordView view) {
    Summary batch = view.review().summary();
    String lot = batch.lotId();
    return header(
        div(
                h1(view.id()),
                span(Ui.status(view.version().getStatus())).withId("status"),
                view.page("versions")
                    .labelled(
                        "Version "
                            + view.version().getVersion()
                            + (view.examined().sealFault() == null
                                ? " · seal verified"
                                : " · seal broken"))
                    .withClass("seal"),
                downloads(view))
            .withClass("title"),
        Ui.facts(
            "Product",
            batch.materialId(),
            "Lot",
            lot == null ? null : Link.to("/genealogy").with("record", view.id()).labelled(lot),
            "Recipe",
            batch.recipeId() == null
                ? null
                : batch.recipeId()
                    + (batch.recipeVersion() == null ? "" : " v" + batch.recipeVersion()),
            "Specification",
            specification(view),
            "Order",
            batch.orderId(),
            "Started (" + view.layout().times().name() + ")",
            view.when(batch.start()),
            "Ended",
            batch.ended() ? requireNonNullElse(view.when(batch.end()), "yes") : "not yet",
            "Entries",
            Ui.number(batch.entries()),
            "Readings",
            Ui.number(batch.readings())));
  }

  private static DomContent downloads(RecordView view) {
    int version = view.version().getVersion();
    Link report = Link.to("/api/v1/records", view.id(), "report").with("version", version);
    boolean certified =
        RecordStatus.APPROVED.is(view.version().getStatus()) && view.examined().sealFault() == null;
    return nav(
            Ui.content(
                certified
                    ? Link.to("/api/v1/records", view.id(), "certificate")
                        .with("version", version)
                        .labelled("Certificate")
                        .withClass("button")
                    : null),
            each(
                List.of(
                    report.labelled("PDF"),
                    report.with("format", "html").labelled("HTML"),
                    Link.to("/api/v1/records", view.id(), "versions", String.valueOf(version))
                        .with("format", "xml")
                        .labelled("BatchML"),
                    Link.to("/api/v1/records", view.id(), "evidence").labelled("Evidence zip")),
                download -> download.withClass("button")))
        .withClass("downloads")
        .attr("aria-label", "Downloads");
  }

  private static DomContent specification(RecordView view) {
    Conformance held = view.review().conformance();
    return held == null
        ? Link.to("/specifications").labelled("None")
        : Link.to("/specifications", held.id(), "versions", held.version())
            .labelled(held.id() + " v" + held.version())
            .withTitle(held.statement());
  }
}
