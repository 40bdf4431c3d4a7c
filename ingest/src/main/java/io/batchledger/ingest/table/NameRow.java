package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Units;
import java.util.List;

/** Finds the row that names the columns, below any titles and export details. */
final class NameRow {
  private static final int SEARCHED = 200;

  private NameRow() {}

  /** The row's place among the first rows, or -1 if the table has no header. */
  static int find(List<Row> rows) {
    int best = -1;
    long bestScore = 0;
    int valueRows = 0;
    for (int i = 0; i < Math.min(SEARCHED, rows.size()); i++) {
      Row row = rows.get(i);
      List<Row> below = rows.subList(i + 1, Math.min(rows.size(), i + 30));
      long score = score(row, below);
      // Once rows of values have begun under a header that fits them, a later header belongs to
      // another table.
      if (score > bestScore
          && (best < 0
              || valueRows < 3
              || rows.get(best).width() < row.width() - 1
              || rows.get(best).width() < 3)
          && !(best >= 0 && valueRows > 0 && row.get(0).equalsIgnoreCase(rows.get(best).get(0)))) {
        best = i;
        bestScore = score;
        valueRows = 0;
      } else if (best >= 0 && row.width() >= rows.get(best).width() && Cells.hasValue(row)) {
        valueRows++;
      }
    }
    return best > 0 && isAmongData(rows, best) ? -1 : best;
  }

  private static long score(Row row, List<Row> below) {
    List<String> cells = row.filled();
    if (cells.size() < (row.size() == 2 && row.get(0).isEmpty() ? 1 : 2)
        || cells.stream().anyMatch(cell -> !Numeral.is(cell) && Cells.isValue(cell))) {
      return 0;
    }
    long known = cells.stream().distinct().filter(Field::isHeading).count();
    long numbers = cells.stream().filter(Numeral::is).count();
    int[] filled = below.stream().mapToInt(other -> other.filled().size()).sorted().toArray();
    if ((numbers > 0 && known == 0 && numbers * 3 > cells.size())
        || (filled.length > 0 && cells.size() * 2 < filled[filled.length / 2])) {
      return 0;
    }
    if (Across.isRowOfBatches(row)
        && below.stream().limit(3).allMatch(other -> other.size() == row.size())) {
      return 10L * cells.size();
    }
    // "Batch: | B-12" is a detail of the export.
    boolean label =
        (cells.get(0).endsWith(":") && !cells.get(1).endsWith(":"))
            || cells.contains(":")
            || cells.contains("=");
    // So is a line that is wider than the known headings under it and than their rows.
    boolean title =
        (known == 0 || numbers > 0)
            && below.size() > 1
            && below.get(0).filled().stream().anyMatch(Field::isHeading)
            && !Cells.hasValue(below.get(0))
            && below.stream().allMatch(other -> other.size() < row.width());
    // A row of units may say "date" and "time" too.
    boolean units =
        cells.size() > 3
            && known > 0
            && cells.stream()
                        .filter(
                            cell -> Units.isUnit(cell) && cell.length() > 1 && !cell.equals("pH"))
                        .count()
                    * 2
                >= cells.size();
    return label || title
        ? 1
        : units
            ? 2
            : 2 + cells.stream().filter(cell -> !Numeral.is(cell)).distinct().count() + 2 * known;
  }

  /**
   * Whether the rows above look like those below, so that this is a row of words in a table with no
   * header.
   */
  private static boolean isAmongData(List<Row> rows, int at) {
    if (rows.get(at).filled().stream().filter(Field::isHeading).count()
            > (rows.get(at).size() > 8 && rows.get(at - 1).size() == rows.get(at).size() ? 2 : 0)
        || !Cells.hasValue(rows.get(at - 1))) {
      return false;
    }
    Row above = rows.get(at - 1);
    boolean dated =
        above.size() > 8
            && above.size() == rows.get(at).size()
            && Cells.isDate(above.get(0))
            && above.filled().size() > 4;
    return dated
        || at + 1 == rows.size()
        || shape(rows.get(at - 1)).equals(shape(rows.get(at + 1)));
  }

  private static List<Boolean> shape(Row row) {
    return row.cells().stream().map(Cells::isValue).toList();
  }
}
