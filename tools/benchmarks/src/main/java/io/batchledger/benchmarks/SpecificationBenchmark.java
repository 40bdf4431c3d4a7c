package io.batchledger.benchmarks;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.record.RecordWriter;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.catalog.specification.SpecificationYaml;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.review.entry.Wording;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A review under a specification of 200 items, against a review of the same data with none. Every
 * tag and test has an item, and each tag's item has a step, a condition, rounding and a silence.
 */
public final class SpecificationBenchmark implements Benchmark {
  private static final Instant START = Instant.parse("2026-03-02T00:00:00Z");
  private static final int TAGS = 100;
  private static final int TESTS = 100;
  private static final int ROWS = 1000;
  private static final int ROUNDS = 5;

  @Override
  public String name() {
    return "specification";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws IOException {
    int seconds = Math.max(1, (int) (20 * scale)) * ROWS;
    Path plain = write(scratch.resolve("plain.xml"), seconds, false);
    Path specified = write(scratch.resolve("specified.xml"), seconds, true);
    long without = Long.MAX_VALUE;
    long with = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      without = Math.min(without, time(plain, false));
      with = Math.min(with, time(specified, true));
    }
    report.accept(
        new Figure(
            "Review of "
                + Wording.count((long) TAGS * seconds, "reading")
                + " under a specification of "
                + (TAGS + TESTS)
                + " items, against none",
            String.format(Locale.ROOT, "%.2f s; %.2f times", with / 1e9, (double) with / without),
            "at most 1.3"));
  }

  private static long time(Path file, boolean clean) throws IOException {
    long start = System.nanoTime();
    Review review = Reviewer.review(new RecordFile(file));
    long took = System.nanoTime() - start;
    if (review.clean() != clean) {
      throw new IllegalStateException(
          file + ": " + review.coverage().summary() + " " + review.findings());
    }
    return took;
  }

  private static Path write(Path file, int seconds, boolean specified) throws IOException {
    Map<Container, List<Element>> small = new EnumMap<>(Container.class);
    small.put(
        Container.EVENTS,
        List.of(
            state(0, null, "Running"),
            state(0, "Press", "Running"),
            state(seconds, "Press", "Complete"),
            state(seconds, null, "Complete")));
    small.put(
        Container.SAMPLES,
        IntStream.range(0, TESTS).mapToObj(SpecificationBenchmark::sample).toList());
    if (specified) {
      small.put(
          SealedSpecification.CONTAINER,
          List.of(new SealedSpecification(specification(), null, false).entry()));
    }
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 65_536)) {
      RecordWriter record =
          new RecordWriter(out, RecordWriter.head(List.of(Element.leaf("ID", "B-1"))));
      for (int from = 0; from < seconds; from += ROWS) {
        for (int tag = 0; tag < TAGS; tag++) {
          record.entry(Container.DATA_SETS, Canonical.bytes(dataSet(tag, from)));
        }
      }
      for (Map.Entry<Container, List<Element>> container : small.entrySet()) {
        for (Element entry : container.getValue()) {
          record.entry(container.getKey(), Canonical.bytes(entry));
        }
      }
      record.finish();
    }
    return file;
  }

  private static ProductSpecification specification() {
    StringBuilder yaml = new StringBuilder("specification: S\nversion: 1\nproducts: [P]\ntags:\n");
    for (int i = 0; i < TAGS; i++) {
      yaml.append(
          "  T"
              + i
              + ": {low: 0, high: 97, decimals: 1, step: Press, while: T0 > 9, settle: 5s, longerThan: 5s, silence: 1min}\n");
    }
    yaml.append("tests:\n");
    for (int i = 0; i < TESTS; i++) {
      yaml.append("  Test" + i + ": {low: 90, high: 110, decimals: 0}\n");
    }
    return SpecificationYaml.parse(yaml.toString());
  }

  private static Element dataSet(int tag, int from) {
    String rows =
        IntStream.range(from, from + ROWS)
            .mapToObj(i -> START.plusSeconds(i) + ";" + (i + tag) % 97 + ".25")
            .collect(Collectors.joining("|"));
    return Element.named("DataSet")
        .text("EntryID", "series/T" + tag + "/" + from)
        .add(Element.named("TagSpecification").text("DataSource", "T" + tag).build())
        .add(
            Element.named("DelimitedDataBlock")
                .text("TagDelimiter", ";")
                .text("OrderDelimiter", "|")
                .text("DelimitedData", rows)
                .build())
        .build();
  }

  private static Element state(int second, @Nullable String step, String state) {
    return Element.named("Event")
        .text("EntryID", step + state)
        .time("TimeStamp", START.plusSeconds(second))
        .text("EventType", "Procedural Execution")
        .text("EventSubType", "State Change")
        .add(Element.named("Value").text("ValueString", state).build())
        .text("ProceduralElementReference", step)
        .build();
  }

  private static Element sample(int test) {
    Element result =
        Element.named("SampleTestResult")
            .text("EntryID", "r" + test)
            .add(Element.named("Results").text("ValueString", "99.5").build())
            .build();
    return Element.named("Sample")
        .text("EntryID", "sample/" + test)
        .add(Element.named("SampleTest").text("TestName", "Test" + test).add(result).build())
        .build();
  }
}
