package io.batchledger.reports;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.reports.Block.Cell;
import io.batchledger.reports.chart.RecipeChart;
import io.batchledger.reports.chart.TimelineChart;
import io.batchledger.reports.chart.TrendChart;
import io.batchledger.reports.drawing.Drawing;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.reports.time.SiteTime;
import io.batchledger.review.Review;
import io.batchledger.review.Summary;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.KeptOut;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.history.Change;
import io.batchledger.review.history.Remark;
import io.batchledger.review.history.Signature;
import io.batchledger.review.limits.Verdict;
import io.batchledger.review.procedure.Plan;
import io.batchledger.review.series.Trend;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a report says, in the order in which a reviewer needs it. */
final class Contents {
  private final Report report;
  private final Review review;
  private final SiteTime times;
  private final List<Block> blocks = new ArrayList<>();

  Contents(Report report) {
    this.report = report;
    this.review = report.review();
    this.times = new SiteTime(report.zone());
  }

  List<Block> blocks() {
    cover();
    findings();
    signatures();
    figures("Timeline", TimelineChart.of(review, report.zone(), entry -> null), review.timeline());
    trends();
    table(
        "Lab results",
        review.results(),
        List.of(24, 15, 17, 16, 16, 12),
        List.of("Test", "Sample", "Time", "Result", "Limits", "Verdict"),
        result ->
            List.of(
                Cell.of(result.test()).over(result.method()),
                Cell.of(result.sample()),
                time(result.time()),
                Cell.of(Wording.quantity(result.value(), result.unit())),
                Cell.of(result.limits()),
                verdict(result.verdict())));
    table(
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
                time(use.time())));
    if (review.plan() != null) {
      recipe(review.plan());
    }
    table(
        "Changes",
        review.history().changes(),
        List.of(17, 19, 32, 32),
        List.of("Time", "Entry", "Old → new", "Reason"),
        (Change change) ->
            List.of(
                time(change.time()),
                Cell.of(change.reference()),
                Cell.of(String.join("\n", change.fields())),
                Cell.of(requireNonNullElse(change.reason(), "None given"))
                    .over(change.description())));
    table(
        "Comments and attachments",
        review.history().comments(),
        List.of(17, 14, 17, 52),
        List.of("Time", "By", "On", "Comment"),
        remark ->
            List.of(
                time(remark.time()),
                Cell.of(remark.person()),
                Cell.of(remark.reference()),
                Cell.of(remark.text())
                    .over(joined("\n", remark.description(), remark.externalReference()))));
    coverage();
    return blocks;
  }

  private void cover() {
    Summary summary = review.summary();
    List<Cell> cells = new ArrayList<>();
    BiConsumer<String, @Nullable String> fact =
        (name, value) ->
            cells.addAll(
                value == null || value.isEmpty()
                    ? List.of()
                    : List.of(Cell.quiet(name), Cell.of(value)));
    fact.accept("Product", summary.materialId());
    fact.accept("Lot", summary.lotId());
    fact.accept("Started", times.text(summary.start()));
    fact.accept("Ended", summary.ended() ? times.text(summary.end()) : "Not yet");
    fact.accept("Recipe", joined(" version ", summary.recipeId(), summary.recipeVersion()));
    fact.accept("Order", summary.orderId());
    fact.accept("Campaign", summary.campaignId());
    fact.accept("Area", summary.equipmentScope());
    fact.accept(summary.hash() == null ? "Changed" : "Sealed", times.text(summary.sealedAt()));
    fact.accept(
        "Extent",
        String.format(
            Locale.ROOT,
            "%,d entries, %s",
            summary.entries(),
            Wording.count(summary.readings(), "reading")));
    cells.addAll(Collections.nCopies(cells.size() % 4, Cell.of("")));
    blocks.add(
        new Block.Table(
            List.of(12, 38, 12, 38),
            List.of(),
            IntStream.range(0, cells.size() / 4)
                .mapToObj(row -> cells.subList(4 * row, 4 * row + 4))
                .toList()));
    blocks.add(
        report.seal().broken()
            ? new Block.Banner(report.seal().text(), Ink.RED, Ink.PALE_RED)
            : new Block.Paragraph(report.seal().text(), Ink.MUTED));
  }

  private void findings() {
    blocks.add(new Block.Heading("Findings"));
    String extent = review.coverage().summary();
    if (review.findings().isEmpty()) {
      blocks.add(
          review.clean()
              ? new Block.Banner("No findings. " + extent, Ink.GREEN, Ink.PALE_GREEN)
              : new Block.Banner(
                  "Not fully checked. " + extent + " The checks that could be made found nothing.",
                  Ink.AMBER,
                  Ink.PALE_AMBER));
      return;
    }
    int open = review.open().size();
    String bySeverity =
        review.findings().stream()
            .collect(Collectors.groupingBy(Finding::severity, TreeMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(count -> count.getValue() + " " + count.getKey().code())
            .collect(Collectors.joining(", "));
    String text =
        Wording.count(review.findings().size(), "finding")
            + ": "
            + bySeverity
            + ". "
            + (open == 0 ? "Each has a disposition." : open + " without a disposition.")
            + " "
            + extent;
    blocks.add(
        open == 0 && review.coverage().complete()
            ? new Block.Banner(text, Ink.GREEN, Ink.PALE_GREEN)
            : new Block.Banner(text, Ink.AMBER, Ink.PALE_AMBER));
    blocks.add(
        new Block.Table(
            List.of(19, 52, 29),
            List.of("Kind", "Finding", "Disposition"),
            review.findings().stream()
                .map(
                    finding ->
                        List.of(
                            Cell.strong(
                                    finding.kind().label(),
                                    finding.severity() == Severity.MINOR
                                        ? Ink.TEXT
                                        : Ink.of(finding.severity()))
                                .over(finding.severity().code()),
                            Cell.of(finding.text(times::text))
                                .over(joined(" · ", times.text(finding.time()), finding.entryId())),
                            disposition(finding)))
                .toList()));
  }

  private Cell disposition(Finding finding) {
    List<Remark> remarks = review.dispositions(finding);
    if (remarks.isEmpty()) {
      return Cell.strong("Open", Ink.AMBER);
    }
    Remark last = remarks.get(remarks.size() - 1);
    return Cell.of(last.text())
        .over(
            by(last)
                + remarks.stream()
                    .limit(remarks.size() - 1L)
                    .map(remark -> "\nEarlier: " + remark.text() + " (" + by(remark) + ")")
                    .collect(Collectors.joining()));
  }

  private void signatures() {
    List<Signature> signatures = review.history().signatures();
    if (signatures.isEmpty()) {
      blocks.addAll(
          List.of(
              new Block.Heading("Signatures"),
              new Block.Paragraph("Nobody has signed this record.", Ink.MUTED)));
    }
    table(
        "Signatures",
        new Listing<>(signatures, signatures.size()),
        List.of(19, 25, 17, 39),
        List.of("Meaning", "Name", "Time", "Hash of the version signed"),
        signature ->
            List.of(
                Cell.strong(signature.meaning(), signature.outdated() ? Ink.MUTED : Ink.TEXT)
                    .over(signature.outdated() ? "Outdated by later data" : null),
                Cell.of(signature.name()).over(signature.account()),
                time(signature.time()),
                Cell.quiet(
                    requireNonNullElse(
                        signature.signedHash(), "None: it came from another system"))));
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
    figures("Trends", drawings, review.trends());
    if (!drawings.isEmpty()) {
      blocks.add(
          new Block.Paragraph(
              "Dashed lines are limits, shading marks a finding, and a triangle an alarm. Long trends are thinned, and keep their peaks.",
              Ink.MUTED));
    }
    List<Trend> rest = all.stream().filter(trend -> trend.x().isEmpty()).toList();
    table(
        "Tags that are not drawn",
        new Listing<>(rest, rest.size()),
        List.of(50, 15, 35),
        List.of("Tag", "Readings", "Range"),
        trend ->
            List.of(
                Cell.of(trend.label()),
                Cell.of(Long.toString(trend.readings())),
                Cell.of(
                    trend.min() == null || trend.max() == null
                        ? "No numbers"
                        : Wording.quantity(
                            Wording.number(trend.min()) + " to " + Wording.number(trend.max()),
                            trend.unit()))));
  }

  private void recipe(Plan plan) {
    blocks.add(new Block.Heading("Recipe, planned against actual"));
    RecipeChart.of(plan, entry -> null).forEach(drawing -> blocks.add(new Block.Figure(drawing)));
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
                                    verdict(setting.verdict()))))
            .toList();
    blocks.add(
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
    blocks.addAll(
        List.of(
            new Block.Heading("What was checked"),
            new Block.Table(List.of(17, 83), List.of(), rows)));
  }

  private <T> void table(
      String heading,
      Listing<T> list,
      List<Integer> widths,
      List<String> heads,
      Function<T, List<Cell>> row) {
    if (list.total() > 0) {
      blocks.addAll(
          List.of(
              new Block.Heading(heading),
              new Block.Table(widths, heads, list.items().stream().map(row).toList())));
      omitted(list);
    }
  }

  private void figures(String heading, List<Drawing> drawings, Listing<?> source) {
    if (!drawings.isEmpty()) {
      blocks.add(new Block.Heading(heading));
      drawings.forEach(drawing -> blocks.add(new Block.Figure(drawing)));
      omitted(source);
    }
  }

  private void omitted(Listing<?> list) {
    if (list.omitted() > 0) {
      blocks.add(
          new Block.Paragraph(
              list.omitted() + " more are in the record, and were checked.", Ink.AMBER));
    }
  }

  private String by(Remark remark) {
    return joined(", ", remark.person(), times.text(remark.time()));
  }

  private Cell time(@Nullable Instant time) {
    return Cell.quiet(times.text(time));
  }

  private static Cell verdict(@Nullable Verdict verdict) {
    return verdict == null
        ? Cell.of("")
        : switch (verdict) {
          case PASS -> new Cell("Pass", Ink.GREEN, false, "");
          case FAIL -> Cell.strong("Fail", Ink.RED);
          case UNDECIDED -> Cell.strong("Undecided", Ink.AMBER);
          case NO_LIMITS -> Cell.quiet("No limits");
        };
  }

  private static String joined(String between, @Nullable String... parts) {
    return Arrays.stream(parts)
        .filter(part -> part != null && !part.isEmpty())
        .collect(Collectors.joining(between));
  }
}
