package io.batchledger.streams;

import java.time.Duration;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * How long a stream thread may wait for messages.
 *
 * <p>Kafka Streams commits and rings alarms only between polls, and has one fixed {@code poll.ms}.
 * A short one keeps an idle server busy, and a long one makes every alarm late. So each thread
 * notes when its alarms are due, waits no longer than that, and waits long only while it is idle. A
 * message ends any wait at once.
 */
final class PollWaits {
  /** After this, what the last message or alarm wrote has been committed. */
  private static final long SETTLE_MILLIS = 2 * StreamsSettings.COMMIT_MILLIS;

  /** A thread notices this late, at worst, that it is to stop. */
  private static final long IDLE_MILLIS = 500;

  private static final ThreadLocal<PollWaits> OF_THREAD = ThreadLocal.withInitial(PollWaits::new);

  private final NavigableSet<Long> alarms = new TreeSet<>();
  private long lastBusy;

  static PollWaits ofThisThread() {
    return OF_THREAD.get();
  }

  /** All times are milliseconds of the wall clock, by which alarms ring. */
  void wakeAt(long time) {
    alarms.add(time);
  }

  void noteBusy(long now) {
    lastBusy = now;
  }

  /** The wait for a poll that Kafka Streams would give {@code usual}. */
  Duration next(Duration usual, long now) {
    NavigableSet<Long> due = alarms.headSet(now, true);
    if (!due.isEmpty()) {
      due.clear();
      noteBusy(now);
      return Duration.ZERO;
    }
    long wait = usual.isZero() || now - lastBusy < SETTLE_MILLIS ? usual.toMillis() : IDLE_MILLIS;
    return Duration.ofMillis(alarms.isEmpty() ? wait : Math.min(wait, alarms.first() - now));
  }
}
