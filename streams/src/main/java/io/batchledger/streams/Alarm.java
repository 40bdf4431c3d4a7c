package io.batchledger.streams;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Rings once at a time of the wall clock. Every punctuation leads to a commit, so a steady tick
 * would keep an idle broker writing.
 */
final class Alarm {
  /** A cancelled punctuation stays in memory until its time, so none is far off. */
  private static final long FURTHEST_MILLIS = 60_000;

  private final ProcessingContext context;
  private final Runnable action;
  private @Nullable Cancellable pending;
  private long due = Long.MAX_VALUE;

  Alarm(ProcessingContext context, Runnable action) {
    this.context = context;
    this.action = action;
  }

  /** Rings at that time or earlier. The greatest long means never. */
  void ringBy(long time) {
    if (time == Long.MAX_VALUE || (pending != null && time >= due)) {
      return;
    }
    cancel();
    long now = context.currentSystemTimeMs();
    due = Math.min(time, now + FURTHEST_MILLIS);
    long delay = Math.max(due, now + 1) - now;
    pending =
        context.schedule(
            Duration.ofMillis(delay),
            PunctuationType.WALL_CLOCK_TIME,
            unused -> {
              cancel();
              action.run();
            });
    // The context's time may be a little old, and the schedule goes by the clock itself.
    PollWaits.ofThisThread().wakeAt(System.currentTimeMillis() + delay);
  }

  private void cancel() {
    if (pending != null) {
      pending.cancel();
      pending = null;
    }
  }
}
