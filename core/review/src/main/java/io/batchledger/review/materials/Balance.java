package io.batchledger.review.materials;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.Requirements;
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
 * Sums what went in and came out, holds the totals to the recipe and the specification, and checks
 * the yield.
 */
public final class Balance {
  private static final int MOST_UNNAMED = 1000;

  private final Procedure procedure;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final Map<RecipeParameter, Total> sums = new LinkedHashMap<>();

  /** What was produced that no parameter names, by material. */
  private final Map<String, Total> unnamed = new HashMap<>();

  /** What was consumed that no parameter names, by material. */
  private final Map<String, Total> unplanned = new LinkedHashMap<>();

  private final SpecifiedMaterials specified;
  private final RepeatedRows repeated;
  private long skipped;

  public Balance(
      Procedure procedure,
      Requirements requirements,
      Findings findings,
      Coverage.Builder coverage) {
    this.procedure = procedure;
    this.specified = new SpecifiedMaterials(requirements);
    this.repeated = new RepeatedRows(findings);
    this.findings = findings;
    this.coverage = coverage;
  }

  public void add(MaterialUse use) {
    specified.add(use);
    repeated.add(use);
    boolean output = use.direction() == MaterialUse.Direction.PRODUCED;
    Predicate<RecipeParameter> names =
        candidate ->
            candidate.isOf(use.material())
                && !candidate.is(output ? "ProcessInput" : "ProcessOutput");
    RecipeParameter parameter = procedure.parameter(use.step(), names);
    parameter = parameter != null ? parameter : procedure.parameter(null, names);
    checkReadable(use, parameter);
    if (output && use.quantity() == null) {
      return;
    }
    Map<String, Total> loose = output ? unnamed : unplanned;
    String material = Fields.fold(use.material());
    if (parameter != null) {
      sums.computeIfAbsent(parameter, unused -> new Total(null)).add(use);
    } else if (loose.size() < MOST_UNNAMED || loose.containsKey(material)) {
      loose.computeIfAbsent(material, unused -> new Total(null)).add(use);
    } else {
      skipped++;
    }
  }

  private void checkReadable(MaterialUse use, @Nullable RecipeParameter parameter) {
    if (use.quantity() != null && Total.amountOf(use) == null) {
      Requirement item = specified.itemFor(use);
      String text =
          "The total of "
              + nameOf(use)
              + " cannot be worked out: the amount "
              + use.quantity()
              + " is no number.";
      coverage.doubt(
          new Draft(Kind.UNCHECKED, use.entryId(), text)
              .at(use.time())
              .facts(use.material(), use.quantity())
              .criticalIf(
                  (parameter != null && parameter.critical())
                      || (item != null && item.critical())));
    }
  }

  /** The product is the header's material, which tells the main output from waste. */
  public void finish(
      boolean ended, boolean hasStates, @Nullable String product, @Nullable Range batchSize) {
    specified.finish(hasStates && !ended, findings, coverage);
    if (!ended) {
      if (!sums.isEmpty() || !unnamed.isEmpty() || !unplanned.isEmpty()) {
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
    Total loose =
        unnamed.size() == 1 && outputs.stream().noneMatch(sums::containsKey)
            ? unnamed.values().iterator().next()
            : unnamed.get(Fields.fold(product));
    List<RecipeParameter> unmet =
        outputs.stream()
            .filter(output -> sums.keySet().stream().noneMatch(output::isSameAs))
            .toList();
    if (loose != null && !unmet.isEmpty() && unmet.stream().allMatch(unmet.get(0)::isSameAs)) {
      sums.put(unmet.get(0), loose);
    }
    sums.forEach(this::checkAmount);
    checkUnplanned();
    coverage.checked(
        sums.entrySet().stream()
            .filter(sum -> sum.getKey().limits() != null && sum.getValue().isSound())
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
                                Fields.fold(requireNonNull(sums.get(output)).first().material()))))
            .orElse(null);
    Total total = main != null ? sums.get(main) : loose;
    boolean yieldHeld =
        total != null
            && total.isSound()
            && checkShare(
                total,
                main != null && main.target() != null ? main.target() : batchSize,
                main != null && main.limits() != null);
    for (Total output : unnamed.values()) {
      if (!sums.containsValue(output) && !(yieldHeld && output == total)) {
        countUnlimited(output);
      }
    }
  }

