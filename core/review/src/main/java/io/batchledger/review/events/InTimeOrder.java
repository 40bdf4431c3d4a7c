package io.batchledger.review.events;

import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** Passes events on by time. Our records hold them so; other systems' may not. */
public final class InTimeOrder {
  private static final int WINDOW = 10_000;

  private record Held(Instant time, long place, PlantEvent event) {}

  private final PriorityQueue<Held> held =
      new PriorityQueue<>(Comparator.comparing(Held::time).thenComparingLong(Held::place));
  private final Consumer<PlantEvent> next;
  private Instant passed = Instant.MIN;
  private long count;
  private long late;
  private boolean zoneless;

  public InTimeOrder(Consumer<PlantEvent> next) {
    this.next = next;
  }

  public void add(PlantEvent event) {
    count++;
    Instant time = event.time();
    if (time == null) {
      next.accept(event);
      return;
    }
    zoneless |= !Fields.hasZone(Fields.textOr("Z", event.xml(), "TimeStamp"));
    late += time.isBefore(passed) ? 1 : 0;
    held.add(new Held(time, count, event));
    if (held.size() > WINDOW) {
      pass();
    }
  }

  /** Passes on all that it holds. */
  public void drain() {
    while (!held.isEmpty()) {
      pass();
    }
  }

  public void finish(Coverage.Builder coverage) {
    drain();
    coverage.checked(count, "event", "for alarms, holds, aborts and manual interventions");
    if (late > 0) {
      coverage.doubt(
          Draft.unchecked(
                  "record",
                  "event-order",
                  "The order of steps is not sure: "
                      + Wording.count(late, "event")
                      + " stood too far out of time order to be sorted.")
              .facts(late));
    }
    if (zoneless) {
      coverage.notChecked("The time zone: some events name none, and were read as UTC");
    }
  }

  private void pass() {
    Held first = held.remove();
    passed = first.time().isAfter(passed) ? first.time() : passed;
    next.accept(first.event());
  }
}
