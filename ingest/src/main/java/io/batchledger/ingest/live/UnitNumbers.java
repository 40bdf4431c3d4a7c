package io.batchledger.ingest.live;

import io.batchledger.catalog.Fields;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers with units. Each method throws IllegalArgumentException with the form that it wants. */
public final class UnitNumbers {
  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,7}(?:\\.\\d{1,6})?) ?([A-Za-z]+)");
  private static final Map<String, Long> MILLISECONDS =
      Map.of("ms", 1L, "s", 1000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
  private static final Map<String, Long> BYTES =
      Map.of("KiB", 1L << 10, "MiB", 1L << 20, "GiB", 1L << 30);

  private UnitNumbers() {}

  public static Duration duration(String text) {
    return Duration.ofMillis(
        scaled(text, MILLISECONDS, "is no duration; write one such as 250ms, 2s, 10min or 1h"));
  }

  public static Duration period(String text) {
    Duration period = duration(text);
    if (period.toMillis() < 10) {
      throw new IllegalArgumentException("is too short; the least is 10ms");
    }
    return period;
  }

  public static long size(String text) {
    return scaled(text, BYTES, "is no size; write one such as 512MiB or 2GiB");
  }

  public static int count(String text) {
    if (!text.matches("\\d{1,6}") || Integer.parseInt(text) < 2) {
      throw new IllegalArgumentException("must be a whole number from 2 to 999999");
    }
    return Integer.parseInt(text);
  }

  public static String decimal(String text) {
    if (Fields.number(text) == null) {
      throw new IllegalArgumentException(
          "is no number; write one with a decimal point, such as 80.5");
    }
    return text;
  }

  private static long scaled(String text, Map<String, Long> units, String wrong) {
    Matcher amount = AMOUNT.matcher(text);
    Long unit = amount.matches() ? units.get(amount.group(2)) : null;
    if (unit == null) {
      throw new IllegalArgumentException(wrong);
    }
    return Math.round(Double.parseDouble(amount.group(1)) * unit);
  }
}
