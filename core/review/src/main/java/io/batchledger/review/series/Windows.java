package io.batchledger.review.series;

import io.batchledger.review.procedure.Span;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * Stretches of an axis that do not overlap, each from its start, inclusive, to its end, exclusive.
 */
final class Windows {
  static final Windows ALWAYS = between(Long.MIN_VALUE, Long.MAX_VALUE);

  /** One stretch. An end that is open lies at the end of the axis. */
  record Window(long start, long end) {
    long length() {
      return distance(start, end);
    }
  }

  private final long[] starts;
  private final long[] ends;

  private Windows(long[] starts, long[] ends) {
    this.starts = starts;
    this.ends = ends;
  }

  static Windows between(long start, long end) {
    return of(List.of(new Window(start, end)));
  }

  static Windows during(Collection<Span> spans) {
    return of(
        spans.stream()
            .map(
                span ->
                    new Window(
                        nanos(span.start()),
                        span.end() == null ? Long.MAX_VALUE : nanos(span.end())))
            .toList());
  }

  /** Those that overlap become one. Those that only touch stay two, as two runs of a step are. */
  static Windows of(List<Window> windows) {
    long[] starts = new long[windows.size()];
    long[] ends = new long[windows.size()];
    int size = 0;
    for (Window window :
        windows.stream().sorted(Comparator.comparingLong(Window::start)).toList()) {
      if (size > 0 && window.start < ends[size - 1]) {
        ends[size - 1] = Math.max(ends[size - 1], window.end);
      } else if (window.start < window.end) {
        starts[size] = window.start;
        ends[size++] = window.end;
      }
    }
    return new Windows(Arrays.copyOf(starts, size), Arrays.copyOf(ends, size));
  }

  static long nanos(Instant time) {
    return Math.max(-9_000_000_000L, Math.min(9_000_000_000L, time.getEpochSecond()))
            * 1_000_000_000L
        + time.getNano();
  }

  /** How far the later lies from the earlier, or the most that a long holds. */
  static long distance(long from, long to) {
    return to <= from ? 0 : to - from < 0 ? Long.MAX_VALUE : to - from;
  }

  boolean isEmpty() {
    return starts.length == 0;
  }

  /** The number of the window that holds the point, or -1. */
  int find(long x) {
    int at = floor(x);
    return at >= 0 && x < ends[at] ? at : -1;
  }

  long start(int number) {
    return starts[number];
  }

  long end(int number) {
    return ends[number];
  }

  /** From the first start to the last end. There must be a window. */
  Window extent() {
    return new Window(starts[0], ends[ends.length - 1]);
  }

  /** The whole windows that reach into a stretch, in order. */
  List<Window> touching(long from, long to) {
    List<Window> found = new ArrayList<>();
    for (int i = Math.max(0, floor(from)); i < starts.length && starts[i] < to; i++) {
      if (ends[i] > from) {
        found.add(new Window(starts[i], ends[i]));
      }
    }
    return found;
  }

  /** The parts of the windows that lie within a stretch, in order. */
  List<Window> within(long from, long to) {
    return touching(from, to).stream()
        .map(window -> new Window(Math.max(window.start, from), Math.min(window.end, to)))
        .filter(window -> window.start < window.end)
        .toList();
  }

  private int floor(long x) {
    int at = Arrays.binarySearch(starts, x);
    return at >= 0 ? at : -at - 2;
  }
}
