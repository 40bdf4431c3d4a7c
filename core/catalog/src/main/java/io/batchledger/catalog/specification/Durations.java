package io.batchledger.catalog.specification;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Durations as a specification writes them: 30s, 1.5h, 1h 30min, or ISO 8601's PT90M. */
public final class Durations {
  private static final Pattern PART =
      Pattern.compile("\\G\\s*(\\d{1,6}(?:\\.\\d{1,3})?)\\s*(ms|sec|s|min|m|h|d)");
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private Durations() {}

  /** Gives null for text that is no duration of whole milliseconds, from zero to a century. */
  static @Nullable Duration parse(String text) {
    Duration duration =
        text.equals("0") ? Duration.ZERO : text.startsWith("P") ? iso(text) : parts(text);
    return duration == null
            || duration.isNegative()
            || duration.compareTo(LONGEST) > 0
            || !duration.equals(Duration.ofMillis(duration.toMillis()))
        ? null
        : duration;
  }

  /** Writes the duration in the largest unit that makes it a whole number. */
  public static String text(Duration duration) {
    long millis = duration.toMillis();
    if (millis == 0) {
      return "0s";
    }
    for (String unit : new String[] {"d", "h", "min", "s", "ms"}) {
      if (millis % millis(unit) == 0 && millis / millis(unit) < 1_000_000) {
        return millis / millis(unit) + unit;
      }
    }
    return duration.toString();
  }

  private static @Nullable Duration iso(String text) {
    try {
      return Duration.parse(text);
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  private static @Nullable Duration parts(String text) {
    Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
    Duration sum = Duration.ZERO;
    int end = 0;
    while (part.find()) {
      BigDecimal micros =
          new BigDecimal(part.group(1))
              .multiply(BigDecimal.valueOf(millis(part.group(2))))
              .movePointRight(3);
      sum =
          sum.plus(
              Duration.ofNanos(1000)
                  .multipliedBy(micros.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue()));
      end = part.end();
    }
    return end > 0 && end == text.length() ? sum : null;
  }

  private static long millis(String unit) {
    return switch (unit) {
      case "d" -> 86_400_000;
      case "h" -> 3_600_000;
      case "min", "m" -> 60_000;
      case "sec", "s" -> 1000;
      default -> 1;
    };
  }
}
