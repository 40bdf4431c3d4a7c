package io.batchledger.review.procedure;

import static java.util.Objects.requireNonNull;

import io.batchledger.review.entry.PlantEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** When the batch held which equipment. */
public final class Allocations {
  private static final int KEPT = 5000;

  private final Consumer<Span> timeline;
  private final Map<List<String>, PlantEvent> held = new LinkedHashMap<>();
  private final Map<String, List<Span>> spans = new HashMap<>();
  private final Sequence sequence;
  private int count;

  Allocations(Consumer<Span> timeline, Sequence sequence) {
    this.sequence = sequence;
    this.timeline = timeline;
  }

  /**
   * Whether the batch had let the equipment go for most of that stretch, so that no readings are
   * owed.
   */
  public boolean wasAway(@Nullable String equipment, Instant from, Instant to) {
    // Equipment that was never allocated itself may be a part of any that was.
    Collection<List<Span>> candidates =
        equipment != null && spans.containsKey(equipment)
            ? List.of(spans.get(equipment))
            : spans.values();
    Duration half = Duration.between(from, to).dividedBy(2);
    for (List<Span> ofUnit : candidates) {
      for (int i = 1; i < ofUnit.size(); i++) {
        Instant left = ofUnit.get(i - 1).end();
        Instant back = ofUnit.get(i).start();
        if (left != null
            && Duration.between(left.isAfter(from) ? left : from, back.isBefore(to) ? back : to)
                    .compareTo(half)
                > 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the equipment is one that the batch allocated. */
  public boolean isUnit(String equipment) {
    return spans.containsKey(equipment);
  }

  /** When the batch held each equipment that it allocated. */
  public Map<String, List<Span>> byUnit() {
    return Collections.unmodifiableMap(spans);
  }

  boolean holdsAny() {
    return !held.isEmpty();
  }

  void add(PlantEvent event) {
    String equipment = event.equipment() != null ? event.equipment() : event.value();
    if (equipment == null) {
      return;
    }
    if (event.subType().equals("Allocation")) {
      sequence.allocated(equipment, event);
    } else if (event.subType().equals("Deallocation")) {
      sequence.released(equipment, event);
    }
    List<String> key = List.of(event.run(), equipment);
    if (event.subType().equals("Allocation") && held.size() < KEPT) {
      held.putIfAbsent(key, event);
    } else if (event.subType().equals("Deallocation") && held.containsKey(key)) {
      close(equipment, held.remove(key), event.time());
    }
  }

  void endRun(PlantEvent event) {
    for (List<String> key : List.copyOf(held.keySet())) {
      if (key.get(0).equals(event.run())) {
        close(key.get(1), requireNonNull(held.remove(key)), event.time());
      }
    }
  }

  void finish() {
    held.forEach((key, event) -> close(key.get(1), event, null));
  }

  private void close(String equipment, PlantEvent began, @Nullable Instant end) {
    Span span =
        new Span(
            Span.Type.ALLOCATION,
            equipment,
            equipment,
            began.run(),
            requireNonNull(began.time()),
            end,
            null,
            began.entryId());
    timeline.accept(span);
    if (count++ < KEPT) {
      spans.computeIfAbsent(equipment, unused -> new ArrayList<>()).add(span);
    }
  }
}
