package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.input.text.DateOrder;
import io.batchledger.input.text.Spellings;
import io.batchledger.input.text.Stamp;
import java.util.List;
import java.util.function.Predicate;

/** What cells look like, before their column's conventions are known. */
public final class Cells {
  private Cells() {}

  public static boolean isDate(String cell) {
    if (!Double.isNaN(Numeral.quick(cell, '.')) && (cell.length() < 8 || cell.indexOf('.') >= 0)) {
      return false;
    }
    Stamp stamp = Stamp.parse(cell);
    return stamp != null
        && (stamp.date(DateOrder.DMY) != null || stamp.date(DateOrder.MDY) != null);
  }

  /** Whether the cell is a number, a date or a time of day, which no heading is. */
  public static boolean isValue(String cell) {
    return Numeral.is(cell) || isDate(cell) || Spellings.isClock(cell);
  }

  public static boolean hasValue(Row row) {
    return row.cells().stream()
        .anyMatch(cell -> cell.chars().anyMatch(Character::isDigit) && isValue(cell));
  }

  /** Whether the test holds for half or more of the cells, and for one at least. */
  static boolean mostly(List<String> cells, Predicate<String> test) {
    return !cells.isEmpty() && cells.stream().filter(test).count() * 2 >= cells.size();
  }
}
