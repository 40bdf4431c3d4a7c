package io.batchledger.scheduling.exchange;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.scheduling.plant.WorkerKind;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step of one order, as it was planned or as it went.
 *
 * @param end null while it runs
 * @param state a ResponseState such as Running; empty where none is said
 * @param workers the IDs of who and what did it
 */
public record Activity(
    String order,
    String step,
    @Nullable String processSegment,
    Instant start,
    @Nullable Instant end,
    String state,
    Map<WorkerKind, List<String>> workers) {
  public List<String> equipment() {
    return workers.getOrDefault(WorkerKind.EQUIPMENT, List.of());
  }

  public List<String> people() {
    return workers.getOrDefault(WorkerKind.PERSONNEL, List.of());
  }

  /** The last time that it tells of. */
  public Instant latest() {
    return requireNonNullElse(end, start);
  }

  /** A step that was reported in several parts, as one. */
  Activity and(Activity other) {
    Activity last = other.start.isBefore(start) ? this : other;
    Instant both =
        end == null || other.end == null ? null : Collections.max(List.of(end, other.end));
    return new Activity(
        order,
        step,
        processSegment,
        Collections.min(List.of(start, other.start)),
        both,
        last.state,
        last.workers);
  }
}
