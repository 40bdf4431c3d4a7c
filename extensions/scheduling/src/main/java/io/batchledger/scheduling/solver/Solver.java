package io.batchledger.scheduling.solver;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearArgument;
import io.batchledger.scheduling.check.Checker;
import io.batchledger.scheduling.problem.Plan;
import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.SchedulingException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pursues the {@link Goals} one after another, each without giving up what the one before reached.
 */
public final class Solver {
  /** Up to this many steps one thread is enough, and gives the same plan on every run. */
  private static final int SMALL = 40;

  /**
   * The work that tidying a finished plan may take, in the solver's machine-independent seconds.
   */
  private static final double TIDYING = 0.2;

  /** The seconds that each guess at the cause of an impossible problem may take. */
  private static final double DIAGNOSING = 3;

  private final Problem problem;
  private final Formulation rules;
  private final Goals goals;
  private final TimeGrid grid;
  private final long deadline;
  private @Nullable Plan best;
  private double bound;

  private Solver(Problem problem, long deadline) {
    this.problem = problem;
    this.deadline = deadline;
    List<ScheduledStep> first = Dispatcher.plan(problem);
    best =
        first != null && Checker.faults(problem, first).isEmpty()
            ? new Plan(first, false, 0)
            : null;
    grid = TimeGrid.of(problem, best == null ? null : best.makespan());
    rules = new Formulation(problem, grid);
    goals = new Goals(problem, grid, rules);
  }

  /**
   * The best plan that can be found in the time.
   *
   * @throws SchedulingException if there is none, or none was found
   */
  public static Plan solve(Problem problem, Duration limit) {
    load();
    Plan plan = new Solver(problem, System.nanoTime() + limit.toNanos()).search();
    List<String> faults = Checker.faults(problem, plan.slots());
    if (!faults.isEmpty()) {
      throw new IllegalStateException("the solver's plan breaks a rule: " + faults);
    }
    return plan;
  }

  private Plan search() {
    boolean proven = true;
    if (goals.hasDueDates()) {
      proven = minimise(goals.lateness, 0.6, Double.POSITIVE_INFINITY);
      if (best != null) {
        rules.model.addLessOrEqual(goals.lateness, goals.lateness(best));
      }
    }
    proven &= minimise(goals.makespan, 0.95, Double.POSITIVE_INFINITY);
    if (best == null) {
      throw new SchedulingException(
          "no schedule was found in the time allowed, though there may be one; raise the time limit");
    }
    long shortest = (long) Math.ceil(Math.max(0, bound) - 1e-6) * grid.tick();
    rules.model.addLessOrEqual(goals.makespan, grid.ticks(Math.max(0, best.makespan())));
    minimise(goals.dawdling, 1, TIDYING);
    return new Plan(best.slots(), proven, shortest);
  }

  /** Takes a share of the time that is left, and says whether the goal is proven reached. */
  private boolean minimise(LinearArgument goal, double share, double work) {
    bound = 0;
    double seconds = (deadline - System.nanoTime()) / 1e9 * share;
    if (seconds <= 0) {
      return false;
    }
    rules.model.clearObjective();
    rules.model.minimize(goal);
    rules.model.clearHints();
    if (best != null) {
      goals.hint(best);
      for (int i = 0; i < rules.steps.size(); i++) {
        rules.steps.get(i).hint(best.slots().get(i));
      }
    }
    CpSolver solver = engine(seconds, work);
    CpSolverStatus status = solver.solve(rules.model);
    switch (status) {
      case OPTIMAL, FEASIBLE -> {
        best = new Plan(rules.steps.stream().map(step -> step.read(solver)).toList(), false, 0);
        bound = solver.bestObjectiveBound();
      }
      case INFEASIBLE -> {
        if (best != null) {
          throw new IllegalStateException("the solver refutes a plan that keeps every rule");
        }
        throw new SchedulingException(
            "the problem is impossible: "
                + Diagnosis.of(problem, relaxed -> new Solver(relaxed, deadline).isPossible()));
      }
      case UNKNOWN -> {}
      default ->
          throw new SchedulingException(
              "the solver cannot take the problem: " + solver.getSolutionInfo());
    }
    return status == CpSolverStatus.OPTIMAL;
  }

  private boolean isPossible() {
    double seconds = Math.min(DIAGNOSING, (deadline - System.nanoTime()) / 1e9);
    return best != null
        || (seconds > 0
            && engine(seconds, Double.POSITIVE_INFINITY).solve(rules.model)
                == CpSolverStatus.OPTIMAL);
  }

  private CpSolver engine(double seconds, double work) {
    CpSolver solver = new CpSolver();
    int threads =
        rules.steps.size() <= SMALL
            ? 1
            : Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors()));
    // A linear relaxation says little about sequences, and makes the search several times slower.
    solver.getParameters().setNumWorkers(threads).setLinearizationLevel(0).addSubsolvers("no_lp");
    // The JVM's own handler ends the process on Ctrl-C.
    solver
        .getParameters()
        .setMaxTimeInSeconds(seconds)
        .setMaxDeterministicTime(work)
        .setCatchSigintSignal(false);
    return solver;
  }

  private static void load() {
    try {
      Loader.loadNativeLibraries();
    } catch (RuntimeException | UnsatisfiedLinkError e) {
      throw new SchedulingException(
          "the solver's native library for "
              + System.getProperty("os.name")
              + " on "
              + System.getProperty("os.arch")
              + " could not be loaded ("
              + e.getMessage()
              + "); build on this platform, and let java.io.tmpdir allow execution");
    }
  }
}
