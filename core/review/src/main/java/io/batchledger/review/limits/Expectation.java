package io.batchledger.review.limits;

import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.entry.Fields;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a value is expected to be.
 *
 * @param range numeric limits
 * @param expected a text that the value must equal, such as "Conforms"
 * @param unreadable a limit that is neither a number nor a comparison, as written
 * @param decimals a value is rounded half up to this many places before it is compared
 */
public record Expectation(
    @Nullable Range range,
    @Nullable String expected,
    @Nullable String unreadable,
    @Nullable Integer decimals) {
  public static final Expectation NONE = new Expectation(null, null, null, null);

  private static final Pattern LOW =
      Pattern.compile(
          "(low(er)?|lo|min(imum)?)[ _-]?(spec)?[ _-]?(limit|value)?|lsl|ll",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern HIGH =
      Pattern.compile(
          "(high(er)?|hi|upper|max(imum)?)[ _-]?(spec)?[ _-]?(limit|value)?|usl|ul",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern PASSES =
      Pattern.compile(
          "pass(ed|es)?|conform(s|ing|e)?|complies|compliant|meets( (the |all )?(req|spec|criteri|limit|test|accept|usp|ep|ph).*)?|ok|accept(ed|able)?|entspricht|i\\.? ?o\\.?");
  private static final Pattern FAILS =
      Pattern.compile(
          "fail(ed|s|ure)?\\b.*|oos|out[ -]of[ -]spec.*|reject(ed)?|not ok|nok|n\\.? ?i\\.? ?o\\.?|unacceptable"
              + "|(does not|not|non)[ -]?(conform|compl|meet|accept|pass).*|entspricht nicht");
  private static final Pattern NOT_DETECTED =
      Pattern.compile(
          "n\\.?d\\.?|(not|none) detected|absent|negative|bdl|bql|blq|(<|≤|below) ?(l?lo[qd]|[dqr]l|mdl)");

  public static boolean namesLow(@Nullable String key) {
    return key != null && LOW.matcher(key).matches();
  }

  public static boolean namesHigh(@Nullable String key) {
    return key != null && HIGH.matcher(key).matches();
  }

  /** Whether the text is a word for failure, such as "Fail" or "Does not conform". */
  public static boolean saysFailed(@Nullable String text) {
    return FAILS.matcher(Fields.fold(text)).matches();
  }

  public static Expectation of(@Nullable Range range) {
    return new Expectation(range, null, null, null);
  }

  /** What an item of a specification asks of a value. */
  public static Expectation of(Requirement item) {
    Range range =
        item.low() == null && item.high() == null
            ? Range.parse(item.expected(), item.unit())
            : new Range(item.low(), false, item.high(), false, item.unit());
    return new Expectation(range, range == null ? item.expected() : null, null, item.decimals());
  }

  public static Expectation of(
      @Nullable String low,
      @Nullable String high,
      @Nullable String expected,
      @Nullable String unit) {
    Range range = Range.of(low, high, unit);
    String unreadable =
        low != null && (range == null || range.low() == null)
            ? low
            : high != null && (range == null || range.high() == null) ? high : null;
    if (range != null) {
      // Beside limits, an expected value is a target.
      return new Expectation(range, null, unreadable, null);
    }
    range = Range.parse(expected, unit);
    return new Expectation(range, range == null ? expected : null, unreadable, null);
  }

  public boolean exists() {
    return range != null || expected != null || unreadable != null;
  }

  public Verdict judge(@Nullable String value, @Nullable String unit) {
    if (saysFailed(value) && !Fields.fold(value).equals(Fields.fold(expected))) {
      return Verdict.FAIL;
    }
    if (!exists()) {
      return Verdict.NO_LIMITS;
    }
    String word = Fields.fold(value);
    Verdict verdict =
        word.isEmpty()
            ? Verdict.UNDECIDED
            : range != null
                ? against(range, value, unit)
                : expected != null ? against(expected, word) : Verdict.UNDECIDED;
    return verdict == Verdict.PASS && unreadable != null ? Verdict.UNDECIDED : verdict;
  }

  /** Whether it is a description, and the value is a word such as "Conforms" that affirms one. */
  boolean isAffirmedBy(@Nullable String value) {
    return expected != null
        && unreadable == null
        && Numbers.parse(expected) == null
        && PASSES.matcher(Fields.fold(value)).matches();
  }

  /** A number as it is compared: in the limits' unit, and rounded. Null for any other value. */
  public @Nullable BigDecimal compared(@Nullable String value, @Nullable String unit) {
    Range measured = Range.value(value, unit);
    measured = measured == null ? null : prepared(measured);
    return measured == null ? null : measured.exact();
  }

  /** Whether the value passes only because it is rounded. */
  public boolean passesByRounding(@Nullable String value, @Nullable String unit) {
    return decimals != null
        && range != null
        && of(range).judge(value, unit) == Verdict.FAIL
        && judge(value, unit) == Verdict.PASS;
  }

  /** For people; empty if there are no limits. */
  public String describe() {
    return Stream.of(range == null ? null : range.describe(), expected, unreadable)
        .filter(Objects::nonNull)
        .collect(Collectors.joining(", "));
  }

  /** A form that no rewording changes, for finding IDs. */
  public String fact() {
    return (range == null ? "" : range.fact())
        + "|"
        + expected
        + (decimals == null ? "" : "|" + decimals);
  }

  private @Nullable Range prepared(Range measured) {
    Range converted = range == null ? measured : measured.in(range.unit());
    return converted == null || decimals == null ? converted : converted.rounded(decimals);
  }

  private Verdict against(Range limits, @Nullable String value, @Nullable String unit) {
    Range measured = Range.value(value, unit);
    if (measured == null) {
      if (!NOT_DETECTED.matcher(Fields.fold(value)).matches()) {
        return Verdict.UNDECIDED;
      }
      return limits.judge(new Range(BigDecimal.ZERO, false, BigDecimal.ZERO, false, null));
    }
    // Against limits with no unit, any word would pass for one, as in "95 invalid".
    String named = measured.unit();
    if (limits.unit() == null
        && named != null
        && !named.equals(unit)
        && !named.contains("/")
        && !Units.isKnown(named)) {
      return Verdict.UNDECIDED;
    }
    measured = decimals == null ? measured : prepared(measured);
    return measured == null ? Verdict.UNDECIDED : limits.judge(measured);
  }

  private Verdict against(String expected, String word) {
    String wanted = Fields.fold(expected);
    BigDecimal number = Numbers.parse(word);
    BigDecimal wantedNumber = Numbers.parse(wanted);
    if (number != null && wantedNumber != null) {
      BigDecimal compared =
          decimals == null ? number : number.setScale(decimals, RoundingMode.HALF_UP);
      return compared.compareTo(wantedNumber) == 0 ? Verdict.PASS : Verdict.FAIL;
    }
    if (word.equals(wanted)
        || (NOT_DETECTED.matcher(word).matches() && NOT_DETECTED.matcher(wanted).matches())) {
      return Verdict.PASS;
    }
    if (wanted.startsWith("report") || wanted.startsWith("for info")) {
      return Verdict.NO_LIMITS;
    }
    if (PASSES.matcher(word).matches()) {
      return PASSES.matcher(wanted).matches() ? Verdict.PASS : Verdict.UNDECIDED;
    }
    // A number cannot be held against words that were not understood as limits.
    return Range.value(word, null) != null && !NOT_DETECTED.matcher(wanted).matches()
        ? Verdict.UNDECIDED
        : Verdict.FAIL;
  }
}
