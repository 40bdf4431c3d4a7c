package io.batchledger.scheduling.solver;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.util.Domain;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The decisions about one step: when, in which way, and with whom. */
final class StepVariables {
  /** One option, and whether it is the one taken. */
  record Way(StepOption option, BoolVar taken, IntervalVar interval) {}

  /** One worker that could meet one need of one option, and whether it does. */
  record Seat(Way way, StepOption.Need need, Worker worker, BoolVar taken) {}

  final IntVar start;
  final IntVar end;
  final List<Way> ways = new ArrayList<>();
  final List<Seat> seats = new ArrayList<>();
  private final Step step;
  private final CpModel model;
  private final TimeGrid grid;

  StepVariables(Step step, long now, CpModel model, TimeGrid grid) {
    this.step = step;
    this.model = model;
    this.grid = grid;
    ScheduledStep fixed = step.fixed();
    if (fixed != null) {
      start = model.newConstant(grid.ticks(fixed.start()));
      end = model.newConstant(grid.ticks(fixed.end()));
      return;
    }
    long first = grid.ticks(Math.max(now, step.bounds().start()));
    long last = Math.max(first, grid.ticks(grid.horizon()));
    start = model.newIntVar(first, last, "");
    end = model.newIntVar(first, last, "");
    model.addLessOrEqual(end, Math.min(last, grid.ticks(step.bounds().end())));
    LinearExprBuilder length = LinearExpr.newBuilder().add(start);
    for (StepOption option : step.options()) {
      BoolVar taken = model.newBoolVar("");
      long duration = grid.ticks(option.duration());
      length.addTerm(taken, duration);
      Way way =
          new Way(option, taken, model.newOptionalFixedSizeIntervalVar(start, duration, taken, ""));
      ways.add(way);
      avoid(option.closed(), option, taken);
      option.needs().forEach(need -> staff(way, need));
    }
    model.addExactlyOne(ways.stream().map(Way::taken).toArray(BoolVar[]::new));
    model.addEquality(end, length);
  }

  ScheduledStep read(CpSolver solver) {
    if (step.fixed() != null) {
      return step.fixed();
    }
    return new ScheduledStep(
        ways.stream()
            .filter(way -> solver.booleanValue(way.taken))
            .findFirst()
            .orElseThrow()
            .option,
        solver.value(start) * grid.tick(),
        solver.value(end) * grid.tick(),
        seats.stream().filter(seat -> solver.booleanValue(seat.taken)).map(Seat::worker).toList());
  }

  void hint(ScheduledStep slot) {
    if (step.fixed() != null) {
      return;
    }
    model.addHint(start, grid.ticks(slot.start()));
    model.addHint(end, grid.ticks(slot.end()));
    Map<Integer, BoolVar> variables = new TreeMap<>();
    Set<Integer> taken = new HashSet<>();
    ways.forEach(way -> variables.put(way.taken.getIndex(), way.taken));
    seats.forEach(seat -> variables.put(seat.taken.getIndex(), seat.taken));
    Way chosen = ways.get(step.options().indexOf(slot.option()));
    taken.add(chosen.taken.getIndex());
    List<Worker> left = new ArrayList<>(slot.workers());
    for (StepOption.Need need :
        slot.option().needs().stream()
            .sorted(Comparator.comparingInt(need -> need.candidates().size()))
            .toList()) {
      seats.stream()
          .filter(
              seat ->
                  seat.way.equals(chosen)
                      && seat.need.equals(need)
                      && left.contains(seat.worker)
                      && !taken.contains(seat.taken.getIndex()))
          .limit(need.count())
          .toList()
          .forEach(
              seat -> {
                left.remove(seat.worker);
                taken.add(seat.taken.getIndex());
              });
    }
    variables.forEach((index, variable) -> model.addHint(variable, taken.contains(index) ? 1 : 0));
  }

  private void staff(Way way, StepOption.Need need) {
    boolean all = need.candidates().size() == need.count();
    LinearExprBuilder chosen = LinearExpr.newBuilder();
    for (Worker worker : need.candidates()) {
      BoolVar taken = all ? way.taken : model.newBoolVar("");
      for (Seat other : seats) {
        if (other.way.equals(way) && other.worker.equals(worker)) {
          model.addImplication(taken, other.taken.not());
        }
      }
      seats.add(new Seat(way, need, worker, taken));
      chosen.add(taken);
      avoid(worker.closed(), way.option, taken);
    }
    model.addEquality(chosen, LinearExpr.term(way.taken, need.count()));
  }

  private void avoid(List<Window> closed, StepOption option, BoolVar when) {
    if (!closed.isEmpty()) {
      Domain barred =
          Domain.fromIntervals(
              closed.stream()
                  .map(
                      window ->
                          new long[] {
                            grid.ticks(window.start() - option.duration()) + 1,
                            grid.ticks(window.end()) - 1
                          })
                  .filter(span -> span[0] <= span[1])
                  .toArray(long[][]::new));
      model.addLinearExpressionInDomain(start, barred.complement()).onlyEnforceIf(when);
    }
  }
}
