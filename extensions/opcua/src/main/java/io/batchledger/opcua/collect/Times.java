package io.batchledger.opcua.collect;

import io.batchledger.wire.Nanos;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.jspecify.annotations.Nullable;

/**
 * OPC UA's times as nanoseconds from 1970. All come from the server, never from the collector's
 * clock.
 */
final class Times {
  static final long NONE = Long.MIN_VALUE;

  private static final long TICKS_AT_1970 = 116_444_736_000_000_000L;
  private static final long LAST_TICK = TICKS_AT_1970 + Nanos.of(Nanos.LAST) / 100;

  private Times() {}

  /** A time up to 1970 is one that a device never set. */
  static long of(@Nullable Object time, long otherwise) {
    return time instanceof DateTime set
            && set.utcTime() > TICKS_AT_1970
            && set.utcTime() < LAST_TICK
        ? (set.utcTime() - TICKS_AT_1970) * 100
        : otherwise;
  }

  /** The source's time, or else the server's. */
  static long ofValue(DataValue value, long otherwise) {
    return of(value.sourceTime(), of(value.serverTime(), otherwise));
  }

  static DateTime toDateTime(long nanos) {
    return new DateTime(nanos / 100 + TICKS_AT_1970);
  }
}
