package io.batchledger.benchmarks;

import io.batchledger.failure.Failure;
import java.util.Iterator;
import java.util.List;

/** Every benchmark, in the order in which they run. */
public final class Benchmarks {
  public static final List<Benchmark> ALL =
      List.of(
          new ThroughputBenchmark(),
          new HistorianBenchmark(),
          new LiveBenchmark(),
          new RealReadingsBenchmark(),
          new GrowthBenchmark(),
          new ContextBenchmark(),
          new SpecificationRolloutBenchmark(),
          new ArchiveSpaceBenchmark(),
          new LatencyBenchmark(),
          new SignatureBenchmark(),
          new IdleBenchmark(),
          new VerifyBenchmark(),
          new LogBenchmark(),
          new ConvertBenchmark(),
          new ShowBenchmark(),
          new ForeignRecordBenchmark(),
          new CodecBenchmark(),
          new ParsingBenchmark(),
          new LargeTableBenchmark(),
          new RecordPageBenchmark(),
          new QueueBenchmark(),
          new JobShopBenchmark(),
          new ManyOrdersBenchmark(),
          new CollectorSoak(),
          new CollectorRate(),
          new SqlRate(),
          new SparkplugRate(),
          new ReviewBenchmark(),
          new SpecificationBenchmark(),
          new OverloadBenchmark(),
          new LiveSoakBenchmark());

  private Benchmarks() {}

  public static Benchmark named(String name) {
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
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ALL.stream().map(Benchmark::name).iterator();
    }
  }
}
