package io.batchledger.benchmarks;

import io.batchledger.scheduling.problem.Plan;
import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import io.batchledger.scheduling.solver.Solver;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The 10 × 10 job shop of Fisher and Thompson (1963), whose least makespan is 930. */
public final class JobShopBenchmark implements Benchmark {
  private static final int OPTIMUM = 930;

  /** A row a job: each step's machine and minutes. */
  private static final String JOBS =
      """
      0 29 1 78 2 9 3 36 4 49 5 11 6 62 7 56 8 44 9 21
      0 43 2 90 4 75 9 11 3 69 1 28 6 46 5 46 7 72 8 30
      1 91 0 85 3 39 2 74 8 90 5 10 7 12 6 89 9 45 4 33
      1 81 2 95 0 71 4 99 6 9 8 52 7 85 3 98 9 22 5 43
      2 14 0 6 1 22 5 61 3 26 4 69 8 21 7 49 9 72 6 53
      2 84 1 2 5 52 3 95 8 48 9 72 0 47 6 65 4 6 7 25
      1 46 0 37 3 61 2 13 6 32 5 21 9 32 8 89 7 30 4 55
      2 31 0 86 1 46 5 74 4 32 6 88 8 19 9 48 7 36 3 79
      0 76 1 69 3 76 5 51 2 85 9 11 6 40 7 89 4 26 8 74
      1 85 0 13 2 61 6 7 8 64 9 76 5 47 3 52 4 90 7 45
      """;

  @Override
  public String name() {
    return "job-shop";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) {
    long started = System.nanoTime();
    Plan plan = Solver.solve(problem(), Duration.ofMillis((long) (55_000 * scale)));
    long minutes = plan.makespan() / 60;
    if (minutes < OPTIMUM || (plan.proven() && minutes != OPTIMUM)) {
      throw new IllegalStateException("the makespan " + minutes + " contradicts the known optimum");
    }
    report.accept(
        new Figure(
            "Makespan of the 10 × 10 job shop ft10",
            String.format(
                Locale.ROOT,
                "%d min, %s, after %.1f s",
                minutes,
                plan.proven() ? "proven optimal" : "not proven",
                (System.nanoTime() - started) / 1e9),
            OPTIMUM + " min within 60 s"));
  }

  private static Problem problem() {
    List<Problem.Order> orders = new ArrayList<>();
    List<Step> steps = new ArrayList<>();
    List<Problem.Wait> waits = new ArrayList<>();
    for (String job : JOBS.lines().toList()) {
      String order = "job " + (orders.size() + 1);
      orders.add(new Problem.Order(order, null, 1));
      String[] numbers = job.split(" ", -1);
      for (int i = 0; i < numbers.length; i += 2) {
        Worker machine = new Worker(Worker.Type.EQUIPMENT, "machine " + numbers[i], 0, List.of());
        StepOption only =
            new StepOption(
                machine.id(),
                60 * Long.parseLong(numbers[i + 1]),
                List.of(new StepOption.Need(List.of(machine), 1)),
                Map.of(),
                List.of());
        if (i > 0) {
          waits.add(new Problem.Wait(steps.size() - 1, steps.size(), true, 0, Window.NEVER));
        }
        steps.add(new Step(order, machine.id(), List.of(only), new Window(0, Window.NEVER), null));
      }
    }
    return new Problem(orders, steps, waits, List.of(), List.of(), List.of(), 0);
  }
}
