package io.batchledger.review.procedure;

import static java.util.Objects.requireNonNull;

import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Finds signs that a second batch was given the same ID, where no state says that it started. A
 * table of batches, for one, gives only allocations and an end.
 */
final class Reuse {
  /** A batch may well wait between two units, but seldom longer than this. */
  private static final Duration LONGEST_REST = Duration.ofDays(14);

  /** Two sources may each report the end, and differ by a shift or by their zones. */
  private static final Duration SAME_END = Duration.ofDays(1);

  private final Findings findings;
  private @Nullable PlantEvent lastWork;

  Reuse(Findings findings) {
    this.findings = findings;
  }

  /**
   * Takes a step's state or an event of a unit, in time order.
   *
   * @param afterRest whether the batch had not ended, and yet held no unit and ran no step
   */
  void worked(PlantEvent event, boolean afterRest) {
    PlantEvent before = lastWork;
    lastWork = event;
    if (afterRest && before != null && between(before, event).compareTo(LONGEST_REST) > 0) {
      doubt(
          event,
          "The batch held no unit and ran no step for "
              + Wording.duration(between(before, event))
              + ", and went on at "
              + event.time());
    }
  }

  /** Takes a further end of a run that has not started again. */
  void endedAgain(PlantEvent end, PlantEvent again) {
    if (between(end, again).compareTo(SAME_END) > 0) {
      doubt(again, "The batch ended at " + end.time() + " and ended again at " + again.time());
    }
  }

  private void doubt(PlantEvent event, String sign) {
    findings.add(
        new Draft(Kind.CONFLICT, event.entryId(), sign + ". Two batches may share this ID.")
            .at(event.time())
            .facts("reuse"));
  }

  private static Duration between(PlantEvent from, PlantEvent to) {
    return Duration.between(requireNonNull(from.time()), requireNonNull(to.time()));
  }
}
