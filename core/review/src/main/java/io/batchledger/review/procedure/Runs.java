package io.batchledger.review.procedure;

import static java.util.Objects.requireNonNull;

import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The runs that share a batch ID. Most batches have one, which may have no name. */
final class Runs {
  private static final int MOST = 10_000;

  private final Map<String, PlantEvent> firsts = new LinkedHashMap<>();
  private final Set<String> ended = new HashSet<>();
  private @Nullable Instant start;
  private @Nullable Instant end;

  void saw(PlantEvent event) {
    if (firsts.size() < MOST) {
      firsts.putIfAbsent(event.run(), event);
    }
    if (start == null && event.element() == null && State.of(event.value()) == State.RUNNING) {
      start = event.time();
    }
  }

  void end(PlantEvent event) {
    saw(event);
    if (firsts.containsKey(event.run())) {
      ended.add(event.run());
    }
    end = event.time();
  }

  boolean any() {
    return !firsts.isEmpty();
  }

  boolean hasEnded(String run) {
    return ended.contains(run);
  }

  /** Steps that name no run, beside named runs, belong to those. */
  boolean ended() {
    return !ended.isEmpty()
        && firsts.keySet().stream().allMatch(run -> run.isEmpty() || ended.contains(run));
  }

  @Nullable Instant start() {
    return start;
  }

  @Nullable Instant end() {
    return end;
  }

  void report(Findings findings) {
    List<String> named = firsts.keySet().stream().filter(run -> !run.isEmpty()).toList();
    if (named.size() > 1) {
      PlantEvent second = requireNonNull(firsts.get(named.get(1)));
      findings.add(
          new Draft(
                  Kind.CONFLICT,
                  second.entryId(),
                  named.size() + " runs share this batch ID: " + String.join(", ", named) + ".")
              .about("runs")
              .facts(new TreeSet<>(named))
              .at(second.time()));
    }
  }
}
