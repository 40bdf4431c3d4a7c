package io.batchledger.benchmarks;

import io.batchledger.avro.Input;
import io.batchledger.ingest.delivery.GatheringDestination;
import io.batchledger.ingest.live.Collector;
import io.batchledger.ingest.live.CollectorConfig;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.source.Options;
import io.batchledger.opcua.collect.UnitsSource;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.opcua.config.Security;
import io.batchledger.opcua.config.ServerConfig;
import io.batchledger.opcua.config.TagConfig;
import io.batchledger.opcua.config.UnitConfig;
import io.batchledger.opcua.simulation.SimulatedPlc;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A simulated controller whose tags all count up together, and a tally of what arrives. */
final class TagLoad implements AutoCloseable {
  static final Duration INTERVAL = Duration.ofMillis(100);
  static final int QUEUE = 100;

  private static final int TAGS_PER_UNIT = 100;

  final Path scratch;
  final List<String> names;
  final AtomicLong arrived = new AtomicLong();
  private final SimulatedPlc plc;
  private final AtomicLongArray latest;
  private final AtomicLong faults = new AtomicLong();
  private int round;

  TagLoad(Path scratch, int tags) throws IOException {
    this.scratch = scratch;
    plc = new SimulatedPlc(scratch.resolve("plc"));
    names =
        IntStream.range(0, tags).mapToObj(tag -> "U" + tag / TAGS_PER_UNIT + "." + tag).toList();
    latest = new AtomicLongArray(tags);
    change();
    plc.start();
  }

  /** Signing and encrypting, as by default, with the controller's certificate trusted. */
  Endpoint endpoint() throws IOException {
    Path trusted = Files.createDirectories(CollectorConfig.pkiIn(scratch).resolve("trusted"));
    Files.write(
        trusted.resolve("plc.der"), Files.readAllBytes(scratch.resolve("plc/own/certificate.der")));
    return new Endpoint(plc.url(), Security.SIGN_AND_ENCRYPT, null);
  }

  void change() {
    double value = ++round;
    names.forEach(name -> plc.tag(name).set(value));
  }

  /**
   * A collector whose spool is delivered to the tally. It returns once the first values are there.
   */
  Collector collect(Duration flush) throws IOException, InterruptedException {
    List<UnitConfig> units =
        names.stream()
            .collect(Collectors.groupingBy(name -> name.substring(0, name.indexOf('.'))))
            .entrySet()
            .stream()
            .map(
                unit ->
                    new UnitConfig(
                        unit.getKey(),
                        unit.getValue().stream().map(TagLoad::tag).toList(),
                        Set.of(),
                        null,
                        List.of()))
            .toList();
    ServerConfig server =
        new ServerConfig("plc", null, endpoint(), INTERVAL, QUEUE, null, Duration.ZERO, units);
    restartTally();
    Collector collector =
        Collector.start(
            new CollectorConfig(
                scratch,
                1L << 30,
                flush,
                List.of(
                    new UnitsSource(
                        new SourceSettings(
                            "plc", "OPC UA", endpoint().url(), null, null, null, Options.NONE),
                        server,
                        CollectorConfig.pkiIn(scratch)))),
            new GatheringDestination() {
              @Override
              protected void deliver(List<Input> inputs, boolean seal) {
                tally(inputs);
              }
            },
            line -> {});
    awaitArrival(names.size());
    return collector;
  }

  /** Waits for that many values in all, and throws if any was lost. */
  void awaitArrival(long count) throws InterruptedException {
    await(() -> arrived.get() >= count, count + " values");
  }

  /**
   * Waits until no tag is more than that many changes behind. Some tags fall further back than
   * others.
   */
  void awaitSlowest(int behind) throws InterruptedException {
    await(
        () -> IntStream.range(0, names.size()).allMatch(tag -> latest.get(tag) >= round - behind),
        "the slowest tag");
  }

  /** Forgets what has arrived. Each tag's next value must be its current one. */
  void restartTally() {
    arrived.set(0);
    IntStream.range(0, names.size()).forEach(tag -> latest.set(tag, round - 1));
  }

  void tally(int tag, @Nullable Object value) {
    if (!(value instanceof Double number) || number.longValue() != latest.incrementAndGet(tag)) {
      faults.incrementAndGet();
    }
    arrived.incrementAndGet();
  }

  @Override
  public void close() {
    plc.close();
  }

  private void await(BooleanSupplier done, String what) throws InterruptedException {
    long deadline = System.nanoTime() + 60 * Nanos.SECOND;
    while (faults.get() > 0 || !done.getAsBoolean()) {
      if (faults.get() > 0 || System.nanoTime() - deadline >= 0) {
        throw new IllegalStateException(
            "waiting for "
                + what
                + ": "
                + arrived
                + " values arrived, "
                + faults
                + " of them after a loss");
      }
      Thread.sleep(2);
    }
  }

  private void tally(List<Input> inputs) {
    for (Input input : inputs) {
      if (input.getSeries() != null) {
        int tag = Integer.parseInt(input.getSeries().getTag());
        input.getSeries().getPoints().forEach(point -> tally(tag, point.getValue()));
      }
    }
  }

  private static TagConfig tag(String name) {
    return new TagConfig(
        name.substring(name.indexOf('.') + 1),
        TagConfig.Role.READING,
        new NodeName(SimulatedPlc.NAMESPACE, "s=" + name),
        null,
        null,
        null,
        Duration.ZERO,
        0,
        Map.of());
  }
}
