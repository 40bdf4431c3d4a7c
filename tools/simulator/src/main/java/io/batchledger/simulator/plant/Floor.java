package io.batchledger.simulator.plant;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;

/**
 * Carries out a plan. Each unit keeps to the plan's sequence, so a step that overruns delays those
 * behind it.
 */
final class Floor {
  /** Made before the simulation begins. */
  static final String STOCK_LOT = "LA-2588";

  private Floor() {}

  /** The runs in the order in which they reach the reactor. */
  static List<BatchRun> run(
      List<Assignment> plan,
      Map<String, SimulatedProduct> orders,
      List<Trouble> troubles,
      Random random) {
    List<Assignment> steps = plan.stream().sorted(Comparator.comparing(Assignment::start)).toList();
    Map<String, BatchRun> runs = new LinkedHashMap<>();
    for (Assignment step : steps) {
      if (Unit.withId(step.unit()) == Unit.REACTOR) {
        runs.put(
            step.order(),
            new BatchRun(
                runs.size(),
                step.order(),
                requireNonNull(orders.get(step.order())),
                troubles.get(runs.size() % troubles.size())));
      }
    }
    Map<Unit, Instant> free = new EnumMap<>(Unit.class);
    for (Assignment step : steps) {
      BatchRun run = requireNonNull(runs.get(step.order()));
      Unit unit = Unit.withId(step.unit());
      Instant ready =
          switch (unit.stage) {
            case MIXING -> step.start();
            case REACTION -> run.during(ProcessStage.MIXING).end();
            case PACKAGING -> run.during(ProcessStage.REACTION).end().plus(ProcessStage.SETTLING);
          };
      Instant at = Collections.max(List.of(step.start(), ready, free.getOrDefault(unit, ready)));
      long seconds = unit.minutes(run.product) * 60L - 20 - random.nextInt(100);
      run.assignments.put(unit.stage, step);
      for (Phase phase : unit.stage.phases()) {
        Instant end =
            at.plusSeconds(seconds * phase.percent / 100)
                .plus(
                    phase == Phase.REACT && run.trouble == Trouble.HOLD
                        ? BatchRun.HOLD
                        : Duration.ZERO);
        run.phases.put(phase, new Interval(at, end));
        at = end;
      }
      free.put(unit, at.plus(Unit.SETUP));
    }
    seed(runs.values());
    return List.copyOf(runs.values());
  }

  /**
   * A plan made with no solver: orders in turn, each begun so that its mixture is ready when the
   * reactor is.
   */
  static List<Assignment> inTurn(Map<String, SimulatedProduct> orders, Instant start) {
    List<Assignment> plan = new ArrayList<>();
    Instant reactorFree = start.plus(Duration.ofHours(1));
    for (Map.Entry<String, SimulatedProduct> order : orders.entrySet()) {
      SimulatedProduct product = order.getValue();
      Instant reacted = reactorFree.plus(Duration.ofMinutes(Unit.REACTOR.minutes(product)));
      int turn = plan.size() / ProcessStage.values().length;
      for (ProcessStage stage : ProcessStage.values()) {
        List<Unit> units = stage.unitsFor(product);
        Unit unit = units.get(turn % units.size());
        Instant at =
            switch (stage) {
              case MIXING -> reactorFree.minus(Duration.ofMinutes(unit.minutes(product)));
              case REACTION -> reactorFree;
              case PACKAGING -> reacted.plus(ProcessStage.SETTLING);
            };
        plan.add(new Assignment(order.getKey(), unit.id, unit.operators.get(0), at));
      }
      reactorFree = reacted.plus(Unit.SETUP);
    }
    return plan;
  }

  private static void seed(Collection<BatchRun> runs) {
    NavigableMap<Instant, String> packed = new TreeMap<>(Map.of(Instant.MIN, STOCK_LOT));
    for (BatchRun run : runs) {
      if (run.product == SimulatedProduct.A && run.trouble != Trouble.FAILED_ASSAY) {
        packed.put(run.during(ProcessStage.PACKAGING).end(), run.lot());
      } else if (run.product.isSeeded()) {
        run.seedLot =
            requireNonNull(packed.floorEntry(run.during(Phase.RECEIVE).start())).getValue();
      }
    }
  }
}
