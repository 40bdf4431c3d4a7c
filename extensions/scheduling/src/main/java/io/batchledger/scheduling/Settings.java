package io.batchledger.scheduling;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * What to plan, and how.
 *
 * @param schedule the ID of the orders' OperationsSchedule; may be null where there is only one
 * @param from nothing new starts earlier; null for the start, or the end of the performance
 * @param zone that of times which name none
 * @param medians whether to take durations from completed batches
 */
public record Settings(
    Duration timeLimit,
    @Nullable String schedule,
    @Nullable Instant from,
    @Nullable ZoneId zone,
    boolean medians) {
  /** What "now" means for a plan: times in whole minutes read better, and solve faster. */
  public static Instant nextMinute(Instant now) {
    return now.truncatedTo(ChronoUnit.MINUTES).plusSeconds(60);
  }

  public static Settings within(Duration timeLimit) {
    return new Settings(timeLimit, null, null, null, false);
  }
}
