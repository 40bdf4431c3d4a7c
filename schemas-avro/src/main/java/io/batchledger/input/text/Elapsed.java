package io.batchledger.input.text;

import io.batchledger.input.BadInputException;
import io.batchledger.input.Rejections;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Elapsed time and sample numbers as points hold them. */
public final class Elapsed {
  private Elapsed() {}

  /** A decimal number times {@code unit}, rounded, or a {@link BadInputException}. */
  public static long billionths(String decimal, long unit) {
    try {
      BigDecimal number = new BigDecimal(decimal);
      // An exponent such as 1e999999999 would take minutes to round.
      if (Math.abs(number.scale()) < 400) {
        return number
            .multiply(BigDecimal.valueOf(unit))
            .setScale(0, RoundingMode.HALF_EVEN)
            .longValueExact();
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw refusal(decimal);
    }
    throw refusal(decimal);
  }

  private static BadInputException refusal(String text) {
    return new BadInputException(
        "the time \"" + Rejections.shorten(text, 60) + "\" is no number, or too large");
  }
}
