package io.batchledger.review.entry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers, durations and quoted text in findings, the same on every JVM and in every locale. */
public final class Wording {
  private static final MathContext DIGITS = new MathContext(12);
  private static final int LONGEST = 4000;
  private static final int MOST_NAMED = 20;

  private Wording() {}

  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
    }
    return number(new BigDecimal(value));
  }

  public static String number(BigDecimal value) {
    BigDecimal rounded = value.round(DIGITS).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 18 ? rounded.toString() : rounded.toPlainString();
  }

  public static String quantity(@Nullable String value, @Nullable String unit) {
    return value == null ? "" : unit == null ? value : value + " " + unit;
  }

  /** The two largest units, such as "2 h 5 min". */
  public static String duration(Duration duration) {
    long seconds = duration.toSeconds();
    if (seconds < 60) {
      return number(duration.toMillis() / 1000.0) + " s";
    }
    if (seconds < 3600) {
      return pair(seconds / 60, "min", seconds % 60, "s");
    }
    return seconds < 2 * 86_400
        ? pair(seconds / 3600, "h", seconds / 60 % 60, "min")
        : pair(seconds / 86_400, "d", seconds / 3600 % 24, "h");
  }

  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** "a, b and c". Past twenty items, the rest are counted. */
  public static String list(List<String> items) {
    int named = items.size() > MOST_NAMED ? MOST_NAMED : items.size() - 1;
    if (named <= 0) {
      return String.join("", items);
    }
    return String.join(", ", items.subList(0, named))
        + " and "
        + (items.size() > MOST_NAMED ? items.size() - named + " more" : items.get(named));
  }

  /** Cuts text that would make a review large. The record keeps all of it. */
  public static String brief(String text) {
    if (text.length() <= LONGEST) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(LONGEST - 1)) ? LONGEST - 1 : LONGEST;
    return text.substring(0, end) + "…";
  }

  private static String pair(long large, String largeUnit, long small, String smallUnit) {
    return large + " " + largeUnit + (small == 0 ? "" : " " + small + " " + smallUnit);
  }
}
