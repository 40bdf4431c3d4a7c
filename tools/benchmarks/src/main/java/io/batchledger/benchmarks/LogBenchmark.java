package io.batchledger.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.log.LogProof;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.node.Node;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.http.Listener;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What the log costs the pipeline, and how its proofs and checkpoints scale with its size. */
final class LogBenchmark implements Benchmark {
  private static final int BATCHES = 200;
  private static final int ROUNDS = 5;
  private static final int SMALL = 1_000;
  private static final int REQUESTS = 500;

  /** The median seconds of a request. */
  private record Times(double checkpoint, double inclusion, double consistency) {}

  @Override
  public String name() {
    return "log";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    try (TestBed bed = new TestBed(scratch)) {
      report.accept(cost(bed, TestBed.scaled(4000, scale)));
      int large = Math.max(SMALL, TestBed.scaled(1_000_000, scale));
      try (Node few = filled(bed, SMALL);
          Node many = filled(bed, large)) {
        ApiClient fewApi = serve(few);
        ApiClient manyApi = serve(many);
        // The first pass lets the JIT compiler finish.
        times(manyApi, large);
        Times small = times(fewApi, SMALL);
        Times big = times(manyApi, large);
        report.accept(scaling("A checkpoint", large, big.checkpoint(), small.checkpoint()));
        report.accept(scaling("A version's proof", large, big.inclusion(), small.inclusion()));
        report.accept(
            scaling("A consistency proof", large, big.consistency(), small.consistency()));
      }
    }
  }

  /** Runs with and without the log take turns, and the best of each counts. */
  private static Figure cost(TestBed bed, int eventsEach) throws Exception {
    double with = Double.MAX_VALUE;
    double without = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      with = Math.min(with, assemble(bed, eventsEach, true));
      without = Math.min(without, assemble(bed, eventsEach, false));
    }
    return new Figure(
        Rounds.format("%,d events of %d batches, sealed and logged", BATCHES * eventsEach, BATCHES),
        Rounds.format(
            "%.2f s, and %.2f s with the log stopped: it costs %.1f%% of throughput",
            with, without, 100 * (1 - without / with)),
        "under 3%");
  }

  private static double assemble(TestBed bed, int eventsEach, boolean logged) throws Exception {
    try (Node node =
        bed.start(
            bed.fill(sink -> Workload.events(BATCHES, eventsEach, sink)), Policy.ON_REQUEST)) {
      if (!logged) {
        node.log().close();
        return TestBed.sealEvents(node, BATCHES, eventsEach);
      }
      double seconds =
          TestBed.sealEvents(node, BATCHES, eventsEach) + TestBed.seconds(node.log()::latest);
      if (node.log().latest().size() != BATCHES + 1) {
        throw new IllegalStateException("the log lacks versions: " + node.log().latest());
      }
      return seconds;
    }
  }

  /**
   * Sealing a million versions would take hours, so the leaves are made up and logged as they are.
   */
  private static Node filled(TestBed bed, int leaves) throws Exception {
    Node node = bed.start(bed.fill(sink -> {}), Policy.ON_REQUEST);
    for (int first = 0; first < leaves; first += SMALL) {
      node.log()
          .append(
              IntStream.range(first, Math.min(leaves, first + SMALL))
                  .mapToObj(LogBenchmark::leaf)
                  .toList());
    }
    return node;
  }

  private static LogLeaf leaf(int number) {
    return new LogLeaf.SealedVersion(
        Workload.batch(number), 1, "Approved", Sha256.hex("v" + number));
  }

  private static ApiClient serve(Node node) {
    return new ApiClient(LedgerServer.start(node, Listener.loopback(0)).url(), null, null);
  }

  private static Times times(ApiClient api, int leaves) throws Exception {
    Random random = new Random(1);
    LogProof.parse(text(api, proofPath(leaves / 2))).verify(leaf(leaves / 2), null);
    return new Times(
        median(() -> text(api, "/api/v1/log/checkpoint")),
        median(() -> text(api, proofPath(random.nextInt(leaves)))),
        median(
            () ->
                text(
                    api,
                    ApiClient.query(
                        "/api/v1/log/consistency",
                        "from",
                        1 + random.nextInt(leaves),
                        "to",
                        leaves))));
  }

  private static String proofPath(int number) {
    return ApiClient.recordPath(Workload.batch(number)) + "/versions/1/log-proof";
  }

  private static String text(ApiClient api, String path) throws IOException {
    try (InputStream in = api.download(path, "*/*")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static double median(Rounds.Work request) throws Exception {
    double[] seconds = new double[REQUESTS];
    for (int i = 0; i < REQUESTS; i++) {
      seconds[i] = Rounds.seconds(request);
    }
    Arrays.sort(seconds);
    return seconds[REQUESTS / 2];
  }

  private static Figure scaling(String what, int leaves, double large, double small) {
    return new Figure(
        Rounds.format("%s over HTTP at %,d leaves", what, leaves),
        Rounds.format("%.2f ms, %.2f times its time at %,d", large * 1000, large / small, SMALL),
        "2 or less");
  }
}
