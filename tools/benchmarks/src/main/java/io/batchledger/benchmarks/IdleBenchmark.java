package io.batchledger.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The CPU that a server process takes with no traffic. */
final class IdleBenchmark implements Benchmark {
  /** The JVM goes on compiling for a while after a start. */
  private static final int SETTLE_SECONDS = 120;

  private static final int SECONDS = 120;

  @Override
  public String name() {
    return "idle";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    double ours = cores(Release.current(), scratch.resolve("ours"), scale);
    report.accept(new Figure("No traffic, this release", Rounds.format("%.4f cores", ours), ""));
    Optional<Release> baseline = Release.baseline();
    if (baseline.isEmpty()) {
      report.accept(new Figure("Baseline", "none; name a bpr in " + Release.BASELINE, ""));
      return;
    }
    double theirs = cores(baseline.get(), scratch.resolve("baseline"), scale);
    report.accept(
        new Figure(
            "Against the baseline",
            Rounds.format("%.2f of its %.4f cores", ours / theirs, theirs),
            "0.25 of release 0.1.0"));
  }

  private static double cores(Release release, Path folder, double scale) throws Exception {
    try (ServerProcess server = new ServerProcess(release, folder)) {
      TimeUnit.SECONDS.sleep(TestBed.scaled(SETTLE_SECONDS, scale));
      Duration before = server.cpu();
      long start = System.nanoTime();
      TimeUnit.SECONDS.sleep(TestBed.scaled(SECONDS, scale));
      return server.cpu().minus(before).toNanos() / (double) (System.nanoTime() - start);
    }
  }
}
