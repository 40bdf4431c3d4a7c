package io.batchledger.simulator.plant;

import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.wire.Nanos;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** The trends of one run. Like a real historian it knows equipment and time, but no batch. */
final class Historian {
  static final String REACTOR_TEMPERATURE = "R1.Temperature";
  private static final double ROOM = 22;

  private final BatchRun run;
  private final Random random;
  private final Duration interval;

  Historian(BatchRun run, Random random, Duration interval) {
    this.run = run;
    this.random = random;
    this.interval = interval;
  }

  List<Input> inputs() {
    double warmth = random.nextDouble();
    return List.of(
        log(ProcessStage.MIXING, "Speed", "rpm", 1.2, 1, this::speed),
        log(
            ProcessStage.MIXING,
            "Temperature",
            "°C",
            0.08,
            10,
            time ->
                ROOM
                    + warmth
                    + 9 * approach(share(Phase.BLEND, time))
                    - 2 * share(Phase.TRANSFER, time)),
        log(ProcessStage.REACTION, "Temperature", "°C", 0.12, 10, this::temperature),
        log(
            ProcessStage.REACTION,
            "Pressure",
            "bar",
            0.008,
            100,
            time -> 1.01 + 0.9 * Math.pow((temperature(time) - ROOM) / 60, 2)),
        log(
            ProcessStage.REACTION,
            "pH",
            "pH",
            0.015,
            100,
            time -> 7.35 + 0.1 * warmth - 0.9 * approach(share(Phase.REACT, time))),
        log(
            ProcessStage.PACKAGING,
            "FillWeight",
            "g",
            1.6,
            10,
            time -> 1002 + 2 * warmth + 3 * share(Phase.FILL, time)));
  }

  /** Runs up before the blend begins, and down after it has ended. */
  private double speed(Instant time) {
    return 40
        + 140
            * (Math.max(0, share(Phase.CHARGE, time) - 0.8) * 5
                - approach(Math.max(0, share(Phase.TRANSFER, time) - 0.1)));
  }

  /** Heats, swings about the set point as the controller settles, and cools. */
  private double temperature(Instant time) {
    double reacting = share(Phase.REACT, time);
    double level =
        ROOM
            + 6
            + (run.product.temperature - ROOM - 6)
                * (approach(share(Phase.HEAT, time)) - 0.95 * approach(share(Phase.COOL, time)))
            + 1.3 * Math.sin(22 * reacting) * Math.exp(-7 * reacting);
    if (run.trouble != Trouble.ALARM) {
      return level;
    }
    // A bell that passes the limit just as the alarm comes and goes.
    Interval hot = run.overheating();
    double from =
        (double) Duration.between(hot.at(0.5), time).toMillis()
            / Duration.between(hot.start(), hot.at(0.5)).toMillis();
    return level + RecipeDocuments.TEMPERATURE_BAND * Math.pow(2.1, 1 - from * from);
  }

  private double share(Phase phase, Instant time) {
    return run.during(phase).share(time);
  }

  /** A first-order response from 0 to 1. */
  private static double approach(double share) {
    return Math.expm1(-3 * share) / Math.expm1(-3);
  }

  /**
   * The noise drifts, as a sensor's does, and is bounded so that it never passes a limit by chance.
   */
  private Input log(
      ProcessStage stage,
      String name,
      String unitOfMeasure,
      double noise,
      int stepsPerUnit,
      ToDoubleFunction<Instant> truth) {
    Interval during = run.during(stage);
    List<Point> points = new ArrayList<>();
    double error = 0;
    for (Instant time = during.start(); time.isBefore(during.end()); time = time.plus(interval)) {
      error = 0.7 * error + noise * (2 * random.nextDouble() - 1);
      points.add(
          new Point(
              Nanos.of(time),
              Math.rint((truth.applyAsDouble(time) + error) * stepsPerUnit) / stepsPerUnit,
              null,
              null));
    }
    Unit unit = run.unit(stage);
    return Input.newBuilder()
        .setSeries(
            Series.newBuilder()
                .setTag(unit.tagPrefix + "." + name)
                .setEquipmentId(unit.id)
                .setUnit(unitOfMeasure)
                .setPoints(points)
                .build())
        .build();
  }
}
