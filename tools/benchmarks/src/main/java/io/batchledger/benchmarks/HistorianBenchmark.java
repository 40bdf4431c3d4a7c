package io.batchledger.benchmarks;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.Input;
import io.batchledger.node.Node;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Readings as a collector sends them: a few to a message, and naming only their equipment. */
final class HistorianBenchmark implements Benchmark {
  private static final int UNITS = 200;
  private static final int PER_MESSAGE = 6;

  @Override
  public String name() {
    return "historian";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    try (TestBed bed = new TestBed(scratch)) {
      // The first round lets the JIT compiler finish.
      round(bed, TestBed.scaled(100, scale), figure -> {});
      round(bed, TestBed.scaled(200, scale), report);
    }
  }

  private static void round(TestBed bed, int messagesPerTag, Consumer<Figure> report)
      throws Exception {
    AtomicLong readings = new AtomicLong();
    Consumer<Consumer<Input>> inputs =
        sink -> readings.set(Workload.unitReadings(UNITS, messagesPerTag, PER_MESSAGE, sink));
    double passThrough = Baselines.seconds(bed, inputs, false, Topics::datasets);
    Cluster cluster = bed.fill(inputs);
    double seconds;
    try (Node node = bed.start(cluster, Policy.ON_REQUEST)) {
      seconds = TestBed.sealReadings(node, UNITS, readings.get());
    }
    report.accept(
        new Figure(
            Rounds.format(
                "%,d readings with no batch ID, %d to a message", readings.get(), PER_MESSAGE),
            Rounds.format(
                "%,.0f readings/s, in %.1f times the time of the pass-through",
                readings.get() / seconds, seconds / passThrough),
            "4 or less"));
    report.accept(new Figure("Disk for each reading", bed.diskEach(cluster, readings.get()), ""));
  }
}
