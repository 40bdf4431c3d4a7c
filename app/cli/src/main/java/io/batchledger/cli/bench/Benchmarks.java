package io.batchledger.cli.bench;

import io.batchledger.cli.Failure;
import io.batchledger.cli.ingest.LargeTableBenchmark;
import io.batchledger.cli.ingest.ParsingBenchmark;
import io.batchledger.cli.opcua.CollectorRate;
import io.batchledger.cli.opcua.CollectorSoak;
import io.batchledger.cli.review.ReviewBenchmark;
import io.batchledger.cli.schedule.JobShopBenchmark;
import io.batchledger.cli.schedule.ManyOrdersBenchmark;
import java.util.Iterator;
import java.util.List;

/** Every benchmark, in the order in which they run. */
final class Benchmarks {
  static final List<Benchmark> ALL =
      List.of(
          new ThroughputBenchmark(),
          new HistorianBenchmark(),
          new GrowthBenchmark(),
          new ContextBenchmark(),
          new ArchiveSpaceBenchmark(),
          new LatencyBenchmark(),
          new VerifyBenchmark(),
          new ConvertBenchmark(),
          new ShowBenchmark(),
          new ForeignRecordBenchmark(),
          new ParsingBenchmark(),
          new LargeTableBenchmark(),
          new RecordPageBenchmark(),
          new QueueBenchmark(),
          new JobShopBenchmark(),
          new ManyOrdersBenchmark(),
          new CollectorSoak(),
          new CollectorRate(),
          new ReviewBenchmark(),
          new OverloadBenchmark());

  private Benchmarks() {}

  static Benchmark named(String name) {
    return ALL.stream()
        .filter(benchmark -> benchmark.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new Failure(
                    Failure.WRONG_CALL,
                    "there is no benchmark '"
                        + name
                        + "'; choose from "
                        + String.join(", ", new Names())));
  }

  /** The names, for help and completion. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ALL.stream().map(Benchmark::name).iterator();
    }
  }
}
