package io.batchledger.benchmarks;

import io.batchledger.ingest.delivery.DryRun;
import io.batchledger.ingest.files.SourceFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * A table four times the size of the heap goes through {@code ingest}, up to the JSON Lines that it
 * would post.
 */
public final class LargeTableBenchmark implements Benchmark {
  private static final long BYTES = 1_000_000_000;

  @Override
  public String name() {
    return "large-table";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws IOException {
    SyntheticExport export =
        SyntheticExport.write(scratch.resolve("export.csv"), (long) (BYTES * scale), false);
    StringWriter account = new StringWriter();
    long start = System.nanoTime();
    int exit;
    try (SourceFiles files =
        new SourceFiles(List.of(export.file().toString()), null, InputStream.nullInputStream())) {
      exit =
          files.readAll(
              SyntheticExport.MAPPING,
              new DryRun(new PrintWriter(Writer.nullWriter())),
              new PrintWriter(account));
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    if (exit != 0
        || !account
            .toString()
            .contains(String.format(Locale.ROOT, " %,d readings", export.readings()))) {
      throw new IllegalStateException(account.toString());
    }
    report.accept(
        new Figure(
            String.format(
                Locale.ROOT,
                "A table of %,d MB through ingest --dry-run",
                Files.size(export.file()) / 1_000_000),
            String.format(
                Locale.ROOT,
                "%,d readings in %.1f s, in a heap of %d MiB",
                export.readings(),
                seconds,
                heapMiB()),
            "1 GB in 256 MiB"));
  }
}
