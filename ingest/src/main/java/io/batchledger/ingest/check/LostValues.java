package io.batchledger.ingest.check;

import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import java.util.List;

/** Doubts a column that was left over with further results, or with a part of each value. */
final class LostValues {
  private LostValues() {}

  static void refute(Table table, String rows) {
    Columns columns = table.columns();
    boolean results = rows.equals("results");
    if (!results && !rows.equals("series")) {
      return;
    }
    boolean rowEach = results && !columns.withRole(Field.VALUE).isEmpty();
    for (Column column : Checks.guessed(columns)) {
      if (holdsMinuses(table, column, results)) {
        throw split(columns, column, "the signs of the numbers after it", "-12.5");
      } else if (rowEach
          && column.key().matches("exponent|power|multiplier|x10x?")
          && columns.mostly(column, Numeral::is)
          && !columns.different(column).stream().allMatch("0"::equals)) {
        throw split(columns, column, "the results' powers of ten", "2.5E3");
      } else if (rowEach
          && Field.namesFurtherResults(column)
          && columns.mostly(column, cell -> Measure.of(cell) != null)
          && !columns.different(column).stream().allMatch(cell -> cell.matches("[0-6]"))) {
        throw new RefusedException(
            0, columns.doubt(column, "seems to hold further results", Field.VALUE, Field.NOTE));
      }
    }
  }

  /** In a lab sheet, "+" and "-" are as often the results of a test for growth. */
  private static boolean holdsMinuses(Table table, Column column, boolean results) {
    Columns columns = table.columns();
    if (column.index() + 1 == columns.all().size()
        || !columns.different(column).stream().allMatch("+"::equals)) {
      return false;
    }
    Column next = columns.all().get(column.index() + 1);
    List<String> cells = table.sample().stream().map(column::in).distinct().toList();
    return cells.contains("-")
        && columns.mostly(next, Numeral::is)
        && (column.key().matches(".*(sign|signe|vorzeichen|polarity)")
            || (cells.contains("+") && (!results || columns.roleOf(next) == Field.VALUE)));
  }

  private static RefusedException split(Columns columns, Column column, String part, String whole) {
    Doubt doubt = columns.doubt(column, "seems to hold " + part, Checks.proposed(columns, column));
    return new RefusedException(
        0,
        doubt,
        "export them in one cell, as in " + whole + ", or, if it does not, " + doubt.advice());
  }
}
