package io.batchledger.review.limits;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decimal numbers in text. */
public final class Numbers {
  /** A comma is a decimal mark unless three digits follow it, when it could divide thousands. */
  static final String PATTERN =
      "[+\\-−]?(?:\\d{1,40}(?:\\.\\d{0,40}|,(?!\\d{3}(?!\\d))\\d{1,40})?|0,\\d{3}|\\.\\d{1,40})(?:[eE][+-]?\\d{1,3})?";

  private static final Pattern NUMBER = Pattern.compile(PATTERN);

  private Numbers() {}

  /** The number that the whole text is, or null. */
  public static @Nullable BigDecimal parse(@Nullable String text) {
    return text != null && NUMBER.matcher(text.strip()).matches() ? of(text.strip()) : null;
  }

  /** The same for a numeric column; null too if it is beyond a double. */
  public static @Nullable Double toDouble(@Nullable String text) {
    BigDecimal number = parse(text);
    return number == null || Double.isInfinite(number.doubleValue()) ? null : number.doubleValue();
  }

  static BigDecimal of(String number) {
    return new BigDecimal(number.replace(',', '.').replace('−', '-'));
  }
}
