package io.batchledger.scheduling.problem;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** A span of time: from its start, inclusive, to its end, exclusive. */
public record Window(long start, long end) {
  /** Later than any plan, yet safe to add to. Its negative is earlier than any. */
  public static final long NEVER = 1L << 50;

  /** The same time as the fewest windows, in order. */
  public static List<Window> union(Collection<Window> windows) {
    List<Window> union = new ArrayList<>();
    for (Window next : windows.stream().sorted(Comparator.comparingLong(Window::start)).toList()) {
      int last = union.size() - 1;
      if (last >= 0 && next.start <= union.get(last).end) {
        union.set(last, new Window(union.get(last).start, Math.max(union.get(last).end, next.end)));
      } else if (next.start < next.end) {
        union.add(next);
      }
    }
    return union;
  }

  /** All other time. */
  public static List<Window> complement(Collection<Window> windows) {
    List<Window> gaps = new ArrayList<>();
    long from = -NEVER;
    for (Window window : union(windows)) {
      gaps.add(new Window(from, window.start));
      from = window.end;
    }
    gaps.add(new Window(from, NEVER));
    return union(gaps);
  }
}
