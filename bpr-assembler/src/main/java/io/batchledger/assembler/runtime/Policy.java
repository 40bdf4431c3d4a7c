package io.batchledger.assembler.runtime;

import java.time.Duration;

/**
 * When versions are cut, and how long data waits for its batch.
 *
 * @param quiet how long an ended batch must have had nothing new
 * @param longest the longest that an ended batch waits for quiet
 * @param running how long a running batch's news stay unsealed
 * @param unclaimed how long data that names only equipment is kept, from its arrival
 * @param timers false to cut versions only on request; the deadlines are stored all the same
 */
public record Policy(
    Duration quiet, Duration longest, Duration running, Duration unclaimed, boolean timers) {
  public static final Policy DEFAULT =
      new Policy(
          Duration.ofSeconds(10),
          Duration.ofSeconds(60),
          Duration.ofHours(1),
          Duration.ofDays(90),
          true);

  /** For a run that knows when its inputs are complete. */
  public static final Policy ON_REQUEST =
      new Policy(DEFAULT.quiet, DEFAULT.longest, DEFAULT.running, DEFAULT.unclaimed, false);
}
