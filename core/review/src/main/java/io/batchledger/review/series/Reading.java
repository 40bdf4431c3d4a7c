package io.batchledger.review.series;

import io.batchledger.review.entry.Fields;
import io.batchledger.review.limits.Numbers;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One value of a tag.
 *
 * @param x nanoseconds since 1970, or billionths of the axis' unit
 * @param value NaN unless the text is a number
 * @param quality null if it is good
 * @param entryId its DataSet
 */
public record Reading(long x, String text, double value, @Nullable String quality, String entryId) {
  private static final Pattern GOOD =
      Pattern.compile("good.*|ok|true|valid|19[2-9]|2[0-4]\\d|25[0-5]");
  private static final Pattern UNCERTAIN =
      Pattern.compile("uncertain.*|questionable|substituted|6[4-9]|[7-9]\\d|1[01]\\d|12[0-7]");
  private static final Pattern GAP =
      Pattern.compile(
          ".*(gap|rt_off|rt_dis|no ?data|no ?communication|not ?connected|disconnected).*");

  static Reading of(long x, String text, @Nullable String quality, String entryId) {
    boolean good =
        quality == null || quality.isEmpty() || GOOD.matcher(Fields.fold(quality)).matches();
    return new Reading(x, text, number(text), good ? null : quality, entryId);
  }

  /** Whether the number means something: an uncertain one does, a bad one does not. */
  boolean usable() {
    return !Double.isNaN(value) && trusted();
  }

  /** Whether its quality is good or uncertain. */
  boolean trusted() {
    return quality == null || UNCERTAIN.matcher(Fields.fold(quality)).matches();
  }

  /** Whether it stands where logging stopped. */
  boolean marksGap() {
    return quality != null && GAP.matcher(Fields.fold(quality)).matches();
  }

  private static double number(String text) {
    if (text.endsWith("INF")) {
      return text.equals("INF")
          ? Double.POSITIVE_INFINITY
          : text.equals("-INF") ? Double.NEGATIVE_INFINITY : Double.NaN;
    } else if (text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1))) {
      return Double.NaN;
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      BigDecimal number = Numbers.parse(text);
      return number == null ? Double.NaN : number.doubleValue();
    }
  }
}
