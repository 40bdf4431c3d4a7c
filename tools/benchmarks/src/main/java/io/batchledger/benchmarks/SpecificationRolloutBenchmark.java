package io.batchledger.benchmarks;

import static java.util.stream.Collectors.joining;

import io.batchledger.archive.RecordQuery;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Closing;
import io.batchledger.avro.Input;
import io.batchledger.avro.Result;
import io.batchledger.node.Node;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.http.Listener;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How long another batch waits for its version while a specification reaches many records. */
final class SpecificationRolloutBenchmark implements Benchmark {
  private int probes;

  @Override
  public String name() {
    return "specification-rollout";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int records = TestBed.scaled(1000, scale);
    try (TestBed bed = new TestBed(scratch);
        Node node =
            bed.start(
                bed.fill(
                    sink ->
                        IntStream.range(0, records)
                            .forEach(n -> batch("P-" + n, "P").forEach(sink))),
                Policy.DEFAULT)) {
      ApiClient api =
          new ApiClient(LedgerServer.start(node, Listener.loopback(0)).url(), null, null);
      node.catchUp(Sealing.ALL);
      int half = TestBed.scaled(20, scale);
      double quiet =
          IntStream.range(0, 2 * half).mapToDouble(n -> probe(node)).sorted().toArray()[half];
      long began = System.nanoTime();
      api.post("/api/v1/inputs", HttpRequest.BodyPublishers.ofString(specification()));
      double longest = 0;
      do {
        longest = Math.max(longest, probe(node));
        if (System.nanoTime() - began > Duration.ofMinutes(10).toNanos()) {
          throw new IllegalStateException(
              specified(node) + " of " + records + " records hold the specification");
        }
      } while (specified(node) < records);
      report.accept(
          new Figure(
              Rounds.format("A specification of 200 items reaches %,d undecided records", records),
              Rounds.format(
                  "%.1f s, with the quiet period; another batch waited at most %.2f s for its version, %.1f times its usual %.2f s",
                  (System.nanoTime() - began) / 1e9, longest, longest / quiet, quiet),
              "no other record stalls"));
    }
  }

  /** The seconds from publishing a batch of another product to its version in the archive. */
  private double probe(Node node) {
    String id = "other-" + probes++;
    return TestBed.seconds(
        () -> {
          Publisher publisher = node.publisher();
          batch(id, "other").forEach(publisher::publish);
          publisher.flush();
          node.catchUp(Sealing.of(id));
        });
  }

  private static long specified(Node node) {
    return node.archive()
        .records()
        .all(new RecordQuery().with(RecordQuery.Field.MATERIAL, "P"))
        .filter(version -> version.getHeader().getRecordSpec() != null)
        .count();
  }

  private static Stream<Input> batch(String id, String product) {
    return Stream.of(
            Input.newBuilder().setBatch(BatchHeader.newBuilder().setMaterialId(product).build()),
            Input.newBuilder()
                .setResult(Result.newBuilder().setTest("test-0").setValue("5").build()),
            Input.newBuilder().setClose(new Closing(null, null)))
        .map(input -> input.setBatchId(id).build());
  }

  private static String specification() {
    return IntStream.range(0, 200)
        .mapToObj(n -> "  test-" + n + ": {low: 1, high: 9, required: false}\n")
        .collect(joining("", "specification: S\nversion: 1\nproducts: [P]\ntests:\n", ""));
  }
}
