package io.batchledger.server.pages.record;

import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.header;
import static j2html.TagCreator.noscript;
import static j2html.TagCreator.section;

import io.batchledger.archive.Page;
import io.batchledger.archive.sql.SearchWords;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.series.Trend;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Requests;
import j2html.tags.DomContent;
import j2html.tags.specialized.DivTag;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A plot for each tag. The browser fetches its points when it comes into sight. */
final class TrendsTab {
  private static final int PLOTS = 12;

  private TrendsTab() {}

  static DomContent of(RecordView view) {
    String key = Requests.text(view.request(), "key");
    SearchWords words = SearchWords.of(view.request().queryParam("q"));
    Set<String> troubled =
        view.review().findings().stream()
            .map(Finding::trend)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    List<Trend> trends =
        view.review().trends().items().stream()
            .filter(trend -> words.areIn(trend.label()))
            .sorted(
                Comparator.comparing((Trend trend) -> !trend.key().equals(key))
                    .thenComparing(trend -> !troubled.contains(trend.key())))
            .toList();
    Page<Trend> page = Ui.page(view.request(), trends, PLOTS);
    return Ui.all(
        Forms.filters(
            "Filter",
            Forms.hidden("version", view.isLatest() ? null : view.version().getVersion()),
            Forms.filter(view.request(), "Tag or equipment", "q", "search")),
        noscript(
            Ui.notice(
                "info", "These plots need JavaScript. The HTML and PDF reports draw them too.")),
        trends.isEmpty()
            ? Ui.card(
                null,
                Ui.empty(words.isEmpty() ? "There are no trends to show." : "No trend matches."))
            : each(page.items(), trend -> card(view, trend, troubled.contains(trend.key()))),
        Ui.pager(view.request(), page.next()),
        RecordView.omitted(view.review().trends()),
        Layout.module("trends.js"));
  }

  static DivTag plot(RecordView view, String key) {
    return div()
        .withData(
            "trend",
            Link.to("/records", view.id(), "trend")
                .with("version", view.version().getVersion())
                .with("key", key)
                .toString());
  }

  private static DomContent card(RecordView view, Trend trend, boolean troubled) {
    Double min = trend.min();
    Double max = trend.max();
    boolean numeric = min != null && max != null;
    String extent =
        Wording.count(trend.readings(), "reading")
            + (min == null || max == null
                ? ""
                : ", "
                    + Wording.number(min)
                    + " to "
                    + Wording.quantity(Wording.number(max), trend.unit()));
    return section(
            Ui.all(
                header(
                    h2(trend.label()),
                    Ui.content(troubled ? Ui.pill("bad", "has findings") : null),
                    view.entry(trend.entryId()).labelled(extent).withClass("muted"),
                    Ui.content(numeric ? controls() : null)),
                numeric
                    ? plot(view, trend.key()).withClass("plot")
                    : Ui.empty("This tag has no numbers to draw. Its entry lists the readings."),
                view.isEditable() && trend.entryId().startsWith("series/")
                    ? Ui.fold(
                        "Void a range of readings",
                        view.act(
                            "voids",
                            Forms.hidden("tag", trend.tag()),
                            Forms.hidden("equipmentId", trend.equipment()),
                            div(
                                    Forms.line("From (follows the zoom)", "from"),
                                    Forms.line("To, inclusive", "to"))
                                .withClass("fields"),
                            Forms.lines("Reason", "reason"),
                            Forms.submit("Void these readings")))
                    : null))
        .withClass("card trend");
  }

  private static DomContent controls() {
    return div(
            control("in", "+", "Zoom in"),
            control("out", "−", "Zoom out"),
            control("earlier", "←", "Earlier"),
            control("later", "→", "Later"),
            control("all", "All", "Show all"),
            Forms.tick(Forms.field("others", "checkbox"), "Other batches"),
            Forms.field("batches", "text")
                .withPlaceholder("Newest, or IDs: B-1, B-2")
                .attr("aria-label", "Batches to compare with"))
        .withClass("controls");
  }

  private static DomContent control(String move, String sign, String name) {
    return button(sign)
        .withType("button")
        .withData("move", move)
        .withTitle(name)
        .attr("aria-label", name);
  }
}
