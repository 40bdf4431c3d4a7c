package io.batchledger.benchmarks;

import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Option;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded historian export for benchmarks. Its local times start in winter and stay clear of a
 * change of clocks.
 */
record SyntheticExport(Path file, long rows, long readings) {
  static final Mapping MAPPING = Mapping.NONE.with(Map.of(Option.ZONE, "Asia/Tokyo"));

  private static final int TAGS = 10;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  /** Writes about {@code bytes} bytes, with a column a tag or else with a row a reading. */
  static SyntheticExport write(Path file, long bytes, boolean wide) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    LocalDateTime start = LocalDateTime.of(2026, 1, 1, 0, 0);
    long seconds = 0;
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          wide
              ? IntStream.range(0, TAGS)
                  .mapToObj(tag -> ",TT10" + tag)
                  .collect(Collectors.joining("", "Batch,Time", "\n"))
              : "Batch,Time,Tag,Value,Quality\n");
      StringBuilder text = new StringBuilder();
      for (long written = 0; written < bytes; written += text.length(), seconds++) {
        String head = "B-" + seconds / 28_800 + "," + TIME.format(start.plusSeconds(seconds));
        text.setLength(0);
        text.append(wide ? head : "");
        for (int tag = 0; tag < TAGS; tag++) {
          if (!wide) {
            text.append(head).append(",TT10").append(tag);
          }
          text.append(',')
              .append(random.nextInt(200))
              .append('.')
              .append(10 + random.nextInt(90))
              .append(wide ? "" : ",192\n");
        }
        out.append(text.append(wide ? "\n" : ""));
      }
    }
    return new SyntheticExport(file, wide ? seconds : seconds * TAGS, seconds * TAGS);
  }
}
