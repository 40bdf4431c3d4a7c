package io.batchledger.simulator.plant;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A unit procedure of every recipe, and a segment of every order. */
enum ProcessStage {
  MIXING("Mixing", "mixers"),
  REACTION("Reaction", "reactors"),
  PACKAGING("Packaging", "packers");

  /** The least time between the reaction's end and packaging. */
  static final Duration SETTLING = Duration.ofMinutes(15);

  final String title;
  final String equipmentClass;

  ProcessStage(String title, String equipmentClass) {
    this.title = title;
    this.equipmentClass = equipmentClass;
  }

  String segment() {
    return title.toLowerCase(Locale.ROOT);
  }

  List<Phase> phases() {
    return Stream.of(Phase.values()).filter(phase -> phase.stage == this).toList();
  }

  List<Unit> unitsFor(SimulatedProduct product) {
    return Stream.of(Unit.values())
        .filter(unit -> unit.stage == this && unit.minutes(product) > 0)
        .toList();
  }
}
