package io.batchledger.ingest.table;

import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Units;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with a qualifier before it or a unit after it, such as {@code < 0,100} or {@code 12.5
 * °C}.
 *
 * @param before the qualifier with its spaces, or nothing
 * @param after the unit with its spaces, or nothing
 */
public record Measure(String before, String number, String after) {
  /** A number inside other text. */
  public static final String NUMBER =
      "[-+−]?(?:\\d+(?:[.,'’]\\d+|\\h\\d{3}(?!\\d))*|[.,]\\d+)(?:[eE][-+]?\\d{1,3})?";

  private static final Pattern FORM =
      Pattern.compile("((?:[<>≤≥~≈]=?|=)? *)(" + NUMBER + ")( *.*)");
  private static final Pattern LIMITS =
      Pattern.compile(
          "(?i)(?:nmt|nlt|max|min|not |[<>≤≥]).*|"
              + NUMBER
              + ".{0,8}(?:[-–—±…]|to|bis|\\.\\.).*\\d.*");

  public static @Nullable Measure of(String cell) {
    if (Numeral.hasMinusLast(cell) && Numeral.is(cell)) {
      return new Measure("", cell, "");
    }
    Matcher form = FORM.matcher(cell);
    if (cell.length() > 80 || !form.matches() || !Numeral.is(form.group(2))) {
      return null;
    }
    Measure measure = new Measure(form.group(1), form.group(2), form.group(3));
    return measure.unit().isEmpty() || Units.isUnit(measure.unit()) ? measure : null;
  }

  public String unit() {
    return after.strip();
  }

  /**
   * Whether the numbers in a cell are measured values or limits, and no part of a date, a version
   * or a name.
   */
  static boolean isIn(String cell) {
    return cell.length() <= 80
        && (Numeral.is(cell)
            || of(cell) != null
            || (LIMITS.matcher(cell).matches() && !Cells.isDate(cell)));
  }
}
