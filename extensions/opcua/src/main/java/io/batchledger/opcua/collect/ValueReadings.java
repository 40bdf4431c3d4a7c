package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Point;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.client.ValueText;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/** A server's value as a reading. */
final class ValueReadings {
  private static final int LONGEST_TEXT = 1000;

  private ValueReadings() {}

  /**
   * Booleans become 1 and 0, so that they can be drawn.
   *
   * @param value decoded already; {@code names} replaces the values that it lists
   */
  static Point of(long time, @Nullable Object value, StatusCode status, Map<String, String> names) {
    String quality = quality(status);
    String name = names.isEmpty() ? null : names.get(ValueText.of(value));
    Double number =
        value instanceof Boolean on ? Double.valueOf(on ? 1 : 0) : ValueText.number(value);
    if (name == null && number != null) {
      return new Point(time, number, null, quality);
    }
    String text = name != null ? name : withoutPadding(ValueText.of(value));
    if (text.isEmpty()) {
      // A point with neither value nor quality is no reading, and the value before it would seem to
      // hold on.
      return value instanceof String || value instanceof LocalizedText || name != null
          ? new Point(time, null, "\"\"", quality)
          : new Point(time, null, null, requireNonNullElse(quality, "Uncertain: no value"));
    } else if (text.length() > LONGEST_TEXT) {
      int end =
          Character.isHighSurrogate(text.charAt(LONGEST_TEXT - 1))
              ? LONGEST_TEXT - 1
              : LONGEST_TEXT;
      return new Point(
          time,
          null,
          text.substring(0, end),
          (quality == null ? "Uncertain: " : quality + ", ")
              + "cut from "
              + text.length()
              + " characters");
    }
    return new Point(time, null, text, quality);
  }

  /** Controllers fill their fixed-length strings with zero bytes. */
  static String withoutPadding(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    return text.substring(0, end);
  }

  private static @Nullable String quality(StatusCode status) {
    if (status.isGood()) {
      return (status.value() & 0xFFFF0000L) == StatusCodes.Good_LocalOverride
          ? "Substituted: Good_LocalOverride"
          : null;
    }
    String level = status.isUncertain() ? "Uncertain" : "Bad";
    String name = ServerException.name(status);
    return name.equals(level) ? level : level + ": " + name;
  }
}
