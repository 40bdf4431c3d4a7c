package io.batchledger.review.limits;

import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numeric limits, or what is known of a value such as {@code < 0.1}. An end is inclusive unless it
 * was written with a bare {@code <} or {@code >}. Numbers keep the digits that they were given.
 */
public record Range(
    @Nullable BigDecimal low,
    boolean lowOpen,
    @Nullable BigDecimal high,
    boolean highOpen,
    @Nullable String unit) {
  private static final String NUMBER = "(" + Numbers.PATTERN + ")";

  /** A unit starts with no digit or sign, and holds no comparison. */
  private static final String UNIT =
      "\\s*([\\p{L}%°µ‰/][^<>=≤≥\\s]{0,20}(?: \\p{L}[\\p{L}/]{0,10})?)??";

  private static final String BOUND =
      "(<=|=<|≤|<|>=|=>|≥|>|nmt|nlt|max(?:imum|\\.)?|min(?:imum|\\.)?|not more than|not less than"
          + "|at most|at least|less than|more than|greater than):?\\s*"
          + NUMBER
          + UNIT;
  private static final Pattern PLAIN = pattern(NUMBER + UNIT);
  private static final Pattern BOUNDS =
      pattern(BOUND + "(?:\\s*(?:and|&&?|,|;)?\\s*" + BOUND + ")?");
  private static final Pattern BETWEEN =
      pattern(
          "(?:between |\\[)?"
              + NUMBER
              + UNIT
              + "\\s*(?:\\.{2,3}|…|[-–—]|to|and|bis)\\s*"
              + NUMBER
              + UNIT
              + "\\]?");
  private static final Pattern TOLERANCE =
      pattern(NUMBER + UNIT + "\\s*(?:±|\\+/?-)\\s*" + NUMBER + UNIT);

  /**
   * What looks like a unit after a number, but is the rest of a mistyped one: 2O0, 1l5, 5 x10^3.
   */
  private static final Pattern NO_UNIT =
      Pattern.compile("[Oo][\\dOo.,]*|[IlSB][\\dOo.,]+|[xXeE]\\d.*");

  /**
   * Limits given as two fields, each a number or text such as {@code NMT 5}; null if neither is.
   */
  public static @Nullable Range of(
      @Nullable String low, @Nullable String high, @Nullable String unit) {
    Range from = value(low, unit);
    Range to = value(high, unit);
    BigDecimal lowest = from == null ? null : from.low;
    BigDecimal highest = to == null ? null : to.high;
    if (from != null && to != null && highest != null) {
      highest = Units.convert(highest, to.unit, from.unit);
    }
    if (lowest == null && highest == null) {
      return null;
    }
    String named = from != null && from.unit != null ? from.unit : to != null ? to.unit : unit;
    return new Range(
        lowest, from != null && from.lowOpen, highest, to != null && to.highOpen, named);
  }

  /** Limits in text such as {@code >=50} or {@code 95.0 - 105.0}. A plain number is no limit. */
  public static @Nullable Range parse(@Nullable String text, @Nullable String unit) {
    if (text == null || text.length() > 120) {
      return null;
    }
    Range range = read(text.strip().replace('\u00a0', ' '), unit);
    return range == null || isMistyped(range.unit, unit) ? null : range;
  }

  private static @Nullable Range read(String stripped, @Nullable String unit) {
    Matcher m = BOUNDS.matcher(stripped);
    if (m.matches()) {
      Range first = bound(m.group(1), m.group(2), either(m.group(3), either(m.group(6), unit)));
      if (m.group(4) == null) {
        return first;
      }
      Range second = bound(m.group(4), m.group(5), either(m.group(6), first.unit)).in(first.unit);
      if (second == null || (first.low == null) == (second.low == null)) {
        return null;
      }
      Range from = first.low != null ? first : second;
      Range to = first.high != null ? first : second;
      return new Range(from.low, from.lowOpen, to.high, to.highOpen, first.unit);
    }
    m = TOLERANCE.matcher(stripped);
    if (m.matches()) {
      BigDecimal target = Numbers.of(m.group(1));
      BigDecimal by = Numbers.of(m.group(3));
      String own = either(m.group(2), unit);
      boolean relative = "%".equals(m.group(4)) && own != null && !Units.isPercent(own);
      by =
          relative
              ? target.multiply(by).movePointLeft(2).abs()
              : Units.convert(by, m.group(4), own);
      if (by == null) {
        return null;
      }
      return new Range(target.subtract(by), false, target.add(by), false, either(own, m.group(4)));
    }
    m = BETWEEN.matcher(stripped);
    if (m.matches() && Numbers.parse(stripped) == null) {
      String own = either(m.group(4), either(m.group(2), unit));
      BigDecimal from = Units.convert(Numbers.of(m.group(1)), m.group(2), own);
      BigDecimal to = Numbers.of(m.group(3));
      return from == null || from.compareTo(to) > 0 ? null : new Range(from, false, to, false, own);
    }
    return null;
  }

  /** What a value says of itself: one number, or a bound such as {@code < 0.100}. */
  public static @Nullable Range value(@Nullable String text, @Nullable String unit) {
    if (text == null) {
      return null;
    }
    Matcher m = PLAIN.matcher(text.strip());
    if (m.matches()) {
      BigDecimal number = Numbers.of(m.group(1));
      return isMistyped(m.group(2), unit)
          ? null
          : new Range(number, false, number, false, either(m.group(2), unit));
    }
    return parse(text, unit);
  }

  /** The same limits in another unit, or null if the units cannot be related. */
  public @Nullable Range in(@Nullable String other) {
    if (Units.convert(BigDecimal.ONE, unit, other) == null) {
      return null;
    }
    return new Range(
        low == null ? null : Units.convert(low, unit, other),
        lowOpen,
        high == null ? null : Units.convert(high, unit, other),
        highOpen,
        either(other, unit));
  }

  /** The number, if this is one. */
  public @Nullable BigDecimal exact() {
    return low != null && high != null && low.compareTo(high) == 0 && !lowOpen && !highOpen
        ? low
        : null;
  }

  /**
   * What a value may be once it is rounded half up. An open end never reaches the half, so that
   * {@code < 0.55} gives at most 0.5.
   */
  Range rounded(int decimals) {
    return new Range(
        low == null
            ? null
            : low.setScale(
                decimals,
                lowOpen && low.signum() < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP),
        false,
        high == null
            ? null
            : high.setScale(
                decimals,
                highOpen && high.signum() > 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP),
        false,
        unit);
  }

  /** Whether all, none or only some of what the value may be lies within these limits. */
  public Verdict judge(Range value) {
    Range own = in(value.unit);
    if (own == null) {
      return Verdict.UNDECIDED;
    }
    if (before(value.high, own.low, value.highOpen || lowOpen)
        || before(own.high, value.low, value.lowOpen || highOpen)) {
      return Verdict.FAIL;
    }
    // "< 0.1" is an amount, so it meets a lower limit of zero.
    boolean aboveLow =
        own.low == null
            || (value.low == null
                ? own.low.signum() == 0 && !lowOpen
                : before(own.low, value.low, !lowOpen || value.lowOpen));
    boolean belowHigh =
        own.high == null || before(value.high, own.high, !highOpen || value.highOpen);
    return aboveLow && belowHigh ? Verdict.PASS : Verdict.UNDECIDED;
  }

  /** For people: "95.0 to 105.0 %", "≥ 50 kg". */
  public String describe() {
    String from = low == null ? null : (lowOpen ? "> " : "≥ ") + low.toPlainString();
    String to = high == null ? null : (highOpen ? "< " : "≤ ") + high.toPlainString();
    if (low != null && high != null) {
      return Wording.quantity(
          lowOpen || highOpen
              ? from + " and " + to
              : low.toPlainString() + " to " + high.toPlainString(),
          unit);
    }
    return Wording.quantity(either(from, to), unit);
  }

  /** A form that no rewording changes, for finding IDs. */
  public String fact() {
    return (lowOpen ? "(" : "[") + low + "," + high + (highOpen ? ")" : "]") + unit;
  }

  private static boolean isMistyped(@Nullable String found, @Nullable String declared) {
    return found != null && !found.equals(declared) && NO_UNIT.matcher(found).matches();
  }

  private static boolean before(@Nullable BigDecimal a, @Nullable BigDecimal b, boolean orEqual) {
    return a != null && b != null && a.compareTo(b) < (orEqual ? 1 : 0);
  }

  private static Range bound(String word, String number, @Nullable String unit) {
    String sign = Fields.fold(word);
    boolean open = Set.of("<", ">", "less than", "more than", "greater than").contains(sign);
    boolean upper =
        sign.contains("<")
            || sign.startsWith("max")
            || Set.of("≤", "nmt", "not more than", "at most", "less than").contains(sign);
    return upper
        ? new Range(null, false, Numbers.of(number), open, unit)
        : new Range(Numbers.of(number), open, null, false, unit);
  }

  private static @Nullable String either(@Nullable String first, @Nullable String second) {
    return first != null ? first : second;
  }

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }
}
