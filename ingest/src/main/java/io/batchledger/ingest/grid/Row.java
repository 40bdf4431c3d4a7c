package io.batchledger.ingest.grid;

import io.batchledger.ingest.source.Source;
import io.batchledger.ingest.text.Numeral;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row. Its cells have no space around them. Those of a plain line are cut out only when asked
 * for, since most are numbers that can be read where they stand.
 */
public final class Row {
  private static final int[] NO_ENDS = {};

  private final long line;
  private final @Nullable String[] cells;
  private final String text;
  private final int[] ends;
  private final @Nullable String[] recent;
  private final @Nullable BitSet numbers;
  private @Nullable String fault;
  private boolean unfinished;

  /** Takes the cells as they are. {@code numbers} marks those that the file stores as numbers. */
  public Row(long line, String[] cells, @Nullable BitSet numbers) {
    this.line = line;
    this.cells = cells;
    this.numbers = numbers;
    text = "";
    ends = NO_ENDS;
    recent = cells;
  }

  /**
   * A line with no quotes, whose cells end at these places.
   *
   * @param recent for the first columns, the cell that was last cut out of any line. A batch or a
   *     time mostly repeats, and the same instance is quicker to compare and to look up.
   */
  Row(long line, String text, int[] ends, @Nullable String[] recent) {
    this.recent = recent;
    this.line = line;
    this.text = text;
    this.ends = ends;
    cells = new String[ends.length];
    numbers = null;
  }

  public long line() {
    return line;
  }

  public int size() {
    return cells.length;
  }

  /** The cell, which is empty past the row's end. */
  public String get(int index) {
    if (index >= cells.length) {
      return "";
    }
    String cell = cells[index];
    if (cell == null) {
      cell = cut(index);
      cells[index] = cell;
    }
    return cell;
  }

  /** The cell's value as {@link Numeral#quick} gives it. */
  public double quick(int index, char mark) {
    boolean uncut = index < cells.length && cells[index] == null;
    double value = uncut ? Numeral.quick(text, start(index), ends[index], mark) : Double.NaN;
    return Double.isNaN(value) ? Numeral.quick(get(index), mark) : value;
  }

  private String cut(int index) {
    int from = start(index);
    String last = index < recent.length ? recent[index] : null;
    if (last != null && last.length() == ends[index] - from && text.startsWith(last, from)) {
      return last;
    }
    String cell = clean(text.substring(from, ends[index]));
    if (index < recent.length) {
      recent[index] = cell;
    }
    return cell;
  }

  private int start(int index) {
    return index == 0 ? 0 : ends[index - 1] + 1;
  }

  private boolean isEmpty(int index) {
    boolean shows =
        cells[index] == null && ends[index] > start(index) && !isPadding(text.charAt(start(index)));
    return !shows && get(index).isEmpty();
  }

  public List<String> cells() {
    return IntStream.range(0, cells.length).mapToObj(this::get).toList();
  }

  /** The cells that hold something. */
  public List<String> filled() {
    return cells().stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** How many cells there are up to the last that holds something. */
  public int width() {
    int width = cells.length;
    while (width > 0 && isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  /** Fills in a cell that the file left empty. */
  public void fill(int index, String text) {
    cells[index] = text;
  }

  /** Whether the cell is stored as a number, so that its point is a decimal point. */
  public boolean isStoredNumber(int index) {
    return numbers != null && numbers.get(index);
  }

  /** Why the row cannot be trusted. */
  public @Nullable String fault() {
    return fault;
  }

  /** Marks the row as not to be trusted. The first cause stands. */
  public void spoil(String cause) {
    fault = fault == null ? cause : fault;
  }

  void spoilIfGarbled() {
    for (String cell : cells()) {
      if (cell.indexOf('\uFFFD') >= 0) {
        spoil(Source.DAMAGED);
      }
    }
  }

  /** Whether the text ends in this row, with no line end. */
  public boolean isUnfinished() {
    return unfinished;
  }

  void leaveUnfinished() {
    unfinished = true;
  }

  /** The row for a rejection, the same whatever divided its cells. */
  public String text() {
    return String.join(" | ", cells().subList(0, width()));
  }

  /** A cell without padding of any kind, and with each accent joined to its letter. */
  public static String clean(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    String text = cell.substring(from, to);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0xA0) {
        return normalised(text);
      }
    }
    return text;
  }

  private static String normalised(String text) {
    // East Asian keyboards type digits in full width.
    String narrow = text.charAt(0) > 0xFF00 ? Normalizer.normalize(text, Normalizer.Form.NFKC) : "";
    return Numeral.is(narrow)
        ? narrow
        : Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00A0', ' ');
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }
}
