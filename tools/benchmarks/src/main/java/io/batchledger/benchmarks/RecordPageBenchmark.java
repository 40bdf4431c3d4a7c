package io.batchledger.benchmarks;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.Input;
import io.batchledger.node.Node;
import io.batchledger.publish.Sealing;
import io.batchledger.server.html.Ui;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/** The pages of a record with a million entries, against those of one with a thousand. */
final class RecordPageBenchmark implements Benchmark {
  private static final int SMALL = 1000;

  @Override
  public String name() {
    return "record-page";
  }

  @Override
  public int heapMiB() {
    return 768;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int large = Math.max(SMALL, TestBed.scaled(1_000_000, scale));
    String sizes = Ui.number(large) + " entries against " + Ui.number(SMALL);
    try (TestBed bed = new TestBed(scratch);
        Node node = bed.start(bed.fill(sink -> fill(large, sink)), Policy.ON_REQUEST)) {
      node.catchUp(Sealing.ALL);
      URI site = PageTimer.serve(node);
      URI few = site.resolve("/records/" + Workload.batch(0));
      URI many = site.resolve("/records/" + Workload.batch(1));
      PageTimer timer = new PageTimer();
      double first = timer.open(many, Ui.number(large));
      report.accept(
          new Figure(
              "Record page, " + sizes,
              timer.compare(few, many, "seal verified").ratio(),
              "at most 3 times"));
      report.accept(
          new Figure(
              "Its events page, " + sizes,
              timer
                  .compare(
                      URI.create(few + "/events"), URI.create(many + "/events"), "Process Data")
                  .ratio(),
              "at most 3 times"));
      report.accept(
          new Figure(
              "Verifying and reviewing the large record, once for each version",
              String.format(Locale.ROOT, "%.1f s", first / 1000),
              ""));
    }
  }

  private static void fill(int large, Consumer<Input> sink) {
    Workload.events(1, SMALL, sink);
    for (int index = 0; index < large; index++) {
      sink.accept(Workload.event(1, index, index == large - 1));
    }
  }
}
