package io.batchledger.scheduling.check;

import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Lists every rule of a problem that a plan breaks. Steps that have started cannot break one among
 * themselves.
 */
public final class Checker {
  private final Problem problem;
  private final List<ScheduledStep> slots;
  private final List<String> faults = new ArrayList<>();

  private Checker(Problem problem, List<ScheduledStep> slots) {
    this.problem = problem;
    this.slots = slots;
  }

  /** Empty for a plan that can be carried out. */
  public static List<String> faults(Problem problem, List<ScheduledStep> slots) {
    if (slots.size() != problem.steps().size()) {
      return List.of(slots.size() + " slots for " + problem.steps().size() + " steps");
    }
    Checker checker = new Checker(problem, slots);
    IntStream.range(0, slots.size()).forEach(checker::step);
    checker.workers();
    problem.waits().forEach(checker::waiting);
    problem
        .aparts()
        .forEach(pair -> checker.apart(pair.one(), pair.other(), 0, "must not run beside"));
    problem.utilities().forEach(checker::utility);
    problem.inventories().forEach(checker::inventory);
    return checker.faults;
  }

  private void step(int index) {
    Step step = problem.steps().get(index);
    ScheduledStep slot = slots.get(index);
    if (step.fixed() != null) {
      expect(slot.equals(step.fixed()), index, "has started, but was moved");
      return;
    }
    expect(step.options().contains(slot.option()), index, "runs in a way that it does not have");
    expect(slot.end() - slot.start() == slot.option().duration(), index, "has the wrong duration");
    expect(
        slot.start() >= Math.max(problem.now(), step.bounds().start()), index, "starts too early");
    expect(slot.end() <= step.bounds().end(), index, "ends too late");
    expect(avoids(slot, slot.option().closed()), index, "runs when it may not");
    List<List<Worker>> seats = new ArrayList<>();
    slot.option()
        .needs()
        .forEach(need -> seats.addAll(Collections.nCopies(need.count(), need.candidates())));
    expect(
        seated(seats, new HashSet<>(slot.workers())) && seats.size() == slot.workers().size(),
        index,
        "has the wrong equipment or people");
    for (Worker worker : slot.workers()) {
      expect(
          avoids(slot, worker.closed()),
          index,
          "uses " + worker.id() + " when it is not available");
    }
  }

  private static boolean seated(List<List<Worker>> seats, Set<Worker> left) {
    if (seats.isEmpty()) {
      return true;
    }
    for (Worker worker : seats.get(0)) {
      Set<Worker> others = new HashSet<>(left);
      if (others.remove(worker) && seated(seats.subList(1, seats.size()), others)) {
        return true;
      }
    }
    return false;
  }

  private static boolean avoids(ScheduledStep slot, List<Window> closed) {
    return closed.stream()
        .noneMatch(window -> slot.start() < window.end() && window.start() < slot.end());
  }

  private void workers() {
    Map<Worker, List<Integer>> earlier = new HashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      for (Worker worker : slots.get(i).workers()) {
        List<Integer> others = earlier.computeIfAbsent(worker, key -> new ArrayList<>());
        for (int other : others) {
          apart(i, other, worker.setup(), "on " + worker.id() + " is too close to");
        }
        others.add(i);
      }
    }
  }

  private void apart(int one, int other, long gap, String fault) {
    ScheduledStep a = slots.get(one);
    ScheduledStep b = slots.get(other);
    if ((isFree(one) || isFree(other)) && a.start() < b.end() + gap && b.start() < a.end() + gap) {
      expect(false, one, fault + " " + problem.steps().get(other).label());
    }
  }

  private void waiting(Problem.Wait wait) {
    ScheduledStep before = slots.get(wait.before());
    long waited =
        slots.get(wait.after()).start() - (wait.fromEnd() ? before.end() : before.start());
    expect(
        !isFree(wait.after()) || (waited >= wait.min() && waited <= wait.max()),
        wait.after(),
        "waits " + waited + " s after " + problem.steps().get(wait.before()).label());
  }

  /** A draw only rises when a step starts, and only matters while a planned step adds to it. */
  private void utility(Problem.Utility utility) {
    for (ScheduledStep rise : slots) {
      long drawn = 0;
      boolean planned = false;
      for (int i = 0; i < slots.size(); i++) {
        ScheduledStep slot = slots.get(i);
        if (slot.start() <= rise.start() && rise.start() < slot.end()) {
          long draw = slot.option().takes(utility.id());
          drawn += draw;
          planned |= isFree(i) && draw > 0;
        }
      }
      if (planned && drawn > utility.limit()) {
        faults.add(utility.id() + " passes its limit at " + rise.start() + " s");
      }
    }
  }

  private void inventory(Problem.Inventory inventory) {
    Map<Long, Long> changes = new TreeMap<>();
    for (ScheduledStep slot : slots) {
      long taken = slot.option().takes(inventory.id());
      changes.merge(
          Math.max(problem.now(), taken > 0 ? slot.start() : slot.end()), -taken, Long::sum);
    }
    long level = inventory.initial();
    for (Map.Entry<Long, Long> change : changes.entrySet()) {
      level += change.getValue();
      if (level < inventory.min() || level > inventory.max()) {
        faults.add(
            "the stock of " + inventory.id() + " leaves its limits at " + change.getKey() + " s");
      }
    }
  }

  private boolean isFree(int index) {
    return problem.steps().get(index).fixed() == null;
  }

  private void expect(boolean holds, int index, String fault) {
    if (!holds) {
      faults.add(problem.steps().get(index).label() + " " + fault);
    }
  }
}
