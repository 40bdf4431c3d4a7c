package io.batchledger.opcua.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Alarm;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.ingest.units.RunEvents;
import io.batchledger.input.json.JsonInputs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.jspecify.annotations.Nullable;

/**
 * Turns the states that a condition reports into events, each linked to the one in which the alarm
 * came.
 */
final class AlarmEvents {
  private static final int MOST_REMEMBERED = 2000;

  /**
   * One activation of an alarm.
   *
   * @param detected its first event, as a JSON input
   * @param batches those that hold that event
   * @param time that of the latest notice
   */
  record Episode(
      String detected,
      List<String> batches,
      long time,
      long activeSince,
      String level,
      boolean active,
      boolean acknowledged,
      boolean confirmed,
      String comment) {}

  private final String equipment;
  private final Outgoing outgoing;
  private final Map<String, Episode> episodes;

  AlarmEvents(String equipment, Map<String, Episode> known, Outgoing outgoing) {
    this.equipment = equipment;
    this.outgoing = outgoing;
    episodes = new LinkedHashMap<>(known);
  }

  Map<String, Episode> episodes() {
    return episodes;
  }

  /**
   * Takes notices in order of time.
   *
   * @param batch the one that holds the unit, where the collector knows that
   */
  void add(AlarmNotice notice, @Nullable String batch) {
    String earlier = notice.condition() + "\nearlier";
    String key = notice.branch() ? earlier : notice.condition();
    Episode episode = episodes.get(key);
    if (episode == null && notice.branch()) {
      key = notice.condition();
      episode = episodes.get(key);
    }
    if (episode != null && notice.time() < episode.time()) {
      return;
    }
    boolean active = Objects.equals(notice.active(), true);
    boolean acknowledged = !Objects.equals(notice.acknowledged(), false);
    if (episode == null
        ? active || !acknowledged
        : !notice.branch() && comesAgain(episode, notice, active, acknowledged)) {
      if (episode != null && !episode.acknowledged()) {
        remember(earlier, episode);
      }
      episode = detect(notice, batch);
    }
    if (episode != null) {
      remember(key, follow(episode, notice, batch, active, acknowledged));
    }
  }

  /**
   * Clears the active alarms that a refresh did not list. When they ended is not known, and the
   * event says so.
   */
  void endAllBut(Set<String> standing, long time) {
    Map.copyOf(episodes)
        .forEach(
            (key, episode) -> {
              if (!episode.active() || key.endsWith("\nearlier") || standing.contains(key)) {
                return;
              }
              Event detected =
                  requireNonNull(JsonInputs.parse(episode.detected().getBytes(UTF_8)).getEvent());
              AlarmNotice ended =
                  new AlarmNotice(
                      NodeIds.RefreshEndEventType,
                      "",
                      Math.max(time, episode.time()),
                      detected.getAttributes().getOrDefault("SourceName", ""),
                      detected.getAttributes().getOrDefault("ConditionName", ""),
                      key,
                      false,
                      "It ended while the collector was not listening, at the latest at this time.",
                      "",
                      false,
                      Times.NONE,
                      episode.acknowledged(),
                      episode.confirmed(),
                      "",
                      episode.comment(),
                      "",
                      "");
              remember(key, follow(episode, ended, null, false, episode.acknowledged()));
            });
  }

  private static boolean comesAgain(
      Episode episode, AlarmNotice notice, boolean active, boolean acknowledged) {
    boolean movedOn =
        !notice.level().equals(episode.level())
            || (notice.activeSince() != Times.NONE
                && episode.activeSince() != Times.NONE
                && notice.activeSince() > episode.activeSince());
    return (active && (!episode.active() || movedOn)) || (episode.acknowledged() && !acknowledged);
  }

