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

  @JsonValue
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
