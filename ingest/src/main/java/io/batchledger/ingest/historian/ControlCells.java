package io.batchledger.ingest.historian;

import io.batchledger.avro.Point;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.ControlTag;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.Rejections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of a control tag into readings. They name a batch or a step, so {@code 007},
 * {@code 24.10} and {@code 12A} stay as they are written, and only a whole number is a number.
 */
final class ControlCells {
  private static final Pattern WHOLE =
      Pattern.compile("(-?(?:0|[1-9]\\d{0,14}))(?:[.,](?:0{1,2}|0{4,}))?");
  private static final Pattern ZERO_OR_SMALL = Pattern.compile("(\\d{1,3})[.,]000");

  private ControlCells() {}

  /**
   * The reading of a cell that is no state of bad quality, or null if it holds none.
   *
   * @param emptyCounts whether an empty cell shows empty text, as in a row that is about this tag
   *     alone
   */
  static @Nullable Point read(
      ControlTag tag, String cell, long time, @Nullable String quality, boolean emptyCounts) {
    if (cell.isEmpty() && quality == null && (emptyCounts || tag.lists(""))) {
      return new Point(time, null, ControlTag.EMPTY, null);
    } else if (cell.isEmpty() || (Words.isMissing(cell) && !tag.lists(cell))) {
      return quality == null ? null : new Point(time, null, null, quality);
    }
    Matcher whole = WHOLE.matcher(cell);
    if (whole.matches()) {
      return new Point(time, Double.valueOf(whole.group(1)), null, quality);
    }
    // 10.000 may be ten thousand, so it is ten only where the mapping knows a ten.
    Matcher small = ZERO_OR_SMALL.matcher(cell);
    return small.matches() && tag.lists(small.group(1))
        ? new Point(time, Double.valueOf(small.group(1)), null, quality)
        : new Point(time, null, Rejections.shorten(cell, 900), quality);
  }

  /**
   * Whether the empty cells of a wide table's column mean none. They do if the export repeats a
   * value from row to row, and has no other way to say so; else they mean that nothing was logged.
   */
  static boolean emptyMeansNone(Table table, Column column, ControlTag tag) {
    boolean repeats = false;
    String before = "";
    for (Row row : table.sample()) {
      String cell = column.in(row);
      Matcher whole = WHOLE.matcher(cell);
      if (!cell.isEmpty() && tag.meaning(whole.matches() ? whole.group(1) : cell).isEmpty()) {
        return false;
      }
      repeats |= !cell.isEmpty() && cell.equals(before);
      before = cell;
    }
    return repeats;
  }
}
