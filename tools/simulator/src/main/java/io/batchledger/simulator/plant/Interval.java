package io.batchledger.simulator.plant;

import java.time.Duration;
import java.time.Instant;

/** From a start, inclusive, to an end, exclusive. */
record Interval(Instant start, Instant end) {
  /** The whole second at that share of the way. */
  Instant at(double share) {
    return start.plusSeconds(Math.round(Duration.between(start, end).toSeconds() * share));
  }

  /** How far along a time is, from 0 to 1. */
  double share(Instant time) {
    return Math.max(
        0,
        Math.min(
            1,
            (double) Duration.between(start, time).toMillis()
                / Duration.between(start, end).toMillis()));
  }
}
