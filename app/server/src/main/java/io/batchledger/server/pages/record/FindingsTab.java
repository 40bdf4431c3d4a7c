package io.batchledger.server.pages.record;

import static j2html.TagCreator.article;
import static j2html.TagCreator.aside;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.header;
import static j2html.TagCreator.li;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;

import io.batchledger.archive.Page;
import io.batchledger.review.Review;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.KeptOut;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Requests;
import j2html.tags.DomContent;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What went wrong, with what was said to each; and beside it, the signatures. */
final class FindingsTab {
  private static final int ROWS = 40;
  private static final int MOST_PLOTS = 4;
  private static final String LATE = "late";
  private static final String TOGETHER = "together";

  private final RecordView view;
  private final Set<String> plotted = new HashSet<>();

  private FindingsTab(RecordView view) {
    this.view = view;
  }

  static DomContent of(RecordView view) {
    return div(
            div(
                new FindingsTab(view).list(),
                coverage(view.review().coverage(), view.review().findings().isEmpty())),
            aside(SigningPanel.of(view), NotePanel.of(view, "record")),
            Layout.module("trends.js"))
        .withClass("columns");
  }

  /**
   * The findings that a filter lets through: {@code open}, {@code late}, a kind's code, or null for
   * all.
   */
  static List<Finding> chosen(Review review, @Nullable String filter) {
    if (LATE.equals(filter)) {
      return review.findings().stream().filter(review::foundAfterDecision).toList();
    }
    return "open".equals(filter)
        ? review.open()
        : review.findings().stream()
            .filter(finding -> filter == null || finding.kind().code().equals(filter))
            .toList();
  }

  private DomContent list() {
    if (view.review().findings().isEmpty()) {
      Coverage coverage = view.review().coverage();
      boolean clean = view.review().clean();
      return Ui.card(
          null,
          div(
                  h2(clean ? "No findings" : "Not fully checked"),
                  p(
                      (clean ? "" : "The checks that could be made found nothing. ")
                          + coverage.summary()))
              .withClass(clean ? "clean" : "partly"));
    }
    String filter = Requests.text(view.request(), "show");
    List<Finding> chosen = chosen(view.review(), filter);
    Page<Finding> page = Ui.page(view.request(), chosen, ROWS);
    long open = chosen.stream().filter(this::isOpen).count();
    Coverage coverage = view.review().coverage();
    return Ui.all(
        coverage.complete()
            ? null
            : p(Ui.pill("warn", "Not fully checked"), text(" " + coverage.summary()))
                .withClass("extent"),
        chips(filter),
        section(
                chosen.isEmpty()
                    ? Ui.empty("No finding is left here.")
                    : each(page.items(), this::finding),
                Ui.content(
                    view.isEditable() && open > 0
                        ? together(open, chosen.size() > page.items().size())
                        : null))
            .withClass("card findings"),
        Ui.pager(view.request(), page.next()));
  }

  private DomContent chips(@Nullable String filter) {
    Review review = view.review();
    Map<Kind, Long> kinds =
        review.findings().stream()
            .collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.counting()));
    Link all = view.page("");
    int late = review.history().foundAfterDecision().size();
    return nav(
            Ui.tab(all, "All " + review.findings().size(), filter == null),
            Ui.tab(all.with("show", "open"), "Open " + review.open().size(), "open".equals(filter)),
            Ui.content(
                late == 0
                    ? null
                    : Ui.tab(
                        all.with("show", LATE),
                        "Found after the decision " + late,
                        LATE.equals(filter))),
            each(
                kinds.entrySet(),
                kind ->
                    Ui.tab(
                        all.with("show", kind.getKey().code()),
                        kind.getKey().label() + " " + kind.getValue(),
                        kind.getKey().code().equals(filter))))
        .withClass("chips")
        .attr("aria-label", "Filter the findings");
  }

  private boolean isOpen(Finding finding) {
    return view.review().isOpen(finding);
  }

  private DomContent finding(Finding finding) {
    boolean open = isOpen(finding);
    boolean late = view.review().foundAfterDecision(finding);
    boolean settled = !open && !late;
    String trend = finding.trend();
    DomContent name =
        Ui.all(
            strong(finding.kind().label()),
            Ui.severity(finding.severity()),
            late ? Ui.pill("warn", "found after the decision") : null,
            open && view.review().needsReference(finding)
                ? Ui.pill("plain", "needs an outcome and a reference")
                : null,
            settled
                ? Ui.pill(
                    finding.severity() == Severity.CRITICAL ? "plain" : "good", "dispositioned")
                : null);
    return article(
            Ui.all(
                header(
                    open && view.isEditable()
                        ? Forms.tick(
                            Forms.field("finding", "checkbox")
                                .withValue(finding.id())
                                .attr("form", TOGETHER),
                            name)
                        : span(name),
                    Ui.content(view.when(finding.time()))),
                p(finding.text(view.layout().times()::text)),
                trend != null && plotted.size() < MOST_PLOTS && plotted.add(trend)
                    ? TrendsTab.plot(view, trend).withClass("plot small")
                    : null,
                each(view.review().dispositions(finding), remark -> TrailTab.quote(view, remark)),
                footer(
                    Ui.all(
                        view.entry(finding.entryId()).labelled("Entry"),
                        trend == null
                            ? null
                            : view.page("trends").with("key", trend).labelled("Trend"),
                        view.isEditable()
                            ? Ui.fold(
                                settled ? "Add to the disposition" : "Disposition",
                                view.act(
                                    "dispositions",
                                    Forms.hidden("finding", finding.id()),
                                    DispositionForm.fields(view, "Assessment"),
                                    Forms.primary("Save the disposition")))
                            : null))))
        .withClass("finding " + finding.severity().code() + (settled ? " settled" : ""))
        .withData("kind", finding.kind().code());
  }

  private DomContent together(long open, boolean paged) {
    return view.act(
            "dispositions",
            Forms.tick(
                Forms.field("every", "checkbox").withData("ticks", "finding"),
                open == 1 ? "Select the open finding" : "Select all " + open + " open findings",
                paged ? ", on every page" : null),
            DispositionForm.fields(view, "One assessment for the selected findings"),
            Forms.primary("Disposition the selected"))
        .withId(TOGETHER);
  }

  private static DomContent coverage(Coverage coverage, boolean open) {
    return Ui.card(
        null,
        details(summary("What was checked"), ul(each(coverage.checked(), line -> li(line))))
            .withCondOpen(open),
        gaps("Had no limits", coverage.withoutLimits(), open),
        gaps("Could not be checked", coverage.notChecked(), true),
        gaps(
            "Outside limits, but kept out of the findings by the specification",
            coverage.keptOut().map(KeptOut::describe),
            true));
  }

  private static @Nullable DomContent gaps(String heading, Listing<String> lines, boolean open) {
    return lines.total() == 0
        ? null
        : details(
                summary(heading + " (" + lines.total() + ")"),
                ul(
                    each(lines.items(), line -> li(line)),
                    Ui.content(
                        lines.omitted() == 0 ? null : li("and " + lines.omitted() + " more"))))
            .withCondOpen(open && lines.total() <= 20);
  }
}
