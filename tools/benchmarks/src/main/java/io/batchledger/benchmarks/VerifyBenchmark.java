package io.batchledger.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.seal.KeyRing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;

/**
 * {@code verify} of a 400 MB record, each time in a new process as a user runs it, against xmllint.
 */
final class VerifyBenchmark implements Benchmark {
  @Override
  public String name() {
    return "verify";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    KeyRing keys = KeyRing.generate(Instant.EPOCH);
    Path pem = scratch.resolve("public.pem");
    keys.writePublicPem(pem);
    Path file = scratch.resolve("record.xml");
    LargeRecord.write(file, (long) (400e6 * scale), keys.current());
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Rounds.Work verify =
        () ->
            run(
                java,
                "-Xmx" + heapMiB() + "m",
                "-XX:+UseParallelGC", // As the launcher does.
                "-cp",
                System.getProperty("java.class.path"),
                "io.batchledger.cli.Main",
                "verify",
                file.toString(),
                "--key",
                pem.toString());
    String measure =
        Rounds.format(
            "verify of %.0f MB in a 256 MiB heap, start of the JVM included",
            Files.size(file) / 1e6);
    String target = "at most 1.5 times xmllint --stream --noout";
    if (!hasXmllint()) {
      report.accept(
          new Figure(
              measure,
              Rounds.format("%.1f s; xmllint is not installed", Rounds.seconds(verify)),
              target));
      return;
    }
    Rounds.Best best =
        Rounds.of(verify, () -> run("xmllint", "--stream", "--noout", file.toString()));
    report.accept(
        new Figure(
            measure,
            Rounds.format(
                "%.2f times (%.1f s against %.1f s)",
                best.ours() / best.baseline(), best.ours(), best.baseline()),
            target));
  }

  private static boolean hasXmllint() throws InterruptedException {
    try {
      run("xmllint", "--version");
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static void run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command[0] + " failed: " + output);
    }
  }
}
