package io.batchledger.assembler.record.series;

import io.batchledger.assembler.readings.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts readings, given in order, as halving aligned spans of time would until each holds at most
 * 1,000. The cut depends on the set alone, and a new reading changes only its own span.
 *
 * <p>It needs no tree: the span of a reading is the widest aligned one that holds neither the
 * reading before it nor the one 1,000 after it. More than 1,000 readings of one time cannot be
 * halved, and are cut by count.
 */
public final class DataSetSpans {
  public static final int MOST = 1000;

  private final Consumer<List<Reading>> sink;
  private final List<Reading> ahead = new ArrayList<>();
  private @Nullable Long previous;

  /** Starts at the beginning of a span; {@code previous} is the time of the reading before it. */
  public DataSetSpans(@Nullable Long previous, Consumer<List<Reading>> sink) {
    this.previous = previous;
    this.sink = sink;
  }

  public void add(Reading reading) {
    ahead.add(reading);
    if (ahead.size() > MOST) {
      cut();
    }
  }

  public void finish() {
    while (!ahead.isEmpty()) {
      cut();
    }
  }

  private void cut() {
    long first = ahead.get(0).time();
    int shared = previous == null ? -1 : sharedBits(first, previous);
    if (ahead.size() > MOST) {
      shared = Math.max(shared, sharedBits(first, ahead.get(MOST).time()));
    }
    int size = 1;
    while (size < Math.min(ahead.size(), MOST)
        && sharedBits(first, ahead.get(size).time()) > Math.min(shared, 63)) {
      size++;
    }
    List<Reading> span = ahead.subList(0, size);
    previous = span.get(size - 1).time();
    sink.accept(List.copyOf(span));
    span.clear();
  }

  private static int sharedBits(long a, long b) {
    return Long.numberOfLeadingZeros(a ^ b);
  }
}
