package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;

import io.batchledger.review.limits.Expectation;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.Verdict;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * Measures how far a tag's readings lie outside an expectation.
 *
 * <p>Readings are too many for decimal arithmetic, but rounding needs it: 0.55 is a little more or
 * less as a double. So each limit is moved out to where rounding tips over, doubles decide what
 * lies clearly on one side of that, and only a reading on the very edge is judged by its digits.
 */
final class Gauge {
  private static final double EDGE = 1e-9;
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final Expectation expectation;
  private final @Nullable String unit;
  private final @Nullable Range range;
  private final double low;
  private final double high;
  private final double lowest;
  private final double highest;
  private @Nullable String lastText;
  private double lastExcess;

  /** The unit is the tag's, and must be one that the expectation's can be converted to. */
  Gauge(Expectation expectation, @Nullable String unit) {
    this.expectation = expectation;
    this.unit = unit;
    Range limits = expectation.range();
    this.range = limits == null ? null : requireNonNull(limits.in(unit));
    this.low = lowOf(range);
    this.high = highOf(range);
    Integer decimals = expectation.decimals();
    Range widened = limits == null || decimals == null ? range : widened(limits, decimals).in(unit);
    this.lowest = lowOf(widened);
    this.highest = highOf(widened);
  }

  /** The limits in the tag's unit; null if a text is expected, or nothing. */
  @Nullable Range range() {
    return range;
  }

  String describe() {
    return range == null ? expectation.describe() : range.describe();
  }

  /** Zero inside, more the farther outside, and NaN for a reading that cannot be judged. */
  double excess(Reading reading) {
    if (range == null) {
      return expectation.exists() ? byText(reading) : 0;
    }
    double value = reading.value();
    if (Double.isNaN(value)) {
      return value;
    }
    boolean onEdge =
        expectation.decimals() != null && (isNear(value, lowest) || isNear(value, highest));
    boolean outside = onEdge ? byText(reading) != 0 : value < lowest || value > highest;
    return outside ? Math.max(unrounded(reading), Double.MIN_VALUE) : 0;
  }

  /** How far outside the reading would be if it were not rounded. */
  double unrounded(Reading reading) {
    double value = reading.value();
    return value > high ? value - high : value < low ? low - value : 0;
  }

  private double byText(Reading reading) {
    if (!reading.text().equals(lastText)) {
      lastText = reading.text();
      Verdict verdict = expectation.judge(lastText, unit);
      lastExcess = verdict == Verdict.FAIL ? 1 : verdict == Verdict.UNDECIDED ? Double.NaN : 0;
    }
    return lastExcess;
  }

  private static boolean isNear(double value, double edge) {
    return Double.isFinite(edge) && Math.abs(value - edge) <= EDGE * Math.max(1, Math.abs(edge));
  }

  /** The values that round to within the limits. */
  private static Range widened(Range limits, int decimals) {
    BigDecimal half = HALF.movePointLeft(decimals);
    BigDecimal low = limits.low();
    BigDecimal high = limits.high();
    return new Range(
        low == null
            ? null
            : limits.lowOpen()
                ? low.setScale(decimals, RoundingMode.FLOOR).add(half)
                : low.setScale(decimals, RoundingMode.CEILING).subtract(half),
        false,
        high == null
            ? null
            : limits.highOpen()
                ? high.setScale(decimals, RoundingMode.CEILING).subtract(half)
                : high.setScale(decimals, RoundingMode.FLOOR).add(half),
        false,
        limits.unit());
  }

  private static double lowOf(@Nullable Range range) {
    double low =
        range == null || range.low() == null ? Double.NEGATIVE_INFINITY : range.low().doubleValue();
    return range != null && range.lowOpen() ? Math.nextUp(low) : low;
  }

  private static double highOf(@Nullable Range range) {
    double high =
        range == null || range.high() == null
            ? Double.POSITIVE_INFINITY
            : range.high().doubleValue();
    return range != null && range.highOpen() ? Math.nextDown(high) : high;
  }
}
