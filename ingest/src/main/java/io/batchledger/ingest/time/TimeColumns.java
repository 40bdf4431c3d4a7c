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
import io.batchledger.input.text.Spellings;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a table that hold times, by the options, their headings and their cells. */
public final class TimeColumns {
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
                Comparator.comparing((Column column) -> !HeadingZone.isUtc(column.heading()))
                    .thenComparing(column -> rank(column) == Integer.MAX_VALUE)
                    .thenComparing(column -> !columns.mostly(column, Spellings::hasClock))
                    .thenComparing(TimeColumns::rank));
    dated =
        dated.or(
            () ->
                columns.rest().stream()
                    .filter(column -> TimeParts.startsDate(columns, column))
                    .findFirst());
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
    return isYearOfDate(columns, column)
        || columns.mostly(
            column,
            cell ->
                Cells.isDate(cell)
                    || Months.isMonth(cell)
                    || Spellings.hasClock(cell)
                    || CountColumn.mayBeDate(cell)
                    || (counted && Numeral.is(cell)));
  }

  /** Whether a column holds the years of dates whose months and days have columns too. */
  public static boolean isYearOfDate(Columns columns, Column column) {
    return TimeParts.startsDate(columns, column);
  }

  /** Whether a column's heading names a unit of time, as "Age (h)" does. */
  public static boolean hasTimeUnit(Column column) {
    return CountColumn.unitOf(column) != null;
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
    TimeParts parts = new TimeParts(table, column);
    boolean isDate =
        columns.mostly(column, Cells::isDate)
            && !(table.options().has(Option.TIME_UNIT) && columns.mostly(column, Numeral::is));
    String heading = parts.heading();
    table.note(role + " from column " + (heading.isEmpty() ? column.index() + 1 : heading));
    ZoneId zone =
        parts.zone() != null
            ? parts.zone()
            : HeadingZone.of(heading + " " + requireNonNullElse(column.unit(), ""), table);
    if (!parts.isJoined()
        && !isDate
        && columns.mostly(column, cell -> Measure.of(cell) != null || CountColumn.isClock(cell))) {
      return new CountColumn(table, column, zone, ordering);
    }
    Function<Row, String> text = parts.text();
    if (columns.mostly(column, Months::isMonth)) {
      Months.requireYears(table, column);
      text = text.andThen(Months::firstDay);
    }
    DateColumn dates = new DateColumn(table, heading, text, zone, ordering, dateColumns);
    dateColumns.add(dates);
    table.ask(dates);
    return dates;
  }
}
