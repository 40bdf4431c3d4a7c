package io.batchledger.simulator.plant;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Input;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What really happens to one order. The journal, the historian and the lab each report their side
 * of it.
 */
final class BatchRun {
  static final Duration HOLD = Duration.ofMinutes(85);

  final int number;
  final String order;
  final SimulatedProduct product;
  final Trouble trouble;
  final Map<Phase, Interval> phases = new EnumMap<>(Phase.class);
  final Map<ProcessStage, Assignment> assignments = new EnumMap<>(ProcessStage.class);

  /** The lot of product A that seeds it, if it needs one. */
  String seedLot = "";

  BatchRun(int number, String order, SimulatedProduct product, Trouble trouble) {
    this.number = number;
    this.order = order;
    this.product = product;
    this.trouble = trouble;
  }

  String id() {
    return "B-" + (2601 + number);
  }

  String lot() {
    return "L" + product.name() + "-" + (2601 + number);
  }

  /** Every fourth batch is a smaller one, so that its recipe is scaled. */
  double scale() {
    return number % 4 == 2 ? 0.9 : 1;
  }

  Unit unit(ProcessStage stage) {
    return Unit.withId(assignment(stage).unit());
  }

  String operator(ProcessStage stage) {
    return assignment(stage).operator();
  }

  Interval during(Phase phase) {
    return requireNonNull(phases.get(phase));
  }

  Interval during(ProcessStage stage) {
    List<Phase> all = stage.phases();
    return new Interval(during(all.get(0)).start(), during(all.get(all.size() - 1)).end());
  }

  /** When the reaction stands still, in a batch with {@link Trouble#HOLD}. */
  Interval hold() {
    Instant from = during(Phase.REACT).start().plus(Duration.ofMinutes(22));
    return new Interval(from, from.plus(HOLD));
  }

  /** When the temperature is above its limit, in a batch with {@link Trouble#ALARM}. */
  Interval overheating() {
    Instant from = during(Phase.REACT).at(0.4);
    return new Interval(from, from.plus(Duration.ofMinutes(9)));
  }

  /** Starts an input about this batch. */
  Input.Builder input(String source) {
    return Input.newBuilder().setBatchId(id()).setSource(source);
  }

  private Assignment assignment(ProcessStage stage) {
    return requireNonNull(assignments.get(stage));
  }
}
