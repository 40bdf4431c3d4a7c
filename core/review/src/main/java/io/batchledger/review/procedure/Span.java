package io.batchledger.review.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import io.batchledger.review.entry.PlantEvent;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the timeline.
 *
 * @param name a step's path, or the equipment that was allocated; empty for the batch itself
 * @param end null if the record does not show it to have ended
 * @param state the state in which it ended, as the source wrote it
 * @param entryId the event that began it
 */
public record Span(
    Type type,
    String name,
    @Nullable String equipment,
    String run,
    Instant start,
    @Nullable Instant end,
    @Nullable String state,
    String entryId) {

  /** What a span shows. */
  public enum Type {
    BATCH,
    ALLOCATION,
    STEP,
    HOLD;

    @JsonValue
    public String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** From one timed event of a step or the batch to another, if there is one. */
  static Span of(Type type, PlantEvent began, @Nullable PlantEvent ended) {
    return new Span(
        type,
        requireNonNullElse(began.element(), ""),
        began.equipment(),
        began.run(),
        requireNonNull(began.time()),
        ended == null ? null : ended.time(),
        ended == null ? null : ended.value(),
        began.entryId());
  }

  /** A span from the earlier start to the later end of the two, otherwise like this one. */
  Span joined(Span other) {
    Instant until =
        end == null || other.end == null ? null : end.isAfter(other.end) ? end : other.end;
    String place = Objects.equals(equipment, other.equipment) ? equipment : null;
    return new Span(
        type,
        name,
        place,
        run,
        start.isBefore(other.start) ? start : other.start,
        until,
        other.state,
        entryId);
  }

  /** The last level of the name. */
  public String label() {
    return name.substring(name.lastIndexOf('\\') + 1);
  }
}
