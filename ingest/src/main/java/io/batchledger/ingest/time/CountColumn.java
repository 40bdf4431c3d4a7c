package io.batchledger.ingest.time;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.BadInputException;
import io.batchledger.input.json.JsonTimes;
import io.batchledger.input.text.Elapsed;
import io.batchledger.wire.Nanos;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Times that are counted: elapsed time, a sample index, Unix time, or a spreadsheet's serial dates.
 */
final class CountColumn implements RowTime {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{1,4})(?:\\.| days?,? |d ))?(\\d{1,5}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?(?: ?([AaPp])[Mm])?");
  private static final Map<String, Long> NANOS =
      Map.of(
          "ns",
          1L,
          "us",
          1000L,
          "ms",
          1_000_000L,
          "s",
          Nanos.SECOND,
          "min",
          60 * Nanos.SECOND,
          "h",
          3600 * Nanos.SECOND,
          "d",
          Nanos.DAY);
  private static final Map<String, String> UNIT_WORDS =
      Map.of(
          "ms",
          "ms|msec|millis|milliseconds?",
          "s",
          "s|secs?|seconds?|sek|sekunden",
          "min",
          "mins?|minutes?|minuten",
          "h",
          "h|hrs?|hours?|std|stunden",
          "d",
          "d|days?|tage");

  private final Column column;
  private final Decimals.NumberColumn numbers;
  private final boolean clock;
  private final String unit;
  private final @Nullable Long origin;
  private final @Nullable Zoning serialZone;
  private long latest;

  CountColumn(Table table, Column column, @Nullable ZoneId zone, Ordering ordering) {
    this.column = column;
    numbers = table.decimals().of(column);
    clock = table.columns().mostly(column, CountColumn::isClock);
    String first = table.columns().cells(column).get(0);
    String given = table.options().get(Option.TIME_UNIT);
    String named = given != null ? given : unitOf(column);
    Long start = origin(table.options());
    String unix = start == null && !clock && !"index".equals(named) ? unixUnit(first) : null;
    if (clock
        && start == null
        && given == null
        && !column.key().matches(".*(elapsed|duration|age|dauer|runtime|laufzeit).*")) {
      throw new RefusedException(
          0,
          Doubt.of(
                  Option.ORIGIN,
                  "column "
                      + column.heading()
                      + " has times such as "
                      + Words.quote(first)
                      + " and no date")
              .about(table.columns().nameOf(column)),
          "give --origin with the midnight or start that they count from, or --time-unit s to keep them as elapsed time");
    } else if (named == null && !clock && unix == null && (start != null || mayBeDate(first))) {
      throw new RefusedException(
          0,
          Doubt.of(
                  Option.TIME_UNIT,
                  "column " + column.heading() + " has numbers such as " + first,
                  "excel",
                  "s",
                  "min",
                  "h",
                  "index")
              .about(table.columns().nameOf(column)),
          "say what they count with --time-unit: s, min, h, index, or excel for a spreadsheet's serial dates");
    }
    unit = clock ? "s" : unix != null ? unix : requireNonNullElse(named, "index");
    origin = unix != null ? Long.valueOf(0) : unit.equals("index") ? null : start;
    if (unit.equals("excel") && zone == null) {
      throw Zoning.noZone(0, first);
    }
    serialZone =
        unit.equals("excel")
            ? new Zoning(table, requireNonNull(zone), ordering, this::serialOrNull)
            : null;
    table.note(
        unix != null
            ? "Unix time in " + unit
            : serialZone != null
                ? "serial dates, zone " + zone
                : unit.equals("index")
                    ? "time is an index with no unit"
                    : "elapsed time in "
                        + unit
                        + (origin == null ? "" : " from " + Nanos.toInstant(origin)));
  }

  /** Whether the cell is hours and minutes, with or without days and seconds. */
  static boolean isClock(String cell) {
    return CLOCK.matcher(cell).matches();
  }

  /** Whether a number is of the size of a Unix time or of a spreadsheet's serial date. */
  static boolean mayBeDate(String cell) {
    return cell.matches("[3-6]\\d{4}([.,]\\d+)?") || unixUnit(cell) != null;
  }

  /** The unit that a heading names, as in "Time (min)" or "elapsed_h". */
  static @Nullable String unitOf(Column column) {
    String word =
        requireNonNullElse(column.unit(), column.name().replaceFirst(".*[ _/.]", ""))
            .toLowerCase(Locale.ROOT);
    return UNIT_WORDS.entrySet().stream()
        .filter(unit -> word.matches(unit.getValue()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  /** Numbers that would be Unix times between 2001 and 2033 are too large to be anything else. */
  private static @Nullable String unixUnit(String cell) {
    String whole = cell.replaceFirst("[.,]\\d*$", "");
    return whole.matches("1\\d*")
        ? Map.of(10, "s", 13, "ms", 16, "us", 19, "ns").get(whole.length())
        : null;
  }

  private static @Nullable Long origin(Options options) {
    String given = options.get(Option.ORIGIN);
    try {
      Instant origin = given == null ? null : JsonTimes.read(given, options.zone(), "--origin");
      if (origin != null && !Nanos.holds(origin)) {
        throw new RefusedException("--origin is outside the years 1700 to 2261");
      }
      return origin == null ? null : Nanos.of(origin);
    } catch (BadInputException e) {
      throw new RefusedException(e.reason());
    }
  }

  @Override
  public TimeAxis axis() {
    if (origin != null || serialZone != null) {
      return TimeAxis.INSTANT;
    }
    return switch (unit) {
      case "index" -> TimeAxis.INDEX;
      case "min" -> TimeAxis.MINUTES;
      case "h", "d" -> TimeAxis.HOURS;
      default -> TimeAxis.SECONDS;
    };
  }

  @Override
  public boolean isMissing(Row row) {
    return Words.isMissing(column.in(row));
  }

  @Override
  public long of(Row row) {
    if (serialZone != null) {
      return serialZone.instant(serial(row), row);
    } else if (origin == null) {
      return clock
          ? clockNanos(row)
          : Elapsed.billionths(
              number(row),
              unit.equals("ms") ? 1_000_000 : unit.equals("d") ? 24 * Nanos.SECOND : Nanos.SECOND);
    }
    long elapsed =
        clock
            ? sameDay(clockNanos(row), row)
            : Elapsed.billionths(number(row), requireNonNull(NANOS.get(unit)));
    if (unit.matches("min|h|d")) {
      // 0.166666667 h is ten minutes.
      elapsed = Math.floorDiv(elapsed + 500_000, 1_000_000) * 1_000_000;
    }
    if (Math.abs((double) origin + (double) elapsed) > 8e18) {
      throw new BadInputException(
          "the time " + Words.quote(column.in(row)) + " is outside the years 1700 to 2261");
    }
    return origin + elapsed;
  }

  @Override
  public @Nullable Long peek(Row row) {
    try {
      return clock
          ? clockNanos(row)
          : Elapsed.billionths(
              number(row), origin != null ? requireNonNullElse(NANOS.get(unit), 1L) : 1_000_000);
    } catch (BadInputException e) {
      return null;
    }
  }

  private String number(Row row) {
    String cell = column.in(row);
    Measure measure = Numeral.is(cell) ? null : Measure.of(cell);
    boolean ownUnit =
        measure != null
            && measure.before().isEmpty()
            && measure.unit().matches(UNIT_WORDS.getOrDefault(unit, ""));
    String number = numbers.plain(measure != null && ownUnit ? measure.number() : cell, row);
    if (number == null) {
      throw unreadable(cell);
    }
    return number;
  }

  private long clockNanos(Row row) {
    Matcher parts = CLOCK.matcher(column.in(row));
    if (!parts.matches()) {
      throw unreadable(column.in(row));
    }
    long hours =
        Long.parseLong(requireNonNullElse(parts.group(1), "0")) * 24
            + Long.parseLong(parts.group(2));
    if (parts.group(5) != null) {
      hours = hours % 12 + (parts.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    long nanos =
        (hours * 60 + Long.parseLong(parts.group(3))) * 60 * Nanos.SECOND
            + Elapsed.billionths(
                requireNonNullElse(parts.group(4), "0").replace(',', '.'), Nanos.SECOND);
    return nanos;
  }

  private long sameDay(long nanos, Row row) {
    if (latest - nanos > Nanos.DAY / 2) {
      throw new BadInputException(
          "the time "
              + Words.quote(column.in(row))
              + " seems to lie on a later day than the rows above; export the date too");
    }
    latest = Math.max(latest, nanos);
    return nanos;
  }

  /** A serial date holds a time to about a millisecond, and one that was saved as text to less. */
  private long serial(Row row) {
    String days = number(row);
    long millis = Elapsed.billionths(days, 86_400_000) - 25_569L * 86_400_000;
    if (Math.abs(millis) > 8e12) {
      throw unreadable(days);
    }
    int step = new BigDecimal(days).scale() < 9 ? 1000 : 1;
    return Math.floorDiv(millis + step / 2, step) * step * 1_000_000;
  }

  private @Nullable Long serialOrNull(Row row) {
    try {
      return serial(row);
    } catch (BadInputException e) {
      return null;
    }
  }

  private BadInputException unreadable(String cell) {
    return new BadInputException(
        cell.isEmpty()
            ? "it has no time in column " + column.heading()
            : Words.quote(cell) + " in column " + column.heading() + " is no time");
  }
}
