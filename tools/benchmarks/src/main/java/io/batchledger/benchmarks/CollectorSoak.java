package io.batchledger.benchmarks;

import io.batchledger.ingest.live.Collector;
import io.batchledger.wire.Nanos;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** 5,000 tags at one change a second for five minutes. The server shares the collector's heap. */
public final class CollectorSoak implements Benchmark {
  @Override
  public String name() {
    return "opcua-soak";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int seconds = (int) Math.max(2, 300 * scale);
    try (TagLoad load = new TagLoad(scratch, 5000);
        Collector collector = load.collect(Duration.ofMillis(500))) {
      int tags = load.names.size();
      long start = System.nanoTime();
      for (int second = 1; second <= seconds; second++) {
        LockSupport.parkNanos(start + second * Nanos.SECOND - System.nanoTime());
        load.change();
      }
      long sent = (long) tags * (seconds + 1);
      load.awaitArrival(sent);
      report.accept(
          new Figure(
              String.format(
                  Locale.ROOT,
                  "OPC UA, %,d tags at one change a second for %d s, through the spool, in %d MiB with the server",
                  tags,
                  seconds,
                  heapMiB()),
              String.format(
                  Locale.ROOT,
                  "%,d values arrived, %,d lost",
                  load.arrived.get(),
                  sent - load.arrived.get()),
              "none lost"));
    }
  }
}
