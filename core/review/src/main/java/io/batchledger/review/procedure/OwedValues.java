package io.batchledger.review.procedure;

import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the recipe's parameters that an ended batch has nothing for. A limit that met no value was
 * never checked, and an input that nothing charged is missing from the batch.
 */
final class OwedValues {
  private final String recipeEntry;
  private final List<RecipeStep> steps;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final List<String> unmet = new ArrayList<>();

  /** The steps are depth first, starting with the recipe itself. */
  OwedValues(
      String recipeEntry, List<RecipeStep> steps, Findings findings, Coverage.Builder coverage) {
    this.recipeEntry = recipeEntry;
    this.steps = steps;
    this.findings = findings;
    this.coverage = coverage;
  }

  void check() {
    for (RecipeStep step : steps) {
      // A missing step has its own finding.
      if (step.outcome != PlannedStep.Outcome.MISSING
          && step.outcome != PlannedStep.Outcome.NOT_TAKEN) {
        step.parameters.forEach(parameter -> check(step, parameter));
      }
    }
    if (!unmet.isEmpty()) {
      String text =
          "The recipe has limits for "
              + Wording.list(unmet)
              + ", but the record has no value to hold to them.";
      coverage.doubt(Draft.unchecked(recipeEntry, "recipe-limits", text).facts(unmet));
    }
  }

  private void check(RecipeStep step, RecipeParameter parameter) {
    String name = parameter.label() + (step.isRecipe() ? "" : " in " + step.path());
    String unreadable = parameter.expectation().unreadable();
    if (unreadable != null) {
      coverage.doubt(
          Draft.unchecked(
                  recipeEntry,
                  "recipe-limit/" + name,
                  "The recipe's limit " + unreadable + " of " + name + " cannot be read.")
              .facts(unreadable)
              .criticalIf(parameter.critical()));
    }
    boolean owed =
        parameter.is("ProcessInput")
            ? parameter.isRequiredInput()
            : parameter.critical() || parameter.limits() != null;
    if (!owed || parameter.wasShown() || isAnsweredElsewhere(step, parameter)) {
      return;
    }
    if (parameter.is("ProcessInput")) {
      missing(parameter, name, "The recipe's input " + name + " was never charged.");
    } else if (parameter.critical()) {
      missing(
          parameter,
          name,
          "The recipe's critical parameter " + name + " has no result, reading or reported value.");
    } else if (parameter.is("ProcessOutput")) {
      missing(parameter, name, "The record shows nothing for the recipe's output " + name + ".");
    } else {
      unmet.add(name);
    }
  }

  /** The formula and a step may each have one parameter, and a value meets only one of the two. */
  private boolean isAnsweredElsewhere(RecipeStep step, RecipeParameter parameter) {
    Stream<RecipeStep> others = step.isRecipe() ? steps.stream().skip(1) : Stream.of(steps.get(0));
    return others
        .flatMap(other -> other.parameters.stream())
        .filter(parameter::isSameAs)
        .filter(other -> other.limits() != null || parameter.limits() == null)
        .anyMatch(other -> other.wasShown() || (step.isRecipe() && speaksFor(other, parameter)));
  }

  /** Whether the step's parameter is missed in place of the formula's. */
  private static boolean speaksFor(RecipeParameter ofStep, RecipeParameter ofFormula) {
    return ofStep.isRequiredInput() == ofFormula.isRequiredInput()
        && (ofStep.critical() || !ofFormula.critical());
  }

  private void missing(RecipeParameter parameter, String name, String text) {
    findings.add(
        new Draft(Kind.INCOMPLETE, recipeEntry, text)
            .about("parameter/" + name)
            .criticalIf(parameter.critical()));
  }
}
