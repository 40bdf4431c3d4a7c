package io.batchledger.ingest.time;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.text.Spellings;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a table that hold times, by the options, their headings and their cells. */
public final class TimeColumns {
  private static final Pattern UTC =
      Pattern.compile(
          "(?:^|[^A-Za-z])(?i:utc|gmt)(?![a-z])|[a-z](?:UTC|Utc|GMT|Gmt)|^(?i:utc|gmt)(?i:time|date)");
  private static final Pattern OFFSET =
      Pattern.compile("(?i)(?:utc|gmt) ?([-+])(\\d\\d?)(?::?(\\d\\d))?");
  private static final String CONVERTED =
      "(time|timestamp|date|datetime|zeit|zeitstempel|elapsed|elapsedtime|batchtime|t)";

  private final Table table;
  private final Columns columns;
  private final Ordering ordering;
  private final List<DateColumn> dateColumns = new ArrayList<>();

  public TimeColumns(Table table, Ordering ordering) {
    this.table = table;
    this.columns = table.columns();
    this.ordering = ordering;
  }

  /**
   * The free columns that hold dates. Digits such as 20260302 count only under a heading that says
   * so.
   */
  public static List<Column> dates(Columns columns) {
    return columns.rest().stream()
        .filter(
            column ->
                columns.mostly(
                    column,
                    cell ->
                        Cells.isDate(cell)
                            && (!Numeral.is(cell)
                                || column.key().matches(".*(time|date|zeit|datum).*"))))
        .toList();
  }

  /**
   * The column that holds the rows' own time, or null. Of two that give the same times, the one
   * that needs no zone.
   */
  public static @Nullable Column find(Columns columns) {
    Column mapped = columns.mapped(Field.TIME);
    if (mapped != null) {
      return mapped;
    }
    List<Column> dates = dates(columns);
    Optional<Column> dated =
        dates.stream()
            .min(
                Comparator.comparing((Column column) -> !UTC.matcher(column.heading()).find())
                    .thenComparing(column -> rank(column) == Integer.MAX_VALUE)
                    .thenComparing(column -> !columns.mostly(column, Spellings::hasClock))
                    .thenComparing(TimeColumns::rank));
    if (dated.isPresent()) {
      return dated.get();
    }
    return columns.rest().stream()
        .filter(
            column ->
                rank(column) < Integer.MAX_VALUE
                    || column.key().matches("hours|minutes|seconds|epoch|unixtime"))
        // "T" and "Age" are as often a temperature or a property of what is tested.
        .filter(
            column ->
                !column.key().matches("t|age|runtime")
                    || CountColumn.unitOf(column) != null
                    || (column.name().equals("t") && column.unit() == null))
        .min(Comparator.comparing(TimeColumns::rank))
        .orElse(null);
  }

  /** As {@link #find}, but refuses a table that has none. */
  public static Column require(Columns columns) {
    Column column = find(columns);
    if (column == null) {
      throw new RefusedException(
          0,
          Doubt.of(Option.TIME_COLUMN, "no column is known to hold the time"),
          "give --time-column NAME");
    }
    return column;
  }

  private static int rank(Column column) {
    int rank = Field.TIME.headings().indexOf(column.key());
    boolean withUnit =
        column
            .key()
            .matches(
                CONVERTED
                    + "(in)?(utc|gmt|local|ms|s|sec|seconds|min|minutes|h|hr|hrs|hours|d|days)");
    return rank >= 0 ? rank : withUnit ? 100 : Integer.MAX_VALUE;
  }

  /** Takes the rows' own time, if the table has one. */
  public @Nullable RowTime main() {
    Column column = find(columns);
    return column == null ? null : take(column, Field.TIME, "time");
  }

  /**
   * Takes the time of a field, which must be on the calendar. A column with such a heading that
   * holds no dates is left alone.
   */
  public @Nullable RowTime instants(Field field, String role) {
    Column column = columns.find(field);
    if (column == null
        || (columns.mapped(field) == null
            && !columns.cells(column).isEmpty()
            && !holdsInstants(column))) {
      return null;
    }
    return onCalendar(take(column, field, role));
  }

  /** Whether the cells are points in time in any form, even one that will need an option. */
  public boolean holdsInstants(Column column) {
    boolean counted = table.options().has(Option.TIME_UNIT) || table.options().has(Option.ORIGIN);
    return columns.mostly(
        column,
        cell ->
            Cells.isDate(cell)
                || Spellings.hasClock(cell)
                || CountColumn.mayBeDate(cell)
                || (counted && Numeral.is(cell)));
  }

