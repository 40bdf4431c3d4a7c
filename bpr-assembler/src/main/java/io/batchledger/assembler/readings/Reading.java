package io.batchledger.assembler.readings;

import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reading, as one source brought it. The same reading from several sources is stored once for
 * each, so that voiding one upload keeps what another brought too.
 *
 * @param flags {@link #ATTRIBUTED}, {@link #SHOWN}, {@link #VOIDED}, {@link #WITHDRAWN} and {@link
 *     #CARRIED}
 */
public record Reading(
    long time,
    @Nullable Double value,
    @Nullable String text,
    @Nullable String quality,
    int source,
    int flags)
    implements Comparable<Reading> {
  /** It named only its equipment, so it belongs to a record only within a window. */
  public static final int ATTRIBUTED = 1;

  /** It stands in the record. */
  public static final int SHOWN = 2;

  /** A reviewer voided the reading itself. */
  public static final int VOIDED = 4;

  /** A reviewer voided its upload. */
  public static final int WITHDRAWN = 8;

  /** It stands in the record only as the value at the start of a window. */
  public static final int CARRIED = 16;

  private static final Comparator<@Nullable Double> NUMBERS =
      Comparator.nullsFirst(Comparator.naturalOrder());
  private static final Comparator<@Nullable String> TEXTS =
      Comparator.nullsFirst(Comparator.naturalOrder());

  /** The readings of a series in order. A point that says nothing is no reading. */
  public static List<Reading> of(Series series, int source, int flags) {
    List<Reading> readings = new ArrayList<>(series.getPoints().size());
    for (Point point : series.getPoints()) {
      String quality = point.getQuality();
      quality =
          quality == null || quality.isBlank() || quality.equalsIgnoreCase("Good") ? null : quality;
      String text = point.getText() == null || point.getText().isEmpty() ? null : point.getText();
      Double value = point.getValue();
      if (value != null || text != null || quality != null) {
        // Minus zero equals zero, and is written as zero.
        readings.add(
            new Reading(
                point.getTime(),
                value != null && value == 0 ? Double.valueOf(0) : value,
                text,
                quality,
                source,
                flags));
      }
    }
    readings.sort(null);
    return readings;
  }

  /** Orders by time, value and quality alone: copies from several sources compare as equal. */
  @Override
  public int compareTo(Reading other) {
    if (time != other.time) {
      return Long.compare(time, other.time);
    }
    int order = NUMBERS.compare(value, other.value);
    order = order != 0 ? order : TEXTS.compare(text, other.text);
    return order != 0 ? order : TEXTS.compare(quality, other.quality);
  }

  public boolean is(int flag) {
    return (flags & flag) != 0;
  }

  public Reading with(int flag, boolean set) {
    return is(flag) == set ? this : new Reading(time, value, text, quality, source, flags ^ flag);
  }

  public Point point() {
    return new Point(time, value, text, quality);
  }
}
