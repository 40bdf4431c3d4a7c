package io.batchledger.ingest.time;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.BadInputException;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the local times of a column into instants. Both are nanoseconds from 1970. */
public final class Zoning {
  /** How a rejection ends that later rows of a growing file may still make needless. */
  public static final String UNSETTLED =
      "the order of the rows does not tell which is meant; give --repeated-hour first or second";

  private final Table table;
  private final ZoneId zone;
  private final ZoneRules rules;
  private final Ordering ordering;
  private final Function<Row, @Nullable Long> localTimes;
  private @Nullable RepeatedHours repeated;

  // The span of local time around the last row in which one offset holds.
  private long from;
  private long until;
  private long offset;

  /**
   * Takes what gives any row's local time, or null, for a pass of its own if a repeated hour is
   * met.
   */
  public Zoning(
      Table table, ZoneId zone, Ordering ordering, Function<Row, @Nullable Long> localTimes) {
    this.table = table;
    this.zone = zone;
    this.rules = zone.getRules();
    this.ordering = ordering;
    this.localTimes = localTimes;
  }

  /** The refusal of a file whose times name no zone. */
  public static RefusedException noZone(long line, String time) {
    return new RefusedException(
        line,
        Doubt.of(Option.ZONE, "its times, such as " + Words.quote(time) + ", name no zone"),
        "give --zone, such as --zone Europe/Berlin or --zone UTC");
  }

  /**
   * The instant, or a {@link BadInputException} for a time that the clocks skipped or that stays
   * ambiguous.
   */
  public long instant(long local, Row row) {
    ZoneOffsetTransition change = changeAt(local);
    if (change == null) {
      return local - offset;
    } else if (change.isGap()) {
      throw new BadInputException(
          dateTime(local)
              + " does not exist in "
              + zone
              + ", where clocks went forward; check --zone, which may be an offset such as +01:00");
    }
    Boolean first = repeated().isFirst(ordering.key().apply(row), row.line(), change);
    String given = table.options().get(Option.REPEATED_HOUR);
    if (first == null && given == null) {
      throw new BadInputException(
          dateTime(local) + " occurs twice in " + zone + ", and " + UNSETTLED);
    }
    table.note(
        "times in the repeated hour placed by "
            + (first == null ? "--repeated-hour" : "the order of the rows"));
    boolean before = first == null ? "first".equals(given) : first;
    return local
        - (before ? change.getOffsetBefore() : change.getOffsetAfter()).getTotalSeconds()
            * Nanos.SECOND;
  }

  /** Whether a local time has one meaning. */
  boolean isPlain(long local) {
    return changeAt(local) == null;
  }

  /**
   * The change of clocks that a local time falls into. If there is none, {@link #offset} is the
   * time's.
   */
  private @Nullable ZoneOffsetTransition changeAt(long local) {
    if (local >= from && local < until) {
      return null;
    }
    LocalDateTime time = dateTime(local);
    ZoneOffsetTransition change = rules.getTransition(time);
    if (change == null) {
      ZoneOffset own = rules.getOffset(time);
      Instant instant = time.toInstant(own);
      ZoneOffsetTransition previous = rules.previousTransition(instant.plusNanos(1));
      ZoneOffsetTransition next = rules.nextTransition(instant);
      offset = own.getTotalSeconds() * Nanos.SECOND;
      from =
          previous == null
              ? Long.MIN_VALUE
              : nanos(
                  previous.isGap() ? previous.getDateTimeAfter() : previous.getDateTimeBefore());
      until =
          next == null || !Nanos.holds(next.getInstant())
              ? Long.MAX_VALUE
              : nanos(next.isGap() ? next.getDateTimeBefore() : next.getDateTimeAfter());
    }
    return change;
  }

  private RepeatedHours repeated() {
    if (repeated == null) {
      RepeatedHours hours = new RepeatedHours(ordering.logged());
      table.scan(
          row -> {
            Long local = row.fault() == null ? localTimes.apply(row) : null;
            if (local != null) {
              ZoneOffsetTransition change = changeAt(local);
              hours.see(
                  ordering.key().apply(row),
                  row.line(),
                  local,
                  change != null && change.isOverlap() ? change : null);
            }
            return true;
          });
      repeated = hours;
    }
    return repeated;
  }

  private static LocalDateTime dateTime(long local) {
    return LocalDateTime.ofInstant(Nanos.toInstant(local), ZoneOffset.UTC);
  }

  private static long nanos(LocalDateTime time) {
    return Nanos.of(time.toInstant(ZoneOffset.UTC));
  }
}
