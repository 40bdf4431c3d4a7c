package io.batchledger.ingest.historian;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.ingest.time.Zoning;
import io.batchledger.input.BadInputException;
import java.math.BigDecimal;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The time in a WinCC log. Time_ms is local days since 1899-12-30 times a million; TimeString is
 * coarser and follows the panel's language.
 */
public final class WinccTime implements RowTime {
  private static final long MILLIS_TO_1970 = 25_569L * 86_400_000;

  private final Column days;
  private final Zoning zoning;

  private WinccTime(Table table, Column days, ZoneId zone, Ordering ordering) {
    this.days = days;
    zoning = new Zoning(table, zone, ordering, row -> local(days.in(row)));
  }

  /** By Time_ms, or by TimeString where a spreadsheet has rounded that. */
  public static RowTime of(Table table, Ordering ordering) {
    Columns columns = table.columns();
    Column days = columns.take(columns.lookUp("Time_ms"), Field.TIME);
    Column text = columns.take(columns.lookUp("TimeString"), Field.TIME_PART);
    if (days == null || (text != null && !columns.mostly(days, cell -> local(cell) != null))) {
      columns.take(days, Field.SKIP);
      return TimeColumns.onCalendar(
          new TimeColumns(table, ordering).take(requireNonNull(text), Field.TIME, "time"));
    }
    ZoneId zone = table.options().zone();
    if (zone == null) {
      throw Zoning.noZone(
          table.sample().get(0).line(), (text != null ? text : days).in(table.sample().get(0)));
    }
    table.note("time from column " + days.heading());
    table.note("zone " + zone);
    return new WinccTime(table, days, zone, ordering);
  }

  /** Eleven digits before the mark tell the decimal mark from any between thousands. */
  private static @Nullable Long local(String cell) {
    Numeral numeral = Numeral.of(cell);
    if (numeral == Numeral.NONE) {
      return null;
    }
    BigDecimal millionths =
        new BigDecimal(Numeral.plain(cell, numeral == Numeral.COMMA ? ',' : '.'));
    if (millionths.scale() < 0 || millionths.precision() - millionths.scale() != 11) {
      return null;
    }
    return (Math.round(millionths.doubleValue() * 86.4) - MILLIS_TO_1970) * 1_000_000;
  }

  @Override
  public long of(Row row) {
    Long local = local(days.in(row));
    if (local == null) {
      throw new BadInputException(
          Words.quote(days.in(row)) + " in column " + days.heading() + " is no WinCC time");
    }
    return zoning.instant(local, row);
  }

  @Override
  public boolean isMissing(Row row) {
    return days.in(row).isEmpty();
  }

  /** Whether the row is the footer that counts a log's rows. */
  public static boolean isFooter(Row row) {
    return row.cells().contains("$RT_COUNT$");
  }
}
