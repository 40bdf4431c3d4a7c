package io.batchledger.review.procedure;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One step of a recipe, and what became of it.
 *
 * @param path unique in the plan; empty for the recipe itself, whose parent is null
 * @param entryId the first event that shows it
 * @param next the paths of the steps that may follow it directly
 */
public record PlannedStep(
    String path,
    @Nullable String parent,
    String label,
    String type,
    int depth,
    Outcome outcome,
    int starts,
    @Nullable Instant start,
    @Nullable Instant end,
    @Nullable String equipment,
    @Nullable String entryId,
    List<String> next,
    List<Setting> settings) {

  /** What became of a step. */
  public enum Outcome {
    RAN("Ran"),
    ABORTED("Aborted"),
    MISSING("Missing"),
    UNEXPECTED("Unexpected"),
    /** It lies on a branch that was not chosen. */
    NOT_TAKEN("Not taken"),
    /** It may still come, or the record does not report steps of its level. */
    PENDING("Not reported");

    private final String label;

    Outcome(String label) {
      this.label = label;
    }

    @JsonValue
    public String code() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String label() {
      return label;
    }
  }
}
