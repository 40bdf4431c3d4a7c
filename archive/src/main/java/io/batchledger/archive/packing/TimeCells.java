package io.batchledger.archive.packing;

import io.batchledger.wire.Nanos;
import java.math.BigDecimal;
import java.time.Instant;

/**
 * Turns the times of one series into nanoseconds and back. Neighbours mostly share their minute, so
 * the calendar is asked only when that changes.
 */
final class TimeCells {
  private static final long MINUTE = 60 * Nanos.SECOND;
  private static final int MINUTE_LENGTH = "2026-03-02T08:10:".length();

  private final boolean clock;
  private long minute;
  private String minuteText = "1970-01-01T00:00:";

  /** The times are instants if {@code clock} is set, and otherwise elapsed numbers. */
  TimeCells(boolean clock) {
    this.clock = clock;
  }

  /** Reads leniently: only writing it again shows whether the text was canonical. */
  long read(String data, int from, int to) {
    if (!clock) {
      return nanos(data, from, to);
    }
    if (!data.startsWith(minuteText, from)) {
      minuteText = data.substring(from, from + MINUTE_LENGTH);
      minute = Math.multiplyExact(Instant.parse(minuteText + "00Z").getEpochSecond(), Nanos.SECOND);
    }
    return Math.addExact(minute, nanos(data, from + MINUTE_LENGTH, to - 1));
  }

  /** Writes as {@link Instant#toString} does, or a plain decimal. */
  void write(StringBuilder out, long time) {
    if (!clock) {
      out.append(BigDecimal.valueOf(time, 9).stripTrailingZeros().toPlainString());
      return;
    }
    long inMinute = Math.floorMod(time, MINUTE);
    if (time - inMinute != minute) {
      minute = time - inMinute;
      minuteText = Nanos.toInstant(minute).toString().substring(0, MINUTE_LENGTH);
    }
    long second = inMinute / Nanos.SECOND;
    out.append(minuteText).append(second / 10).append(second % 10);
    long fraction = inMinute % Nanos.SECOND;
    if (fraction != 0) {
      int digits = fraction % 1_000_000 == 0 ? 3 : fraction % 1000 == 0 ? 6 : 9;
      out.append('.').append(Long.toString(Nanos.SECOND + fraction), 1, 1 + digits);
    }
    out.append('Z');
  }

  private static long nanos(String data, int from, int to) {
    int point = from;
    while (point < to && data.charAt(point) != '.') {
      point++;
    }
    long whole = Math.multiplyExact(Long.parseLong(data, from, point, 10), Nanos.SECOND);
    long fraction = 0;
    for (int i = point + 1; i <= point + 9; i++) {
      fraction = fraction * 10 + (i < to ? data.charAt(i) - '0' : 0);
    }
    return Math.addExact(whole, data.charAt(from) == '-' ? -fraction : fraction);
  }
}
