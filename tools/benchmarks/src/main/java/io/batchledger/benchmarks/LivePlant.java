package io.batchledger.benchmarks;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.publish.CatchUp;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.wire.Nanos;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Allocated units with 50 tags each, which send as the collector does: every two seconds, two
 * readings a tag, with no batch ID.
 */
final class LivePlant implements AutoCloseable {
  private static final Duration TICK = Duration.ofSeconds(2);
  private static final int TAGS = 50;
  private static final Origin COLLECTOR =
      new Origin("line-1", null, "5f1c0e7a9b3d42c68e0a7d15b9c3f246", null);
  private static final Instant START = Instant.parse("2026-01-05T06:00:00Z");

  private final Cluster cluster;
  private final Publisher connection;
  private final Publisher publisher;
  private final int units;
  private final SplittableRandom noise = new SplittableRandom(1);
  private long seconds;

  /** Without {@code bundled}, each tag has a message of its own, as release 0.1.0 needs. */
  LivePlant(Cluster cluster, int units, boolean bundled) {
    this.cluster = cluster;
    this.connection = Publisher.open(cluster);
    this.publisher = bundled ? connection.bundlingSession() : connection;
    this.units = units;
    for (int unit = 0; unit < units; unit++) {
      Event allocation =
          Event.newBuilder()
              .setTime(START)
              .setType("Equipment")
              .setSubType("Allocation")
              .setEquipmentId("R-" + unit)
              .build();
      publisher.publish(
          Input.newBuilder().setBatchId(Workload.batch(unit)).setEvent(allocation).build());
    }
    publisher.flush();
  }

  /**
   * Has the plants send in turn, at the pace of the clock. A late tick does not put off the next.
   */
  static void run(List<LivePlant> plants, int ticks) throws InterruptedException {
    long due = System.nanoTime();
    for (int tick = 0; tick < ticks; tick++) {
      for (LivePlant plant : plants) {
        plant.tick();
        due += TICK.toNanos() / plants.size();
        TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
      }
    }
  }

  private void tick() {
    List<Input> inputs = new ArrayList<>();
    for (int unit = 0; unit < units; unit++) {
      for (int tag = 0; tag < TAGS; tag++) {
        List<Point> points = List.of(point(seconds), point(seconds + 1));
        Input input = new Input();
        input.setOrigin(COLLECTOR);
        input.setSeries(
            new Series("TT-" + tag, "R-" + unit, "°C", null, null, TimeAxis.INSTANT, points));
        inputs.add(input);
      }
    }
    inputs.forEach(publisher::publish);
    publisher.flush();
    seconds += TICK.toSeconds();
  }

  long readings() {
    return seconds * units * TAGS;
  }

  /** Has everything sealed, and throws unless the versions hold each reading. */
  void sealAndCheck() {
    AtomicLong accepted = new AtomicLong();
    try (CatchUp ledger = new CatchUp(cluster)) {
      ledger.await(
          publisher,
          Sealing.ALL,
          Duration.ofMinutes(20),
          message -> accepted.addAndGet(sealedIn(message)));
    }
    if (accepted.get() != readings()) {
      throw new IllegalStateException(
          "the records hold " + accepted + " of " + readings() + " readings");
    }
  }

  @Override
  public void close() {
    connection.close();
  }

  private static long sealedIn(LedgerMessage message) {
    return message.getEntries() == null
        ? 0
        : message.getEntries().getAdded().stream()
            .flatMap(entry -> entry.getInputs().stream())
            .mapToLong(
                input -> input.getSeries() == null ? 0 : input.getSeries().getPoints().size())
            .sum();
  }

  private Point point(long second) {
    return new Point(
        Nanos.of(START) + second * Nanos.SECOND, noise.nextInt(6000, 8000) / 100.0, null, null);
  }
}
