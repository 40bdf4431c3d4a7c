package io.batchledger.cli.review;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.reports.SealState;
import io.batchledger.reports.time.SiteTime;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.review.Summary;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.KeptOut;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints a record's findings. */
@Command(
    name = "review",
    description =
        "Lists a record's findings, offline. Findings are no failure: it exits 0 unless the seal is broken.")
public final class ReviewCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ViewOptions view;

  @Option(
      names = "--json",
      description = "Print one JSON object for each record, with times in UTC.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    SiteTime times = new SiteTime(view.zone());
    PrintWriter out = spec.commandLine().getOut();
    try (RecordDocument document = RecordDocument.open(view.file)) {
      List<Review> reviews = document.each(Reviewer::review);
      SealState seal = document.seal(view.keys());
      for (Review review : reviews) {
        if (json) {
          out.println(new ObjectMapper().writeValueAsString(review.findingsJson()));
        } else {
          lines(review, seal, times).forEach(line -> out.println(line.replaceAll("\\p{Cc}", " ")));
        }
      }
      return view.judge(seal, spec.commandLine().getErr());
    }
  }

  private static List<String> lines(Review review, SealState seal, SiteTime times) {
    Summary summary = review.summary();
    List<String> lines = new ArrayList<>();
    lines.add(
        summary.id()
            + (summary.version() == 0 ? "" : " version " + summary.version())
            + (summary.status().isEmpty() ? "" : " (" + summary.status() + ")")
            + ": "
            + (review.findings().isEmpty()
                ? (review.clean() ? "no findings" : "no findings, but not fully checked")
                : Wording.count(review.findings().size(), "finding")
                    + ", "
                    + review.open().size()
                    + " open. Times in "
                    + times.name())
            + ".");
    lines.add(seal.text());
    lines.add(review.coverage().summary());
    for (Finding finding : review.findings()) {
      lines.add("");
      lines.add(
          String.format(
                  Locale.ROOT,
                  "%-8s  %s  %s  %s",
                  finding.severity().code(),
                  finding.kind().code(),
                  finding.entryId(),
                  times.text(finding.time()))
              .stripTrailing());
      lines.add("          " + finding.text(times::text));
      if (review.foundAfterDecision(finding)) {
        lines.add("          Found after the decision.");
      }
      review
          .dispositions(finding)
          .forEach(
              remark ->
                  lines.add(
                      "          Disposition by "
                          + remark.person()
                          + ", "
                          + times.text(remark.time())
                          + ": "
                          + (remark.conclusion() == null ? "" : "[" + remark.conclusion() + "] ")
                          + remark.text()));
    }
    Coverage coverage = review.coverage();
    list("Checked", new Listing<>(coverage.checked(), coverage.checked().size()), lines);
    list("Had no limits", coverage.withoutLimits(), lines);
    list("Not checked", coverage.notChecked(), lines);
    list("Kept out of the findings by a rule", coverage.keptOut().map(KeptOut::describe), lines);
    return lines;
  }

  private static void list(String heading, Listing<String> list, List<String> lines) {
    if (list.total() > 0) {
      lines.addAll(List.of("", heading + ":"));
      list.items().forEach(item -> lines.add("  " + item));
    }
    if (list.omitted() > 0) {
      lines.add("  and " + list.omitted() + " more");
    }
  }
}
