package io.batchledger.scheduling.solver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A quick first plan: order by order, each step in the first slot that is free. The solver starts
 * from it, because on hundreds of orders it finds no plan of its own for a long time. It does not
 * look at inventories or at a step's latest end, so its plan may be no valid one.
 */
final class Dispatcher {
  private static final int RETRIES = 500;

  private final Problem problem;
  private final Bookings bookings;
  private final Map<Integer, ScheduledStep> placed = new TreeMap<>();
  private final Map<Integer, List<Problem.Wait>> waits;

  private Dispatcher(Problem problem) {
    this.problem = problem;
    this.bookings = new Bookings(problem);
    this.waits = problem.waits().stream().collect(Collectors.groupingBy(Problem.Wait::after));
  }

  /** Null where it finds no place for some step. */
  static @Nullable List<ScheduledStep> plan(Problem problem) {
    Dispatcher dispatcher = new Dispatcher(problem);
    Map<String, List<Integer>> free = new HashMap<>();
    Set<String> begun = new HashSet<>();
    for (int i = 0; i < problem.steps().size(); i++) {
      Step step = problem.steps().get(i);
      if (step.fixed() == null) {
        free.computeIfAbsent(step.order(), order -> new ArrayList<>()).add(i);
      } else {
        begun.add(step.order());
        dispatcher.book(i, step.fixed());
      }
    }
    Comparator<Problem.Order> urgency =
        Comparator.comparing((Problem.Order order) -> !begun.contains(order.id()))
            .thenComparingLong(order -> requireNonNullElse(order.due(), Window.NEVER))
            .thenComparingLong(order -> -order.weight());
    for (Problem.Order order : problem.orders().stream().sorted(urgency).toList()) {
      if (!dispatcher.place(free.getOrDefault(order.id(), List.of()))) {
        return null;
      }
    }
    return List.copyOf(dispatcher.placed.values());
  }

  /** Where a step would wait too long, the one before it is put off and the order placed anew. */
  private boolean place(List<Integer> steps) {
    Map<Integer, Long> putOff = new HashMap<>();
    for (int attempt = 0; attempt < RETRIES; attempt++) {
      for (int index : steps) {
        ScheduledStep slot = earliest(index, putOff.getOrDefault(index, problem.now()));
        if (slot == null) {
          return false;
        }
        book(index, slot);
      }
      boolean kept = true;
      for (int index : steps) {
        for (Problem.Wait wait : waits.getOrDefault(index, List.of())) {
          long excess = slot(index).start() - anchor(wait) - wait.max();
          if (excess > 0) {
            if (!steps.contains(wait.before())) {
              return false;
            }
            putOff.merge(wait.before(), slot(wait.before()).start() + excess, Math::max);
            kept = false;
          }
        }
      }
      if (kept) {
        return true;
      }
      steps.forEach(index -> bookings.remove(requireNonNull(placed.remove(index))));
    }
    return false;
  }

  private @Nullable ScheduledStep earliest(int index, long notBefore) {
    Step step = problem.steps().get(index);
    long from = Math.max(notBefore, step.bounds().start());
    for (Problem.Wait wait : waits.getOrDefault(index, List.of())) {
      from = Math.max(from, anchor(wait) + wait.min());
    }
    List<Window> avoid = new ArrayList<>();
    for (Problem.Apart pair : problem.aparts()) {
      ScheduledStep other =
          placed.get(pair.one() == index ? pair.other() : pair.other() == index ? pair.one() : -1);
      if (other != null) {
        avoid.add(new Window(other.start(), other.end()));
      }
    }
    ScheduledStep best = null;
    for (StepOption option : step.options()) {
      ScheduledStep slot = bookings.earliest(option, from, avoid);
      if (slot != null && (best == null || slot.end() < best.end())) {
        best = slot;
      }
    }
    return best;
  }

  private long anchor(Problem.Wait wait) {
    return wait.fromEnd() ? slot(wait.before()).end() : slot(wait.before()).start();
  }

  private ScheduledStep slot(int index) {
    return requireNonNull(placed.get(index));
  }

  private void book(int index, ScheduledStep slot) {
    placed.put(index, slot);
    bookings.add(slot);
  }
}
