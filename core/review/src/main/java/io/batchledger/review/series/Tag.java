package io.batchledger.review.series;

import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Kind;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a column of a DataSet measures.
 *
 * @param key the same for all DataSets of one series
 * @param axis null if its times are instants, or else what they count, such as "elapsed min"
 * @param series the start that the EntryIDs of its DataSets share, in our own records
 */
public record Tag(
    String key,
    String name,
    @Nullable String equipment,
    @Nullable String unit,
    @Nullable String axis,
    @Nullable String series) {
  /** For people: "TT-101 on R-101". */
  public String label() {
    return equipment == null ? name : name + " on " + equipment;
  }

  /** The instant of a reading's {@code x}; null on another axis. */
  public @Nullable Instant instant(long x) {
    return axis == null ? Instant.ofEpochSecond(0, x) : null;
  }

  String when(long x) {
    return axis == null
        ? Instant.ofEpochSecond(0, x).toString()
        : axis + " " + Wording.number(BigDecimal.valueOf(x, 9));
  }

  String length(long from, long to) {
    return axis == null
        ? Wording.duration(Duration.ofNanos(to).minusNanos(from))
        : Wording.number(BigDecimal.valueOf(to - from, 9)) + " (" + axis + ")";
  }

  /**
   * A finding about a stretch of readings. It is named by its start, since DataSets are cut anew as
   * they grow.
   */
  Draft draft(Kind kind, Reading first, long end, String text) {
    return new Draft(kind, first.entryId(), text)
        .about(key + "/" + when(first.x()))
        .at(instant(first.x()))
        .until(instant(end))
        .trend(key);
  }
}
