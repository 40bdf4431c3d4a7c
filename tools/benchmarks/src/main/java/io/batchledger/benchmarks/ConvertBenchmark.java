package io.batchledger.benchmarks;

import io.batchledger.batchml.grammar.Converter;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** {@code convert} against Woodstox doing nothing but parse. */
final class ConvertBenchmark implements Benchmark {
  @Override
  public String name() {
    return "convert";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    Path file = scratch.resolve("record.xml");
    SealKey key = SealKey.generate();
    long entries = LargeRecord.write(file, (long) (200e6 * scale), key);
    Path converted = scratch.resolve("converted.xml");
    try (OutputStream out = Files.newOutputStream(converted)) {
      convert(file, out);
    }
    if (new Verifier(null).verify(converted).get(0).entryCount() != entries) {
      throw new IllegalStateException("the converted record lacks entries");
    }
    Rounds.Best best =
        Rounds.of(() -> convert(file, OutputStream.nullOutputStream()), () -> parse(file));
    double megabytes = Files.size(file) / 1e6;
    report.accept(
        new Figure(
            Rounds.format(
                "convert of a %.0f MB record, as a share of Woodstox's bare parse rate", megabytes),
            Rounds.format(
                "%.2f (%.0f MB/s against %.0f MB/s)",
                best.baseline() / best.ours(),
                megabytes / best.ours(),
                megabytes / best.baseline()),
            "at least 0.25"));
  }

  private static void convert(Path file, OutputStream out) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      Converter.convert(
          in,
          out,
          warning -> {
            throw new IllegalStateException(warning.toString());
          });
    }
  }

  private static void parse(Path file) throws IOException, XMLStreamException {
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader reader = Xml.reader(in);
      while (reader.hasNext()) {
        reader.next();
      }
    }
  }
}
