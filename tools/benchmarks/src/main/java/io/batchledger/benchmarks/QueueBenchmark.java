package io.batchledger.benchmarks;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.node.Node;
import io.batchledger.publish.Sealing;
import io.batchledger.server.html.Ui;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** The work queue at 100,000 records, against that at 100. */
final class QueueBenchmark implements Benchmark {
  private static final int FEW = 100;

  @Override
  public String name() {
    return "queue";
  }

  @Override
  public int heapMiB() {
    return 768;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int many = Math.max(FEW, TestBed.scaled(100_000, scale));
    try (TestBed bed = new TestBed(scratch);
        Node small = ended(bed, FEW);
        Node large = ended(bed, many)) {
      PageTimer.Times times =
          new PageTimer()
              .compare(
                  PageTimer.serve(small).resolve("/"),
                  PageTimer.serve(large).resolve("/"),
                  "Next page");
      report.accept(
          new Figure(
              "Work queue, " + Ui.number(many) + " records against " + FEW,
              times.ratio(),
              "at most 3 times"));
    }
  }

  private static Node ended(TestBed bed, int batches) throws IOException, InterruptedException {
    Node node = bed.start(bed.fill(sink -> Workload.events(batches, 1, sink)), Policy.ON_REQUEST);
    node.catchUp(Sealing.ALL);
    if (!node.archive()
        .records()
        .countByStatus()
        .equals(Map.of(RecordStatus.IN_REVIEW.text(), (long) batches))) {
      node.close();
      throw new IllegalStateException("not all of the " + batches + " records are In Review");
    }
    return node;
  }
}
