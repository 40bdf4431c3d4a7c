package io.batchledger.archive.packing;

import java.util.ArrayList;
import java.util.List;

/**
 * Turns the cells of one series, each {@code value;quality}, into moves and back.
 *
 * <p>A plain decimal with no quality is scaled to an integer, and its move is the difference from
 * the last such. Any other cell is its own move, as text. So every value keeps its digits.
 */
final class ValueCells {
  /** On each side of the point. Twice as many still fit a long. */
  private static final int MOST_DIGITS = 9;

  private ValueCells() {}

  /** The power of ten that makes every plain decimal among the cells an integer. */
  static long scale(List<String> cells) {
    int decimals = 1;
    for (String cell : cells) {
      decimals = Math.max(decimals, decimals(cell));
    }
    return (long) Math.pow(10, decimals);
  }

  /** Each move is a {@link Long} or a {@link String}. */
  static List<Object> moves(List<String> cells, long scale) {
    List<Object> moves = new ArrayList<>(cells.size());
    long last = 0;
    for (String cell : cells) {
      int decimals = decimals(cell);
      if (decimals == 0) {
        moves.add(cell);
      } else {
        long scaled = digits(cell) * (scale / (long) Math.pow(10, decimals));
        moves.add(scaled - last);
        last = scaled;
      }
    }
    return moves;
  }

  /** Writes the cell of a scaled number, with no trailing zero but the one of {@code 5.0}. */
  static void write(StringBuilder out, long scaled, long scale) {
    long size = Math.abs(scaled);
    out.append(scaled < 0 ? "-" : "").append(size / scale).append('.');
    long rest = size % scale;
    long place = scale;
    do {
      place /= 10;
      out.append(rest / place);
      rest %= place;
    } while (rest != 0);
    out.append(';');
  }

  /** The digits after the point; 0 unless {@link #write} would give this very cell. */
  private static int decimals(String cell) {
    int first = cell.startsWith("-") ? 1 : 0;
    int point = cell.indexOf('.');
    int end = cell.length() - 1;
    int decimals = end - point - 1;
    boolean plain =
        cell.endsWith(";")
            && areDigits(cell, first, point)
            && areDigits(cell, point + 1, end)
            && (point == first + 1 || cell.charAt(first) != '0')
            && (decimals == 1 || cell.charAt(end - 1) != '0')
            && !cell.equals("-0.0;");
    return plain ? decimals : 0;
  }

  private static boolean areDigits(String cell, int from, int to) {
    boolean digits = from < to && to - from <= MOST_DIGITS;
    for (int i = from; digits && i < to; i++) {
      digits = isDigit(cell.charAt(i));
    }
    return digits;
  }

  private static long digits(String cell) {
    long number = 0;
    for (int i = 0; i < cell.length(); i++) {
      if (isDigit(cell.charAt(i))) {
        number = number * 10 + (cell.charAt(i) - '0');
      }
    }
    return cell.startsWith("-") ? -number : number;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