  private Episode detect(AlarmNotice notice, @Nullable String batch) {
    boolean active = Objects.equals(notice.active(), true);
    // An alarm that is first seen when it is over, or acknowledged, came before that.
    boolean earlier =
        active && notice.activeSince() != Times.NONE && Objects.equals(notice.acknowledged(), true);
    Event detected =
        event(
                notice,
                earlier ? notice.activeSince() : notice.time(),
                "Detected",
                "Alarm",
                "Process")
            .setMessage(orNull(notice.message()))
            .setAlarm(
                alarm("Detected", notice, notice.level()).setLimit(orNull(notice.limit())).build())
            .build();
    outgoing.add(batch, detected);
    String json =
        new String(JsonInputs.write(Input.newBuilder().setEvent(detected).build(), false), UTF_8);
    return new Episode(
        json,
        batch == null ? List.of() : List.of(batch),
        notice.time(),
        notice.activeSince(),
        notice.level(),
        notice.active() != null,
        notice.acknowledged() == null,
        !Objects.equals(notice.confirmed(), false),
        Objects.equals(notice.acknowledged(), true) ? "" : notice.comment());
  }

  private Episode follow(
      Episode episode,
      AlarmNotice notice,
      @Nullable String batch,
      boolean active,
      boolean acknowledged) {
    List<Event.Builder> events = new ArrayList<>();
    boolean confirmed = !Objects.equals(notice.confirmed(), false);
    if (acknowledged && !episode.acknowledged()) {
      events.add(
          byPerson(notice, "Acknowledged", "Alarm", "Process")
              .setAlarm(alarm("Acknowledged", notice, episode.level()).build()));
    } else if (confirmed && !episode.confirmed()) {
      events.add(byPerson(notice, "Confirmed", "Operator", "Message").setValue("Confirmed"));
    } else if (!notice.comment().isEmpty() && !notice.comment().equals(episode.comment())) {
      events.add(byPerson(notice, "Comment", "Operator", "Message"));
    }
    if (episode.active() && !active) {
      events.add(
          event(notice, notice.time(), "Cleared", "Alarm", "Process")
              .setMessage(orNull(notice.message()))
              .setAlarm(alarm("Cleared", notice, episode.level()).build()));
    }
    List<String> batches = new ArrayList<>(episode.batches());
    if (!events.isEmpty()) {
      Event detected =
          requireNonNull(JsonInputs.parse(episode.detected().getBytes(UTF_8)).getEvent());
      if (batch != null && !batches.contains(batch)) {
        // The alarm stood from before this batch, and the link must resolve in its record too.
        batches.add(batch);
        outgoing.add(batch, detected);
      }
      for (Event.Builder builder : events) {
        Event event = builder.setAssociatedEventIds(List.of(detected.getId())).build();
        (batches.isEmpty() ? Collections.<@Nullable String>singletonList(null) : batches)
            .forEach(holder -> outgoing.add(holder, event));
      }
    }
    return new Episode(
        episode.detected(),
        batches,
        notice.time(),
        episode.activeSince(),
        episode.level(),
        active,
        acknowledged,
        confirmed,
        notice.comment());
  }

  private void remember(String key, Episode episode) {
    episodes.remove(key);
    episodes.put(key, episode);
    if (episodes.size() > MOST_REMEMBERED) {
      episodes.remove(episodes.keySet().iterator().next());
    }
  }

  private Event.Builder byPerson(AlarmNotice notice, String what, String type, String subType) {
    return event(notice, notice.time(), what, type, subType)
        .setPersonId(orNull(notice.user()))
        .setMessage(orNull(notice.comment()));
  }

  private Event.Builder event(
      AlarmNotice notice, long time, String what, String type, String subType) {
    Map<String, String> attributes =
        new HashMap<>(
            Map.of(
                "SourceName",
                notice.source(),
                "ConditionName",
                notice.name(),
                "EventId",
                notice.eventId()));
    attributes.values().removeIf(String::isEmpty);
    return RunEvents.eventAt(
            equipment,
            time,
            Sha256.hex(notice.condition() + notice.eventId()).substring(0, 8) + " " + what,
            type,
            subType)
        .setAttributes(attributes);
  }

  private static Alarm.Builder alarm(String what, AlarmNotice notice, String level) {
    return Alarm.newBuilder()
        .setEvent(what)
        .setType(orNull(level.isEmpty() ? notice.name() : level))
        .setPriority(orNull(notice.severity()));
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
