package io.batchledger.reports.gantt;

import io.batchledger.scheduling.exchange.Activity;
import io.batchledger.scheduling.exchange.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One order against its plan.
 *
 * @param record the ID of its batch's record; null until a batch has started
 * @param state a ResponseState, or Planned
 * @param actualEnd null until it has ended
 * @param delay how far its latest start or end was behind the plan; null until it has started, for
 *     an aborted one, and where no time can be compared
 */
public record Progress(
    String order,
    @Nullable String record,
    String state,
    Instant plannedStart,
    Instant plannedEnd,
    @Nullable Instant actualEnd,
    @Nullable Duration delay) {
  static Progress of(List<Activity> planned, @Nullable Response response) {
    String order = planned.get(0).order();
    Instant start =
        planned.stream().map(Activity::start).min(Comparator.naturalOrder()).orElseThrow();
    Instant end =
        planned.stream().map(Activity::latest).max(Comparator.naturalOrder()).orElseThrow();
    if (response == null) {
      return new Progress(order, null, "Planned", start, end, null, null);
    }
    Duration delay = null;
    for (Activity actual :
        response.steps().stream()
            .sorted(Comparator.comparing(Activity::latest).thenComparing(Activity::start))
            .toList()) {
      for (Activity plan : planned) {
        if (plan.step().equals(actual.step())) {
          delay =
              Duration.between(
                  actual.end() == null ? plan.start() : plan.latest(), actual.latest());
        }
      }
    }
    Instant actualEnd = null;
    if (response.isOver()) {
      // Where no step bears one of the plan's names, the batch's own end is all that can be
      // compared.
      Instant last = delay == null && response.end() != null ? response.end() : response.latest();
      actualEnd = last.equals(Instant.MIN) ? null : last;
      delay = response.isAborted() || actualEnd == null ? null : Duration.between(end, actualEnd);
    }
    return new Progress(
        order,
        response.id(),
        response.state().isEmpty() ? "Running" : response.state(),
        start,
        end,
        actualEnd,
        delay);
  }
}
