package io.batchledger.reports;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.review.Conformance;
import io.batchledger.review.Review;
import io.batchledger.review.Summary;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.history.Signature;
import io.batchledger.review.lab.SpecifiedTest;
import io.batchledger.review.limits.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The certificate of analysis of an approved version. An approval is not a pass: a batch may be
 * approved over a failed or missing result, and the certificate then says so first.
 */
public final class Certificate implements Printable {
  private static final String TITLE = "Certificate of analysis";
  private static final String NOT_STATED = "Not stated";

  private final Report report;
  private final Review review;

  /** Throws IllegalArgumentException if there is an {@link #obstacle}. */
  public Certificate(Report report) {
    obstacle(report)
        .ifPresent(
            why -> {
              throw new IllegalArgumentException(why);
            });
    this.report = report;
    this.review = report.review();
  }

  /** Why that version can have no certificate; empty if it can. */
  public static Optional<String> obstacle(Report report) {
    Summary summary = report.review().summary();
    if (report.seal().broken() || report.seal().level() == SealState.Level.UNSEALED) {
      return Optional.of("a certificate needs a seal that verifies. " + report.seal().text());
    }
    if (!RecordStatus.APPROVED.is(summary.status())) {
      return Optional.of(
          "only an approved version has a certificate, and version "
              + summary.version()
              + " is "
              + summary.status());
    }
    return report
            .review()
            .history()
            .decision()
            .map(Signature::meaning)
            .filter(RecordStatus.APPROVED::is)
            .isPresent()
        ? Optional.empty()
        : Optional.of("the record holds no approver's signature that is in force");
  }

  @Override
  public void pdf(OutputStream out) throws IOException {
    PdfReport.write(report.masthead(TITLE), blocks(), out);
  }

  @Override
  public void html(OutputStream out) throws IOException {
    HtmlReport.write(report.masthead(TITLE), blocks(), out);
  }

  private List<Block> blocks() {
    Blocks out = new Blocks(report.zone());
    Summary summary = review.summary();
    Conformance specification = review.conformance();
    if (report.later() != null) {
      out.bad(
          report.later().sentence()
              + (RecordStatus.APPROVED.is(report.later().status())
                  ? " Use the certificate of that version."
                  : " Do not release the batch on this certificate."));
    }
    out.facts(
        "Company", requireNonNullElse(report.letterhead().company(), NOT_STATED),
        "Site", requireNonNullElse(report.site(), NOT_STATED),
        "Product", requireNonNullElse(report.product(), NOT_STATED),
        "Specification",
            specification == null
                ? "None"
                : specification.id() + " version " + specification.version(),
        "Batch", summary.batchId(),
        "Lot", requireNonNullElse(summary.lotId(), NOT_STATED),
        "Started", out.times.text(summary.start()),
        "Ended", out.times.text(summary.end()));
    if (specification == null || specification.tests().isEmpty()) {
      withoutSpecifiedTests(out);
    } else {
      tests(out, specification);
    }
    approval(out);
    return out.list();
  }

  private void withoutSpecifiedTests(Blocks out) {
    String text = "No specification set tests for this batch, so none is certified as met.";
    if (review.results().items().stream().anyMatch(result -> result.verdict() == Verdict.FAIL)) {
      out.bad(text + " A result is outside its limits.");
    } else {
      out.doubtful(text);
    }
    ResultTables.plain(out, "Results", review.results());
  }

  /** The sentence speaks of all the specification's tests, also those that the table leaves out. */
  private void tests(Blocks out, Conformance specification) {
    List<SpecifiedTest> all = specification.tests();
    List<SpecifiedTest> marked = all.stream().filter(SpecifiedTest::certificate).toList();
    List<SpecifiedTest> listed = marked.isEmpty() ? all : marked;
    Predicate<SpecifiedTest> due = test -> test.required() || listed.contains(test);
    String failed = naming("Out of specification", all, test -> test.verdict() == Verdict.FAIL);
    String faults =
        Blocks.joined(
            " ",
            failed,
            naming("No result", all, due.and(Certificate::hasNoValue)),
            naming(
                "Cannot be shown to be within limits",
                all,
                test -> test.verdict() == Verdict.UNDECIDED && !hasNoValue(test)));
    out.heading("Results");
    if (failed != null) {
      out.bad(faults);
    } else if (!faults.isEmpty()) {
      out.doubtful(faults);
    } else if (listed.stream().noneMatch(test -> test.verdict() == Verdict.PASS)) {
      out.doubtful("The specification sets no limits for these tests.");
    } else {
      String unlimited =
          naming("Reported with no limits", listed, test -> test.verdict() == Verdict.NO_LIMITS);
      String text = Blocks.joined(" ", "The results conform to the specification.", unlimited);
      if (unlimited == null && report.later() == null && reservations().isEmpty()) {
        out.good(text);
      } else {
        out.doubtful(text);
      }
    }
    ResultTables.specified(out, listed);
    out.note(specification.statement());
  }

  private void approval(Blocks out) {
    TrailSections.signatures(
        out, review.history().signatures().stream().filter(Signature::inForce).toList());
    if (!reservations().isEmpty()) {
      out.doubtful(reservations());
    }
    if (report.seal().level() == SealState.Level.VERIFIED) {
      out.note(report.seal().text());
    } else {
      out.doubtful(report.seal().text());
    }
    out.note(
        "Signed electronically. This certificate is made from the sealed batch record with the hash "
            + review.summary().hash()
            + ".");
  }

  /** What a reader should know of the record beyond its lab results. */
  private String reservations() {
    long critical =
        review.findings().stream().filter(each -> each.severity() == Severity.CRITICAL).count();
    int late = review.history().foundAfterDecision().size();
    return Blocks.joined(
        " ",
        critical == 0
            ? null
            : "The batch record has " + Wording.count(critical, "critical finding") + ".",
        late == 0
            ? null
            : "Newer checks give "
                + Wording.count(late, "finding")
                + " that the approval does not cover.");
  }

  private static boolean hasNoValue(SpecifiedTest test) {
    return test.results().items().stream().allMatch(one -> one.result().value() == null);
  }

  private static @Nullable String naming(
      String what, List<SpecifiedTest> tests, Predicate<SpecifiedTest> which) {
    String labels =
        tests.stream().filter(which).map(SpecifiedTest::label).collect(Collectors.joining(", "));
    return labels.isEmpty() ? null : what + ": " + labels + ".";
  }
}
