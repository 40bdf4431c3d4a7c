package io.batchledger.scheduling.solver;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.ReservoirConstraint;
import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;

/** A problem's rules as a CP-SAT model. It has no objective yet. */
final class Formulation {
  final CpModel model = new CpModel();
  final List<StepVariables> steps;
  private final Problem problem;
  private final TimeGrid grid;
  private final List<ScheduledStep> started;

  Formulation(Problem problem, TimeGrid grid) {
    this.problem = problem;
    this.grid = grid;
    steps =
        problem.steps().stream()
            .map(step -> new StepVariables(step, problem.now(), model, grid))
            .toList();
    started = problem.steps().stream().map(Step::fixed).filter(Objects::nonNull).toList();
    workers();
    problem.waits().forEach(this::waiting);
    problem.aparts().forEach(this::apart);
    problem.utilities().forEach(this::utility);
    problem.inventories().forEach(this::inventory);
  }

  /**
   * Each step is lengthened by the setup, which is why outages are not in these constraints: a
   * setup may fall into one.
   */
  private void workers() {
    Map<Worker, List<IntervalVar>> busy = new LinkedHashMap<>();
    for (StepVariables step : steps) {
      for (StepVariables.Seat seat : step.seats) {
        long length = grid.ticks(seat.way().option().duration() + seat.worker().setup());
        busy.computeIfAbsent(seat.worker(), worker -> new ArrayList<>())
            .add(model.newOptionalFixedSizeIntervalVar(step.start, length, seat.taken(), ""));
      }
    }
    busy.forEach(
        (worker, intervals) -> {
          List<Window> taken =
              started.stream()
                  .filter(slot -> slot.workers().contains(worker))
                  .map(slot -> new Window(slot.start(), slot.end() + worker.setup()))
                  .toList();
          Window.union(taken)
              .forEach(window -> intervals.add(interval(window.start(), window.end())));
          model.addNoOverlap(intervals);
        });
  }

  private void waiting(Problem.Wait wait) {
    if (problem.steps().get(wait.after()).fixed() == null) {
      StepVariables before = steps.get(wait.before());
      model.addLinearConstraint(
          LinearExpr.newBuilder()
              .add(steps.get(wait.after()).start)
              .addTerm(wait.fromEnd() ? before.end : before.start, -1),
          grid.ticks(wait.min()),
          grid.ticks(wait.max()));
    }
  }

  private void apart(Problem.Apart pair) {
    if (problem.steps().get(pair.one()).fixed() == null
        || problem.steps().get(pair.other()).fixed() == null) {
      BoolVar inOrder = model.newBoolVar("");
      model
          .addLessOrEqual(steps.get(pair.one()).end, steps.get(pair.other()).start)
          .onlyEnforceIf(inOrder);
      model
          .addLessOrEqual(steps.get(pair.other()).end, steps.get(pair.one()).start)
          .onlyEnforceIf(inOrder.not());
    }
  }

  private void utility(Problem.Utility utility) {
    CumulativeConstraint draw = model.addCumulative(utility.limit());
    for (StepVariables step : steps) {
      step.ways.forEach(way -> draw.addDemand(way.interval(), way.option().takes(utility.id())));
    }
    Bookings past = new Bookings(problem);
    started.forEach(past::add);
    NavigableMap<Long, Long> levels = past.levels(utility);
    levels.forEach(
        (from, level) -> {
          if (level > 0) {
            draw.addDemand(
                interval(from, levels.higherKey(from)), Math.min(level, utility.limit()));
          }
        });
  }

  private void inventory(Problem.Inventory inventory) {
    LinearExprBuilder last = LinearExpr.newBuilder().add(inventory.initial());
    Set<Integer> directions = new HashSet<>();
    for (ScheduledStep slot : started) {
      last.add(-slot.option().takes(inventory.id()));
      directions.add(Long.signum(slot.option().takes(inventory.id())));
    }
    for (StepVariables step : steps) {
      for (StepVariables.Way way : step.ways) {
        last.addTerm(way.taken(), -way.option().takes(inventory.id()));
        directions.add(Long.signum(way.option().takes(inventory.id())));
      }
    }
    model.addLinearConstraint(last, inventory.min(), inventory.max());
    // An inventory that only falls or only rises is within its limits throughout if it is at the
    // end.
    if (directions.contains(1) && directions.contains(-1)) {
      levels(inventory);
    }
  }

  private void levels(Problem.Inventory inventory) {
    ReservoirConstraint level =
        model.addReservoirConstraint(
            inventory.min() - inventory.initial(), inventory.max() - inventory.initial());
    for (ScheduledStep slot : started) {
      long taken = slot.option().takes(inventory.id());
      level.addEvent(
          grid.ticks(Math.max(problem.now(), taken > 0 ? slot.start() : slot.end())), -taken);
    }
    for (StepVariables step : steps) {
      for (StepVariables.Way way : step.ways) {
        long taken = way.option().takes(inventory.id());
        if (taken != 0) {
          level.addOptionalEvent(
              taken > 0 ? step.start.build() : step.end.build(), -taken, way.taken());
        }
      }
    }
  }

  private IntervalVar interval(long start, long end) {
    return model.newFixedInterval(grid.ticks(start), grid.ticks(end - start), "");
  }
}
