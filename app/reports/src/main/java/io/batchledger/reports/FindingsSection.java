package io.batchledger.reports;

import io.batchledger.reports.Block.Cell;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.review.Review;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.history.Remark;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A report's findings with their dispositions, under one sentence that sums them up. */
final class FindingsSection {
  private final Blocks out;
  private final Review review;

  FindingsSection(Blocks out, Review review) {
    this.out = out;
    this.review = review;
  }

  void write() {
    out.heading("Findings");
    String extent = review.coverage().summary();
    if (review.clean()) {
      out.good("No findings. " + extent);
    } else if (review.findings().isEmpty()) {
      out.doubtful(
          "Not fully checked. " + extent + " The checks that could be made found nothing.");
    } else {
      banner(extent);
      out.add(
          new Block.Table(
              List.of(19, 48, 33),
              List.of("Kind", "Finding", "Disposition"),
              review.findings().stream().map(this::row).toList()));
    }
  }

  /** A disposition does not make a critical finding good news. */
  private void banner(String extent) {
    int open = review.open().size();
    int late = review.history().foundAfterDecision().size();
    TreeMap<Severity, Long> counts =
        review.findings().stream()
            .collect(Collectors.groupingBy(Finding::severity, TreeMap::new, Collectors.counting()));
    String text =
        Blocks.joined(
            " ",
            Wording.count(review.findings().size(), "finding") + ":",
            counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().code())
                .collect(Collectors.joining(", ", "", ".")),
            open + late == 0 ? "Each has a disposition." : null,
            open == 0 ? null : open + " without a disposition.",
            late == 0 ? null : late + " found after the decision.",
            extent);
    if (counts.containsKey(Severity.CRITICAL)) {
      out.bad(text);
    } else if (open + late > 0 || !review.coverage().complete()) {
      out.doubtful(text);
    } else {
      out.good(text);
    }
  }

  private List<Cell> row(Finding finding) {
    Severity severity = finding.severity();
    return List.of(
        Cell.strong(
                finding.kind().label(), severity == Severity.MINOR ? Ink.TEXT : Ink.of(severity))
            .over(severity.code()),
        Cell.of(finding.text(out.times::text))
            .over(Blocks.joined(" · ", out.times.text(finding.time()), finding.entryId())),
        disposition(finding));
  }

  private Cell disposition(Finding finding) {
    List<Remark> remarks = review.dispositions(finding);
    if (review.foundAfterDecision(finding)) {
      return Cell.strong("Found after the decision", Ink.AMBER).over(earlier(remarks));
    }
    if (review.isOpen(finding)) {
      return Cell.strong("Open", Ink.AMBER).over(earlier(remarks));
    }
    Remark last = remarks.get(remarks.size() - 1);
    return Cell.of(words(last))
        .over(Blocks.joined("\n", by(last), earlier(remarks.subList(0, remarks.size() - 1))));
  }

  private String earlier(List<Remark> remarks) {
    return remarks.stream()
        .map(remark -> "Earlier: " + words(remark) + " (" + by(remark) + ")")
        .collect(Collectors.joining("\n"));
  }

  private static String words(Remark remark) {
    return Blocks.joined("\n", remark.conclusion(), remark.text());
  }

  private String by(Remark remark) {
    return Blocks.joined(", ", review.history().author(remark), out.times.text(remark.time()));
  }
}
