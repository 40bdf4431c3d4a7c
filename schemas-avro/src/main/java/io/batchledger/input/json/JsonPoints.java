package io.batchledger.input.json;

import com.fasterxml.jackson.core.JsonGenerator;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.input.BadInputException;
import io.batchledger.input.text.Elapsed;
import io.batchledger.input.text.Quality;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A series' points as {@code [time, value, quality?]}. */
final class JsonPoints {
  private static final Map<String, Double> NOT_FINITE =
      Map.of("NaN", Double.NaN, "INF", Double.POSITIVE_INFINITY, "-INF", Double.NEGATIVE_INFINITY);

  private JsonPoints() {}

  static List<Point> read(Object json, TimeAxis axis, @Nullable ZoneId zone) {
    if (!(json instanceof List<?> items)) {
      throw new BadInputException(
          "points must be a list of [time, value] or [time, value, quality]");
    }
    List<Point> points = new ArrayList<>(items.size());
    for (Object item : items) {
      try {
        points.add(point(item, axis, zone));
      } catch (BadInputException e) {
        throw new BadInputException("point " + (points.size() + 1) + ": " + e.reason());
      }
    }
    return points;
  }

  private static Point point(Object item, TimeAxis axis, @Nullable ZoneId zone) {
    if (!(item instanceof List<?> parts)
        || parts.size() < 2
        || parts.size() > 3
        || parts.stream().anyMatch(part -> part instanceof List || part instanceof Map)) {
      throw new BadInputException("it must be [time, value] or [time, value, quality]");
    }
    Point point = new Point();
    point.setTime(time(parts.get(0), axis, zone));
    String value = Json.text(parts.get(1));
    if (parts.get(1) instanceof Json.Digits digits) {
      double number = Double.parseDouble(digits.text());
      point.setValue(number);
      if (Double.isInfinite(number)) {
        throw new BadInputException("its value is too large for a double");
      }
    } else if (value != null && NOT_FINITE.containsKey(value)) {
      point.setValue(NOT_FINITE.get(value));
    } else {
      point.setText(value);
    }
    String quality = parts.size() == 3 ? Json.text(parts.get(2)) : null;
    point.setQuality(quality == null ? null : Quality.of(quality.strip()));
    return point;
  }

  private static long time(Object json, TimeAxis axis, @Nullable ZoneId zone) {
    if (axis != TimeAxis.INSTANT) {
      return Elapsed.billionths(String.valueOf(Json.text(json)), Nanos.SECOND);
    } else if (json instanceof Json.Digits) {
      throw new BadInputException(
          "its time is a number; write a time such as \"2026-03-02T08:00:00Z\", or set axis to"
              + " SECONDS, MINUTES, HOURS or INDEX");
    }
    Instant time = JsonTimes.read(String.valueOf(Json.text(json)), zone, "its time");
    if (!Nanos.holds(time)) {
      throw new BadInputException("its time is outside the years 1700 to 2261");
    }
    return Nanos.of(time);
  }

  static void write(Series series, JsonGenerator json) throws IOException {
    json.writeStartArray();
    for (Point point : series.getPoints()) {
      json.writeStartArray();
      if (series.getAxis() == TimeAxis.INSTANT) {
        json.writeString(Nanos.toInstant(point.getTime()).toString());
      } else {
        json.writeNumber(
            BigDecimal.valueOf(point.getTime(), 9).stripTrailingZeros().toPlainString());
      }
      Double value = point.getValue();
      if (value == null) {
        json.writeString(point.getText());
      } else if (Double.isFinite(value)) {
        json.writeNumber(value);
      } else {
        json.writeString(value.isNaN() ? "NaN" : value > 0 ? "INF" : "-INF");
      }
      if (point.getQuality() != null) {
        json.writeString(point.getQuality());
      }
      json.writeEndArray();
    }
    json.writeEndArray();
  }
}
