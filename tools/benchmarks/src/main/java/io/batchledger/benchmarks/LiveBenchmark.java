package io.batchledger.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;

/**
 * What a server process spends on readings that come at a plant's pace, and not as a backlog. The
 * servers that are compared run side by side, so that they see the same machine.
 */
final class LiveBenchmark implements Benchmark {
  private static final int UNITS = 40;

  /** At this load, the JIT compiler is a server's busiest thread for some minutes. */
  private static final int WARM_UP_TICKS = 150;

  private static final int TICKS = 150;

  /** What a server has used up to a moment, or between two. */
  private record Usage(long nanos, Duration cpu, FolderSize disk, long readings) {
    Usage minus(Usage earlier) {
      return new Usage(
          nanos - earlier.nanos,
          cpu.minus(earlier.cpu),
          disk.minus(earlier.disk),
          readings - earlier.readings);
    }

    double cores() {
      return cpu.toNanos() / (double) nanos;
    }
  }

  /** A server, and the plant that sends to it. */
  private record Site(String name, ServerProcess server, LivePlant plant) {
    static Site start(String name, Release release, Path folder, boolean bundled)
        throws IOException, InterruptedException {
      ServerProcess server = new ServerProcess(release, folder);
      return new Site(name, server, new LivePlant(server.cluster(), UNITS, bundled));
    }

    Usage usage() {
      return new Usage(System.nanoTime(), server.cpu(), server.disk(), plant.readings());
    }

    /** The figures hold only if the server kept up, which its lag shows. */
    Figure figure(Usage used) throws InterruptedException, ExecutionException {
      return new Figure(
          Rounds.format("%,d readings of 2,000 tags, %s", used.readings(), name),
          Rounds.format(
              "%.3f cores; each reading %d µs and %s; lag at the end %,d",
              used.cores(),
              used.cpu().toNanos() / 1000 / used.readings(),
              used.disk().each(used.readings()),
              server.lag()),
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
    List<Site> sites = new ArrayList<>();
    try {
      sites.add(Site.start("a message a unit", Release.current(), scratch.resolve("unit"), true));
      sites.add(Site.start("a message a tag", Release.current(), scratch.resolve("tag"), false));
      if (baseline.isPresent()) {
        sites.add(Site.start("the baseline", baseline.get(), scratch.resolve("baseline"), false));
      }
      List<LivePlant> plants = sites.stream().map(Site::plant).toList();
      LivePlant.run(plants, TestBed.scaled(WARM_UP_TICKS, scale));
      List<Usage> before = sites.stream().map(Site::usage).toList();
      LivePlant.run(plants, TestBed.scaled(TICKS, scale));
      List<Usage> used = new ArrayList<>();
      sites.forEach(site -> used.add(site.usage().minus(before.get(used.size()))));
      for (int i = 0; i < sites.size(); i++) {
        report.accept(sites.get(i).figure(used.get(i)));
      }
      int last = sites.size() - 1;
      for (int i = 0; baseline.isPresent() && i < last; i++) {
        report.accept(compared(sites.get(i).name(), used.get(i), used.get(last)));
      }
      plants.forEach(LivePlant::sealAndCheck);
    } finally {
      for (Site site : sites) {
        site.plant().close();
        site.server().close();
      }
    }
  }

  private static Figure compared(String name, Usage ours, Usage baseline) {
    return new Figure(
        "Against the baseline, " + name,
        Rounds.format(
            "%.2f of its CPU, %.3f of its disk growth",
            ours.cores() / baseline.cores(),
            ours.disk().total() / (double) baseline.disk().total()),
        "0.33 and 0.1 of release 0.1.0");
  }
}
