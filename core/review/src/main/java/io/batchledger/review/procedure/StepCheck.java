package io.batchledger.review.procedure;

import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.procedure.PlannedStep.Outcome;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Holds the steps that ran against each chart of the recipe. */
final class StepCheck {
  private final String recipeEntry;
  private final List<RecipeStep> steps;
  private final Findings findings;
  private final Coverage.Builder coverage;

  /**
   * The kinds of element that the record reports at all. Many systems log operations, but no
   * phases.
   */
  private final Set<String> reported;

  StepCheck(
      String recipeEntry, List<RecipeStep> steps, Findings findings, Coverage.Builder coverage) {
    this.recipeEntry = recipeEntry;
    this.steps = steps;
    this.findings = findings;
    this.coverage = coverage;
    this.reported =
        steps.stream()
            .filter(step -> step.first != null)
            .map(step -> step.type)
            .collect(Collectors.toSet());
  }

  void run(boolean ended, boolean hasStates) {
    RecipeStep recipe = steps.get(0);
    if (recipe.first == null && !(ended && hasStates)) {
      if (ended) {
        coverage.doubt(
            Draft.unchecked(
                recipeEntry,
                "recipe-steps",
                "No event shows a step of the recipe, so its steps were not checked."));
      } else {
        coverage.notChecked("The recipe's steps: no event shows one");
      }
      return;
    }
    check(recipe, ended, false);
    coverage.checked(steps.size() - 1, "recipe step", "against the procedure logic");
  }

  private void check(RecipeStep parent, boolean ended, boolean inLoop) {
    List<RecipeStep> children = parent.children;
    BitSet ran = new BitSet();
    IntStream.range(0, children.size())
        .filter(i -> children.get(i).first != null)
        .forEach(ran::set);
    if (ran.isEmpty()
        && !parent.isRecipe()
        && children.stream().noneMatch(child -> reported.contains(child.type))) {
      children.stream()
          .findFirst()
          .ifPresent(
              child -> coverage.notChecked("Steps of type " + child.type + ": no event shows one"));
      return;
    }
    Logic logic = parent.logic;
    BitSet way = logic.bestWay(ran);
    for (int i = 0; i < children.size(); i++) {
      int number = i;
      RecipeStep step = children.get(i);
      boolean overtaken = ran.stream().anyMatch(other -> isBefore(logic, number, other));
      boolean over = ended || overtaken;
      if (step.first != null) {
        boolean repeats = inLoop || logic.leadsTo(i, i);
        checkRun(parent, i, step.first, repeats, way.get(i));
        check(step, over, repeats || step.starts > 1);
      } else if (over && way.get(i)) {
        mark(step, Outcome.MISSING);
        findings.add(
            new Draft(
                    Kind.MISSING_STEP,
                    recipeEntry,
                    "The recipe's step " + step.path() + " did not run.")
                .about(step.path())
                .criticalIf(isCritical(step)));
      } else if (over) {
        mark(step, Outcome.NOT_TAKEN);
      }
    }
  }

  private void checkRun(
      RecipeStep parent, int number, RecipeStep.Sighting first, boolean repeats, boolean onWay) {
    RecipeStep step = parent.children.get(number);
    if (!onWay && !repeats) {
      unexpected(
          step,
          first,
          "branch",
          parent.logic.reaches(number)
              ? " ran, although another branch was taken."
              : " ran, although the chart does not lead to it.");
    }
    if (step.repeat != null && !repeats) {
      unexpected(
          step,
          step.repeat,
          "repeat " + step.starts,
          " ran " + step.starts + " times, but is in no loop.");
    }
    for (int other = 0; other < parent.children.size() && !repeats; other++) {
      RecipeStep earlier = parent.children.get(other);
      if (step.start != null
          && earlier.start != null
          && step.start.isBefore(earlier.start)
          && isBefore(parent.logic, other, number)) {
        unexpected(
            step,
            first,
            "order",
            " started before " + earlier.label + ", which the recipe puts first.");
        return;
      }
    }
  }

  private void unexpected(RecipeStep step, RecipeStep.Sighting where, String fact, String text) {
    step.outcome = Outcome.UNEXPECTED;
    findings.add(
        new Draft(Kind.UNEXPECTED_STEP, where.entryId(), step.path() + text)
            .at(where.time())
            .facts(fact));
  }

  private static boolean isBefore(Logic logic, int first, int second) {
    return logic.leadsTo(first, second) && !logic.leadsTo(second, first);
  }

  private static boolean isCritical(RecipeStep step) {
    return step.parameters.stream().anyMatch(RecipeParameter::critical)
        || step.children.stream().anyMatch(StepCheck::isCritical);
  }

  private static void mark(RecipeStep step, Outcome outcome) {
    step.outcome = outcome;
    step.children.forEach(child -> mark(child, outcome));
  }
}
