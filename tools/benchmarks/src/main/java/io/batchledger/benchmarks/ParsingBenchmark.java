package io.batchledger.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.batchledger.ingest.Ingest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** From a file to checked inputs, beside the CSV library giving the same file's rows as text. */
public final class ParsingBenchmark implements Benchmark {
  private static final long BYTES = 200_000_000;
  private static final int ROUNDS = 5;

  @Override
  public String name() {
    return "parsing";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws IOException {
    for (boolean wide : List.of(false, true)) {
      SyntheticExport export =
          SyntheticExport.write(scratch.resolve("export.csv"), (long) (BYTES * scale), wide);
      double bare = 0;
      double own = 0;
      for (int round = 0; round < ROUNDS; round++) {
        bare = Math.max(bare, bareRate(export));
        own = Math.max(own, ownRate(export));
      }
      report.accept(
          new Figure(
              wide ? "Parsing a table with 10 tags a row" : "Parsing a table with a reading a row",
              String.format(
                  Locale.ROOT, "%,.0f rows/s, %.2f of FastCSV's bare %,.0f", own, own / bare, bare),
              "0.33 or more"));
    }
  }

  private static double bareRate(SyntheticExport export) throws IOException {
    long start = System.nanoTime();
    long rows = -1;
    try (CsvReader<CsvRecord> records = CsvReader.builder().ofCsvRecord(export.file())) {
      for (CsvRecord record : records) {
        rows += record.getField(0).isEmpty() ? 0 : 1;
      }
    }
    return rate(export, rows == export.rows(), start);
  }

  private static double ownRate(SyntheticExport export) throws IOException {
    long start = System.nanoTime();
    long readings =
        Ingest.read(export.file(), "export.csv", SyntheticExport.MAPPING, input -> {}).readings();
    return rate(export, readings == export.readings(), start);
  }

  private static double rate(SyntheticExport export, boolean complete, long start) {
    if (!complete) {
      throw new IllegalStateException("not every row was read");
    }
    return (double) export.rows() * 1e9 / (double) (System.nanoTime() - start);
  }
}
