package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Point;
import io.batchledger.ingest.source.ControlRole;
import io.batchledger.ingest.units.RunEvents;
import io.batchledger.ingest.units.UnitSignal;
import io.batchledger.opcua.config.TagConfig;
import io.batchledger.opcua.config.TagConfig.Role;
import io.batchledger.opcua.config.UnitConfig;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.jspecify.annotations.Nullable;

/** Brings a unit's signals and alarms into one order, since a server sends them in any. */
final class UnitTrack {

  final UnitConfig config;
  final List<TagTrack> tags;
  final AlarmEvents alarms;
  private final Outgoing outgoing;
  private final RunEvents runs;
  private final List<UnitSignal> signals = new ArrayList<>();
  private final List<AlarmNotice> notices = new ArrayList<>();
  private final Map<Role, UnitSignal> latest = new EnumMap<>(Role.class);
  private final Map<String, String> caveats = new LinkedHashMap<>();
  private final Set<String> caveatsTold = new HashSet<>();
  private String runTold = "";
  private boolean known;

  /** The conditions heard of since a refresh began, or null if there is none to settle. */
  private @Nullable Set<String> standing;

  private long refreshEnd = Times.NONE;

  UnitTrack(UnitConfig config, Memory.@Nullable Unit remembered, Outgoing outgoing) {
    this.config = config;
    this.outgoing = outgoing;
    known = remembered != null;
    runs =
        new RunEvents(
            config.equipment(),
            remembered == null ? RunEvents.State.IDLE : remembered.runs(),
            outgoing::add);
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
    UnitSignal before = latest.get(role);
    if ((before != null && before.value().equals(value))
        || (replayed && time <= runs.state().time())) {
      return;
    }
    UnitSignal signal =
        UnitSignal.of(
            ControlRole.valueOf(role.name()),
            value,
            before == null ? time : Math.max(time, before.time()));
    latest.put(role, signal);
    signals.add(signal);
  }

  /**
   * Between the start and the end of a refresh, a server repeats every alarm that stands (Part 9,
   * 5.11).
   */
  void alarm(AlarmNotice notice) {
    if (notice.type().equals(NodeIds.RefreshStartEventType)) {
      standing = new HashSet<>();
      refreshEnd = Times.NONE;
    } else if (notice.type().equals(NodeIds.RefreshEndEventType)) {
      refreshEnd = notice.time();
    } else if (standing != null) {
      standing.add(notice.condition());
    }
    if (notice.isAlarm()
        && (config.alarmSources().isEmpty()
            || config.alarmSources().stream().anyMatch(notice.source()::startsWith))) {
      notices.add(notice);
    }
  }

  /** Something that each batch on this unit must be told of how its data is collected. */
  void caveat(String name, String text) {
    caveats.put(name, text);
  }

  /** How many signals wait for {@link #settle}. */
  int unsettled() {
    return signals.size();
  }

  /** Tells the batch that holds the unit about the collector itself. */
  void notice(long time, String name, String message) {
    outgoing.add(
        null,
        RunEvents.eventAt(config.equipment(), time, name, "General", "System")
            .setCategory("OPC UA")
            .setMessage(message)
            .build());
  }

  /** Says that the alarms of a stretch are missing, in the way that a tag's readings would be. */
  void alarmGap(long from, long until, String reason) {
    // A refresh with events missing would make alarms that stand look ended.
    standing = null;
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
    notices.sort(Comparator.comparingLong(AlarmNotice::time));
    Queue<AlarmNotice> untold = new ArrayDeque<>(notices);
    runs.takeAll(
        signals,
        signal -> {
          while (!untold.isEmpty() && untold.element().time() < signal.time()) {
            alarms.add(untold.remove(), runs.holder());
          }
        });
    untold.forEach(notice -> alarms.add(notice, runs.holder()));
    notices.clear();
    if (standing != null && refreshEnd != Times.NONE) {
      alarms.endAllBut(standing, refreshEnd);
      standing = null;
    }
    tellCaveats();
  }

  private void tellCaveats() {
    RunEvents.State run = runs.state();
    if (!run.run().equals(runTold)) {
      runTold = run.run();
      caveatsTold.clear();
    }
    caveats.forEach(
        (name, text) -> {
          if (runs.holder() != null && caveatsTold.add(name)) {
            outgoing.add(
                runs.holder(),
                RunEvents.eventAt(config.equipment(), run.time(), name, "General", "System")
                    .setCategory("OPC UA")
                    .setMessage(Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".")
                    .build());
          }
        });
  }
}
