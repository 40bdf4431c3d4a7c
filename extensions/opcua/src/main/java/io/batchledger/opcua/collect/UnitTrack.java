package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Point;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.InputRules;
import io.batchledger.input.Rejections;
import io.batchledger.opcua.config.TagConfig;
import io.batchledger.opcua.config.TagConfig.Role;
import io.batchledger.opcua.config.UnitConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Brings a unit's signals and alarms into one order. A controller writes batch ID and state in one
 * scan, but a server stamps them a little apart and sends them in any order, so a batch ID that
 * closely follows a start, or closely precedes an end, changes places with it.
 */
final class UnitTrack {
  private static final long ONE_SCAN = 300_000_000L;

  private record Signal(Role role, String value, long time) {}

  final UnitConfig config;
  final List<TagTrack> tags;
  final AlarmEvents alarms;
  private final Outgoing outgoing;
  private final RunEvents runs;
  private final List<Signal> signals = new ArrayList<>();
  private final List<AlarmNotice> notices = new ArrayList<>();
  private final Map<Role, Signal> latest = new EnumMap<>(Role.class);
  private boolean known;

  UnitTrack(UnitConfig config, Memory.@Nullable Unit remembered, Outgoing outgoing) {
    this.config = config;
    this.outgoing = outgoing;
    known = remembered != null;
    runs =
        new RunEvents(
            config.equipment(),
            remembered == null ? RunEvents.State.IDLE : remembered.runs(),
            outgoing);
    alarms =
        new AlarmEvents(
            config.equipment(), remembered == null ? Map.of() : remembered.alarms(), outgoing);
    tags = config.tags().stream().map(tag -> new TagTrack(tag, this, outgoing)).toList();
  }

  /** Whether it was ever collected. */
  boolean isKnown() {
    return known;
  }

  Memory.Unit memory() {
    return new Memory.Unit(runs.state(), alarms.episodes());
  }

  boolean meansNone(Role role, String value) {
    return role != Role.STATE && config.noBatch().contains(value);
  }

  void signal(Role role, String value, long time, boolean replayed) {
    Signal before = latest.get(role);
    if ((before != null && before.value().equals(value))
        || (replayed && time <= runs.state().time())) {
      return;
    }
    String text =
        role == Role.BATCH && !value.isEmpty() ? asId(value) : Rejections.shorten(value, 1000);
    Signal signal = new Signal(role, text, before == null ? time : Math.max(time, before.time()));
    latest.put(role, signal);
    signals.add(signal);
  }

  void alarm(AlarmNotice notice) {
    if (notice.isAlarm()
        && (config.alarmSources().isEmpty()
            || config.alarmSources().stream().anyMatch(notice.source()::startsWith))) {
      notices.add(notice);
    }
  }

  /** How many signals wait for {@link #settle}. */
  int unsettled() {
    return signals.size();
  }

  /** Tells the batch that holds the unit about the collector itself. */
  void notice(long time, String name, String message) {
    outgoing.add(
        null,
        Outgoing.event(config.equipment(), time, name, "General", "System")
            .setCategory("OPC UA")
            .setMessage(message)
            .build());
  }

  /** Says that the alarms of a stretch are missing, in the way that a tag's readings would be. */
  void alarmGap(long from, long until, String reason) {
    TagTrack marks =
        new TagTrack(
            new TagConfig(
                "Alarms",
                Role.READING,
                requireNonNull(config.alarms()),
                null,
                null,
                null,
                Duration.ZERO,
                0,
                Map.of()),
            this,
            outgoing);
    marks.markGap(from, reason);
    outgoing.add(marks, new Point(Math.max(until, from + 1), null, "listening", null));
  }

  void settle() {
    known = true;
    signals.sort(Comparator.comparingLong(Signal::time));
    notices.sort(Comparator.comparingLong(AlarmNotice::time));
    int told = 0;
    for (int i = 0; i < signals.size(); i++) {
      reorder(i);
      Signal signal = signals.get(i);
      for (; told < notices.size() && notices.get(told).time() < signal.time(); told++) {
        alarms.add(notices.get(told), runs.holder());
      }
      switch (signal.role()) {
        case BATCH -> runs.batch(signal.value(), signal.time());
        case STATE -> runs.state(signal.value(), signal.time());
        default -> runs.phase(signal.value(), signal.time());
      }
    }
    notices.subList(told, notices.size()).forEach(notice -> alarms.add(notice, runs.holder()));
    signals.clear();
    notices.clear();
  }

  /** Moves to the front the signal of the same scan that must come first, if there is one. */
  private void reorder(int head) {
    Signal first = signals.get(head);
    boolean held = runs.holder() != null;
    if (held != (first.role() == Role.BATCH)
        || (first.role() == Role.STATE && RunEvents.ends(first.value()))) {
      return;
    }
    for (int i = head + 1;
        i < signals.size() && signals.get(i).time() - first.time() <= ONE_SCAN;
        i++) {
      Signal other = signals.get(i);
      boolean ends = other.role() == Role.STATE && RunEvents.ends(other.value());
      if (held ? ends : other.role() == Role.BATCH) {
        signals.remove(i);
        signals.add(head, new Signal(other.role(), other.value(), first.time()));
        return;
      } else if (ends || other.role() == Role.BATCH || (held && other.role() == Role.STATE)) {
        return;
      }
    }
  }

  /**
   * Text that cannot be an ID still gets its own record. The series BatchID holds it as it came.
   */
  private static String asId(String text) {
    if (InputRules.isId(text)) {
      return text;
    }
    String plain = text.replaceAll("[^\\p{L}\\p{N}._ -]", "_");
    return plain.substring(
            0, plain.offsetByCodePoints(0, Math.min(100, plain.codePointCount(0, plain.length()))))
        + "~"
        + Sha256.hex(text).substring(0, 8);
  }
}
