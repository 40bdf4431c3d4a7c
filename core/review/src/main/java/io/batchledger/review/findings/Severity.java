package io.batchledger.review.findings;

import com.fasterxml.jackson.annotation.JsonValue;
import io.batchledger.catalog.specification.SeverityLevel;
import java.util.Locale;

/** How much a finding matters, the gravest first. */
public enum Severity {
  /** It concerns a critical process parameter or a key quality attribute. */
  CRITICAL,
  MAJOR,
  MINOR;

  public static Severity of(SeverityLevel level) {
    return switch (level) {
      case CRITICAL -> CRITICAL;
      case MAJOR -> MAJOR;
      case MINOR -> MINOR;
    };
  }

  @JsonValue
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
