package io.batchledger.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** What a server process spends on readings that come at a plant's pace, and not as a backlog. */
final class LiveBenchmark implements Benchmark {
  private static final int UNITS = 40;
  private static final int WARM_UP_TICKS = 60;
  private static final int TICKS = 120;

  /** What a stretch of the load cost. */
  private record Cost(double cores, double microsEach, FolderSize growth, long readings) {
    Figure figure(String who) {
      return new Figure(
          Rounds.format("%,d readings of 2,000 tags, %s", readings, who),
          Rounds.format(
              "%.3f cores; each reading %.0f µs and %s", cores, microsEach, growth.each(readings)),
          "");
    }
  }

  @Override
  public String name() {
    return "live";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    Optional<Release> baseline = Release.baseline();
    Cost ours = measure(Release.current(), scratch.resolve("ours"), scale);
    report.accept(ours.figure("this release"));
    if (baseline.isEmpty()) {
      report.accept(new Figure("Baseline", "none; name a bpr in " + Release.BASELINE, ""));
      return;
    }
    Cost theirs = measure(baseline.get(), scratch.resolve("baseline"), scale);
    report.accept(theirs.figure(baseline.get().name()));
    report.accept(
        new Figure(
            "Against the baseline",
            Rounds.format(
                "%.2f of its CPU, %.3f of its disk growth",
                ours.cores() / theirs.cores(),
                ours.growth().total() / (double) theirs.growth().total()),
            "0.33 and 0.1 of release 0.1.0"));
  }

  /** Sends at the pace of the clock. A tick that is late does not put off the next. */
  static void send(LivePlant plant, int ticks) throws InterruptedException {
    long due = System.nanoTime();
    for (int tick = 0; tick < ticks; tick++) {
      plant.tick();
      due += LivePlant.TICK.toNanos();
      TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
    }
  }

  private static Cost measure(Release release, Path folder, double scale) throws Exception {
    try (ServerProcess server = new ServerProcess(release, folder);
        LivePlant plant = new LivePlant(server.cluster(), UNITS)) {
      send(plant, TestBed.scaled(WARM_UP_TICKS, scale));
      FolderSize disk = server.disk();
      long before = plant.readings();
      Duration cpu = server.cpu();
      long start = System.nanoTime();
      send(plant, TestBed.scaled(TICKS, scale));
      double spent = (double) server.cpu().minus(cpu).toNanos();
      long readings = plant.readings() - before;
      Cost cost =
          new Cost(
              spent / (System.nanoTime() - start),
              spent / 1000 / readings,
              server.disk().minus(disk),
              readings);
      plant.sealAndCheck();
      return cost;
    }
  }
}
