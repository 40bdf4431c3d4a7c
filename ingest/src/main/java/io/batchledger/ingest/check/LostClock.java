package io.batchledger.ingest.check;

import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.text.Spellings;
import io.batchledger.input.text.Stamp;
import java.util.ArrayList;
import java.util.List;

/** Doubts a column of times that was left over while the rows' own times need it. */
final class LostClock {
  private static final String TIME_WORD =
      "time|times|clock|zeit|uhrzeit|heure|hora|ora|tijd|hhmm|hhmmss|hour|minute";

  private LostClock() {}

  static void refute(Table table, String rows) {
    Columns columns = table.columns();
    List<Column> times = new ArrayList<>(columns.withRole(Field.TIME));
    if (times.isEmpty()) {
      return;
    }
    Column time = times.get(0);
    boolean series = rows.equals("series");
    if (series) {
      refuteSkippedTimes(columns, time);
    }
    boolean bareDates =
        columns.mostly(time, Cells::isDate)
            && columns.cells(time).stream()
                .map(Stamp::parse)
                .allMatch(stamp -> stamp == null || stamp.nanoOfDay() == 0);
    if (!bareDates || !columns.withRole(Field.TIME_PART).isEmpty()) {
      return;
    }
    boolean datesRepeat = columns.different(time).size() < table.sample().size();
    List<Column> left = new ArrayList<>(Checks.guessed(columns));
    // "08.05.00" passes for a date, and a further column of dates is skipped.
    columns.withRole(Field.SKIP).stream()
        .filter(column -> !columns.isGiven(column))
        .forEach(left::add);
    for (Column column : left) {
      boolean called =
          (series || Field.TIME.headings().contains(column.key()))
              && column.key().matches(TIME_WORD);
      boolean clocks =
          columns.mostly(
              column,
              cell -> cell.length() < 24 && Spellings.hasClock(cell) && !Cells.isDate(cell));
      boolean calledSo =
          called
              || (series
                  && column.unit() == null
                  && Words.in(column.name()).stream().anyMatch(word -> word.matches(TIME_WORD)));
      if (clocks
          ? called || (series && (datesRepeat || calledSo))
          : series && datesRepeat && called && !columns.cells(column).isEmpty()) {
        String problem =
            "seems to hold times of day, such as "
                + Words.quote(columns.cells(column).get(0))
                + ", and without them every row is at midnight";
        if (columns.mostly(column, Spellings::isClock)) {
          throw new RefusedException(
              0, columns.doubt(column, problem, Field.TIME_PART, Checks.proposed(columns, column)));
        }
        Doubt doubt = columns.doubt(column, problem, Field.SKIP);
        throw new RefusedException(
            0,
            doubt,
            "export them as in 14:30:00, or, if they are no times of day, " + doubt.advice());
      }
    }
  }

  /**
   * Times that stand between readings, and are not the row's, are likely those of some readings.
   */
  private static void refuteSkippedTimes(Columns columns, Column time) {
    List<Column> readings = columns.withRole(Field.READING);
    for (Column column : columns.withRole(Field.SKIP)) {
      if (!columns.isGiven(column)
          && columns.mostly(column, Cells::isDate)
          && columns.different(column).size() * 2 > columns.cells(column).size() + 1
          && !columns.cells(column).equals(columns.cells(time))
          && readings.stream()
              .anyMatch(
                  reading -> reading.index() > time.index() && reading.index() < column.index())
          && readings.stream().anyMatch(reading -> reading.index() > column.index())) {
        throw new RefusedException(
            0,
            columns.doubt(
                column,
                "holds other times than " + columns.nameOf(time) + ", between columns of readings",
                Field.OWN_TIME,
                Field.SKIP));
      }
    }
  }
}