  /** Refuses elapsed time, which only readings can have. */
  public static RowTime onCalendar(RowTime time) {
    if (time.axis() != TimeAxis.INSTANT) {
      throw new RefusedException(
          0,
          Doubt.of(Option.ORIGIN, "its times are no dates"),
          "give --origin and --time-unit for elapsed time, or --time-unit excel for serial dates");
    }
    return time;
  }

  /**
   * Takes a column of times, together with any that hold the rest of them: the date, the time of
   * day, milliseconds.
   */
  public RowTime take(Column column, Field field, String role) {
    columns.take(column, field);
    Column partner = columns.take(clockPartner(column), Field.TIME_PART);
    boolean isDate =
        columns.mostly(column, Cells::isDate)
            && !(table.options().has(Option.TIME_UNIT) && columns.mostly(column, Numeral::is));
    String heading =
        partner == null ? column.heading() : column.heading() + " and " + partner.heading();
    table.note(role + " from column " + (heading.isEmpty() ? column.index() + 1 : heading));
    ZoneId zone = zone(heading + " " + requireNonNullElse(column.unit(), ""));
    if (partner == null
        && !isDate
        && columns.mostly(column, cell -> Measure.of(cell) != null || CountColumn.isClock(cell))) {
      return new CountColumn(table, column, zone, ordering);
    }
    Function<Row, String> text = column::in;
    if (partner != null) {
      Column date = isDate ? column : partner;
      Column clock = isDate ? partner : column;
      text = row -> join(date.in(row), clock.in(row));
    }
    DateColumn dates =
        new DateColumn(table, heading, withMillis(text), zone, ordering, dateColumns);
    dateColumns.add(dates);
    table.ask(dates);
    return dates;
  }

  /** For a column of bare dates the nearest with times of day, and the other way round. */
  private @Nullable Column clockPartner(Column column) {
    Predicate<String> bareDate =
        cell ->
            Cells.isDate(cell)
                && (!Spellings.hasClock(cell) || cell.matches(".*[ T]0?0:00(:00(\\.0+)?)?"));
    boolean isDate = columns.mostly(column, bareDate);
    if (!isDate && !columns.mostly(column, Spellings::isClock)) {
      return null;
    }
    return Stream.concat(columns.given(Field.TIME_PART).stream(), columns.rest().stream())
        .filter(
            other ->
                other.index() != column.index()
                    && (Math.abs(other.index() - column.index()) == 1
                        || (rank(other) < 100 && rank(column) < 100)))
        .filter(
            other ->
                !other.key().matches(".*(elapsed|duration|dauer).*")
                    && columns.mostly(other, isDate ? Spellings::isClock : bareDate))
        .min(
            Comparator.comparing(
                other -> Math.abs(2 * (other.index() - column.index()) - (isDate ? 1 : -1))))
        .orElse(null);
  }

  private static String join(String date, String clock) {
    if (date.isEmpty() || clock.isEmpty()) {
      return date.isEmpty() ? clock : date + " with no time of day";
    }
    return (date.indexOf(':') < 0 ? date : date.replaceFirst("[ T]0?0:00(:00(\\.0+)?)?$", ""))
        + " "
        + clock;
  }

  private Function<Row, String> withMillis(Function<Row, String> text) {
    Column millis = columns.find(Words.list("millitm msec millisecond milliseconds millis ms"));
    if (millis == null
        || (millis.key().equals("ms") && !millis.heading().equals("ms"))
        || !columns.mostly(millis, cell -> cell.matches("\\d{1,3}"))) {
      return text;
    }
    columns.take(millis, Field.TIME_PART);
    return row -> {
      String digits = millis.in(row);
      return digits.matches("\\d{1,3}")
          ? text.apply(row)
              .replaceFirst(
                  "(:\\d\\d:\\d\\d)(?![.,\\d])", "$1." + "0".repeat(3 - digits.length()) + digits)
          : text.apply(row);
    };
  }

  /** A heading that names the zone outranks the option, which may be meant for other files. */
  private @Nullable ZoneId zone(String heading) {
    Matcher offset = OFFSET.matcher(heading);
    if (offset.find()) {
      int seconds =
          Integer.parseInt(offset.group(2)) * 3600
              + Integer.parseInt(requireNonNullElse(offset.group(3), "0")) * 60;
      // Windows calls a zone "(UTC+01:00) Berlin" in summer too, so here the option comes first.
      boolean usable = seconds <= 18 * 3600 && !table.options().has(Option.ZONE);
      return usable
          ? ZoneOffset.ofTotalSeconds(offset.group(1).equals("-") ? -seconds : seconds)
          : table.options().zone();
    }
    return UTC.matcher(heading).find() ? ZoneOffset.UTC : table.options().zone();
  }
}
