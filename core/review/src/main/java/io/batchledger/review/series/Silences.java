package io.batchledger.review.series;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * Finds gaps in a tag that is logged at a steady rate. One that is logged on change may be silent
 * for any time, so only a silence that is far out of its habit can be doubted.
 */
final class Silences {
  /** A gap is longer than this many usual intervals. */
  private static final int FACTOR = 5;

  private static final int KEPT = 200;
  private static final int FEWEST = 5;

  /** With no steady rate, a silence is unusual at this many times the longest interval. */
  private static final int UNUSUAL = 10;

  private static final int FEWEST_FOR_HABIT = 3;

  /** The time between a reading and the next. */
  record Silence(Reading before, long end) {
    long length() {
      return end - before.x();
    }
  }

  /** How many intervals there are of each length, to within an eighth. */
  private final NavigableMap<Long, long[]> lengths = new TreeMap<>();

  private final PriorityQueue<Silence> longest =
      new PriorityQueue<>(Comparator.comparingLong(Silence::length));
  private long count;

  void add(Reading before, long end) {
    long length = end - before.x();
    if (length <= 0) {
      return;
    }
    int dropped = Math.max(0, 60 - Long.numberOfLeadingZeros(length));
    lengths.computeIfAbsent(length >> dropped << dropped, unused -> new long[1])[0]++;
    count++;
    if (longest.size() < KEPT || length > longest.element().length()) {
      longest.add(new Silence(before, end));
      if (longest.size() > KEPT) {
        longest.remove();
      }
    }
  }

  boolean isSteady() {
    return count >= FEWEST && quantile(0.75) / 2 <= quantile(0.25);
  }

  /** Whether the tag is steady, and a silence that long is a gap in it. */
  boolean isGap(long length) {
    if (!isSteady()) {
      return false;
    }
    long usual = quantile(0.75);
    return length / (double) FACTOR > usual + usual / 8.0;
  }

  /** Whether a silence that long is far longer than any between the tag's readings. */
  boolean isUnusual(long length) {
    return count >= FEWEST_FOR_HABIT && length / UNUSUAL > lengths.lastKey();
  }

  /** The longest gaps, in time order. */
  List<Silence> gaps() {
    return longest.stream()
        .filter(silence -> isGap(silence.length()))
        .sorted(Comparator.comparingLong(Silence::end))
        .toList();
  }

  /** Whether there may be more gaps than were kept. */
  boolean overflowed() {
    return gaps().size() == KEPT;
  }

  private long quantile(double share) {
    long left = (long) Math.ceil(count * share);
    for (Map.Entry<Long, long[]> length : lengths.entrySet()) {
      left -= length.getValue()[0];
      if (left <= 0) {
        return length.getKey();
      }
    }
    return 0;
  }
}
