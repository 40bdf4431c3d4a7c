package io.batchledger.scheduling.plant;

import io.batchledger.catalog.Fields;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Turns times into seconds from the schedule's start, and back.
 *
 * @param zone that of times which name none
 */
public record ScheduleClock(Instant origin, @Nullable ZoneId zone) {
  /** A field's time; null where it is missing or empty. */
  public static @Nullable Instant instant(
      @Nullable String text, @Nullable ZoneId zone, Place place) {
    Instant time = Fields.instant(text, zone);
    if (text != null && time == null) {
      throw place
          .at(text)
          .refuse(
              Fields.instant(text, ZoneOffset.UTC) == null
                  ? "'" + text + "' is no time; write it like 2026-03-02T06:00:00Z"
                  : "the time " + text + " names no zone; add one, or name it with --zone");
    }
    return time;
  }

  public long seconds(Instant time) {
    return time.getEpochSecond() - origin.getEpochSecond();
  }

  public long seconds(@Nullable String text, long ifNone, Place place) {
    Instant time = instant(text, zone, place);
    return time == null ? ifNone : seconds(time);
  }

  public Instant at(long seconds) {
    return Instant.ofEpochSecond(origin.getEpochSecond() + seconds);
  }
}
