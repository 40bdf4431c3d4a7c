package io.batchledger.review.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows the states of the batch, its steps and its equipment, and reports holds and aborts. */
public final class Course {
  private static final int MOST_OPEN = 10_000;
  private static final Pattern FINISHED =
      Pattern.compile(
          "in review|approved|rejected|cancell?ed|complete(d)?|closed|final|released|reviewed");

  private final Procedure procedure;
  private final Findings findings;
  private final Consumer<Span> timeline;
  private final Map<List<String>, Activity> open = new LinkedHashMap<>();
  private final Map<String, Span> worked = new HashMap<>();
  private final Runs runs = new Runs();
  private final Sequence sequence;
  private final Allocations allocations;
  private final Reuse reuse;

  /**
   * Steps whose end came before any start at the current instant: events of one instant have no
   * order.
   */
  private final Set<List<String>> endedUnstarted = new HashSet<>();

  private boolean aborted;
  private @Nullable Instant first;
  private @Nullable Instant last;

  private static final class Activity {
    final PlantEvent began;
    final @Nullable RecipeStep step;
    @Nullable PlantEvent held;
    boolean aborted;

    Activity(PlantEvent began, @Nullable RecipeStep step) {
      this.began = began;
      this.step = step;
    }
  }

  public Course(Procedure procedure, Findings findings, Consumer<Span> timeline) {
    this.procedure = procedure;
    this.findings = findings;
    this.timeline = timeline;
    this.sequence = new Sequence(findings);
    this.reuse = new Reuse(findings);
    this.allocations = new Allocations(timeline, sequence);
  }

  /** Takes the events in time order. */
  public void add(PlantEvent event) {
    Instant time = event.time();
    if (time == null) {
      checkNeedsNoTime(event);
      return;
    }
    if (!time.equals(last) && !endedUnstarted.isEmpty()) {
      endedUnstarted.clear();
    }
    first = requireNonNullElse(first, time);
    last = time;
    if (event.subType().equals("State Change")
        ? event.element() != null
        : event.subType().equals("Allocation") || event.subType().equals("Deallocation")) {
      reuse.worked(event, rests(event.run()));
    } else if (event.subType().equals("Consume")) {
      sequence.consumed(event);
    }
    if (event.type().equals("Procedural Execution") && event.subType().equals("State Change")) {
      state(event, State.of(event.value()));
    } else if ("true".equals(event.attribute("EndsRun"))) {
      Activity batch = open.remove(List.of(event.run(), ""));
      if (batch != null) {
        close(batch, event);
      }
      endRun(event);
    } else if (event.type().equals("Equipment")) {
      allocations.add(event);
    } else if (event.element() != null
        && (event.subType().equals("Process Data") || event.type().equals("Material"))) {
      procedure.sighted(event);
    }
  }

  public void finish() {
    open.forEach((key, activity) -> sequence.neverEnded(key, activity.began));
    open.values().forEach(activity -> close(activity, null));
    sequence.finish(runs.ended() && !aborted);
    allocations.finish();
    worked.forEach((unit, steps) -> sequence.checkHeld(steps, allocations.byUnit().get(unit)));
    runs.report(findings);
  }

  /** Whether each run has ended. A record that shows no states has only its status to say so. */
  public boolean ended(String status) {
    return hasStates() ? runs.ended() : FINISHED.matcher(Fields.fold(status)).matches();
  }

  public boolean hasStates() {
    return runs.any();
  }

  public @Nullable Instant start() {
    return runs.start() != null ? runs.start() : first;
  }

  public @Nullable Instant end() {
    return runs.end();
  }

  /** The time of the last event. */
  public @Nullable Instant last() {
    return last;
  }

  /** For each equipment, the time from the start of its first step to the end of its last. */
  public Map<String, Span> worked() {
    return Collections.unmodifiableMap(worked);
  }

  public Allocations allocations() {
    return allocations;
  }

  /** Whether the run has not ended, and nothing accounts for its time: no unit, step or hold. */
  private boolean rests(String run) {
    return !runs.hasEnded(run)
        && !allocations.holdsAny()
        && open.values().stream()
            .allMatch(each -> each.began.element() == null && each.held == null);
  }

