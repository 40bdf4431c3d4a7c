package io.batchledger.review.series;

import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.NamePattern;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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
    @Nullable String series,
    List<String> deadbands) {
  /** For people: "TT-101 on R-101". */
  public String label() {
    return equipment == null ? name : name + " on " + equipment;
  }

  /** The instant of a reading's {@code x}; null on another axis. */
  public @Nullable Instant instant(long x) {
    return axis == null ? Instant.ofEpochSecond(0, x) : null;
  }

  /**
   * Whether a pattern fits its name alone, or its name after its equipment and a dot or a slash.
   */
  boolean fits(NamePattern pattern) {
    return pattern.matches(name)
        || (equipment != null
            && (pattern.matches(equipment + "/" + name)
                || pattern.matches(equipment + "." + name)));
  }

  /** A duration as a distance on its axis; null if there is none, or the axis counts no time. */
  @Nullable Long extent(@Nullable Duration duration) {
    long secondsPerUnit =
        switch (axis == null ? "elapsed s" : axis) {
          case "elapsed s" -> 1;
          case "elapsed min" -> 60;
          case "elapsed h" -> 3600;
          default -> 0;
        };
    return duration == null || secondsPerUnit == 0
        ? null
        : Math.round(duration.toNanos() / (double) secondsPerUnit);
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
