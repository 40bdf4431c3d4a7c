package io.batchledger.benchmarks;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.Command;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.Remark;
import io.batchledger.node.Node;
import io.batchledger.publish.Cluster;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * How time grows with the size of a record and the number of records, and what a small version of a
 * large record costs.
 */
final class GrowthBenchmark implements Benchmark {
  private static final int EVENTS_OF_A_SMALL_BATCH = 50;

  @Override
  public String name() {
    return "growth";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int events = TestBed.scaled(100_000, scale);
    int batches = TestBed.scaled(1000, scale);
    try (TestBed bed = new TestBed(scratch)) {
      // Cold, the smaller runs would flatter the ratios.
      bed.assemble(1, 3 * events);
      bed.assemble(3 * batches, EVENTS_OF_A_SMALL_BATCH);

      double small = bed.assemble(1, events);
      Cluster cluster = bed.fill(sink -> Workload.events(1, 10 * events, sink));
      try (Node node = bed.start(cluster, Policy.ON_REQUEST)) {
        double large = TestBed.sealEvents(node, 1, 10 * events);
        report.accept(tenfold("events in one batch", events, small, large));
        double comment = TestBed.seconds(() -> comment(node));
        report.accept(
            new Figure(
                "A version for one comment on that record",
                String.format(
                    Locale.ROOT,
                    "%.2f s, %.1f%% of its first assembly",
                    comment,
                    100 * comment / large),
                "under 5%"));
      }
      report.accept(new Figure("Disk for each event", bed.diskEach(cluster, 10L * events), ""));
      report.accept(
          tenfold(
              "batches of " + EVENTS_OF_A_SMALL_BATCH + " events",
              batches,
              bed.assemble(batches, EVENTS_OF_A_SMALL_BATCH),
              bed.assemble(10 * batches, EVENTS_OF_A_SMALL_BATCH)));
    }
  }

  private static void comment(Node node) {
    CommandOutcome outcome =
        node.submit(
            Command.newBuilder()
                .setId("comment")
                .setRecordId(Workload.batch(0))
                .setSeenHash(TestBed.latest(node, 0).version().getHash())
                .setTime(Instant.now())
                .setAccount("bench")
                .setName("Bench")
                .setRemarks(List.of(Remark.newBuilder().setText("Checked.").build()))
                .build());
    if (outcome.getRefusal() != null || outcome.getVersion() != 2) {
      throw new IllegalStateException("the comment gave no version: " + outcome);
    }
  }

  private static Figure tenfold(String what, int size, double small, double large) {
    return new Figure(
        String.format(Locale.ROOT, "%,d and %,d %s", size, 10 * size, what),
        String.format(Locale.ROOT, "%.1f s and %.1f s, %.1f times", small, large, large / small),
        "at most 12 times");
  }
}
