package io.batchledger.ingest.units;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.ControlValue;
import io.batchledger.avro.Event;
import io.batchledger.ingest.source.ControlRole;
import io.batchledger.wire.Nanos;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The events that follow from a unit's control values, and a notice wherever they leave doubt.
 *
 * <p>Invariant: the result depends on the set of values alone. An event's ID does not depend on the
 * other tags either, so that a file with the phase tag may come after the one with the batch tag.
 */
final class UnitCourse {
  /** The category of a notice, of which the review makes a finding. */
  static final String DOUBT = "control-tags";

  private static final Comparator<ControlValue> IN_TIME =
      Comparator.comparing(ControlValue::getFirst)
          .thenComparing(ControlValue::getLast)
          .thenComparing(ControlValue::getValue)
          .thenComparing(value -> String.valueOf(value.getQuality()));

  /** An event's batch and ID. */
  record Name(String batch, String id) {}

  private record Doubt(long time, ControlRole role, String text) {}

  private final String equipment;
  private final Map<Name, Event> events = new LinkedHashMap<>();
  private final List<Doubt> doubts = new ArrayList<>();

  /** From each time on, the batch that holds the unit; empty text for none. */
  private final NavigableMap<Long, String> holders = new TreeMap<>();

  /** The times at which the batch tag was sure. */
  private final NavigableSet<Long> sure = new TreeSet<>();

  UnitCourse(String equipment, List<ControlValue> values) {
    this.equipment = equipment;
    List<UnitSignal> signals = new ArrayList<>();
    for (ControlRole role : ControlRole.values()) {
      changes(
          role,
          values.stream()
              .filter(value -> value.getRole().equals(role.key()))
              .sorted(IN_TIME)
              .toList(),
          signals);
    }
    follow(signals);
    doubts.forEach(this::notify);
  }

  Map<Name, Event> events() {
    return events;
  }

  /** The batch that holds the unit after the last value, or empty text. */
  String lastHolder() {
    return holders.isEmpty() ? "" : holders.lastEntry().getValue();
  }

  private void changes(ControlRole role, List<ControlValue> values, List<UnitSignal> signals) {
    ControlValue shown = null;
    String quality = null;
    for (ControlValue value : values) {
      long time = Nanos.of(value.getFirst());
      boolean counts = !"Bad".equals(value.getQuality()) && !"Gap".equals(value.getQuality());
      if (value.getQuality() != null && !value.getQuality().equals(quality)) {
        doubts.add(
            new Doubt(
                time,
                role,
                "has the quality "
                    + value.getQuality()
                    + " from "
                    + value.getFirst()
                    + (counts
                        ? ", and was followed all the same"
                        : ", and was not followed: what began or ended then has a later time, or is missing")));
      }
      quality = value.getQuality();
      if (!counts) {
        continue;
      }
      if (role == ControlRole.BATCH && quality == null) {
        sure.add(time);
      }
      if (shown == null && role == ControlRole.BATCH && !value.getValue().isEmpty()) {
        doubts.add(
            new Doubt(
                time,
                role,
                "shows this batch from its first known value on, at "
                    + value.getFirst()
                    + ", so the batch may have begun earlier"));
      } else if (shown != null && contradicts(shown, value)) {
        doubts.add(
            new Doubt(
                time,
                role,
                "shows both " + words(shown) + " and " + words(value) + " at " + value.getFirst()));
      }
      boolean changes = shown == null || !shown.getValue().equals(value.getValue());
      if (changes) {
        signals.add(new UnitSignal(role, value.getValue(), time));
      }
      if (shown == null || changes || value.getLast().isAfter(shown.getLast())) {
        shown = value;
      }
    }
  }

  /** One value may end and the next begin under one timestamp. */
  private static boolean contradicts(ControlValue earlier, ControlValue later) {
    return !earlier.getValue().equals(later.getValue())
        && (later.getFirst().isBefore(earlier.getLast())
            || (later.getFirst().equals(earlier.getFirst())
                && !earlier.getValue().isEmpty()
                && !later.getValue().isEmpty()));
  }

  private static String words(ControlValue value) {
    return value.getValue().isEmpty() ? "none" : value.getValue();
  }

  /**
   * A phase that changes in one scan with the batch ends in the old batch and starts in the new.
   */
  private void follow(List<UnitSignal> signals) {
    NavigableSet<Long> batches = timesOf(signals, ControlRole.BATCH);
    signals.replaceAll(
        signal -> {
          Long batch = batches.ceiling(signal.time());
          return signal.role() == ControlRole.PHASE
                  && batch != null
                  && batch - signal.time() <= UnitSignal.ONE_SCAN
              ? new UnitSignal(signal.role(), signal.value(), batch)
              : signal;
        });
    NavigableSet<Long> phases = timesOf(signals, ControlRole.PHASE);
    RunEvents runs = new RunEvents(equipment, RunEvents.State.IDLE, this::add);
    runs.takeAll(
        signals,
        signal -> {
          Long phase = phases.ceiling(signal.time());
          if (signal.role() == ControlRole.BATCH
              && phase != null
              && phase - signal.time() <= UnitSignal.ONE_SCAN) {
            runs.take(new UnitSignal(ControlRole.PHASE, "", signal.time()));
          }
        });
  }

  private static NavigableSet<Long> timesOf(List<UnitSignal> signals, ControlRole role) {
    return signals.stream()
        .filter(signal -> signal.role() == role)
        .map(UnitSignal::time)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The number in an ID keeps the events of one instant in order. */
  private void add(String batch, Event event) {
    long time = Nanos.of(requireNonNull(event.getTime()));
    String name;
    if ("Allocation".equals(event.getSubType())) {
      holders.put(time, batch);
      name = "1 allocation";
    } else if ("Deallocation".equals(event.getSubType())) {
      holders.put(time, "");
      name = "4 deallocation";
    } else if (event.getElement() == null) {
      name = "3 state";
    } else {
      name = event.getPreviousValue() == null ? "5 phase start" : "2 phase end";
    }
    put(batch, name, event);
  }

  /** Doubt about the batch tag also concerns the batches that end and begin around it. */
  private void notify(Doubt doubt) {
    Set<String> batches = new LinkedHashSet<>(Set.of(holderAt(doubt.time())));
    if (doubt.role() == ControlRole.BATCH) {
      batches.add(holderAt(doubt.time() - 1));
      batches.add(holderAt(requireNonNullElse(sure.ceiling(doubt.time()), doubt.time())));
    }
    batches.remove("");
    for (String batch : batches) {
      put(
          batch,
          "doubt " + doubt.role().key(),
          RunEvents.eventAt(equipment, doubt.time(), "", "General", "System")
              .setCategory(DOUBT)
              .setMessage(
                  "The " + doubt.role().key() + " tag of " + equipment + " " + doubt.text() + ".")
              .build());
    }
  }

  private String holderAt(long time) {
    Map.Entry<Long, String> holder = holders.floorEntry(time);
    return holder == null ? "" : holder.getValue();
  }

  private void put(String batch, String name, Event event) {
    String id = equipment + " " + event.getTime() + " " + name;
    event.setId(id);
    for (int count = 2;
        events.putIfAbsent(new Name(batch, requireNonNull(event.getId())), event) != null;
        count++) {
      event.setId(id + " #" + count);
    }
  }
}
