package io.batchledger.assembler.render;

import io.batchledger.avro.TimeAxis;
import io.batchledger.wire.Nanos;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;

/**
 * Writes times as {@link Instant#toString} does, several times faster: a record may hold millions.
 */
public final class TimeText {
  private static final long MINUTE = 60 * Nanos.SECOND;

  private TimeText() {}

  public static String text(Instant time) {
    return Nanos.holds(time)
        ? append(new StringBuilder(30), Nanos.of(time)).toString()
        : time.toString();
  }

  /** Writes the times of a series, whose neighbours mostly share their minute. */
  static final class Column {
    private final TimeAxis axis;
    private long minute = Long.MIN_VALUE;
    private String upToMinute = "";

    Column(TimeAxis axis) {
      this.axis = axis;
    }

    void append(StringBuilder out, long time) {
      if (axis != TimeAxis.INSTANT) {
        TimeText.append(out, time, axis);
        return;
      }
      if (Math.floorDiv(time, MINUTE) != minute) {
        minute = Math.floorDiv(time, MINUTE);
        upToMinute = upToMinute(new StringBuilder(17), time).toString();
      }
      seconds(out.append(upToMinute), time);
    }
  }

  /** UTC, with as many groups of three decimals as it needs. */
  static StringBuilder append(StringBuilder out, long nanos) {
    return seconds(upToMinute(out, nanos), nanos);
  }

  private static StringBuilder upToMinute(StringBuilder out, long nanos) {
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(nanos, Nanos.DAY));
    int minute = (int) (Math.floorMod(nanos, Nanos.DAY) / MINUTE);
    two(out.append(date.getYear()).append('-'), date.getMonthValue());
    two(out.append('-'), date.getDayOfMonth());
    two(out.append('T'), minute / 60);
    two(out.append(':'), minute % 60);
    return out.append(':');
  }

  private static StringBuilder seconds(StringBuilder out, long nanos) {
    two(out, (int) (Math.floorMod(nanos, MINUTE) / Nanos.SECOND));
    int rest = (int) Math.floorMod(nanos, Nanos.SECOND);
    if (rest != 0) {
      out.append('.');
    }
    for (int unit = 1_000_000; rest != 0; unit /= 1000) {
      int group = rest / unit;
      two(out.append((char) ('0' + group / 100)), group % 100);
      rest %= unit;
    }
    return out.append('Z');
  }

  /** A point's time on its axis: an instant, or a decimal number. */
  public static StringBuilder append(StringBuilder out, long time, TimeAxis axis) {
    if (axis == TimeAxis.INSTANT) {
      return append(out, time);
    }
    return time % Nanos.SECOND == 0
        ? out.append(time / Nanos.SECOND)
        : out.append(BigDecimal.valueOf(time, 9).stripTrailingZeros().toPlainString());
  }

  public static String text(long time, TimeAxis axis) {
    return append(new StringBuilder(30), time, axis).toString();
  }

  private static void two(StringBuilder out, int number) {
    out.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
  }

  /** A time as part of an EntryID, such as {@code 20260302T081000Z}. */
  public static String compact(Instant time) {
    return text(time).replace("-", "").replace(":", "");
  }
}
