package io.batchledger.scheduling.solver;

import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a plan under construction has taken of workers and utilities. */
final class Bookings {
  private final Problem problem;
  private final Map<Worker, List<ScheduledStep>> byWorker = new HashMap<>();
  private final Map<String, NavigableMap<Long, Long>> draws = new HashMap<>();

  Bookings(Problem problem) {
    this.problem = problem;
  }

  void add(ScheduledStep slot) {
    slot.workers().forEach(worker -> slots(worker).add(slot));
    draw(slot, 1);
  }

  void remove(ScheduledStep slot) {
    slot.workers().forEach(worker -> slots(worker).remove(slot));
    draw(slot, -1);
  }

  /** The first slot at or after a time in which the option can run; null if there is none. */
  @Nullable ScheduledStep earliest(StepOption option, long from, List<Window> avoid) {
    long start = from;
    while (start < Window.NEVER) {
      long end = start + option.duration();
      long next = Math.max(after(avoid, start, end), after(option.closed(), start, end));
      for (Problem.Utility utility : problem.utilities()) {
        next = Math.max(next, afterPeak(utility, option, start));
      }
      List<Worker> chosen = new ArrayList<>();
      for (StepOption.Need need :
          option.needs().stream()
              .sorted(Comparator.comparingInt(need -> need.candidates().size()))
              .toList()) {
        for (int seat = 0; seat < need.count(); seat++) {
          next = Math.max(next, choose(need, chosen, start, end));
        }
      }
      if (next == start) {
        return new ScheduledStep(option, start, end, chosen);
      }
      start = next;
    }
    return null;
  }

  /** Adds the candidate that is free first, and says when that is at the earliest. */
  private long choose(StepOption.Need need, List<Worker> chosen, long start, long end) {
    Worker best = null;
    long first = Window.NEVER;
    for (Worker worker : need.candidates()) {
      long free = after(worker.closed(), start, end);
      for (ScheduledStep other : slots(worker)) {
        if (start < other.end() + worker.setup() && other.start() < end + worker.setup()) {
          free = Math.max(free, other.end() + worker.setup());
        }
      }
      if (free < first && !chosen.contains(worker)) {
        first = free;
        best = worker;
      }
    }
    if (best != null) {
      chosen.add(best);
    }
    return first;
  }

  private long afterPeak(Problem.Utility utility, StepOption option, long start) {
    long room = utility.limit() - option.takes(utility.id());
    if (room < 0) {
      return Window.NEVER;
    }
    NavigableMap<Long, Long> levels = levels(utility);
    long next = start;
    for (var level : levels.subMap(levels.floorKey(start), start + option.duration()).entrySet()) {
      if (level.getValue() > room && room < utility.limit()) {
        next = levels.higherKey(level.getKey());
      }
    }
    return next;
  }

  private static long after(List<Window> closed, long start, long end) {
    long next = start;
    for (Window window : closed) {
      if (start < window.end() && window.start() < end) {
        next = Math.max(next, window.end());
      }
    }
    return next;
  }

  private void draw(ScheduledStep slot, int sign) {
    for (Problem.Utility utility : problem.utilities()) {
      NavigableMap<Long, Long> levels = levels(utility);
      levels.put(slot.start(), levels.floorEntry(slot.start()).getValue());
      levels.put(slot.end(), levels.floorEntry(slot.end()).getValue());
      levels
          .subMap(slot.start(), slot.end())
          .replaceAll((time, level) -> level + sign * slot.option().takes(utility.id()));
    }
  }

  /** The draw from each time to the next. */
  NavigableMap<Long, Long> levels(Problem.Utility utility) {
    return draws.computeIfAbsent(utility.id(), id -> new TreeMap<>(Map.of(-Window.NEVER, 0L)));
  }

  private List<ScheduledStep> slots(Worker worker) {
    return byWorker.computeIfAbsent(worker, key -> new ArrayList<>());
  }
}
