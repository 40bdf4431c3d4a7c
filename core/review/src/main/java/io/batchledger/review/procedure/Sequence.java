package io.batchledger.review.procedure;

import static java.util.Objects.requireNonNull;

import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds starts and ends that stand in an impossible order: an end before its start, a step, a
 * charge or an allocation after the batch's end, a step on a unit that was not held, and a batch
 * that starts a second time. It also finds those that lack their other half.
 */
final class Sequence {
  private static final int KEPT = 10_000;

  /** How far the clocks of two sources may differ. */
  private static final Duration SKEW = Duration.ofMinutes(15);

  /** A step and its unit's allocation come from one source, so their times differ less. */
  private static final Duration HANDOVER = Duration.ofMinutes(5);

  /** A charge may be booked after the fact. */
  private static final Duration BOOKING = Duration.ofDays(1);

  private final Findings findings;

  /** The end of each run that has ended and not started again. */
  private final Map<String, PlantEvent> ends = new HashMap<>();

  /** Ends of batches and steps that no start came before, by run and path. */
  private final Map<List<String>, PlantEvent> unstarted = new LinkedHashMap<>();

  private final List<PlantEvent> unended = new ArrayList<>();
  private final EntryIdMap started = new EntryIdMap();
  private long wholeSteps;

  private final Map<String, PlantEvent> releasedUnallocated = new LinkedHashMap<>();
  private final EntryIdMap allocated = new EntryIdMap();
  private boolean lateStep;

  Sequence(Findings findings) {
    this.findings = findings;
  }

  void endedUnstarted(List<String> key, PlantEvent end) {
    if (unstarted.size() < KEPT && !started.contains(key.toString())) {
      unstarted.putIfAbsent(key, end);
    }
  }

  /** Takes a start that has the same time as its end, and only stands behind it. */
  void startedAtItsEnd(List<String> key) {
    unstarted.remove(key);
  }

  /** Counts a step that has both its start and its end. */
  void ranWhole() {
    wholeSteps++;
  }

  void runEnded(PlantEvent end) {
    if (ends.size() < KEPT) {
      ends.put(end.run(), end);
    }
  }

  /** Null if the run has not ended, or has started again. */
  @Nullable PlantEvent endOf(String run) {
    return ends.get(run);
  }

  void consumed(PlantEvent event) {
    checkBeforeEnd(event, BOOKING, "A material was charged", "");
  }

  /**
   * Readings reach a record only while it holds their unit, so a step outside that time has none.
   *
   * @param steps from the start of a unit's first step to the end of its last
   * @param allocations those of the unit; null if it has none
   */
  void checkHeld(Span steps, @Nullable List<Span> allocations) {
    if (allocations == null) {
      return;
    }
    Span held = allocations.stream().reduce(Span::joined).orElseThrow();
    Instant released = held.end();
    Instant done = steps.end();
    if (steps.start().plus(HANDOVER).isBefore(held.start())) {
      notHeld(
          held, "start", "from " + steps.start() + ", before it was allocated at ", held.start());
    }
    if (released != null && done != null && done.isAfter(released.plus(HANDOVER))) {
      notHeld(held, "end", "until " + done + ", after it was released at ", released);
    }
  }

  private void notHeld(Span held, String side, String when, Instant time) {
    String text =
        "Steps ran on " + held.name() + " " + when + time + ". The record may lack its readings.";
    findings.add(
        new Draft(Kind.IMPOSSIBLE_TIME, held.entryId(), text)
            .about("not-held/" + held.name() + "/" + side)
            .facts(time)
            .at(time));
  }

  /** Takes the start of the batch or of a step. */
  void started(List<String> key, PlantEvent start) {
    started.add(key.toString());
    if (start.element() != null) {
      // The first such step says it for all that follow.
      lateStep = lateStep || checkBeforeEnd(start, SKEW, start.element() + " started", "");
      return;
    }
    PlantEvent end = ends.remove(start.run());
    if (end != null && unstarted.remove(key) != null) {
      backwards("The batch", end, start);
    } else if (end != null) {
      String text =
          "The batch ended at "
              + end.time()
              + " and started again at "
              + start.time()
              + ". Two batches may share this ID.";
      findings.add(
          new Draft(Kind.CONFLICT, start.entryId(), text).at(start.time()).facts("restart"));
    }
  }

  /** Takes a step that the record never shows to end. */
  void neverEnded(List<String> key, PlantEvent start) {
    if (start.element() == null) {
      return;
    }
    PlantEvent end = unstarted.remove(key);
    if (end != null) {
      backwards(start.element(), end, start);
    } else {
      unended.add(start);
    }
  }

  void allocated(String equipment, PlantEvent event) {
    allocated.add(equipment);
    PlantEvent release = releasedUnallocated.remove(equipment);
    String lost = " The record may lack its readings.";
    if (release != null && !Objects.equals(release.time(), event.time())) {
      impossible(
          event,
          equipment
              + " was released at "
              + release.time()
              + ", before it was allocated at "
              + event.time()
              + "."
              + lost);
    } else {
      checkBeforeEnd(event, SKEW, equipment + " was allocated", lost);
    }
  }

  void released(String equipment, PlantEvent event) {
    if (!allocated.contains(equipment) && releasedUnallocated.size() < KEPT) {
      releasedUnallocated.putIfAbsent(equipment, event);
    }
  }

  /** Steps lack nothing in a source that mostly logs only starts, or only ends. */
  void finish(boolean completed) {
    List<PlantEvent> bareEnds =
        unstarted.values().stream().filter(end -> end.element() != null).toList();
    if (completed && wholeSteps > bareEnds.size() + unended.size()) {
      bareEnds.forEach(end -> lacks(end, "start"));
      unended.forEach(start -> lacks(start, "end"));
    }
    releasedUnallocated.forEach(
        (equipment, event) ->
            findings.add(
                new Draft(
                        Kind.INCOMPLETE,
                        event.entryId(),
                        equipment
                            + " was released, but never allocated. The record may lack its readings.")
                    .at(event.time())));
  }

  private void lacks(PlantEvent event, String half) {
    findings.add(
        new Draft(
                Kind.INCOMPLETE,
                event.entryId(),
                "The record shows no " + half + " of " + event.element() + ".")
            .at(event.time()));
  }

  private boolean checkBeforeEnd(PlantEvent event, Duration margin, String what, String effect) {
    PlantEvent end = ends.get(event.run());
    if (end == null
        || !requireNonNull(event.time()).isAfter(requireNonNull(end.time()).plus(margin))) {
      return false;
    }
    impossible(
        event,
        what
            + " at "
            + event.time()
            + ", after the batch had ended at "
            + end.time()
            + "."
            + effect);
    return true;
  }

  private void backwards(String what, PlantEvent end, PlantEvent start) {
    impossible(
        end, what + " ended at " + end.time() + ", before it started at " + start.time() + ".");
  }

  private void impossible(PlantEvent event, String text) {
    findings.add(new Draft(Kind.IMPOSSIBLE_TIME, event.entryId(), text).at(event.time()));
  }
}
