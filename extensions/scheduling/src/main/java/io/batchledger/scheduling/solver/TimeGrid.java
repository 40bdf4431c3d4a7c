package io.batchledger.scheduling.solver;

import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The solver's time axis: the longest tick that divides every time of the problem, so that it
 * counts minutes where it can, and a horizon that the best plan does not pass.
 */
record TimeGrid(long tick, long horizon) {
  /** Takes the makespan of a known plan as its horizon where no better plan can be longer. */
  static TimeGrid of(Problem problem, @Nullable Long knownMakespan) {
    List<Long> moments = new ArrayList<>(List.of(problem.now()));
    List<Long> lengths = new ArrayList<>();
    Set<Worker> workers = new HashSet<>();
    long work = 0;
    for (Step step : problem.steps()) {
      add(moments, List.of(step.bounds()));
      if (step.fixed() != null) {
        add(moments, List.of(new Window(step.fixed().start(), step.fixed().end())));
        workers.addAll(step.fixed().workers());
      }
      for (StepOption option : step.options()) {
        lengths.add(option.duration());
        add(moments, option.closed());
        option.needs().forEach(need -> workers.addAll(need.candidates()));
      }
      work += step.options().stream().mapToLong(StepOption::duration).max().orElse(0);
    }
    for (Worker worker : workers) {
      add(moments, worker.closed());
      lengths.add(worker.setup());
    }
    work += problem.steps().size() * workers.stream().mapToLong(Worker::setup).max().orElse(0);
    for (Problem.Wait wait : problem.waits()) {
      add(lengths, List.of(new Window(wait.min(), wait.max())));
      work += Math.abs(wait.min());
    }
    List<Long> dues =
        problem.orders().stream().map(Problem.Order::due).filter(Objects::nonNull).toList();
    long tick =
        Stream.of(moments, lengths, dues)
            .flatMap(List::stream)
            .map(BigInteger::valueOf)
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .longValue();
    return new TimeGrid(
        Math.max(1, tick),
        knownMakespan != null && dues.isEmpty() ? knownMakespan : Collections.max(moments) + work);
  }

  long ticks(long seconds) {
    return seconds / tick;
  }

  private static void add(List<Long> times, List<Window> windows) {
    windows.stream()
        .flatMap(window -> Stream.of(window.start(), window.end()))
        .filter(time -> Math.abs(time) < Window.NEVER)
        .forEach(times::add);
  }
}
