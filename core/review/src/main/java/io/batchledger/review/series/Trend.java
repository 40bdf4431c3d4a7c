package io.batchledger.review.series;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A tag's readings, thinned so that the highest and the lowest of each stretch stay.
 *
 * @param axis null if {@code x} is in seconds since 1970, or else what it counts
 * @param readings how many there are before thinning
 * @param x ascending; empty for text, and for the tags of a record that has too many to draw
 * @param y null breaks the line
 * @param entryId its first DataSet
 * @param deadband the least change that was logged, as that DataSet states it
 */
public record Trend(
    String key,
    String tag,
    @Nullable String equipment,
    @Nullable String unit,
    @Nullable String axis,
    long readings,
    @Nullable Double min,
    @Nullable Double max,
    List<Double> x,
    List<@Nullable Double> y,
    List<Band> bands,
    String entryId,
    @Nullable String deadband) {

  /**
   * One trend between two values of {@code x}, with no bands, in at most about twice as many points
   * as buckets.
   */
  public static Optional<Trend> read(
      EntrySource record, String key, double from, double to, int buckets) throws IOException {
    Map<String, Thinner> found = new HashMap<>();
    record.forEach(
        Set.of(Container.DATA_SETS),
        (container, entry) -> {
          if (mayHold(entry, key, from, to)) {
            new DataSet(entry)
                .read(
                    (tag, reading) -> {
                      if (tag.key().equals(key)
                          && reading.x() / 1e9 >= from
                          && reading.x() / 1e9 <= to) {
                        found
                            .computeIfAbsent(
                                key,
                                unused -> new Thinner(tag, reading.entryId(), Math.max(buckets, 2)))
                            .add(reading);
                      }
                    });
          }
        });
    return Optional.ofNullable(found.get(key)).map(thinner -> thinner.trend(List.of()));
  }

  public String label() {
    return equipment == null ? tag : tag + " on " + equipment;
  }

  /** Spares reading the rows of our own DataSets of other tags and times. */
  private static boolean mayHold(Element entry, String key, double from, double to) {
    Instant start = Fields.time(entry, "StartTime");
    Instant end = Fields.time(entry, "EndTime");
    return !Fields.entryId(entry).startsWith("series/")
        || (key.contains(Fields.textOr("", entry, "TagSpecification", "DataSource"))
            && (start == null || start.getEpochSecond() <= to)
            && (end == null || end.getEpochSecond() + 1.0 >= from));
  }
}
