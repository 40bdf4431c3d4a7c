package io.batchledger.cli.print;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows in aligned columns. It holds a bounded number of rows, so a list may be any length.
 */
public final class TextTable {
  private static final int ROWS_HELD = 2_000;

  private final PrintWriter out;
  private final int[] widths;
  private final List<List<String>> held = new ArrayList<>();
  private long rows;

  public TextTable(PrintWriter out, String... headings) {
    this.out = out;
    widths = new int[headings.length];
    hold(List.of(headings));
  }

  /** Text that cannot act on a terminal. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Adds a row. A null cell shows as a dash. */
  public void row(@Nullable Object... cells) {
    rows++;
    hold(
        Arrays.stream(cells).map(cell -> cell == null ? "-" : printable(cell.toString())).toList());
    if (held.size() >= ROWS_HELD) {
      print();
    }
  }

  /** Prints what is left, and gives the number of rows. With none it prints no headings either. */
  public long finish() {
    if (rows > 0) {
      print();
    }
    return rows;
  }

  private void hold(List<String> cells) {
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], cells.get(i).length());
    }
    held.add(cells);
  }

  private void print() {
    for (List<String> cells : held) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(cells.get(i)).append(" ".repeat(widths[i] - cells.get(i).length() + 2));
      }
      out.println(line.toString().stripTrailing());
    }
    held.clear();
    out.flush();
  }
}
