package io.batchledger.server.accounts;

import io.batchledger.review.entry.Wording;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts a deed that a program does with every request. A line of the log is hashed and can never
 * be changed, so the first time in an hour gets a line at once, and the repeats get one more with
 * their number.
 */
final class Repeats {
  private static final Duration WINDOW = Duration.ofHours(1);

  /** Strangers choose their addresses, so the counts are written and dropped beyond this. */
  private static final int MOST = 10_000;

  /** What a line says, apart from its time. */
  record Deed(Actor actor, String name, boolean failed, String detail) {}

  private static final class Count {
    final Instant first;
    Instant last;
    long unwritten;

    Count(Instant first) {
      this.first = first;
      this.last = first;
    }
  }

  /** The oldest first. */
  private final Map<Deed, Count> counts = new LinkedHashMap<>();

  /** Gives the lines that are now due. */
  synchronized List<Deed> note(Deed deed, Instant now) {
    List<Deed> due = new ArrayList<>();
    for (Iterator<Map.Entry<Deed, Count>> oldest = counts.entrySet().iterator();
        oldest.hasNext(); ) {
      Map.Entry<Deed, Count> entry = oldest.next();
      if (counts.size() < MOST && entry.getValue().first.plus(WINDOW).isAfter(now)) {
        break;
      }
      sum(entry.getKey(), entry.getValue(), due);
      oldest.remove();
    }
    Count count = counts.putIfAbsent(deed, new Count(now));
    if (count == null) {
      due.add(deed);
    } else {
      count.unwritten++;
      count.last = now;
    }
    return due;
  }

  /** Gives the lines for all that was counted so far. */
  synchronized List<Deed> drain() {
    List<Deed> due = new ArrayList<>();
    counts.forEach((deed, count) -> sum(deed, count, due));
    return due;
  }

  private static void sum(Deed deed, Count count, List<Deed> due) {
    if (count.unwritten > 0) {
      due.add(
          new Deed(
              deed.actor(),
              deed.name(),
              deed.failed(),
              (deed.detail().isEmpty() ? "" : deed.detail() + ": ")
                  + Wording.count(count.unwritten, "more time")
                  + ", the last at "
                  + count.last.truncatedTo(ChronoUnit.SECONDS)));
      count.unwritten = 0;
    }
  }
}
