package io.batchledger.reports.gantt;

import io.batchledger.scheduling.exchange.Activity;
import io.batchledger.scheduling.exchange.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what is overdue, and tells a delay's cause from its consequences.
 *
 * <p>A batch that is held reports nothing, and neither does one that waits, so events alone make
 * both look punctual: the clock must be asked too. An order is behind another if its first slip was
 * a late start on a unit that the other was to leave before, and had not left.
 */
final class Delays {
  /** A step that overruns by no more than this is not called the cause of a delay. */
  private static final Duration SCATTER = Duration.ofMinutes(5);

  private final Map<String, List<Activity>> plan;
  private final Map<String, Response> batches;
  private final Instant now;
  private final Map<String, Optional<String>> blockers = new HashMap<>();

  /** Both maps are by order. */
  Delays(Map<String, List<Activity>> plan, Map<String, Response> batches, Instant now) {
    this.plan = plan;
    this.batches = batches;
    this.now = now;
  }

  Standing standing(Progress current) {
    String order = current.order();
    Response batch = batches.get(order);
    Progress first = Progress.of(steps(order), batch);
    Standing alone =
        new Standing(current, first, batch != null && batch.isAborted(), overdue(first), null);
    return alone.isLate()
        ? new Standing(current, first, false, alone.overdue(), cause(order))
        : alone;
  }

  private @Nullable Duration overdue(Progress order) {
    if (isOver(order.order())) {
      return null;
    }
    Optional<Instant> reached =
        steps(order.order()).stream()
            .filter(step -> actual(step) != null)
            .map(Activity::start)
            .max(Comparator.naturalOrder());
    Instant due = order.plannedEnd();
    // A batch that names its steps otherwise can be held only to the plan's end.
    if (order.record() == null || reached.isPresent()) {
      for (Activity step : steps(order.order())) {
        Activity actual = actual(step);
        boolean skipped = actual == null && reached.filter(step.start()::isBefore).isPresent();
        if (!skipped && (actual == null || actual.end() == null)) {
          due = Collections.min(List.of(due, actual == null ? step.start() : step.latest()));
        }
      }
    }
    long minutes = Duration.between(due, now).toMinutes();
    return minutes > 0 ? Duration.ofMinutes(minutes) : null;
  }

  private @Nullable String cause(String order) {
    Set<String> seen = new HashSet<>();
    String cause = order;
    while (seen.add(cause)) {
      cause = blockers.computeIfAbsent(cause, this::blocker).orElse(cause);
    }
    return cause.equals(order) ? null : cause;
  }

  private Optional<String> blocker(String order) {
    for (Activity step : steps(order)) {
      Activity actual = actual(step);
      if (actual == null ? !isOver(order) : actual.start().isAfter(step.start())) {
        Optional<String> holder = holder(step);
        if (holder.isPresent() || actual == null) {
          return holder;
        }
      }
      if (actual != null
          && Duration.between(actual.start(), left(step))
                  .compareTo(Duration.between(step.start(), step.latest()).plus(SCATTER))
              > 0) {
        break;
      }
    }
    return Optional.empty();
  }

  /** The order that was to use the step's unit before it, and was not done with it in time. */
  private Optional<String> holder(Activity step) {
    return plan.values().stream()
        .flatMap(List::stream)
        .filter(
            other ->
                !other.order().equals(step.order())
                    && !other.latest().isAfter(step.start())
                    && !Collections.disjoint(other.equipment(), step.equipment())
                    && left(other).isAfter(step.start()))
        .min(Comparator.comparing(Activity::start))
        .map(Activity::order);
  }

  /** When a step gave up its unit; now, if it has yet to. */
  private Instant left(Activity step) {
    Activity actual = actual(step);
    Response batch = batches.get(step.order());
    if (actual != null && actual.end() != null) {
      return actual.latest();
    }
    return batch == null || !batch.isOver() ? now : actual == null ? Instant.MIN : batch.latest();
  }

  private @Nullable Activity actual(Activity planned) {
    Response batch = batches.get(planned.order());
    return batch == null
        ? null
        : batch.steps().stream()
            .filter(step -> step.step().equals(planned.step()))
            .max(Comparator.comparing(Activity::start))
            .orElse(null);
  }

  private boolean isOver(String order) {
    Response batch = batches.get(order);
    return batch != null && batch.isOver();
  }

  private List<Activity> steps(String order) {
    return plan.getOrDefault(order, List.of()).stream()
        .sorted(Comparator.comparing(Activity::start))
        .toList();
  }
}
