package io.batchledger.ingest.units;

import io.batchledger.avro.Event;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a unit's batch ID, state and phase into events. Each stay of a batch on the unit is a run
 * of its own, so that a batch which ends on one unit goes on collecting on the next.
 */
public final class RunEvents {
  private static final Set<String> ENDS = Set.of("complete", "completed", "stopped", "aborted");

  /** Empty text means none. {@code run} is set while the batch holds the unit. */
  public record State(String batch, String run, String state, String phase, long time, int events) {
    public static final State IDLE = new State("", "", "", "", Long.MIN_VALUE, 0);
  }

  private final String equipment;
  private final BiConsumer<String, Event> sink;
  private String batch;
  private String run;
  private String state;
  private String phase;
  private long time;
  private int events;

  /** Goes on from what is known. The sink gets each event after the ID of its batch. */
  public RunEvents(String equipment, State known, BiConsumer<String, Event> sink) {
    this.equipment = equipment;
    this.sink = sink;
    batch = known.batch();
    run = known.run();
    state = known.state();
    phase = known.phase();
    time = known.time();
    events = known.events();
  }

  static boolean ends(String state) {
    return ENDS.contains(state.toLowerCase(Locale.ROOT));
  }

  public State state() {
    return new State(batch, run, state, phase, time, events);
  }

  /** The batch that holds the unit. */
  public @Nullable String holder() {
    return run.isEmpty() ? null : batch;
  }

  /**
   * Takes the signals of several scans in the order in which they count, and empties the list. A
   * controller writes batch ID and state in one scan, but a server stamps them a little apart, so a
   * batch ID that closely follows a start, or closely precedes an end, changes places with it.
   *
   * @param before gets each signal just before it takes effect
   */
  public void takeAll(List<UnitSignal> signals, Consumer<UnitSignal> before) {
    signals.sort(Comparator.comparingLong(UnitSignal::time));
    for (int i = 0; i < signals.size(); i++) {
      UnitSignal.reorder(signals, i, holder() != null);
      before.accept(signals.get(i));
      take(signals.get(i));
    }
    signals.clear();
  }

  /**
   * An event whose ID is its equipment, time and name, so that sending it again changes nothing.
   */
  public static Event.Builder eventAt(
      String equipment, long time, String name, String type, String subType) {
    Instant at = Nanos.toInstant(time);
    return Event.newBuilder()
        .setId(equipment + " " + at + " " + name)
        .setTime(at)
        .setType(type)
        .setSubType(subType)
        .setEquipmentId(equipment);
  }

  void take(UnitSignal signal) {
    switch (signal.role()) {
      case BATCH -> batch(signal.value(), signal.time());
      case STATE -> state(signal.value(), signal.time());
      case PHASE -> phase(signal.value(), signal.time());
    }
  }

  private void batch(String next, long at) {
    if (next.equals(batch)) {
      return;
    }
    advance(at);
    if (holder() != null) {
      release(
          true, state.isEmpty() ? null : "The batch ID changed while the state was " + state + ".");
    }
    batch = next;
    if (!next.isEmpty()) {
      allocate("");
    }
  }

  private void state(String next, long at) {
    if (next.equals(state) || next.isEmpty()) {
      return;
    }
    advance(at);
    String previous = state;
    state = next;
    if (holder() == null) {
      if (!batch.isEmpty() && next.equalsIgnoreCase("Running")) {
        allocate(previous);
      }
      return;
    }
    if (ends(next)) {
      endPhase(next);
      // The phase tag may go on showing the last phase, which must not be given to the next batch.
      phase = "";
    }
    send(stateChange(next, previous).setEndsRun(next.equalsIgnoreCase("Completed")));
    if (ends(next)) {
      release(false, null);
    }
  }

  private void phase(String next, long at) {
    if (next.equals(phase)) {
      return;
    }
    advance(at);
    if (holder() != null) {
      endPhase("Complete");
    }
    phase = next;
    if (holder() != null) {
      startPhase();
    }
  }

  private void allocate(String previousState) {
    run = equipment + " " + Nanos.toInstant(time);
    send(event("Equipment", "Allocation"));
    if (!state.isEmpty() && !ends(state)) {
      send(stateChange(state, previousState));
    }
    startPhase();
  }

  private void release(boolean endsRun, @Nullable String message) {
    send(event("Equipment", "Deallocation").setEndsRun(endsRun).setMessage(message));
    run = "";
  }

  private void startPhase() {
    if (!phase.isEmpty()) {
      send(stateChange("Running", "").setElement(phase));
    }
  }

  private void endPhase(String how) {
    if (!phase.isEmpty()) {
      send(stateChange(how, "Running").setElement(phase));
    }
  }

  private Event.Builder stateChange(String value, String previous) {
    return event("Procedural Execution", "State Change")
        .setValue(value)
        .setPreviousValue(previous.isEmpty() ? null : previous);
  }

  /** Events of one instant are numbered, which keeps them apart and in order. */
  private Event.Builder event(String type, String subType) {
    return eventAt(equipment, time, String.format(Locale.ROOT, "%03d", ++events), type, subType)
        .setRun(run);
  }

  private void send(Event.Builder event) {
    sink.accept(batch, event.build());
  }

  /** Time never runs backwards here, or a Deallocation could precede its Allocation. */
  private void advance(long at) {
    if (at > time) {
      time = at;
      events = 0;
    }
  }
}
