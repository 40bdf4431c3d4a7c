package io.batchledger.assembler.context;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.internal.Milestone;
import io.batchledger.avro.internal.MilestoneKind;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How far a batch or a step has come, in ISA-95's words.
 *
 * @param start null if the events do not tell
 */
record RunProgress(String state, @Nullable Instant start, @Nullable Instant end) {
  static final String RUNNING = "Running";
  static final String COMPLETED = "Completed";
  static final String ABORTED = "Aborted";

  /**
   * Follows state changes, or allocations and deallocations, in order. Null if nothing has begun.
   */
  static @Nullable RunProgress of(List<Milestone> milestones) {
    RunProgress progress = null;
    for (Milestone milestone : milestones) {
      String state = stateOf(milestone);
      if (state != null) {
        boolean over = state.equals(COMPLETED) || state.equals(ABORTED);
        Instant start = progress != null ? progress.start : over ? null : milestone.getTime();
        progress = new RunProgress(state, start, over ? milestone.getTime() : null);
      }
    }
    return progress;
  }

  private static @Nullable String stateOf(Milestone milestone) {
    if (milestone.getKind() == MilestoneKind.ALLOCATION
        || milestone.getKind() == MilestoneKind.DEALLOCATION) {
      return milestone.getKind() == MilestoneKind.ALLOCATION ? RUNNING : COMPLETED;
    }
    return switch (requireNonNullElse(milestone.getValue(), "").strip().toLowerCase(Locale.ROOT)) {
      case "running", "starting", "restarting" -> RUNNING;
      case "holding", "held" -> "Holding";
      case "pausing", "paused" -> "Paused";
      case "complete", "completed" -> COMPLETED;
      case "stopped", "aborted" -> ABORTED;
      default -> null;
    };
  }
}
