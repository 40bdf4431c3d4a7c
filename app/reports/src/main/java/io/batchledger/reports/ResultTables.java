package io.batchledger.reports;

import io.batchledger.reports.Block.Cell;
import io.batchledger.reports.drawing.Ink;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.lab.SpecifiedTest;
import io.batchledger.review.limits.Verdict;
import java.util.ArrayList;
import java.util.List;

/** Lab results, as the report and the certificate both list them. */
final class ResultTables {
  private static final List<Integer> WIDTHS = List.of(23, 13, 17, 16, 19, 12);
  private static final List<String> HEADS =
      List.of("Test", "Sample", "Time", "Result", "Limits", "Verdict");

  private ResultTables() {}

  /**
   * Every result of each test, so that a retest hides no failure, and a row for a test with none.
   */
  static void specified(Blocks out, List<SpecifiedTest> tests) {
    List<List<Cell>> rows = new ArrayList<>();
    for (SpecifiedTest test : tests) {
      test.results().items().forEach(result -> rows.add(row(out, test, result)));
      if (test.results().total() == 0) {
        rows.add(row(test, "", Cell.strong("No result", test.required() ? Ink.RED : Ink.AMBER)));
      } else if (test.results().omitted() > 0) {
        rows.add(
            row(
                test,
                test.results().omitted() + " more",
                Blocks.verdict(test.verdict()).over("worst of all")));
      }
    }
    out.add(new Block.Table(WIDTHS, HEADS, rows));
  }

  static void plain(Blocks out, String heading, Listing<LabResult> results) {
    out.table(
        heading,
        results,
        WIDTHS,
        HEADS,
        result ->
            List.of(
                Cell.of(result.test()).over(result.method()),
                Cell.of(result.sample()),
                out.time(result.time()),
                Cell.of(Wording.quantity(result.value(), result.unit())),
                Cell.of(result.limits()),
                Blocks.verdict(result.verdict())));
  }

  private static List<Cell> row(Blocks out, SpecifiedTest test, SpecifiedTest.Result one) {
    LabResult result = one.result();
    String measured =
        Wording.quantity(result.value(), result.unit() == null ? test.unit() : result.unit());
    String reported = one.reported().equals(result.value()) ? measured : one.reported();
    // A result can meet the specification and fail its own limits or the recipe's.
    boolean otherLimits =
        result.verdict() != Verdict.PASS && !result.limits().equals(test.limits());
    return List.of(
        Cell.of(test.label()).over(result.method()),
        Cell.of(result.sample()),
        out.time(result.time()),
        Cell.of(reported).over(measured.equals(reported) ? null : "from " + measured),
        Cell.of(test.limits()).over(otherLimits ? "all: " + result.limits() : null),
        Blocks.verdict(result.verdict()));
  }

  private static List<Cell> row(SpecifiedTest test, String result, Cell verdict) {
    return List.of(
        Cell.of(test.label()).over(test.required() ? null : "optional"),
        Cell.of(""),
        Cell.of(""),
        Cell.of(result),
        Cell.of(test.limits()),
        verdict);
  }
}
