package io.batchledger.review.procedure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The recipe against what ran of it.
 *
 * @param steps depth first, starting with the recipe itself
 */
public record Plan(String recipeId, @Nullable String version, List<PlannedStep> steps) {
  /** The steps of one step's own chart. */
  public List<PlannedStep> below(PlannedStep parent) {
    return steps.stream().filter(step -> parent.path().equals(step.parent())).toList();
  }
}
