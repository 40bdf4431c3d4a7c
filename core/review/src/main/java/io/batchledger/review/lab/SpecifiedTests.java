package io.batchledger.review.lab;

import static java.util.Objects.requireNonNull;

import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.KeptOut;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Requirements;
import io.batchledger.review.limits.Verdict;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers the results of each test of the specification, and reports the tests that have none. */
final class SpecifiedTests {
  private static final int LISTED = 500;

  /** One test of the specification while the samples are read. */
  static final class Test {
    final Requirement item;
    final Expectation expectation;
    private final Listing.Builder<SpecifiedTest.Result> results = new Listing.Builder<>(LISTED);
    private @Nullable Verdict verdict;
    private boolean answered;
    private long rounded;
    private double farthest = -1;
    private String worst = "";

    Test(Requirement item) {
      this.item = item;
      this.expectation = Expectation.of(item);
    }

    void add(LabResult result) {
      BigDecimal compared = expectation.compared(result.value(), result.unit());
      String reported =
          compared == null || expectation.range() == null || result.verdict() == Verdict.UNDECIDED
              ? Wording.quantity(result.value(), result.unit())
              : Wording.quantity(
                  compared.toPlainString(), item.unit() != null ? item.unit() : result.unit());
      results.accept(new SpecifiedTest.Result(result, reported));
      verdict = verdict == null ? result.verdict() : verdict.and(result.verdict());
      answered |= result.value() != null;
      if (compared != null && expectation.passesByRounding(result.value(), result.unit())) {
        rounded++;
        BigDecimal exact =
            Expectation.of(expectation.range()).compared(result.value(), result.unit());
        double distance = requireNonNull(exact).subtract(compared).abs().doubleValue();
        if (distance > farthest) {
          farthest = distance;
          worst = Wording.quantity(result.value(), result.unit());
        }
      }
    }
  }

  private final Requirements requirements;
  private final List<Test> all;
  private final Map<String, List<Test>> byName;

  SpecifiedTests(Requirements requirements) {
    this.requirements = requirements;
    this.all = requirements.tests().stream().map(Test::new).toList();
    this.byName =
        all.stream().collect(Collectors.groupingBy(test -> Fields.fold(test.item.name())));
  }

  /** The tests that have any of these names. */
  List<Test> named(@Nullable String... names) {
    return all.isEmpty()
        ? List.of()
        : Arrays.stream(names)
            .map(Fields::fold)
            .distinct()
            .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
            .toList();
  }

  /** In the specification's order. */
  List<SpecifiedTest> finish(Findings findings, Coverage.Builder coverage) {
    List<SpecifiedTest> tests = new ArrayList<>();
    for (Test test : all) {
      Requirement item = test.item;
      String limits = test.expectation.describe();
      if (item.required() && !test.answered) {
        findings.add(requirements.missing(Kind.INCOMPLETE, "test", item, "has no result"));
      }
      if (test.rounded > 0) {
        coverage.keptOut(
            new KeptOut(
                Requirements.title(item),
                limits,
                "decimals " + item.decimals(),
                test.rounded,
                "result",
                test.worst));
      }
      tests.add(
          new SpecifiedTest(
              item.name(),
              item.labelOrName(),
              item.unit(),
              limits,
              item.required(),
              item.critical(),
              item.certificate(),
              test.results.build(),
              test.verdict));
    }
    return tests;
  }
}
