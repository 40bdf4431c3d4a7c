package io.batchledger.benchmarks;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Inputs for the pipeline's benchmarks. An event takes about 140 bytes in Avro. */
final class Workload {
  private static final Instant START = Instant.parse("2026-01-05T06:00:00Z");
  private static final List<String> STEPS = List.of("Charge", "Heat", "React", "Cool", "Transfer");
  private static final int TAGS = 10;
  private static final int READINGS_PER_MESSAGE = 500;

  private Workload() {}

  static String batch(int number) {
    return "B-" + (100_000 + number);
  }

  /** Batches that run at once: their events alternate, and the last of each ends it. */
  static void events(int batches, int eventsEach, Consumer<Input> sink) {
    for (int index = 0; index < eventsEach; index++) {
      for (int batch = 0; batch < batches; batch++) {
        sink.accept(event(batch, index, index == eventsEach - 1));
      }
    }
  }

  static Input event(int batch, int index, boolean last) {
    Event event =
        new Event(
            "e" + index,
            START.plusSeconds(index),
            "Procedural Execution",
            "Process Data",
            "R-" + (100 + batch % 50),
            "Synthesis\\Reaction\\" + STEPS.get(index / 20 % STEPS.size()),
            "Temperature",
            (600 + (index * 37L + batch) % 200) / 10 + "." + index % 10,
            null,
            "°C",
            null,
            null,
            null,
            null,
            List.of(),
            Map.of(),
            null,
            false,
            null);
    if (last) {
      event =
          Event.newBuilder()
              .setId(event.getId())
              .setTime(event.getTime())
              .setType(event.getType())
              .setSubType("State Change")
              .setValue("Complete")
              .build();
    }
    Input input = new Input();
    input.setBatchId(batch(batch));
    input.setEvent(event);
    return input;
  }

  /**
   * Ten tags for each batch, one reading a second, 500 to a message. Gives the number of readings.
   */
  static long readings(int batches, int messagesPerTag, Consumer<Input> sink) {
    return readings(batches, messagesPerTag, READINGS_PER_MESSAGE, sink);
  }

  /** The same with no batch ID. Each batch first takes a unit of its own. */
  static long unitReadings(int batches, int messagesPerTag, int perMessage, Consumer<Input> sink) {
    for (int batch = 0; batch < batches; batch++) {
      Event allocation =
          Event.newBuilder()
              .setTime(START)
              .setType("Equipment")
              .setSubType("Allocation")
              .setEquipmentId("unit of " + batch(batch))
              .build();
      sink.accept(Input.newBuilder().setBatchId(batch(batch)).setEvent(allocation).build());
    }
    return readings(
        batches,
        messagesPerTag,
        perMessage,
        input -> {
          requireNonNull(input.getSeries()).setEquipmentId("unit of " + input.getBatchId());
          input.setBatchId(null);
          sink.accept(input);
        });
  }

  private static long readings(
      int batches, int messagesPerTag, int perMessage, Consumer<Input> sink) {
    SplittableRandom noise = new SplittableRandom(1);
    for (int message = 0; message < messagesPerTag; message++) {
      for (int series = 0; series < batches * TAGS; series++) {
        List<Point> points = new ArrayList<>();
        for (long i = (long) message * perMessage; points.size() < perMessage; i++) {
          points.add(
              new Point(
                  Nanos.of(START) + i * Nanos.SECOND,
                  noise.nextInt(6000, 8000) / 100.0,
                  null,
                  null));
        }
        Input input = new Input();
        input.setBatchId(batch(series / TAGS));
        input.setSeries(
            new Series(
                "TT-" + series % TAGS,
                "R-" + (100 + series / TAGS % 50),
                "°C",
                null,
                null,
                TimeAxis.INSTANT,
                points));
        sink.accept(input);
      }
    }
    return (long) batches * TAGS * messagesPerTag * perMessage;
  }
}
