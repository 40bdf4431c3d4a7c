package io.batchledger.benchmarks;

import io.batchledger.avro.Input;
import io.batchledger.ingest.delivery.GatheringDestination;
import io.batchledger.ingest.live.Collector;
import io.batchledger.ingest.live.CollectorFile;
import io.batchledger.ingest.live.SourceKind;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** A collector of one source, whose destination only counts readings. */
final class CountingCollector implements AutoCloseable {
  final AtomicLong readings = new AtomicLong();
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final Collector collector;

  CountingCollector(Path scratch, SourceKind kind, String yaml) throws IOException {
    collector =
        Collector.start(
            CollectorFile.read(
                Files.writeString(scratch.resolve("plant.yaml"), yaml), List.of(kind)),
            new GatheringDestination() {
              @Override
              protected void deliver(List<Input> inputs, boolean seal) {
                inputs.forEach(
                    input ->
                        readings.addAndGet(
                            input.getSeries() == null ? 0 : input.getSeries().getPoints().size()));
              }
            },
            lines::add);
  }

  void awaitLine() throws InterruptedException {
    while (lines.isEmpty()) {
      Thread.sleep(10);
    }
  }

  /** Waits for exactly that count, and throws if it stalls or is passed. */
  void await(AtomicLong count, long expected) throws InterruptedException {
    long moved = System.nanoTime();
    for (long seen = 0; count.get() != expected; Thread.sleep(2)) {
      moved = count.get() == seen ? moved : System.nanoTime();
      seen = count.get();
      if (seen > expected || System.nanoTime() - moved > 60 * Nanos.SECOND) {
        throw new IllegalStateException(
            seen + " of " + expected + " came; the collector said " + lines);
      }
    }
  }

  static Benchmark.Figure figure(String measure, long values, long nanos, long bareNanos) {
    return new Benchmark.Figure(
        measure,
        String.format(
            Locale.ROOT,
            "%.2f (%,.0f against %,.0f values/s)",
            (double) bareNanos / nanos,
            values * 1e9 / nanos,
            values * 1e9 / bareNanos),
        "at least 0.5");
  }

  @Override
  public void close() throws IOException {
    collector.close();
  }
}
