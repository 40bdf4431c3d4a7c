package io.batchledger.ingest.table;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Glob;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.text.Units;
import io.batchledger.ingest.text.Words;
import java.util.Comparator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a value must meet: inclusive limits where the text is exactly that, and otherwise the text
 * itself, as for {@code < 0.5} or {@code Conforms}.
 */
public record Limit(@Nullable String low, @Nullable String high, @Nullable String expected) {
  public static final Limit NONE = new Limit(null, null, null);

  private static final String NUMBER = "(" + Measure.NUMBER + ")";
  private static final String UNIT = " ?((?!to|and|bis)[^-–—…~.\\d ]\\S*?)?";
  private static final Pattern RANGE =
      Pattern.compile(
          "(?i)(?:between )?"
              + NUMBER
              + UNIT
              + " ?(?:[-–—…~]|to|and|bis|\\.{2,3}) ?"
              + NUMBER
              + UNIT);
  private static final Pattern AT_MOST =
      Pattern.compile(
          "(?i)(?:nmt|n\\.m\\.t\\.|not more than|max(?:imum|\\.)?|höchstens|≤|<=|=<):? ?"
              + NUMBER
              + UNIT);
  private static final Pattern AT_LEAST =
      Pattern.compile(
          "(?i)(?:nlt|n\\.l\\.t\\.|not less than|min(?:imum|\\.)?|mindestens|≥|>=|=>):? ?"
              + NUMBER
              + UNIT);
  private static final Pattern INNER_NUMBER = Pattern.compile("\\d+(?:[.,]\\d+)+");

  /** Reads a specification. A limit in another unit than the value's stays text. */
  public static Limit parse(
      String text, @Nullable String unit, Decimals.NumberColumn numbers, Row row) {
    if (Words.isMissing(text)) {
      return NONE;
    } else if (!Measure.isIn(text)) {
      return new Limit(null, null, text);
    }
    String pointed =
        INNER_NUMBER
            .matcher(text)
            .replaceAll(
                number -> requireNonNullElse(numbers.plain(number.group(), row), number.group()))
            .replace('−', '-');
    return ofPointed(pointed, unit);
  }

  /** Reads a specification whose numbers have decimal points. */
  public static Limit ofPointed(String pointed, @Nullable String unit) {
    Matcher range = RANGE.matcher(pointed);
    if (range.matches()
        && fits(range.group(2), unit)
        && fits(range.group(4), unit)
        && isOrdered(range.group(1), range.group(3))) {
      return new Limit(range.group(1), range.group(3), null);
    }
    Matcher most = AT_MOST.matcher(pointed);
    if (most.matches() && fits(most.group(2), unit) && isNumber(most.group(1))) {
      return new Limit(null, most.group(1), null);
    }
    Matcher least = AT_LEAST.matcher(pointed);
    return least.matches() && fits(least.group(2), unit) && isNumber(least.group(1))
        ? new Limit(least.group(1), null, null)
        : new Limit(null, null, pointed);
  }

  /**
   * The limits that rows under a column's heading give.
   *
   * @param resultUnit the unit of a result, whose limits may have another; null for readings
   */
  public static Limit inHeader(
      Decimals.NumberColumn numbers, Column column, Row row, @Nullable String resultUnit) {
    if (column.limits().isEmpty()) {
      return NONE;
    }
    Limit own =
        new Limit(
            side(numbers, column.limits().getOrDefault(Field.LOW, ""), row, resultUnit, resultUnit),
            side(
                numbers, column.limits().getOrDefault(Field.HIGH, ""), row, resultUnit, resultUnit),
            null);
    return own.or(
        parse(column.limits().getOrDefault(Field.EXPECTED, ""), column.unit(), numbers, row));
  }

  /** The limits that a mapping gives a tag or a test, by its name or a pattern. */
  public static Limit mapped(Options options, String name) {
    return options.limits().entrySet().stream()
        .filter(rule -> Glob.matches(rule.getKey(), name))
        .min(Comparator.comparing(rule -> !rule.getKey().equals(name)))
        .map(Map.Entry::getValue)
        .map(
            pair ->
                new Limit(
                    pair.get(0).isEmpty() ? null : pair.get(0),
                    pair.get(1).isEmpty() ? null : pair.get(1),
                    null))
        .orElse(NONE);
  }

  /** The row's cell in a column of limits. */
  public static @Nullable String number(Decimals.@Nullable NumberColumn numbers, Row row) {
    return numbers == null ? null : number(numbers, numbers.column().in(row), row);
  }

  /**
   * The row's cell in a column of a result's limits. It keeps a unit that is not the result's, for
   * review to convert.
   *
   * @param unit what another column gives as the unit of the limits
   */
  public static @Nullable String side(
      Decimals.@Nullable NumberColumn numbers,
      Row row,
      @Nullable String unit,
      @Nullable String resultUnit) {
    return numbers == null ? null : side(numbers, numbers.column().in(row), row, unit, resultUnit);
  }

  private static @Nullable String side(
      Decimals.NumberColumn numbers,
      String cell,
      Row row,
      @Nullable String unit,
      @Nullable String resultUnit) {
    String number = number(numbers, cell, row);
    if (number == null || !isNumber(number)) {
      return number;
    }
    Measure measure = Measure.of(cell);
    String own =
        measure != null && !measure.unit().isEmpty()
            ? measure.unit()
            : unit != null ? unit : numbers.column().unit();
    return isOtherUnit(own, resultUnit) ? number + " " + own : number;
  }

  /** A specification with its column's unit after it, where that is not the result's. */
  public static String withUnit(String text, @Nullable String unit, @Nullable String resultUnit) {
    return isOtherUnit(unit, resultUnit) && text.matches(".*\\d") ? text + " " + unit : text;
  }

  private static boolean isOtherUnit(@Nullable String unit, @Nullable String resultUnit) {
    return unit != null
        && resultUnit != null
        && Units.isUnit(unit)
        && !unit.equalsIgnoreCase(resultUnit);
  }

  private static @Nullable String number(Decimals.NumberColumn numbers, String cell, Row row) {
    Measure measure = Measure.of(cell);
    boolean inclusive = measure != null && measure.before().matches("([≤≥]|[<>]=)? *");
    return Words.isMissing(cell)
        ? null
        : measure != null && inclusive ? numbers.plain(measure.number(), row) : cell;
  }

  /** These limits if there are any, and else the others. An expected text stands beside either. */
  public Limit or(Limit other) {
    Limit range = low != null || high != null ? this : other;
    return new Limit(range.low, range.high, expected != null ? expected : other.expected);
  }

  private static boolean fits(@Nullable String written, @Nullable String unit) {
    return written == null
        || (unit == null ? Units.isUnit(written) : written.equalsIgnoreCase(unit));
  }

  private static boolean isNumber(String text) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  }

  private static boolean isOrdered(String low, String high) {
    return isNumber(low) && isNumber(high) && Double.parseDouble(low) <= Double.parseDouble(high);
  }
}
