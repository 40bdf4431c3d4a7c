package io.batchledger.scheduling.solver;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.batchledger.scheduling.problem.Plan;
import io.batchledger.scheduling.problem.Problem;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** What makes one plan better than another, most important first. */
final class Goals {
  /** Lateness, weighted by priority. */
  final LinearExprBuilder lateness = LinearExpr.newBuilder();

  final IntVar makespan;

  /** Step ends, weighted by priority: it puts urgent orders first and leaves no needless wait. */
  final LinearExprBuilder dawdling = LinearExpr.newBuilder();

  private final Problem problem;
  private final TimeGrid grid;
  private final CpModel model;
  private final Map<Problem.Order, IntVar> late = new LinkedHashMap<>();

  Goals(Problem problem, TimeGrid grid, Formulation rules) {
    this.problem = problem;
    this.grid = grid;
    this.model = rules.model;
    long horizon = grid.ticks(grid.horizon());
    makespan = model.newIntVar(0, Math.max(0, horizon), "");
    Map<String, Problem.Order> orders =
        problem.orders().stream().collect(Collectors.toMap(Problem.Order::id, order -> order));
    for (int i = 0; i < rules.steps.size(); i++) {
      IntVar end = rules.steps.get(i).end;
      Problem.Order order = requireNonNull(orders.get(problem.steps().get(i).order()));
      model.addGreaterOrEqual(makespan, end);
      dawdling.addTerm(end, order.weight());
      if (order.due() != null) {
        long due = grid.ticks(order.due());
        IntVar by =
            late.computeIfAbsent(order, key -> model.newIntVar(0, Math.max(0, horizon - due), ""));
        model.addGreaterOrEqual(by, LinearExpr.affine(end, 1, -due));
      }
    }
    late.forEach((order, by) -> lateness.addTerm(by, order.weight()));
  }

  boolean hasDueDates() {
    return !late.isEmpty();
  }

  void hint(Plan plan) {
    model.addHint(makespan, grid.ticks(Math.max(0, plan.makespan())));
    lateBy(plan).forEach((order, ticks) -> model.addHint(requireNonNull(late.get(order)), ticks));
  }

  long lateness(Plan plan) {
    return lateBy(plan).entrySet().stream()
        .mapToLong(by -> by.getKey().weight() * by.getValue())
        .sum();
  }

  private Map<Problem.Order, Long> lateBy(Plan plan) {
    Map<String, Long> ends = plan.ends(problem);
    Map<Problem.Order, Long> ticks = new LinkedHashMap<>();
    for (Problem.Order order : late.keySet()) {
      ticks.put(
          order,
          grid.ticks(
              Math.max(0, requireNonNull(ends.get(order.id())) - requireNonNull(order.due()))));
    }
    return ticks;
  }
}
