package io.batchledger.reports;

import io.batchledger.reports.Block.Cell;
import io.batchledger.reports.chart.RecipeChart;
import io.batchledger.reports.chart.TimelineChart;
import io.batchledger.reports.chart.TrendChart;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.review.Review;
import io.batchledger.review.Summary;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.KeptOut;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.lab.SpecifiedTest;
import io.batchledger.review.procedure.Plan;
import io.batchledger.review.series.Trend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** What a report says, in the order in which a reviewer needs it. */
final class Contents {
  private final Report report;
  private final Review review;
  private final Blocks out;

  private Contents(Report report) {
    this.report = report;
    this.review = report.review();
    this.out = new Blocks(report.zone());
  }

  static List<Block> of(Report report) {
    return new Contents(report).write();
  }

  private List<Block> write() {
    cover();
    new FindingsSection(out, review).write();
    results();
    TrailSections.signatures(out, review.history().signatures());
    out.figures(
        "Timeline", TimelineChart.of(review, report.zone(), entry -> null), review.timeline());
    trends();
    out.table(
        "Materials",
        review.materials(),
        List.of(12, 22, 17, 14, 18, 17),
        List.of("Use", "Material", "Lot", "Quantity", "Step", "Time"),
        use ->
            List.of(
                Cell.quiet(use.direction().code()),
                Cell.of(use.material()),
                Cell.of(use.lot()),
                Cell.of(Wording.quantity(use.quantity(), use.unit())),
                Cell.of(use.step()).over(use.equipment()),
                out.time(use.time())));
    if (review.plan() != null) {
      recipe(review.plan());
    }
    TrailSections.changes(out, review.history());
    TrailSections.comments(out, review.history());
    coverage();
    return out.list();
  }

  private void cover() {
    Summary summary = review.summary();
    if (report.later() != null) {
      out.doubtful(report.later().sentence());
    }
    out.facts(
        "Company",
        report.letterhead().company(),
        "Site",
        report.site(),
        "Product",
        report.product(),
        "Lot",
        summary.lotId(),
        "Started",
        out.times.text(summary.start()),
        "Ended",
        summary.ended() ? out.times.text(summary.end()) : "Not yet",
        "Recipe",
        Blocks.joined(" version ", summary.recipeId(), summary.recipeVersion()),
        "Order",
        summary.orderId(),
        "Campaign",
        summary.campaignId(),
        "Area",
        summary.equipmentScope(),
        summary.hash() == null ? "Changed" : "Sealed",
        out.times.text(summary.sealedAt()),
        "Extent",
        String.format(
            Locale.ROOT,
            "%,d entries, %s",
            summary.entries(),
            Wording.count(summary.readings(), "reading")));
    out.note(
        review.conformance() == null
            ? "No specification governs this batch."
            : review.conformance().statement());
    if (report.seal().broken()) {
      out.bad(report.seal().text());
    } else {
      out.note(report.seal().text());
    }
  }

  /** The specification's tests come first, and their results are not listed again. */
  private void results() {
    List<SpecifiedTest> tests =
        review.conformance() == null ? List.of() : review.conformance().tests();
    if (!tests.isEmpty()) {
      out.heading("Specified tests");
      ResultTables.specified(out, tests);
    }
    Set<LabResult> shown =
        tests.stream()
            .flatMap(test -> test.results().items().stream())
            .map(SpecifiedTest.Result::result)
            .collect(Collectors.toSet());
    List<LabResult> rest =
        review.results().items().stream().filter(result -> !shown.contains(result)).toList();
    ResultTables.plain(
        out,
        tests.isEmpty() ? "Lab results" : "Other lab results",
        new Listing<>(rest, rest.size() + review.results().omitted()));
  }

  private void trends() {
    Set<String> troubled =
        review.findings().stream()
            .map(Finding::trend)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    List<Trend> all =
        review.trends().items().stream()
            .sorted(Comparator.comparing(trend -> !troubled.contains(trend.key())))
            .toList();
    List<Drawing> drawings =
        all.stream()
            .filter(trend -> !trend.x().isEmpty())
            .map(trend -> TrendChart.of(review, trend, report.zone()))
            .toList();
    out.figures("Trends", drawings, review.trends());
    if (!drawings.isEmpty()) {
      out.add(
          new Block.Paragraph(
              "Dashed lines are limits, shading marks a finding, and a triangle an alarm. Long trends are thinned, and keep their peaks.",
              Ink.MUTED));
    }
    List<Trend> rest = all.stream().filter(trend -> trend.x().isEmpty()).toList();
    out.table(
        "Tags that are not drawn",
        new Listing<>(rest, rest.size()),
        List.of(50, 15, 35),
        List.of("Tag", "Readings", "Range"),
        trend ->
            List.of(
                Cell.of(
                    trend.label()
                        + (trend.deadband() == null ? "" : ", deadband " + trend.deadband())),
                Cell.of(Long.toString(trend.readings())),
                Cell.of(
                    trend.min() == null || trend.max() == null
                        ? "No numbers"
                        : Wording.quantity(
                            Wording.number(trend.min()) + " to " + Wording.number(trend.max()),
                            trend.unit()))));
  }

  private void recipe(Plan plan) {
    out.heading("Recipe, planned against actual");
    RecipeChart.of(plan, entry -> null).forEach(drawing -> out.add(new Block.Figure(drawing)));
    List<List<Cell>> rows =
        plan.steps().stream()
            .flatMap(
                step ->
                    step.settings().stream()
                        .map(
                            setting ->
                                List.of(
                                    Cell.quiet(step.parent() == null ? "Formula" : step.path()),
                                    Cell.of(setting.name())
                                        .over(setting.critical() ? "critical" : null),
                                    Cell.of(setting.planned()),
                                    Cell.of(setting.limits()),
                                    Cell.of(setting.actual()),
                                    Blocks.verdict(setting.verdict()))))
            .toList();
    out.add(
        rows.isEmpty()
            ? new Block.Paragraph("The recipe has no parameters.", Ink.MUTED)
            : new Block.Table(
                List.of(23, 19, 13, 16, 18, 11),
                List.of("Step", "Parameter", "Planned", "Limits", "Actual", "Verdict"),
                rows));
  }

  private void coverage() {
    Coverage coverage = review.coverage();
    List<List<Cell>> rows = new ArrayList<>();
    BiConsumer<String, Listing<String>> row =
        (name, lines) -> {
          if (lines.total() > 0) {
            rows.add(
                List.of(
                    Cell.quiet(name),
                    Cell.of(String.join("\n", lines.items()))
                        .over(lines.omitted() == 0 ? null : "and " + lines.omitted() + " more")));
          }
        };
    row.accept("Checked", new Listing<>(coverage.checked(), coverage.checked().size()));
    row.accept("Had no limits", coverage.withoutLimits());
    row.accept("Not checked", coverage.notChecked());
    row.accept("Kept out by a rule", coverage.keptOut().map(KeptOut::describe));
    out.heading("What was checked");
    out.add(new Block.Table(List.of(17, 83), List.of(), rows));
  }
}
