package io.batchledger.benchmarks;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.node.Node;
import io.batchledger.publish.Publisher;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** Lag and memory while a publisher sends as fast as it can. */
final class OverloadBenchmark implements Benchmark {
  private static final int BATCHES = 200;
  private static final int STAGES = 3;

  @Override
  public String name() {
    return "overload";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int eventsEach = TestBed.scaled(10_000, scale);
    try (TestBed bed = new TestBed(scratch);
        Node node = bed.start(bed.fill(sink -> {}), Policy.DEFAULT)) {
      Publisher publisher = node.publisher();
      for (int stage = 1; stage <= STAGES; stage++) {
        for (int i = (stage - 1) * eventsEach * BATCHES; i < stage * eventsEach * BATCHES; i++) {
          publisher.publish(Workload.event(i % BATCHES, i / BATCHES, false));
        }
        publisher.flush();
        long lag = node.lag().values().stream().mapToLong(Long::longValue).sum();
        ManagementFactory.getMemoryMXBean().gc();
        report.accept(
            new Figure(
                String.format(Locale.ROOT, "After %,d events", stage * eventsEach * BATCHES),
                String.format(
                    Locale.ROOT,
                    "lag %,d, live heap %d MiB, process %s",
                    lag,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20,
                    Trial.memory("VmRSS")),
                stage < STAGES ? "" : "lag grows, memory does not"));
      }
    }
  }
}