  /** A recipe that lists its inputs means that there are no others. */
  private void checkUnplanned() {
    boolean listsInputs =
        procedure.steps().stream()
            .flatMap(step -> step.parameters().stream())
            .anyMatch(parameter -> parameter.is("ProcessInput"));
    for (Total total : unplanned.values()) {
      MaterialUse use = total.first();
      if (listsInputs && specified.itemFor(use) == null) {
        String text =
            "The batch consumed " + nameOf(use) + ", which matches no single input of the recipe.";
        coverage.doubt(
            Draft.unchecked(use.entryId(), "material/" + nameOf(use), text)
                .at(use.time())
                .facts(total.text()));
      }
      countUnlimited(total);
    }
    if (skipped > 0) {
      coverage.doubt(
          Draft.unchecked(
                  "record",
                  "materials",
                  "Only "
                      + Wording.count(MOST_UNNAMED, "material")
                      + " outside the recipe were summed.")
              .facts(skipped));
    }
  }

  private void countUnlimited(Total total) {
    Requirement item = specified.itemFor(total.first());
    if (total.hasAmount() && (item == null || !item.hasLimits())) {
      coverage.withoutLimits(Coverage.Sort.MATERIAL_TOTAL, "Amount of " + nameOf(total.first()));
    }
  }

  private static String nameOf(MaterialUse use) {
    return requireNonNullElse(use.material(), "a material with no name");
  }

  private void checkAmount(RecipeParameter parameter, Total sum) {
    Range limits = parameter.limits();
    if (limits == null) {
      parameter.reached(sum.text(), Verdict.NO_LIMITS);
      countUnlimited(sum);
      return;
    }
    Verdict verdict =
        sum.judge(
            Expectation.of(limits),
            parameter.label(),
            "total/" + parameter.label(),
            parameter.critical(),
            coverage);
    parameter.reached(sum.text(), verdict);
    boolean output = sum.first().direction() == MaterialUse.Direction.PRODUCED;
    if (verdict == Verdict.FAIL) {
      String text =
          sum.text()
              + " of "
              + requireNonNullElse(sum.first().material(), parameter.label())
              + " was "
              + sum.first().direction().code()
              + ", outside "
              + limits.describe()
              + ".";
      report(output ? Kind.YIELD : Kind.OUT_OF_LIMIT, sum, parameter, limits, text);
    }
  }

  /**
   * Holds the yield, as a share of what was planned, to a parameter such as Yield in %. Says
   * whether the yield has met a limit.
   */
  private boolean checkShare(Total total, @Nullable Range planned, boolean amountHasLimits) {
    RecipeParameter parameter = procedure.parameter(null, Balance::isYield);
    Range limits = parameter == null ? null : parameter.limits();
    Range target = planned == null ? null : planned.in(total.unit());
    if (parameter != null && parameter.wasReached()) {
      return true;
    } else if (target == null || target.low() == null || target.low().signum() <= 0) {
      if (!amountHasLimits) {
        coverage.notChecked(
            "Yield: "
                + total.text()
                + " was produced, but the record has no planned amount in such a unit");
      }
      return false;
    }
    BigDecimal share = total.amount().movePointRight(2).divide(target.low(), new MathContext(6));
    String text =
        "Yield was "
            + Wording.number(share)
            + " % ("
            + total.text()
            + " of "
            + Wording.quantity(Wording.number(target.low()), total.unit())
            + " planned)";
    if (parameter == null || limits == null) {
      if (!amountHasLimits) {
        coverage.notChecked(text + ", and has no limits");
      }
      return false;
    }
    Verdict verdict = Expectation.of(limits).judge(share.toPlainString(), "%");
    parameter.reached(Wording.number(share) + " %", verdict);
    coverage.checked(1, "yield", "against the recipe");
    if (verdict == Verdict.FAIL) {
      report(Kind.YIELD, total, parameter, limits, text + ", outside " + limits.describe() + ".");
    }
    return true;
  }

  private void report(Kind kind, Total sum, RecipeParameter parameter, Range limits, String text) {
    findings.add(
        new Draft(kind, sum.lastEntry(), text)
            .at(sum.first().time())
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
