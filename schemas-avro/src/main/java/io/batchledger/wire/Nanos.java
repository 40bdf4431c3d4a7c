package io.batchledger.wire;

import java.time.Instant;

/** Instants as nanoseconds from 1970, which is how points and keys hold them. */
public final class Nanos {
  public static final long SECOND = 1_000_000_000L;
  public static final long DAY = 86_400 * SECOND;

  /** The first time that an input may name. */
  public static final Instant FIRST = Instant.parse("1700-01-01T00:00:00Z");

  /** The last time that an input may name. */
  public static final Instant LAST = Instant.parse("2261-12-31T23:59:59.999999999Z");

  private Nanos() {}

  public static boolean holds(Instant time) {
    return !time.isBefore(FIRST) && !time.isAfter(LAST);
  }

  /** Throws ArithmeticException for a time far outside {@link #FIRST} to {@link #LAST}. */
  public static long of(Instant time) {
    return Math.addExact(Math.multiplyExact(time.getEpochSecond(), SECOND), time.getNano());
  }

  public static Instant toInstant(long nanos) {
    return Instant.ofEpochSecond(0, nanos);
  }
}
