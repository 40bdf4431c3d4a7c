package io.batchledger.ingest.time;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Table;
import io.batchledger.input.text.Spellings;
import io.batchledger.input.text.Stamp;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Joins a time that is spread over columns: year, month and day, the time of day or its hours and
 * minutes, milliseconds, AM or PM, and the zone. What is left behind would make every time wrong.
 */
final class TimeParts {
  /** How the text of a time of day ends whose row has no date. */
  static final String NO_DATE = " with no date";

  private static final String YEAR = "year|yr|yyyy|jahr|annee|ano|anno";
  private static final String DURATION =
      ".*(elapsed|duration|dauer|runtime|retention|disintegration).*";

  private final Table table;
  private final Columns columns;
  private final List<String> headings = new ArrayList<>();
  private Function<Row, String> text;
  private @Nullable ZoneId zone;
  private boolean joined;

  /** Takes the columns that complete {@code first}. */
  TimeParts(Table table, Column first) {
    this.table = table;
    columns = table.columns();
    headings.add(first.heading());
    text = first::in;
    boolean fromNumbers = startsDate(columns, first);
    if (fromNumbers) {
      joinDate(first);
    }
    if (fromNumbers || columns.mostly(first, TimeParts::isBareDate)) {
      joinClock(first);
    } else if (columns.mostly(first, Spellings::isClock)) {
      Column date = take(nearest(first, TimeParts::isBareDate, -1));
      if (date != null) {
        text = row -> join(date.in(row), first.in(row));
        table.fillDown(date, first);
      }
    }
    if (joined || columns.mostly(first, Cells::isDate)) {
      joinMillis();
      append(part(columns, ".*", "(?i)[ap]\\.?m\\.?"), cell -> cell);
      joinZone();
    }
  }

  /** Whether a column holds years, beside columns of months and days. */
  static boolean startsDate(Columns columns, Column column) {
    return column.key().matches(YEAR)
        && columns.mostly(column, cell -> cell.matches("(19|20)?\\d\\d"))
        && month(columns) != null
        && day(columns) != null;
  }

  /** Whether the text comes from several columns. */
  boolean isJoined() {
    return joined;
  }

  Function<Row, String> text() {
    return text;
  }

  /** The headings of the date and the time of day. */
  String heading() {
    return String.join(" and ", headings);
  }

  /** The zone that a column names for all rows, or null. */
  @Nullable ZoneId zone() {
    return zone;
  }

  private static @Nullable Column month(Columns columns) {
    return part(columns, "month|mon|mo|mm|monat|mois|mes|mese", "0?[1-9]|1[0-2]|\\p{L}{3,10}\\.?");
  }

  private static @Nullable Column day(Columns columns) {
    return part(columns, "day|dd|dy|dayofmonth|tag|jour|dia|giorno", "[0-3]?\\d");
  }

  private static @Nullable Column part(Columns columns, String keys, String cells) {
    Predicate<String> fits = Pattern.compile(cells).asMatchPredicate();
    return columns.restOr(Field.TIME_PART).stream()
        .filter(
            column ->
                column.key().matches(keys)
                    && !columns.cells(column).isEmpty()
                    && columns.cells(column).stream().allMatch(fits))
        .findFirst()
        .orElse(null);
  }

  private @Nullable Column take(@Nullable Column part) {
    if (part != null) {
      joined = true;
      headings.add(part.heading());
    }
    return columns.take(part, Field.TIME_PART);
  }

  private void joinDate(Column year) {
    Column month = requireNonNull(take(month(columns)));
    Column day = requireNonNull(take(day(columns)));
    text =
        row -> {
          String full =
              year.in(row).length() == 2
                  ? (year.in(row).charAt(0) < '7' ? "20" : "19") + year.in(row)
                  : year.in(row);
          return (full + month.in(row) + day.in(row)).isEmpty()
              ? ""
              : full + "-" + month.in(row) + "-" + day.in(row);
        };
  }

  private void joinClock(Column first) {
    Function<Row, String> date = text;
    boolean ownColumn = !joined;
    Column clock = take(nearest(first, Spellings::isClock, 1));
    if (clock != null) {
      text = row -> join(date.apply(row), clock.in(row));
      if (ownColumn) {
        table.fillDown(first, clock);
      }
      return;
    }
    Column hour = take(part(columns, "hour|hr|hh|stunde|heure|hora", "[01]?\\d|2[0-4]"));
    if (hour != null) {
      Column minute = take(part(columns, "minute|min|mi|mn|mm|minuto", "[0-5]?\\d"));
      Column second =
          minute == null
              ? null
              : take(part(columns, "second|sec|ss|sekunde", "[0-5]?\\d([.,]\\d+)?"));
      text =
          row ->
              join(
                  date.apply(row),
                  hour.in(row).isEmpty()
                      ? ""
                      : hour.in(row) + ":" + twoDigits(minute, row) + ":" + twoDigits(second, row));
    }
  }