  /** A state or an allocation with no time has no place in the course, and would be passed over. */
  private void checkNeedsNoTime(PlantEvent event) {
    if (Set.of("State Change", "Allocation", "Deallocation").contains(event.subType())) {
      String what = event.subType() + (event.value() == null ? "" : " (" + event.value() + ")");
      findings.add(
          new Draft(
              Kind.UNCHECKED,
              event.entryId(),
              "The " + what + event.place() + " has no time that can be read."));
    }
  }

  private void state(PlantEvent event, State state) {
    if (state == State.FAULTED) {
      abort(event);
      return;
    }
    List<String> key = List.of(event.run(), requireNonNullElse(event.element(), ""));
    if (state == State.OTHER) {
      return;
    }
    if (state == State.RUNNING && endedUnstarted.remove(key)) {
      sequence.startedAtItsEnd(key);
      return;
    }
    runs.saw(event);
    boolean ends = state == State.COMPLETE || state == State.ABORTED;
    Activity activity = open.get(key);
    if (activity == null) {
      if (ends
          && event.element() == null
          && runs.hasEnded(event.run())
          && state == State.COMPLETE) {
        PlantEvent end = sequence.endOf(event.run());
        if (end != null) {
          reuse.endedAgain(end, event);
        }
        return;
      }
      activity = begin(key, event, ends);
    } else if (ends && event.element() != null) {
      sequence.ranWhole();
    }
    if (state == State.HELD) {
      activity.held = requireNonNullElse(activity.held, event);
      return;
    }
    release(activity, event);
    if ((state == State.ABORTING || state == State.ABORTED) && !activity.aborted) {
      activity.aborted = true;
      abort(event);
    }
    if (ends) {
      open.remove(key);
      close(activity, event);
      if (event.element() == null) {
        endRun(event);
      }
    }
  }

  private void abort(PlantEvent event) {
    aborted = true;
    findings.add(
        new Draft(
                Kind.ABORT,
                event.entryId(),
                subject(event) + " went to " + event.value() + event.by() + reason(event))
            .at(event.time()));
  }

  private Activity begin(List<String> key, PlantEvent event, boolean alreadyOver) {
    if (alreadyOver) {
      sequence.endedUnstarted(key, event);
    } else {
      sequence.started(key, event);
    }
    if (open.size() == MOST_OPEN) {
      close(requireNonNull(open.remove(open.keySet().iterator().next())), null);
    }
    if (alreadyOver && endedUnstarted.size() < MOST_OPEN) {
      endedUnstarted.add(key);
    }
    Activity activity =
        new Activity(event, event.element() == null ? null : procedure.started(event, alreadyOver));
    open.put(key, activity);
    return activity;
  }

  private void endRun(PlantEvent event) {
    runs.end(event);
    sequence.runEnded(event);
    allocations.endRun(event);
  }

  private void release(Activity activity, @Nullable PlantEvent by) {
    PlantEvent held = activity.held;
    if (held == null) {
      return;
    }
    activity.held = null;
    Span span = Span.of(Span.Type.HOLD, held, by);
    timeline.accept(span);
    String length =
        span.end() == null
            ? " and not restarted"
            : " for " + Wording.duration(Duration.between(span.start(), span.end()));
    findings.add(
        new Draft(
                Kind.HOLD,
                held.entryId(),
                subject(held) + " was held" + length + held.by() + reason(held))
            .at(span.start())
            .until(span.end())
            .facts(span.end()));
  }

  private void close(Activity activity, @Nullable PlantEvent by) {
    release(activity, by);
    Span span =
        Span.of(
            activity.began.element() == null ? Span.Type.BATCH : Span.Type.STEP,
            activity.began,
            by);
    timeline.accept(span);
    if (span.type() == Span.Type.STEP
        && span.equipment() != null
        && (worked.size() < MOST_OPEN || worked.containsKey(span.equipment()))) {
      worked.merge(span.equipment(), span, Span::joined);
    }
    if (activity.step != null) {
      activity.step.ran(span, activity.aborted);
    }
  }

  private static String subject(PlantEvent event) {
    return requireNonNullElse(event.element(), "The batch")
        + (event.equipment() == null ? "" : " on " + event.equipment());
  }

  /** A journal's message is only a caption, such as "State Changed:". */
  private static String reason(PlantEvent event) {
    return event.message() == null || event.message().endsWith(":") ? "." : ": " + event.message();
  }
}
