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
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the log costs the pipeline, and how its proofs and checkpoints scale with its size. */
final class LogBenchmark implements Benchmark {
  private static final int BATCHES = 200;
  private static final int ROUNDS = 3;
  private static final int SMALL = 1_000;
  private static final int REQUESTS = 2_000;

  /** A run's seconds, and the share of the process's CPU time that the log's thread took. */
  private record Cost(double seconds, double cpuShare) {}

  /** A server whose log has this many leaves of versions. */
  private record Served(ApiClient api, int leaves) {}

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
      reportCost(bed, TestBed.scaled(4000, scale), report);
      try (Node few = bed.start(bed.fill(sink -> {}), Policy.ON_REQUEST);
          Node many = bed.start(bed.fill(sink -> {}), Policy.ON_REQUEST)) {
        Served small = fill(few, SMALL);
        Served large = fill(many, Math.max(SMALL, TestBed.scaled(1_000_000, scale)));
        Random random = new Random(1);
        Map<String, IntFunction<String>> requests = new LinkedHashMap<>();
        requests.put("A checkpoint", leaves -> "/api/v1/log/checkpoint");
        requests.put("A version's proof", leaves -> proofPath(random.nextInt(leaves)));
        requests.put(
            "A consistency proof",
            leaves ->
                ApiClient.query(
                    "/api/v1/log/consistency", "from", 1 + random.nextInt(leaves), "to", leaves));
        for (Map.Entry<String, IntFunction<String>> request : requests.entrySet()) {
          report.accept(
              scaling(
                  request.getKey(),
                  request.getValue(),
                  small,
                  large,
                  TestBed.scaled(REQUESTS, scale)));
        }
      }
    }
  }

  /**
   * Runs with and without the log take turns, and the best of each counts. Runs differ by more than
   * the log costs, so its share of the CPU is the steadier figure.
   */
  private static void reportCost(TestBed bed, int eventsEach, Consumer<Figure> report)
      throws Exception {
    // The first run lets the JIT compiler finish.
    Cost with = withLog(bed, eventsEach);
    double without = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      Cost again = withLog(bed, eventsEach);
      with = round == 0 || again.seconds() < with.seconds() ? again : with;
      try (Node node = start(bed, eventsEach)) {
        node.log().close();
        without = Math.min(without, TestBed.sealEvents(node, BATCHES, eventsEach));
      }
    }
    report.accept(
        new Figure(
            Rounds.format(
                "%,d events of %d batches, sealed and logged", BATCHES * eventsEach, BATCHES),
            Rounds.format(
                "%.2f s, and %.2f s with the log stopped: it costs %.1f%% of throughput, and takes %.1f%% of the CPU time",
                with.seconds(),
                without,
                100 * (1 - without / with.seconds()),
                100 * with.cpuShare()),
            "under 3%"));
  }

  private static Cost withLog(TestBed bed, int eventsEach) throws Exception {
    try (Node node = start(bed, eventsEach)) {
      long logBefore = logNanos();
      long allBefore = processNanos();
      double seconds =
          TestBed.sealEvents(node, BATCHES, eventsEach) + TestBed.seconds(node.log()::latest);
      Cost cost =
          new Cost(seconds, (double) (logNanos() - logBefore) / (processNanos() - allBefore));
      if (node.log().latest().size() != BATCHES + 1) {
        throw new IllegalStateException("the log lacks versions: " + node.log().latest());
      }
      return cost;
    }
  }

  private static Node start(TestBed bed, int eventsEach) throws Exception {
    return bed.start(
        bed.fill(sink -> Workload.events(BATCHES, eventsEach, sink)), Policy.ON_REQUEST);
  }

  private static long logNanos() {
    Thread log =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().equals("log"))
            .findFirst()
            .orElseThrow();
    return ManagementFactory.getThreadMXBean().getThreadCpuTime(log.getId());
  }

  private static long processNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  /**
   * Sealing a million versions would take hours, so the leaves are made up and logged as they are.
   */
  private static Served fill(Node node, int leaves) throws IOException {
    for (int first = 0; first < leaves; first += SMALL) {
      node.log()
          .append(
              IntStream.range(first, Math.min(leaves, first + SMALL))
                  .mapToObj(LogBenchmark::leaf)
                  .toList());
    }
    ApiClient api = new ApiClient(LedgerServer.start(node, Listener.loopback(0)).url(), null, null);
    LogProof.parse(text(api, proofPath(leaves / 2)))
        .verify(leaf(leaves / 2), node.keys().publicKeys());
    return new Served(api, leaves);
  }

  /** The two servers are asked in turns, so that both see the same machine and the same JIT. */
  private static Figure scaling(
      String what, IntFunction<String> path, Served small, Served large, int requests)
      throws Exception {
    double[] few = new double[requests];
    double[] many = new double[requests];
    for (int i = 0; i < requests; i++) {
      few[i] = Rounds.seconds(() -> text(small.api(), path.apply(small.leaves())));
      many[i] = Rounds.seconds(() -> text(large.api(), path.apply(large.leaves())));
    }
    return new Figure(
        Rounds.format("%s over HTTP at %,d leaves", what, large.leaves()),
        Rounds.format(
            "%.2f ms, %.2f times its time at %,d",
            median(many) * 1000, median(many) / median(few), SMALL),
        "2 or less");
  }

  private static LogLeaf leaf(int number) {
    return new LogLeaf.SealedVersion(
        Workload.batch(number), 1, "Approved", Sha256.hex("v" + number));
  }

  private static String proofPath(int number) {
    return ApiClient.recordPath(Workload.batch(number)) + "/versions/1/log-proof";
  }

  private static String text(ApiClient api, String path) throws IOException {
    try (InputStream in = api.download(path, "*/*")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static double median(double[] seconds) {
    return Arrays.stream(seconds).sorted().skip(seconds.length / 2).findFirst().orElseThrow();
  }
}
