package io.batchledger.ingest.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A short grid whose rows are another's columns. */
public record Transposed(List<Row> rows, String sheet, @Nullable Character separator)
    implements Grid {

  /**
   * Turns rows into columns.
   *
   * @param order the columns that become rows, the header first
   * @param corner what the first row's first cell is to say
   */
  public static Transposed of(
      List<Row> rows,
      List<Integer> order,
      String corner,
      String sheet,
      @Nullable Character separator) {
    List<Row> turned = new ArrayList<>();
    for (int column : order) {
      String[] cells = new String[rows.size()];
      BitSet numbers = new BitSet();
      for (int i = 0; i < cells.length; i++) {
        cells[i] = i == 0 && turned.isEmpty() ? corner : rows.get(i).get(column);
        numbers.set(i, rows.get(i).isStoredNumber(column));
      }
      turned.add(new Row(rows.get(0).line(), cells, numbers));
    }
    return new Transposed(turned, sheet, separator);
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    for (Row row : rows) {
      if (!visitor.test(row)) {
        return;
      }
    }
  }

  @Override
  public long lastPossibleHeader() {
    return 0;
  }
}
