package io.batchledger.review.procedure;

import static java.util.Objects.requireNonNull;

import io.batchledger.catalog.recipe.Recipe;
import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The recipe that the batch is held to, if there is one, and the steps that the events show. */
public final class Procedure {
  private final String entryId;
  private final @Nullable Recipe recipe;
  private final List<RecipeStep> steps;
  private final @Nullable StepPaths paths;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final EntryIdMap unknown = new EntryIdMap();
  private final String delimiter;

  Procedure(
      String entryId,
      @Nullable Recipe recipe,
      String delimiter,
      Findings findings,
      Coverage.Builder coverage) {
    this.entryId = entryId;
    this.recipe = recipe;
    this.delimiter = delimiter;
    this.findings = findings;
    this.coverage = coverage;
    StepTree tree = recipe == null ? null : new StepTree(recipe);
    this.steps = tree == null ? List.of() : tree.all();
    this.paths = tree == null ? null : new StepPaths(steps.get(0), delimiter);
    if (tree != null && tree.cut()) {
      coverage.doubt(
          Draft.unchecked(
              entryId,
              "recipe-size",
              "Only the recipe's first "
                  + Wording.count(StepTree.MOST_STEPS, "step")
                  + " were checked."));
    }
  }

  /** Depth first, starting with the recipe itself; empty if there is no recipe. */
  public List<RecipeStep> steps() {
    return steps;
  }

  /** The parameter that a name means at a path. */
  public @Nullable RecipeParameter parameter(@Nullable String path, String name) {
    return parameter(path, parameter -> parameter.isNamed(name) || parameter.governs(name));
  }

  /**
   * The nearest parameter at or above a path. With no path, it is the formula's, or the only step's
   * that has one.
   */
  public @Nullable RecipeParameter parameter(
      @Nullable String path, Predicate<RecipeParameter> test) {
    if (paths == null) {
      return null;
    } else if (path != null) {
      return paths.find(path).step(false).parameter(test);
    }
    RecipeParameter own = steps.get(0).parameter(test);
    if (own != null) {
      return own;
    }
    List<RecipeParameter> all =
        steps.stream().flatMap(step -> step.parameters.stream()).filter(test).limit(2).toList();
    return all.size() == 1 ? all.get(0) : null;
  }

  /**
   * The same, for each of the equally named steps that the path may mean. Unlike {@link
   * #parameter}, it does not depend on which steps ran.
   */
  public List<RecipeParameter> parameters(@Nullable String path, Predicate<RecipeParameter> test) {
    if (paths == null || path == null) {
      RecipeParameter only = parameter(path, test);
      return only == null ? List.of() : List.of(only);
    }
    return paths.find(path).steps().stream()
        .map(step -> step.parameter(test))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  /** Whether a formula parameter is taken up by a step, and so holds only while that runs. */
  public boolean isTakenUp(RecipeParameter ofFormula) {
    return steps.stream()
        .skip(1)
        .flatMap(step -> step.parameters.stream())
        .anyMatch(parameter -> parameter.limits() != null && parameter.isSameAs(ofFormula));
  }

  /** Whether an event names a critical parameter or its tag. */
  public boolean isCritical(PlantEvent event) {
    String name = event.name();
    String message = event.message();
    Predicate<RecipeParameter> named =
        parameter ->
            parameter.critical()
                && ((name != null && (parameter.isNamed(name) || parameter.governs(name)))
                    || (message != null && parameter.isMentionedIn(message)));
    return event.element() != null
        ? parameter(event.element(), named) != null
        : steps.stream().flatMap(step -> step.parameters.stream()).anyMatch(named);
  }

  /** Call it once every value has been held to the parameters. */
  public void finish(boolean ended, boolean hasStates) {
    if (steps.size() > 1) {
      new StepCheck(entryId, steps, findings, coverage).run(ended, hasStates);
    }
    if (ended) {
      new OwedValues(entryId, steps, findings, coverage).check();
    }
  }

  /** A recipe by itself, of which no step has run. */
  public static Plan planOf(Recipe recipe) {
    return new Plan(
        recipe.id(),
        recipe.version(),
        new StepTree(recipe).all().stream().map(Procedure::planned).toList());
  }

  public @Nullable Plan plan() {
    return recipe == null
        ? null
        : new Plan(recipe.id(), recipe.version(), steps.stream().map(Procedure::planned).toList());
  }

  /**
   * Notes a start, and gives the step if the recipe has it. An end with no start counts as the
   * first start only.
   */
  @Nullable RecipeStep started(PlantEvent event, boolean alreadyOver) {
    String path = requireNonNull(event.element());
    if (paths == null) {
      return null;
    }
    StepPaths.Match match = paths.find(path);
    RecipeStep step = match.step(match.whole());
    if (match.whole()) {
      if (!alreadyOver || step.starts == 0) {
        step.started(event);
      }
      return step;
    }
    step.sighted(event);
    // A recipe that stops at this level says nothing of what runs below it.
    if (!step.children.isEmpty() && !isBelowUnknown(path) && unknown.add(path)) {
      unknown.add(withoutLoop(path));
      findings.add(
          new Draft(Kind.UNEXPECTED_STEP, event.entryId(), path + " ran, but is not in the recipe.")
              .at(event.time()));
    }
    return null;
  }

  /** Notes an event other than a state, which also shows that its step ran. */
  void sighted(PlantEvent event) {
    if (paths != null) {
      paths.find(requireNonNull(event.element())).step(false).sighted(event);
    }
  }

  private boolean isBelowUnknown(String path) {
    for (int end = path.indexOf(delimiter); end > 0; end = path.indexOf(delimiter, end + 1)) {
      if (unknown.contains(path.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  static String withoutLoop(String path) {
    return path.replaceFirst("(:\\d+)-\\d+$", "$1");
  }

  private static PlannedStep planned(RecipeStep step) {
    RecipeStep parent = step.parent;
    RecipeStep.Sighting first = step.first;
    List<String> next =
        parent == null
            ? List.of()
            : parent.logic.stepsAfter(parent.children.indexOf(step)).stream()
                .map(number -> parent.children.get(number).path())
                .toList();
    return new PlannedStep(
        step.path(),
        parent == null ? null : parent.path(),
        step.label,
        step.type,
        step.depth,
        step.outcome,
        step.starts,
        step.start,
        step.end,
        first == null ? null : first.equipment(),
        first == null ? null : first.entryId(),
        next,
        step.parameters.stream().map(RecipeParameter::setting).toList());
  }
}
