package io.batchledger.reports.gantt;

import io.batchledger.scheduling.exchange.DurationText;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an order stands now.
 *
 * @param current against the plan that is shown
 * @param first against its first plan
 * @param overdue for how long a start or an end of the first plan has been due and not reported;
 *     null if none is
 * @param behind the order whose own delay kept this one from a unit, directly or through others
 */
public record Standing(
    Progress current,
    Progress first,
    boolean aborted,
    @Nullable Duration overdue,
    @Nullable String behind) {
  /** The delay that its events show, or else the time that it is overdue. */
  public @Nullable Duration delay() {
    return isReportedLate() || overdue == null ? first.delay() : overdue;
  }

  public boolean isLate() {
    return overdue != null || isReportedLate();
  }

  /** Such as "on time", "1 h late" or "6 h overdue"; null for an order that is not yet due. */
  public @Nullable String verdict() {
    Duration reported = first.delay();
    if (aborted) {
      return "aborted";
    }
    if (overdue != null) {
      return DurationText.span(overdue)
          + " overdue"
          + (reported != null && isReportedLate()
              ? ", last seen " + DurationText.delay(reported)
              : "");
    }
    if (reported != null) {
      return DurationText.delay(reported);
    }
    return first.record() == null ? null : "cannot be compared";
  }

  private boolean isReportedLate() {
    Duration reported = first.delay();
    return reported != null && reported.toSeconds() > 0;
  }
}
