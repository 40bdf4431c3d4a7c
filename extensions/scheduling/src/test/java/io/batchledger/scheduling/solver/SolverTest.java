package io.batchledger.scheduling.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.scheduling.check.Checker;
import io.batchledger.scheduling.problem.Plan;
import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sets the solver against trying every plan, with the checker as the judge of both. */
class SolverTest {
  private static final int LAST_START = 13;

  @Test
  void onRandomProblemsItFindsWhatTryingEveryPlanFinds() {
    Random random = new Random(95);
    int possible = 0;
    for (int round = 0; round < 40; round++) {
      Problem problem = problem(random);
      long least = least(problem, new ArrayList<>());
      if (least == Long.MAX_VALUE) {
        assertThatThrownBy(() -> Solver.solve(problem, Duration.ofMinutes(1)))
            .as("%s", problem)
            .hasMessageContaining("impossible");
      } else {
        possible++;
        Plan plan = Solver.solve(problem, Duration.ofMinutes(1));
        assertThat(plan.proven()).isTrue();
        assertThat(Checker.faults(problem, plan.slots())).isEmpty();
        assertThat(cost(problem, plan.slots())).as("%s", problem).isEqualTo(least);
      }
    }
    assertThat(possible).isBetween(15, 39);
  }

  private static long least(Problem problem, List<ScheduledStep> slots) {
    if (slots.size() == problem.steps().size()) {
      return Checker.faults(problem, slots).isEmpty() ? cost(problem, slots) : Long.MAX_VALUE;
    }
    long least = Long.MAX_VALUE;
    for (StepOption option : problem.steps().get(slots.size()).options()) {
      for (Worker worker : option.needs().get(0).candidates()) {
        for (long start = 0; start <= LAST_START; start++) {
          slots.add(new ScheduledStep(option, start, start + option.duration(), List.of(worker)));
          least = Math.min(least, least(problem, slots));
          slots.remove(slots.size() - 1);
        }
      }
    }
    return least;
  }

  /** Only the last order has a due date, and lateness outranks the makespan. */
  private static long cost(Problem problem, List<ScheduledStep> slots) {
    Long due = problem.orders().get(1).due();
    return 1000 * (due == null ? 0 : Math.max(0, slots.get(2).end() - due))
        + new Plan(slots, false, 0).makespan();
  }

  private static Problem problem(Random random) {
    List<Worker> workers =
        Stream.of("A", "B")
            .map(
                id ->
                    new Worker(
                        Worker.Type.EQUIPMENT,
                        id,
                        random.nextInt(3),
                        List.of(new Window(random.nextInt(4), 4 + random.nextInt(2)))))
            .toList();
    List<Step> steps = new ArrayList<>();
    for (String order : List.of("one", "one", "two")) {
      List<StepOption> options = new ArrayList<>();
      for (int way = random.nextInt(2); way < 2; way++) {
        List<Worker> candidates =
            way == 1 && random.nextInt(3) == 0 ? workers : List.of(workers.get(random.nextInt(2)));
        options.add(
            new StepOption(
                "way " + way,
                1 + random.nextInt(3),
                List.of(new StepOption.Need(candidates, 1)),
                Map.of("power", (long) random.nextInt(4), "salt", random.nextInt(7) - 3L),
                List.of()));
      }
      steps.add(
          new Step(
              order,
              "step " + steps.size(),
              options,
              new Window(random.nextInt(3), LAST_START + 1),
              null));
    }
    long min = random.nextInt(2);
    return new Problem(
        List.of(
            new Problem.Order("one", null, 1),
            new Problem.Order(
                "two", random.nextBoolean() ? null : (Long) (long) random.nextInt(8), 1)),
        steps,
        List.of(new Problem.Wait(0, 1, random.nextBoolean(), min, min + random.nextInt(4))),
        random.nextBoolean() ? List.of() : List.of(new Problem.Apart(1, 2)),
        List.of(new Problem.Utility("power", 4)),
        List.of(new Problem.Inventory("salt", 2, 0, 5)),
        0);
  }
}
