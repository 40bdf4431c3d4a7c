package io.batchledger.review.materials;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Numbers;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Units;
import io.batchledger.review.limits.Verdict;
import io.batchledger.review.procedure.Procedure;
import io.batchledger.review.procedure.RecipeParameter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sums what went in and came out for each of the recipe's inputs and outputs, and checks the yield.
 */
public final class Balance {
  private static final int MOST_UNNAMED = 100;

  private final Procedure procedure;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final Map<RecipeParameter, Sum> sums = new LinkedHashMap<>();

  /** What was produced that no parameter names, by material. */
  private final Map<String, Sum> unnamed = new HashMap<>();

  /** A total in the unit of its first use. */
  private static final class Sum {
    final MaterialUse first;
    String lastEntry = "";
    BigDecimal amount = BigDecimal.ZERO;
    boolean sound = true;

    Sum(MaterialUse first) {
      this.first = first;
    }

    void add(MaterialUse use) {
      BigDecimal number = Numbers.parse(use.quantity());
      BigDecimal converted =
          number == null ? null : Units.convert(number, use.unit(), first.unit());
      sound &= converted != null;
      amount = converted == null ? amount : amount.add(converted);
      lastEntry = use.entryId();
    }

    String text() {
      return Wording.quantity(Wording.number(amount), first.unit());
    }
  }

  public Balance(Procedure procedure, Findings findings, Coverage.Builder coverage) {
    this.procedure = procedure;
    this.findings = findings;
    this.coverage = coverage;
  }

  public void add(MaterialUse use) {
    if (use.quantity() == null) {
      return;
    }
    boolean output = use.direction() == MaterialUse.Direction.PRODUCED;
    Predicate<RecipeParameter> names =
        candidate ->
            candidate.isOf(use.material())
                && !candidate.is(output ? "ProcessInput" : "ProcessOutput");
    RecipeParameter parameter = procedure.parameter(use.step(), names);
    parameter = parameter != null ? parameter : procedure.parameter(null, names);
    if (parameter != null) {
      sums.computeIfAbsent(parameter, unused -> new Sum(use)).add(use);
    } else if (output && unnamed.size() < MOST_UNNAMED) {
      unnamed.computeIfAbsent(Fields.fold(use.material()), unused -> new Sum(use)).add(use);
    }
  }

  /** The product is the header's material, which tells the main output from waste. */
  public void finish(boolean ended, @Nullable String product, @Nullable Range batchSize) {
    if (!ended) {
      if (!sums.isEmpty() || !unnamed.isEmpty()) {
        coverage.notChecked("Material totals and yield: the batch has not ended");
      }
      return;
    }
    List<RecipeParameter> outputs =
        procedure.steps().stream()
            .flatMap(step -> step.parameters().stream())
            .filter(
                parameter ->
                    parameter.is("ProcessOutput") && !isYield(parameter) && !parameter.wasReached())
            .toList();
    Sum loose =
        unnamed.size() == 1 && outputs.stream().noneMatch(sums::containsKey)
            ? unnamed.values().iterator().next()
            : unnamed.get(Fields.fold(product));
    List<RecipeParameter> unmet =
        outputs.stream()
            .filter(output -> sums.keySet().stream().noneMatch(output::isSameAs))
            .toList();
    if (loose != null && !unmet.isEmpty() && unmet.stream().allMatch(unmet.get(0)::isSameAs)) {
      sums.put(unmet.get(0), loose);
    } else {
      unmet.stream()
          .filter(output -> output.limits() != null)
          .forEach(
              output ->
                  coverage.notChecked(
                      "The output " + output.label() + ": the record shows no amount"));
    }
    sums.forEach(this::checkAmount);
    coverage.checked(
        sums.entrySet().stream()
            .filter(sum -> sum.getKey().limits() != null && sum.getValue().sound)
            .count(),
        "material total",
        "against the recipe");
    RecipeParameter main =
        outputs.stream()
            .filter(sums::containsKey)
            .min(
                Comparator.comparing(
                    output ->
                        !Fields.fold(product)
                            .equals(
                                Fields.fold(requireNonNull(sums.get(output)).first.material()))))
            .orElse(null);
    Sum total = main != null ? sums.get(main) : loose;
    if (total != null && total.sound) {
      checkShare(
          total,
          main != null && main.target() != null ? main.target() : batchSize,
          main != null && main.limits() != null);
    }
  }

  private void checkAmount(RecipeParameter parameter, Sum sum) {
    Range limits = parameter.limits();
    Verdict verdict =
        !sum.sound
            ? Verdict.UNDECIDED
            : Expectation.of(limits).judge(sum.amount.toPlainString(), sum.first.unit());
    parameter.reached(sum.text(), verdict);
    boolean output = sum.first.direction() == MaterialUse.Direction.PRODUCED;
    if (limits == null) {
      coverage.withoutLimits("Amount of " + parameter.label());
    } else if (verdict == Verdict.UNDECIDED) {
      coverage.notChecked(
          "The amount of " + parameter.label() + " cannot be compared with " + limits.describe());
    } else if (verdict == Verdict.FAIL) {
      String text =
          sum.text()
              + " of "
              + requireNonNullElse(sum.first.material(), parameter.label())
              + " was "
              + sum.first.direction().code()
              + ", outside "
              + limits.describe()
              + ".";
      report(output ? Kind.YIELD : Kind.OUT_OF_LIMIT, sum, parameter, limits, text);
    }
  }

  /** The yield as a share of what was planned, against a parameter such as Yield in %. */
  private void checkShare(Sum total, @Nullable Range planned, boolean amountHasLimits) {
    RecipeParameter parameter = procedure.parameter(null, Balance::isYield);
    Range limits = parameter == null ? null : parameter.limits();
    Range target = planned == null ? null : planned.in(total.first.unit());
    if (parameter != null && parameter.wasReached()) {
      return;
    } else if (target == null || target.low() == null || target.low().signum() <= 0) {
      if (!amountHasLimits) {
        coverage.notChecked(
            "Yield: "
                + total.text()
                + " was produced, but the record has no planned amount in such a unit");
      }
      return;
    }
    BigDecimal share = total.amount.movePointRight(2).divide(target.low(), new MathContext(6));
    String text =
        "Yield was "
            + Wording.number(share)
            + " % ("
            + total.text()
            + " of "
            + Wording.quantity(Wording.number(target.low()), total.first.unit())
            + " planned)";
    if (parameter == null || limits == null) {
      if (!amountHasLimits) {
        coverage.withoutLimits(text);
      }
      return;
    }
    Verdict verdict = Expectation.of(limits).judge(share.toPlainString(), "%");
    parameter.reached(Wording.number(share) + " %", verdict);
    coverage.checked(1, "yield", "against the recipe");
    if (verdict == Verdict.FAIL) {
      report(Kind.YIELD, total, parameter, limits, text + ", outside " + limits.describe() + ".");
    }
  }

  private void report(Kind kind, Sum sum, RecipeParameter parameter, Range limits, String text) {
    findings.add(
        new Draft(kind, sum.lastEntry, text)
            .at(sum.first.time())
            .facts(parameter.label(), sum.text(), limits.fact())
            .criticalIf(parameter.critical()));
  }

  private static boolean isYield(RecipeParameter parameter) {
    Range limits = parameter.limits();
    return Fields.fold(parameter.label()).contains("yield")
        && limits != null
        && (limits.unit() == null || Units.isPercent(limits.unit()));
  }
}
