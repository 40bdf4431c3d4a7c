package io.batchledger.ingest.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Pattern;

/** What a text shows about being a number, and about its decimal mark. */
public enum Numeral {
  NONE,
  WHOLE,
  /** Can only be read with a decimal point, as {@code 1.5} and {@code 1,234,567}. */
  POINT,
  COMMA,
  /** As {@code 1.234}, whose point may divide thousands. */
  OPEN_POINT,
  OPEN_COMMA;

  private static final String EXPONENT = "(?:[eE][-+]?\\d{1,3})?";
  private static final Pattern IS_WHOLE =
      Pattern.compile("[-+−]?(?:\\d+" + EXPONENT + "|[1-9]\\d{0,2}(?:[\\h'’]\\d{3})+)");
  private static final Pattern IS_OPEN = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern IS_POINT = withMarks("\\.", ",");
  private static final Pattern IS_COMMA = withMarks(",", "\\.");
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private static Pattern withMarks(String decimal, String group) {
    return Pattern.compile(
        "[-+−]?(?:(?:\\d+D\\d*|D\\d+)X|[1-9]\\d{0,2}(?:(?:[G\\h'’]\\d{3})+D\\d+|(?:G\\d{3}){2,}))"
            .replace("D", decimal)
            .replace("G", group)
            .replace("X", EXPONENT));
  }

  public static Numeral of(String text) {
    if (hasMinusLast(text)) {
      return of("-" + text.substring(0, text.length() - 1));
    }
    if (text.isEmpty() || text.length() > 60 || !isDigitOrMark(text.charAt(text.length() - 1))) {
      return NONE;
    }
    boolean point = text.indexOf('.') >= 0;
    boolean comma = text.indexOf(',') >= 0;
    if (!point && !comma) {
      return !Double.isNaN(quick(text, '.')) || IS_WHOLE.matcher(text).matches() ? WHOLE : NONE;
    }
    char mark = point ? '.' : ',';
    if (text.indexOf(mark) == text.length() - 4 && IS_OPEN.matcher(text).matches()) {
      return point ? OPEN_POINT : OPEN_COMMA;
    } else if (!Double.isNaN(quick(text, mark))) {
      return point ? POINT : COMMA;
    }
    return IS_POINT.matcher(text).matches()
        ? POINT
        : IS_COMMA.matcher(text).matches() ? COMMA : NONE;
  }

  public static boolean is(String text) {
    return of(text) != NONE;
  }

  public boolean isOpen() {
    return this == OPEN_POINT || this == OPEN_COMMA;
  }

  /**
   * A number's own digits, with a decimal point in place of {@code mark} and nothing between
   * thousands.
   */
  public static String plain(String number, char mark) {
    if (hasMinusLast(number)) {
      return plain("-" + number.substring(0, number.length() - 1), mark);
    }
    StringBuilder plain = new StringBuilder(number.length());
    for (int i = 0; i < number.length(); i++) {
      char c = number.charAt(i);
      if (c == mark || c == '−') {
        plain.append(c == mark ? '.' : '-');
      } else if (Character.isLetterOrDigit(c) || c == '-' || c == '+') {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  /**
   * The value of digits with at most a minus and one {@code mark}, which most cells are. NaN for
   * any other text.
   */
  public static double quick(String text, char mark) {
    return quick(text, 0, text.length(), mark);
  }

  /** The same for a part of a text, which ends before {@code end}. */
  public static double quick(String text, int from, int end, char mark) {
    int start = end > from && text.charAt(from) == '-' ? from + 1 : from;
    int markAt = -1;
    long digits = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
      } else if (c == mark && markAt < 0) {
        markAt = i;
      } else {
        return Double.NaN;
      }
    }
    int count = end - start - (markAt < 0 ? 0 : 1);
    if (count == 0 || count > 60) {
      return Double.NaN;
    } else if (count > 15) {
      return NumberInput.parseDouble(text.substring(from, end).replace(mark, '.'), true);
    }
    // Both numbers are exact as doubles, so the quotient is rounded correctly.
    double value = markAt < 0 ? (double) digits : (double) digits / POWERS[end - markAt - 1];
    return start > from ? -value : value;
  }

  /** Business systems write -15.5 as "15.5-". */
  public static boolean hasMinusLast(String text) {
    return text.endsWith("-") && text.matches("\\d([\\d.,]*\\d)?-");
  }

  private static boolean isDigitOrMark(char c) {
    return (c >= '0' && c <= '9') || c == '.' || c == ',';
  }
}
