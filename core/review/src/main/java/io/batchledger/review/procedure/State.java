package io.batchledger.review.procedure;

import io.batchledger.review.entry.Fields;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ISA-88 states, as far as review tells them apart. */
enum State {
  RUNNING(
      "running",
      "run",
      "starting",
      "started",
      "restarting",
      "resuming",
      "execute",
      "executing",
      "active",
      "läuft"),
  HELD(
      "held",
      "hold",
      "holding",
      "paused",
      "pausing",
      "suspended",
      "suspending",
      "angehalten",
      "gehalten"),
  ABORTING("aborting", "stopping"),
  ABORTED("aborted", "stopped", "abgebrochen", "gestoppt"),
  /** No state of ISA-88, but some control systems have one. It ends nothing. */
  FAULTED("failed", "fault", "faulted", "error", "cancelled", "canceled", "terminated", "störung"),
  COMPLETE("complete", "completed", "finished", "done", "beendet"),
  OTHER;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> words;

  State(String... words) {
    this.words = Set.of(words);
  }

  static State of(@Nullable String text) {
    String word = Fields.fold(text);
    for (State state : values()) {
      if (state.words.contains(word)) {
        return state;
      }
    }
    return OTHER;
  }
}
