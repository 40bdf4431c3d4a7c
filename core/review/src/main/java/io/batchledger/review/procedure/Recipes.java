package io.batchledger.review.procedure;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.LifeCycle;
import io.batchledger.catalog.recipe.Recipe;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The recipes that a record holds. */
public final class Recipes {
  private static final int KEPT = 20;

  private record Held(String entryId, Recipe recipe) {}

  private final List<Held> controls = new ArrayList<>();
  private final List<Held> masters = new ArrayList<>();

  /** Takes a ControlRecipeRecord or a MasterRecipeRecord. */
  public void add(Element entry) {
    for (Element recipe : entry.children()) {
      List<Held> list = recipe.name().equals("MasterRecipe") ? masters : controls;
      if (recipe.name().endsWith("Recipe") && list.size() < KEPT) {
        list.add(new Held(Fields.entryId(entry), Recipe.of(recipe)));
      }
    }
  }

  /**
   * The recipe to hold the batch to: its control recipe, which is scaled to it, or else the master.
   */
  public Procedure procedure(String delimiter, Findings findings, Coverage.Builder coverage) {
    List<Held> all = Stream.concat(controls.stream(), masters.stream()).toList();
    Held used =
        all.stream()
            .filter(held -> !held.recipe().root().children().isEmpty())
            .findFirst()
            .or(
                () ->
                    all.stream()
                        .filter(held -> !held.recipe().root().parameters().isEmpty())
                        .findFirst())
            .orElse(all.isEmpty() ? null : all.get(0));
    if (used == null) {
      coverage.notChecked("Steps, recipe limits and yield: the record holds no recipe");
      return new Procedure("record", null, delimiter, findings, coverage);
    }
    (controls.contains(used) ? controls : masters)
        .stream()
            .filter(held -> !held.equals(used))
            .forEach(
                held ->
                    coverage.doubt(
                        Draft.unchecked(
                            held.entryId(),
                            "recipe/" + held.entryId(),
                            "The batch was held to recipe "
                                + used.recipe().id()
                                + ", and not also to "
                                + held.recipe().id()
                                + ".")));
    Procedure procedure =
        new Procedure(used.entryId(), used.recipe(), delimiter, findings, coverage);
    if (controls.contains(used)) {
      masters.forEach(master -> checkLimitsWereKept(master, procedure, coverage));
    }
    return procedure;
  }

  /**
   * The batch is held to its control recipe, so a limit that only the master has is never applied.
   */
  private static void checkLimitsWereKept(
      Held master, Procedure control, Coverage.Builder coverage) {
    Set<String> kept = new HashSet<>();
    limited(control.steps()).forEach(parameter -> kept.addAll(parameter.names()));
    List<RecipeParameter> lost =
        limited(new StepTree(master.recipe()).all())
            .filter(parameter -> Collections.disjoint(parameter.names(), kept))
            .toList();
    if (!lost.isEmpty()) {
      List<String> names = lost.stream().map(RecipeParameter::label).distinct().toList();
      String text =
          "The control recipe lacks its master's limits for "
              + Wording.list(names)
              + ", so they were not applied.";
      coverage.doubt(
          Draft.unchecked(master.entryId(), "master-limits/" + master.entryId(), text)
              .facts(names)
              .criticalIf(lost.stream().anyMatch(RecipeParameter::critical)));
    }
  }

  private static Stream<RecipeParameter> limited(List<RecipeStep> steps) {
    return steps.stream()
        .flatMap(step -> step.parameters().stream())
        .filter(parameter -> parameter.limits() != null);
  }

  /** Whether the recipe that a batch names is there. A control recipe stands for its master. */
  public boolean holds(String id, @Nullable String version) {
    return masters.isEmpty()
        ? !controls.isEmpty()
        : masters.stream()
            .map(Held::recipe)
            .anyMatch(
                recipe ->
                    recipe.id().equalsIgnoreCase(id)
                        && (version == null
                            || recipe.version() == null
                            || version.equals(recipe.version())));
  }

  public @Nullable String id() {
    return sources().isEmpty() ? null : sources().get(0).recipe().id();
  }

  public @Nullable String version() {
    return sources().isEmpty() ? null : sources().get(0).recipe().version();
  }

  public void checkEffective(
      @Nullable Instant start, Findings findings, Coverage.Builder coverage) {
    for (Held held : sources()) {
      Recipe recipe = held.recipe();
      LifeCycle life = recipe.lifeCycle();
      String fault = fault(life, start);
      if (fault != null) {
        String text =
            "Recipe "
                + recipe.id()
                + (recipe.version() == null ? "" : " version " + recipe.version())
                + " was not in effect"
                + (start == null ? "" : " when the batch started at " + start)
                + ": "
                + fault
                + ".";
        findings.add(
            new Draft(Kind.RECIPE_NOT_EFFECTIVE, held.entryId(), text)
                .at(start)
                .facts(life.state(), life.effective(), life.expires()));
      }
    }
    coverage.checked(
        sources().size(),
        "recipe",
        start == null ? "by its status alone" : "for being in effect at the start");
  }

  private static @Nullable String fault(LifeCycle life, @Nullable Instant start) {
    if (!new LifeCycle(life.state(), null, null).inEffectAt(Instant.EPOCH)) {
      return "its status is " + life.state();
    } else if (start == null || life.inEffectAt(start)) {
      return null;
    }
    return life.effective() != null && start.isBefore(life.effective())
        ? "it took effect only at " + life.effective()
        : "it expired at " + life.expires();
  }

  private List<Held> sources() {
    return masters.isEmpty() ? controls : masters;
  }
}
