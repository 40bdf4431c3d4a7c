package io.batchledger.benchmarks;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.node.Node;
import io.batchledger.publish.Publisher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Another system's record of 500 MB, from the file to sealed and archived. */
final class ForeignRecordBenchmark implements Benchmark {
  @Override
  public String name() {
    return "foreign-record";
  }

  @Override
  public int heapMiB() {
    return 512;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    Path file = scratch.resolve("record.xml");
    long entries = LargeRecord.write(file, (long) (500e6 * scale), SealKey.generate());
    try (TestBed bed = new TestBed(scratch);
        Node node = bed.start(bed.fill(sink -> {}), Policy.ON_REQUEST)) {
      double seconds =
          Rounds.seconds(
              () -> {
                Publisher publisher = node.publisher();
                Ingest.read(file, "record.xml", Mapping.ofQuery(Map.of()), publisher::publish);
                publisher.flush();
                // One more event holds the source's header.
                TestBed.sealEvents(node, 1, Math.toIntExact(entries + 1));
              });
      report.accept(
          new Figure(
              Rounds.format(
                  "Ingest of a %.0f MB record (%,d entries), to sealed and archived",
                  Files.size(file) / 1e6, entries),
              Rounds.format("%.1f s", seconds),
              "streams in a 512 MiB heap"));
    }
  }
}
