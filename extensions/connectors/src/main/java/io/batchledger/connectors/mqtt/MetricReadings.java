package io.batchledger.connectors.mqtt;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Point;
import io.batchledger.input.Rejections;
import io.batchledger.input.text.Quality;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A Sparkplug metric's value as a reading. */
final class MetricReadings {
  private static final int INT8 = 1;
  private static final int INT16 = 2;
  private static final int INT32 = 3;
  private static final int UINT64 = 8;
  private static final int DATE_TIME = 13;
  private static final int LONGEST_TEXT = 1000;

  private MetricReadings() {}

  /** {@code type} is the birth's, since data may leave it out and a sign depends on it. */
  static Point of(Payload.Metric metric, int type, long time, @Nullable String doubt) {
    String own = quality(metric.properties.get("quality"));
    String quality = own != null ? own : doubt;
    Object value = metric.value;
    if (value instanceof Integer bits) {
      value =
          type == INT8
              ? (long) bits.byteValue()
              : type == INT16
                  ? (long) bits.shortValue()
                  : type == INT32 ? (long) bits : Integer.toUnsignedLong(bits);
    } else if (value instanceof Float single) {
      // By way of its digits, so that 0.1 does not become 0.10000000149.
      value = Double.valueOf(single.toString());
    } else if (value instanceof Boolean on) {
      value = on ? 1L : 0L;
    }
    if (value instanceof Long whole) {
      String text =
          type == DATE_TIME
              ? Instant.ofEpochMilli(whole).toString()
              : type == UINT64 && whole < 0
                  ? Long.toUnsignedString(whole)
                  : whole > 1L << 53 || whole < -(1L << 53) ? whole.toString() : null;
      return new Point(
          time, text == null ? Double.valueOf(whole.doubleValue()) : null, text, quality);
    } else if (value instanceof Double number) {
      return new Point(time, number, null, quality);
    } else if (value instanceof String text && text.length() > LONGEST_TEXT) {
      return new Point(
          time,
          null,
          Rejections.shorten(text, LONGEST_TEXT),
          requireNonNullElse(quality, "Uncertain: cut from " + text.length() + " characters"));
    } else if (value instanceof String text) {
      // A point with neither value nor quality is no reading.
      return new Point(time, null, text.isEmpty() ? "\"\"" : text, quality);
    }
    return new Point(time, null, null, requireNonNullElse(quality, "Uncertain: no value"));
  }

  /** Sparkplug knows 0, 192 and 500. No other code is taken for good. */
  private static @Nullable String quality(@Nullable Object code) {
    if (code instanceof Long number) {
      return number == 192
          ? null
          : number == 0 ? "Bad" : number == 500 ? "Uncertain: stale" : "Bad: " + number.intValue();
    }
    return code == null ? null : Quality.of(code.toString());
  }
}
