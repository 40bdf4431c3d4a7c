package io.batchledger.benchmarks;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.record.RecordWriter;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.Review;
import io.batchledger.review.Reviewer;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Kind;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A review of a million entries in a small heap, against only parsing the same file. */
public final class ReviewBenchmark implements Benchmark {
  private static final Instant START = Instant.parse("2026-03-02T00:00:00Z");
  private static final int ALARM_EVERY = 10_000;

  @Override
  public String name() {
    return "review";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws IOException {
    int events = Math.max(1, (int) (100 * scale)) * ALARM_EVERY;
    Path file = scratch.resolve("record.xml");
    write(file, events);
    long start = System.nanoTime();
    new RecordFile(file).forEach(EnumSet.allOf(Container.class), (container, entry) -> {});
    long parsed = System.nanoTime();
    Review review = Reviewer.review(new RecordFile(file));
    long reviewed = System.nanoTime();
    if (review.findings().stream().filter(finding -> finding.kind() == Kind.ALARM).count()
            != events / ALARM_EVERY
        || review.summary().readings() != events) {
      throw new IllegalStateException(
          "the review has "
              + review.findings().size()
              + " findings and "
              + review.summary().readings()
              + " readings");
    }
    String size = Wording.count(events, "event") + " and as many readings";
    report.accept(
        new Figure(
            "Review of " + size + " in a 256 MiB heap",
            String.format(
                Locale.ROOT,
                "%.1f s, %.1f times parsing the file once",
                (reviewed - parsed) / 1e9,
                (double) (reviewed - parsed) / (parsed - start)),
            ""));
    report.accept(
        new Figure("The stored review of that record", review.toJson().length / 1024 + " KiB", ""));
  }

  private static void write(Path file, int events) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 65_536)) {
      RecordWriter record =
          new RecordWriter(
              out,
              RecordWriter.head(
                  List.of(
                      Element.leaf("ID", "B-1"),
                      Element.leaf("RecordStatus", RecordStatus.IN_REVIEW.text()))));
      for (int from = 0; from < events; from += 1000) {
        String rows =
            IntStream.range(from, from + 1000)
                .mapToObj(i -> START.plusSeconds(i) + ";" + i % 97)
                .collect(Collectors.joining("|"));
        record.entry(
            Container.DATA_SETS,
            Canonical.bytes(
                Element.named("DataSet")
                    .text("EntryID", "series/TT/" + from)
                    .add(Element.named("TagSpecification").text("DataSource", "TT").build())
                    .add(
                        Element.named("DelimitedDataBlock")
                            .text("TagDelimiter", ";")
                            .text("OrderDelimiter", "|")
                            .text("DelimitedData", rows)
                            .build())
                    .build()));
      }
      for (int i = 0; i < events; i++) {
        record.entry(
            Container.EVENTS,
            Canonical.bytes(
                Element.named("Event")
                    .text("EntryID", "e" + i)
                    .time("TimeStamp", START.plusSeconds(i))
                    .text("EventType", i % ALARM_EVERY == 0 ? "Alarm" : "Procedural Execution")
                    .text("EventSubType", "Process Data")
                    .text("EquipmentID", "R-101")
                    .add(
                        Element.named("Value")
                            .text("ValueString", Integer.toString(i % 97))
                            .text("Key", "Level")
                            .build())
                    .build()));
      }
      record.finish();
    }
  }
}
