package io.batchledger.review.limits;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a value stands to its limits. */
public enum Verdict {
  PASS,
  FAIL,
  /** There are limits, but the value cannot be compared with them. */
  UNDECIDED,
  NO_LIMITS;

  /** The verdict on a value that must meet both: failure outweighs doubt, and doubt a pass. */
  public Verdict and(Verdict other) {
    return this == FAIL || other == FAIL
        ? FAIL
        : this == UNDECIDED || other == UNDECIDED ? UNDECIDED : this == PASS ? PASS : other;
  }

  @JsonValue
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
