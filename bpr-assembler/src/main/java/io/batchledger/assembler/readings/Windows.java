package io.batchledger.assembler.readings;

import io.batchledger.avro.internal.Window;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Stretches of time that do not touch, in order. Each holds its start and not its end. */
public record Windows(List<Window> all) {
  public static final long OPEN = Long.MAX_VALUE;

  /** The union of any windows. */
  public static Windows union(Collection<Window> windows) {
    List<Window> joined = new ArrayList<>();
    for (Window window :
        windows.stream()
            .filter(any -> any.getFrom() < any.getTo())
            .sorted(Comparator.comparingLong(Window::getFrom))
            .toList()) {
      Window last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null && window.getFrom() <= last.getTo()) {
        last.setTo(Math.max(last.getTo(), window.getTo()));
      } else {
        joined.add(new Window(window.getFrom(), window.getTo()));
      }
    }
    return new Windows(joined);
  }

  /** Whether equipment is the one claimed, or below it by its path. */
  public static boolean isWithin(String equipment, String claimed) {
    return equipment.startsWith(claimed)
        && (equipment.length() == claimed.length() || equipment.charAt(claimed.length()) == '\\');
  }

  public boolean covers(long time) {
    return overlaps(time, time);
  }

  /** Whether any time from first to last, both inclusive, is covered. */
  public boolean overlaps(long first, long last) {
    int low = 0;
    int high = all.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (all.get(middle).getTo() <= first) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < all.size() && all.get(low).getFrom() <= last;
  }

  /** The time that these cover and the others do not. */
  public Windows minus(Windows others) {
    List<Window> rest = new ArrayList<>();
    for (Window window : all) {
      long from = window.getFrom();
      for (Window other : others.all) {
        if (other.getTo() > from && other.getFrom() < window.getTo()) {
          rest.add(new Window(from, other.getFrom()));
          from = other.getTo();
        }
      }
      rest.add(new Window(from, window.getTo()));
    }
    return union(rest);
  }
}
