package io.batchledger.review.findings;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How much a finding matters, the gravest first. */
public enum Severity {
  /** It concerns a critical process parameter or a key quality attribute. */
  CRITICAL,
  MAJOR,
  MINOR;

  @JsonValue
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
