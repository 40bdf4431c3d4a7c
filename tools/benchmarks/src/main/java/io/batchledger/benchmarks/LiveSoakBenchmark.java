package io.batchledger.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Lag and memory of a server process under ten times the live load, for half an hour. */
final class LiveSoakBenchmark implements Benchmark {
  private static final int UNITS = 400;
  private static final int STAGES = 6;
  private static final int TICKS_EACH = 150;

  @Override
  public String name() {
    return "live-soak";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    try (ServerProcess server = new ServerProcess(Release.current(), scratch);
        LivePlant plant = new LivePlant(server.cluster(), UNITS, true)) {
      long first = System.nanoTime();
      for (int stage = 1; stage <= STAGES; stage++) {
        Duration cpu = server.cpu();
        long start = System.nanoTime();
        LivePlant.run(List.of(plant), TestBed.scaled(TICKS_EACH, scale));
        long end = System.nanoTime();
        report.accept(
            new Figure(
                Rounds.format(
                    "After %.0f s and %,d readings of 20,000 tags",
                    (end - first) / 1e9, plant.readings()),
                Rounds.format(
                    "lag %,d messages, %.2f cores, process %s",
                    server.lag(),
                    server.cpu().minus(cpu).toNanos() / (double) (end - start),
                    server.memory()),
                stage < STAGES ? "" : "lag and memory stay flat"));
      }
      report.accept(
          new Figure(
              "Sealing them all",
              Rounds.format("%.0f s", TestBed.seconds(plant::sealAndCheck)),
              ""));
    }
  }
}
