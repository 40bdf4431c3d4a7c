package io.batchledger.review.history;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a disposition concludes. */
public enum Outcome {
  NO_IMPACT("No impact"),
  DEVIATION("Deviation"),
  INVALID_DATA("Invalid data");

  private final String label;

  Outcome(String label) {
    this.label = label;
  }

  public static Optional<Outcome> of(String code) {
    return Arrays.stream(values()).filter(outcome -> outcome.code().equals(code)).findFirst();
  }

  /** The name in records and JSON, such as {@code no-impact}. */
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The name for people. */
  public String label() {
    return label;
  }
}
