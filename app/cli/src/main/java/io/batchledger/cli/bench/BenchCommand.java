package io.batchledger.cli.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.benchmarks.Benchmark;
import io.batchledger.benchmarks.Benchmarks;
import io.batchledger.benchmarks.Trial;
import io.batchledger.failure.Failure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs benchmarks, each in a JVM of its own. */
@Command(
    name = "bench",
    description = "Measures speed and memory on this machine, against baselines in the same run.",
    footer = {
      "",
      "Examples:",
      "  bpr bench throughput",
      "  bpr bench --scale 0.1",
      "",
      "At full scale, all of them take about half an hour on two cores."
    })
public final class BenchCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Benchmarks.Names.class,
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  List<String> names = List.of();

  @Option(
      names = "--scale",
      paramLabel = "FACTOR",
      description = "1 for the stated sizes, less for a quick look. Default: 1.")
  double scale = 1;

  @Option(
      names = "--scratch",
      paramLabel = "DIR",
      description = "Where to work. Default: the temporary folder.")
  Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(scale > 0 && scale <= 100)) {
      throw new Failure(Failure.WRONG_CALL, "--scale must be above 0 and at most 100");
    }
    List<Benchmark> chosen =
        names.isEmpty() ? Benchmarks.ALL : names.stream().map(Benchmarks::named).toList();
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "%d cores, Java %s, scale %s%n",
        Runtime.getRuntime().availableProcessors(), Runtime.version().feature(), scale);
    int failed = 0;
    for (Benchmark benchmark : chosen) {
      out.printf("%n%s (heap %d MiB)%n", benchmark.name(), benchmark.heapMiB());
      out.flush();
      failed += run(benchmark, out) ? 0 : 1;
    }
    if (failed > 0) {
      throw new Failure(Failure.FAILED, failed + " of the benchmarks did not finish");
    }
    return 0;
  }

  private boolean run(Benchmark benchmark, PrintWriter out)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(Files.createDirectories(scratch), "bpr-bench");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + benchmark.heapMiB() + "m",
                "-XX:+UseParallelGC",
                "-XX:+ExitOnOutOfMemoryError",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-Dfile.encoding=UTF-8",
                "-Djava.awt.headless=true"));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Trial.class.getName(),
            benchmark.name(),
            folder.toString(),
            Double.toString(scale)));
    Process trial =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (BufferedReader figures = trial.inputReader(UTF_8)) {
      figures
          .lines()
          .forEach(
              line -> {
                out.println("  " + line);
                out.flush();
              });
      return trial.waitFor() == 0;
    } finally {
      trial.destroyForcibly().waitFor();
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }
}