  private static String twoDigits(@Nullable Column column, Row row) {
    return column == null ? "00" : column.in(row).replaceFirst("^\\d(?!\\d)", "0$0");
  }

  private static boolean isBareDate(String cell) {
    return Cells.isDate(cell)
        && (!Spellings.hasClock(cell) || cell.matches(".*[ T]0?0:00(:00(\\.0+)?)?"));
  }

  /** The nearest column with such cells that stands beside {@code first}, or is called a time. */
  private @Nullable Column nearest(Column first, Predicate<String> cells, int side) {
    return columns.restOr(Field.TIME_PART).stream()
        .filter(other -> columns.isGiven(other) || goesWith(first, other))
        .filter(other -> columns.mostly(other, cells))
        .min(Comparator.comparing(other -> Math.abs(2 * (other.index() - first.index()) - side)))
        .orElse(null);
  }

  private boolean goesWith(Column first, Column other) {
    boolean called =
        Field.TIME.headings().contains(other.key())
            && (joined || Field.TIME.headings().contains(first.key()));
    return (called || Math.abs(other.index() - first.index()) == 1)
        && !other.key().matches(DURATION)
        && !other.heading().matches("(?i).*(?<!h:)\\b(mm|min):s.*");
  }

  private static String join(String date, String clock) {
    if (date.isEmpty() || clock.isEmpty()) {
      return date.isEmpty()
          ? (clock.isEmpty() ? "" : clock + NO_DATE)
          : date + " with no time of day";
    }
    return (date.indexOf(':') < 0 ? date : date.replaceFirst("[ T]0?0:00(:00(\\.0+)?)?$", ""))
        + " "
        + clock;
  }

  private void joinMillis() {
    Column millis = part(columns, "millitm|msec|milliseconds?|millis|ms", "\\d{1,3}");
    if (millis == null || (millis.key().equals("ms") && !millis.heading().equals("ms"))) {
      return;
    }
    columns.take(millis, Field.TIME_PART);
    Function<Row, String> seconds = text;
    text =
        row -> {
          String digits = millis.in(row);
          return digits.matches("\\d{1,3}")
              ? seconds
                  .apply(row)
                  .replaceFirst(
                      "(:\\d\\d:\\d\\d)(?![.,\\d])",
                      "$1." + "0".repeat(3 - digits.length()) + digits)
              : seconds.apply(row);
        };
  }

  private void joinZone() {
    String keys = "(time)?zone|tz|tzcd|zeitzone|(utc|gmt|tz|timezone)?offset";
    append(
        part(
            columns,
            keys,
            "(UTC|GMT)? ?[-+]\\d\\d:?\\d\\d|(UTC|GMT)([-+]\\d\\d?)?|[CEW]ES?T|MES?Z|[ECMP][SD]T"),
        cell -> cell);
    append(
        part(columns, "(utc|gmt|tz|timezone)offset", "[-+]?(\\d|1[0-4])"),
        cell -> cell.matches("\\d+") ? "+" + cell : cell);
    Column named = part(columns, keys, "\\w+/[\\w/-]+");
    if (named != null
        && columns.different(named).size() == 1
        && ZoneId.getAvailableZoneIds().containsAll(columns.different(named))) {
      zone = ZoneId.of(columns.cells(named).get(0));
      columns.take(named, Field.TIME_PART);
    }
  }

  /** Adds a column's cells to times that name no zone of their own. */
  private void append(@Nullable Column part, UnaryOperator<String> spelling) {
    Function<Row, String> before = text;
    if (part == null
        || table.sample().stream()
            .limit(20)
            .map(before)
            .map(Stamp::parse)
            .anyMatch(stamp -> stamp != null && stamp.offset() != null)) {
      return;
    }
    columns.take(part, Field.TIME_PART);
    text =
        row -> {
          String time = before.apply(row);
          return Spellings.hasClock(time)
              ? (time + " " + spelling.apply(part.in(row))).strip()
              : time;
        };
  }
}
