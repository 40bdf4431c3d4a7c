package io.batchledger.review.findings;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The kinds of finding, in the order in which they are listed within a severity. */
public enum Kind {
  CHANGED_AFTER_APPROVAL("Changed after approval", Severity.MAJOR),
  CHANGED_AFTER_REJECTION("Rejected before", Severity.MAJOR),
  OUT_OF_SPEC("Out of specification", Severity.MAJOR),
  OUT_OF_LIMIT("Out of limit", Severity.MAJOR),
  YIELD("Yield", Severity.MAJOR),
  ABORT("Abort", Severity.MAJOR),
  INCOMPLETE("Incomplete", Severity.MAJOR),
  UNCHECKED("Unchecked", Severity.MAJOR),
  IMPOSSIBLE_TIME("Impossible time", Severity.MAJOR),
  RECIPE_NOT_EFFECTIVE("Recipe not effective", Severity.MAJOR),
  QUALIFICATION("Qualification", Severity.MAJOR),
  MISSING_STEP("Missing step", Severity.MAJOR),
  UNEXPECTED_STEP("Unexpected step", Severity.MAJOR),
  RETEST("Retest", Severity.MAJOR),
  ALARM("Alarm", Severity.MAJOR),
  MANUAL("Manual intervention", Severity.MAJOR),
  CONFLICT("Conflict", Severity.MAJOR),
  HOLD("Hold", Severity.MINOR),
  DATA_GAP("Data gap", Severity.MINOR),
  BAD_QUALITY("Bad quality", Severity.MINOR),
  CHANGE("Change", Severity.MINOR),
  DANGLING_REFERENCE("Dangling reference", Severity.MINOR),
  COMMENT("Comment", Severity.MINOR);

  private final String label;
  private final Severity usual;

  Kind(String label, Severity usual) {
    this.label = label;
    this.usual = usual;
  }

  /** The name in IDs and JSON, such as {@code out-of-spec}. */
  @JsonValue
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The name for people. */
  public String label() {
    return label;
  }

  Severity usualSeverity() {
    return usual;
  }
}
