package io.batchledger.scheduling.solver;

import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Finds which kind of rule makes a problem impossible, by trying it without each in turn. */
final class Diagnosis {
  private Diagnosis() {}

  /** The cause and the way out, as far as {@code possible} can tell them. */
  static String of(Problem problem, Predicate<Problem> possible) {
    for (Step step : problem.steps()) {
      for (Problem.Utility utility : problem.utilities()) {
        if (step.fixed() == null
            && step.options().stream()
                .allMatch(option -> option.takes(utility.id()) > utility.limit())) {
          return step.label() + " alone needs more " + utility.id() + " than its Maximum";
        }
      }
    }
    List<String> causes = new ArrayList<>();
    relaxations(problem)
        .forEach(
            (rule, relaxed) -> {
              if (possible.test(relaxed)) {
                causes.add(rule);
              }
            });
    return causes.isEmpty()
        ? "no schedule keeps all its greatest waits, latest ends, shifts, outages and material limits; relax some of them"
        : "there would be a schedule without " + String.join(", or without ", causes);
  }

  private static Map<String, Problem> relaxations(Problem p) {
    Map<String, Problem> relaxed = new LinkedHashMap<>();
    for (Problem.Inventory inventory : p.inventories()) {
      relaxed.put(
          "the inventory limits of " + inventory.id(),
          new Problem(
              p.orders(),
              p.steps(),
              p.waits(),
              p.aparts(),
              p.utilities(),
              without(p.inventories(), inventory),
              p.now()));
    }
    for (Problem.Utility utility : p.utilities()) {
      relaxed.put(
          "the Maximum of " + utility.id(),
          new Problem(
              p.orders(),
              p.steps(),
              p.waits(),
              p.aparts(),
              without(p.utilities(), utility),
              p.inventories(),
              p.now()));
    }
    List<Problem.Wait> open =
        p.waits().stream()
            .map(
                wait ->
                    new Problem.Wait(
                        wait.before(), wait.after(), wait.fromEnd(), wait.min(), Window.NEVER))
            .toList();
    relaxed.put(
        "the greatest waits",
        new Problem(
            p.orders(), p.steps(), open, p.aparts(), p.utilities(), p.inventories(), p.now()));
    relaxed.put(
        "the orders' LatestEndTimes",
        withSteps(
            p,
            step ->
                new Step(
                    step.order(),
                    step.id(),
                    step.options(),
                    new Window(step.bounds().start(), Window.NEVER),
                    step.fixed())));
    relaxed.put(
        "the shifts and outages",
        withSteps(
            p,
            step ->
                new Step(
                    step.order(),
                    step.id(),
                    step.options().stream().map(Diagnosis::alwaysOpen).toList(),
                    step.bounds(),
                    step.fixed())));
    return relaxed;
  }

  private static StepOption alwaysOpen(StepOption option) {
    List<StepOption.Need> needs =
        option.needs().stream()
            .map(
                need ->
                    new StepOption.Need(
                        need.candidates().stream()
                            .map(
                                worker ->
                                    new Worker(
                                        worker.type(), worker.id(), worker.setup(), List.of()))
                            .toList(),
                        need.count()))
            .toList();
    return new StepOption(option.id(), option.duration(), needs, option.materials(), List.of());
  }

  private static Problem withSteps(Problem p, UnaryOperator<Step> change) {
    return new Problem(
        p.orders(),
        p.steps().stream().map(change).toList(),
        p.waits(),
        p.aparts(),
        p.utilities(),
        p.inventories(),
        p.now());
  }

  private static <T> List<T> without(List<T> all, T one) {
    return all.stream().filter(each -> !each.equals(one)).toList();
  }
}
