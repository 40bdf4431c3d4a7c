package io.batchledger.review.procedure;

import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.procedure.PlannedStep.Outcome;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One use of a recipe element, or the recipe itself at the root, with what ran of it. */
public final class RecipeStep {
  private static final int MOST_SPANS = 2000;

  final @Nullable RecipeStep parent;
  final String label;
  final String type;
  final int depth;

  /** What a path may call it, folded: its step's names first, then its element's. */
  final List<String> names;

  final List<RecipeParameter> parameters;

  /** In the order of the logic, whose step numbers index this list. */
  final List<RecipeStep> children = new ArrayList<>();

  Logic logic = Logic.NONE;
  Outcome outcome = Outcome.PENDING;

  /** The first event that shows that it ran, such as a report or a step below it. */
  @Nullable Sighting first;

  /** Where it started for the second time within one run. */
  @Nullable Sighting repeat;

  int starts;
  @Nullable String lastRun;
  @Nullable Instant start;
  @Nullable Instant end;
  private final List<Span> spans = new ArrayList<>(0);

  /** What is kept of an event. */
  record Sighting(String entryId, @Nullable Instant time, @Nullable String equipment) {
    Sighting(PlantEvent event) {
      this(event.entryId(), event.time(), event.equipment());
    }
  }

  RecipeStep(
      @Nullable RecipeStep parent,
      String label,
      String type,
      List<String> names,
      List<RecipeParameter> parameters) {
    this.parent = parent;
    this.label = label;
    this.type = type;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.names = names;
    this.parameters = parameters;
  }

  /** The labels from below the recipe down to this step. */
  public String path() {
    return parent == null ? "" : parent.parent == null ? label : parent.path() + "\\" + label;
  }

  public List<RecipeParameter> parameters() {
    return parameters;
  }

  /** When it ran, in order. They are kept only if it has limits that a tag could be held to. */
  public List<Span> spans() {
    return spans;
  }

  public boolean isRecipe() {
    return parent == null;
  }

  /** The nearest parameter that passes the test, here or above; one with limits is preferred. */
  @Nullable RecipeParameter parameter(Predicate<RecipeParameter> test) {
    RecipeParameter found = null;
    for (RecipeStep step = this; step != null; step = step.parent) {
      for (RecipeParameter parameter : step.parameters) {
        if (test.test(parameter)) {
          if (parameter.limits() != null) {
            return parameter;
          }
          found = found == null ? parameter : found;
        }
      }
    }
    return found;
  }

  void sighted(PlantEvent event) {
    for (RecipeStep step = this; step != null && step.first == null; step = step.parent) {
      step.first = new Sighting(event);
      step.outcome = Outcome.RAN;
    }
  }

  void started(PlantEvent event) {
    sighted(event);
    if (event.run().equals(lastRun) && repeat == null) {
      repeat = new Sighting(event);
    }
    lastRun = event.run();
    start = start == null ? event.time() : start;
    starts++;
  }

  void ran(Span span, boolean aborted) {
    end = span.end();
    outcome = aborted ? Outcome.ABORTED : outcome;
    if (parameters.stream().noneMatch(parameter -> parameter.limits() != null)) {
      return;
    }
    if (spans.size() < MOST_SPANS) {
      spans.add(span);
    } else {
      // Holding a tag to the limits for too long can only add findings.
      spans.add(spans.remove(MOST_SPANS - 1).joined(span));
    }
  }

  /** The ID if it is a name, and the description if the ID is a generated key. */
  static String label(String id, String description) {
    long digits = id.chars().filter(Character::isDigit).count();
    return id.chars().filter(Character::isLetter).count() > Math.max(1, digits) && digits < 6
        ? id
        : description;
  }
}
