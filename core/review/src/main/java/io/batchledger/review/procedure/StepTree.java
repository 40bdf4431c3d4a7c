package io.batchledger.review.procedure;

import io.batchledger.catalog.recipe.ProcedureLogic;
import io.batchledger.catalog.recipe.Recipe;
import io.batchledger.catalog.recipe.RecipeElement;
import io.batchledger.review.entry.Fields;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Unfolds a recipe into its steps: an element that two steps use stands twice. */
final class StepTree {
  static final int MOST_STEPS = 3000;

  private final List<RecipeStep> all = new ArrayList<>();
  private boolean cut;

  StepTree(Recipe recipe) {
    RecipeElement root = recipe.root();
    unfold(
        new RecipeStep(
            null,
            recipe.id(),
            root.type(),
            List.of(Fields.fold(recipe.id()), Fields.fold(root.name())),
            RecipeParameter.allOf(root.parameters())),
        root);
  }

  /** Depth first, starting with the recipe. */
  List<RecipeStep> all() {
    return all;
  }

  /** Whether there were more steps than are kept. */
  boolean cut() {
    return cut;
  }

  private void unfold(RecipeStep step, RecipeElement element) {
    all.add(step);
    ProcedureLogic chart = element.logic();
    if (all.size() + chart.steps().size() + element.children().size() > MOST_STEPS
        || chart.links().size() > MOST_STEPS) {
      cut = true;
      return;
    }
    List<String> nodes = new ArrayList<>();
    for (ProcedureLogic.Step use : chart.steps()) {
      RecipeElement child = element.child(use.elementId());
      if (child != null && child.runs()) {
        nodes.add(use.id());
        add(step, child, use);
      }
    }
    if (chart.steps().isEmpty()) {
      // With no chart, each child is owed once, in any order.
      element.children().stream()
          .filter(RecipeElement::runs)
          .forEach(child -> add(step, child, null));
    }
    step.logic = logic(chart, nodes, step.children.size());
  }

  private void add(RecipeStep parent, RecipeElement element, ProcedureLogic.@Nullable Step use) {
    String name = RecipeStep.label(element.id(), element.name());
    String label = name;
    for (int n = 2; isTaken(parent, label); n++) {
      label = name + ":" + n;
    }
    List<String> names =
        Stream.of(
                use == null ? null : use.id(),
                use == null ? null : use.description(),
                element.id(),
                element.name())
            .filter(Objects::nonNull)
            .map(Fields::fold)
            .toList();
    RecipeStep step =
        new RecipeStep(
            parent, label, element.type(), names, RecipeParameter.allOf(element.parameters()));
    parent.children.add(step);
    unfold(step, element);
  }

  private static boolean isTaken(RecipeStep parent, String label) {
    return parent.children.stream().anyMatch(sibling -> sibling.label.equals(label));
  }

  /** The graph of a chart, whose first nodes are the given steps. */
  private static Logic logic(ProcedureLogic chart, List<String> stepIds, int steps) {
    Map<String, Integer> numbers = new HashMap<>();
    List<List<Integer>> next = new ArrayList<>();
    for (int i = 0; i < steps; i++) {
      next.add(new ArrayList<>());
      if (i < stepIds.size()) {
        numbers.putIfAbsent(stepIds.get(i), i);
      }
    }
    Function<String, Integer> node = id -> numbers.computeIfAbsent(id, unused -> added(next));
    Set<String> named = new HashSet<>();
    chart.steps().forEach(step -> named.add(step.id()));
    chart.transitions().forEach(transition -> named.add(transition.id()));
    BitSet parallel = new BitSet();
    BitSet entered = new BitSet();
    for (ProcedureLogic.Link link : chart.links()) {
      if (link.controls()) {
        // Some editors number links, steps and transitions each from 1.
        int junction =
            link.id().isEmpty() || !named.add(link.id()) ? added(next) : node.apply(link.id());
        parallel.set(junction, link.type().equals("ParallelDivergent"));
        link.from().forEach(from -> next.get(node.apply(from)).add(junction));
        link.to().stream().map(node).toList().forEach(next.get(junction)::add);
      }
    }
    // A transition fires all that follows it, while a step goes on to one of its transitions.
    chart.transitions().stream()
        .map(transition -> numbers.get(transition.id()))
        .filter(number -> number != null && number >= steps)
        .forEach(parallel::set);
    next.forEach(successors -> successors.forEach(entered::set));
    List<Integer> starts =
        IntStream.range(0, next.size()).filter(number -> !entered.get(number)).boxed().toList();
    return new Logic(steps, next, parallel, starts.isEmpty() && steps > 0 ? List.of(0) : starts);
  }

  private static int added(List<List<Integer>> next) {
    next.add(new ArrayList<>());
    return next.size() - 1;
  }
}
