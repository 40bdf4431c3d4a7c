package io.batchledger.simulator.plant;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * The plant's units. Minutes and kilowatts are for products A, B and C; no minutes means that the
 * unit cannot make it.
 */
@SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
enum Unit {
  MIXER_1(
      "Mixer 1",
      "MX1",
      ProcessStage.MIXING,
      List.of(60, 110, 80),
      List.of(1200, 900, 800),
      "op-11",
      "op-12"),
  MIXER_2(
      "Mixer 2",
      "MX2",
      ProcessStage.MIXING,
      List.of(70, 0, 80),
      List.of(1000, 0, 750),
      "op-13",
      "op-12"),
  REACTOR(
      "Reactor",
      "R1",
      ProcessStage.REACTION,
      List.of(120, 240, 150),
      List.of(50, 120, 50),
      "op-21"),
  PACKING_1(
      "Packing 1",
      "PK1",
      ProcessStage.PACKAGING,
      List.of(30, 45, 40),
      List.of(10, 12, 10),
      "op-31"),
  PACKING_2(
      "Packing 2",
      "PK2",
      ProcessStage.PACKAGING,
      List.of(30, 45, 40),
      List.of(10, 12, 10),
      "op-32"),
  PACKING_3(
      "Packing 3", "PK3", ProcessStage.PACKAGING, List.of(0, 60, 40), List.of(0, 10, 10), "op-33");

  /** The cleaning between two batches. */
  static final Duration SETUP = Duration.ofMinutes(15);

  final String id;
  final String tagPrefix;
  final ProcessStage stage;
  final List<String> operators;
  private final List<Integer> minutes;
  private final List<Integer> kilowatts;

  Unit(
      String id,
      String tagPrefix,
      ProcessStage stage,
      List<Integer> minutes,
      List<Integer> kilowatts,
      String... operators) {
    this.id = id;
    this.tagPrefix = tagPrefix;
    this.stage = stage;
    this.minutes = minutes;
    this.kilowatts = kilowatts;
    this.operators = List.of(operators);
  }

  static Unit withId(String id) {
    return Stream.of(values()).filter(unit -> unit.id.equals(id)).findFirst().orElseThrow();
  }

  int minutes(SimulatedProduct product) {
    return minutes.get(column(product));
  }

  int kilowatts(SimulatedProduct product) {
    return kilowatts.get(column(product));
  }

  String operatorClass() {
    return id + " operators";
  }

  private static int column(SimulatedProduct product) {
    return product.name().charAt(0) - 'A';
  }
}
