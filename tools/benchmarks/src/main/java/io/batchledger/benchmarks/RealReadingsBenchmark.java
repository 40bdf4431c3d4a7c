package io.batchledger.benchmarks;

import io.batchledger.ingest.Ingest;
import io.batchledger.ingest.source.Mapping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The disk that real plants' readings take in a data folder, beyond one that is all but empty. */
final class RealReadingsBenchmark implements Benchmark {
  /** The variable that names the folder of public samples, which the product does not ship. */
  private static final String SAMPLES = "BPR_BENCH_SAMPLES";

  /** A file, and the options that it needs by their names in a query. */
  private record Sample(String file, Map<String, String> options, String target) {}

  private static final List<Sample> FILES =
      List.of(
          new Sample("tablets/press-19.csv", Map.of(), "16, and 4 in the archive"),
          new Sample("fermentation/online.CSV", Map.of("zone", "Europe/Berlin", "batch", "F4"), ""),
          new Sample("dryer/dryer.csv", Map.of("time-column", "ClockTime"), ""));

  @Override
  public String name() {
    return "real-readings";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    Path samples = Path.of(System.getenv().getOrDefault(SAMPLES, "../shared/samples"));
    if (!Files.isDirectory(samples)) {
      report.accept(new Figure("Not measured", samples + " is missing; name it in " + SAMPLES, ""));
      return;
    }
    Path one =
        Files.writeString(scratch.resolve("one.csv"), "Batch,Time,T\nB,2026-01-05T06:00:00Z,1\n");
    for (Release release :
        Stream.concat(Stream.of(Release.current()), Release.baseline().stream()).toList()) {
      FolderSize empty = assemble(release, scratch, List.of(one.toString()));
      for (Sample sample : FILES) {
        Path file = samples.resolve(sample.file());
        Path mapping = file.resolveSibling("mapping.yaml");
        List<String> arguments = new ArrayList<>(List.of(file.toString()));
        sample.options().forEach((name, value) -> arguments.add("--" + name + "=" + value));
        if (Files.exists(mapping)) {
          arguments.add("--mapping=" + mapping);
        }
        FolderSize size = assemble(release, scratch, arguments).minus(empty);
        long readings =
            count(file, Files.exists(mapping) ? Mapping.load(mapping) : mapping(sample));
        report.accept(
            new Figure(
                Rounds.format(
                    "Each of %,d readings of %s, %s", readings, sample.file(), release.name()),
                size.each(readings),
                sample.target()));
      }
    }
  }

  private static FolderSize assemble(Release release, Path scratch, List<String> arguments)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "run");
    List<String> command =
        new ArrayList<>(
            List.of(
                "assemble", "--data=" + folder.resolve("data"), "--out=" + folder.resolve("out")));
    command.addAll(arguments);
    Path output = folder.resolve("output.txt");
    if (release.start(output, command).waitFor() != 0) {
      throw new IllegalStateException(release.name() + " failed: " + Files.readString(output));
    }
    return FolderSize.of(folder.resolve("data"));
  }

  private static Mapping mapping(Sample sample) {
    Map<String, List<String>> query = new HashMap<>();
    sample.options().forEach((name, value) -> query.put(name, List.of(value)));
    return Mapping.ofQuery(query);
  }

  private static long count(Path file, Mapping mapping) throws IOException {
    AtomicLong readings = new AtomicLong();
    Ingest.read(
        file,
        String.valueOf(file.getFileName()),
        mapping,
        input ->
            readings.addAndGet(
                input.getSeries() == null ? 0 : input.getSeries().getPoints().size()));
    return readings.get();
  }
}
