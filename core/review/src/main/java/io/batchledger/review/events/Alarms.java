package io.batchledger.review.events;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.limits.Requirements;
import io.batchledger.review.procedure.Procedure;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One finding for each time that an alarm came. Its acknowledgement and its end belong to that
 * finding.
 */
public final class Alarms {
  private static final int REMEMBERED = 2000;
  private static final Pattern ACKNOWLEDGES = Pattern.compile("ack.*|quittiert");
  private static final Pattern CLEARS =
      Pattern.compile(
          "clear.*|return.*|rtn|normal|ok|went|gone|inactive|reset|resolved|end(ed)?|gegangen");
  private static final Set<String> SLIGHT =
      Set.of("low", "info", "information", "advisory", "log", "minor");

  private final Procedure procedure;
  private final AlarmRules rules;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final Map<String, Episode> byEntry = new LinkedHashMap<>();
  private final Map<String, Episode> bySource = new HashMap<>();
  private long count;

  private static final class Episode {
    final PlantEvent came;
    @Nullable PlantEvent acknowledged;
    @Nullable PlantEvent cleared;

    Episode(PlantEvent came) {
      this.came = came;
    }
  }

  public Alarms(
      Procedure procedure,
      Requirements requirements,
      Findings findings,
      Coverage.Builder coverage) {
    this.procedure = procedure;
    this.rules = new AlarmRules(requirements.alarms(), findings);
    this.findings = findings;
    this.coverage = coverage;
  }

  public void add(PlantEvent event) {
    if (!event.type().equalsIgnoreCase("Alarm") && event.xml().child("AlarmData") == null) {
      return;
    }
    String stage = Fields.fold(alarm(event, "AlarmEvent"));
    boolean clears = CLEARS.matcher(stage).matches();
    Episode episode = clears || ACKNOWLEDGES.matcher(stage).matches() ? episodeOf(event) : null;
    if (episode == null) {
      open(event);
    } else if (clears) {
      episode.cleared = requireNonNullElse(episode.cleared, event);
    } else {
      episode.acknowledged = requireNonNullElse(episode.acknowledged, event);
    }
  }

  public void finish() {
    byEntry.values().forEach(this::report);
    rules.finish();
    coverage.checked(count, "alarm", "for acknowledgement and end");
  }

  private void open(PlantEvent event) {
    Episode episode = new Episode(event);
    sources(event).forEach(source -> bySource.put(source, episode));
    Episode sameId = byEntry.put(event.entryId(), episode);
    if (sameId != null) {
      forget(sameId);
    }
    if (byEntry.size() > REMEMBERED) {
      forget(requireNonNull(byEntry.remove(byEntry.keySet().iterator().next())));
    }
  }

  private void forget(Episode episode) {
    sources(episode.came).forEach(source -> bySource.remove(source, episode));
    report(episode);
  }

  private @Nullable Episode episodeOf(PlantEvent event) {
    for (String id : Fields.texts(event.xml(), "AssociatedEventID")) {
      if (byEntry.containsKey(id)) {
        return byEntry.get(id);
      }
    }
    return bySource.get(sources(event).get(0));
  }

  /** The keys under which a later event may mean this alarm, the most exact first. */
  private static List<String> sources(PlantEvent event) {
    String place = event.equipment() + "\n" + alarm(event, "AlarmType");
    String which = event.name() != null ? event.name() : event.message();
    return which == null ? List.of(place) : List.of(place + "\n" + which, place);
  }

  private void report(Episode episode) {
    count++;
    PlantEvent event = episode.came;
    String type = alarm(event, "AlarmType");
    String limit = Fields.text(event.xml(), "AlarmData", "AlarmLimit", "ValueString");
    StringBuilder text =
        new StringBuilder(type == null ? "Alarm" : type + " alarm").append(event.place());
    String what = event.message() != null ? event.message() : event.name();
    text.append(what == null ? "" : ": " + what);
    if (event.value() != null) {
      text.append(" (")
          .append(Wording.quantity(event.value(), event.unit()))
          .append(limit == null ? "" : ", limit " + limit)
          .append(')');
    }
    text.append(text.charAt(text.length() - 1) == '.' ? "" : ".")
        .append(later("Acknowledged", event, episode.acknowledged))
        .append(later("Cleared", event, episode.cleared));
    Draft draft =
        new Draft(Kind.ALARM, event.entryId(), text.toString())
            .at(event.time())
            .until(episode.cleared == null ? null : episode.cleared.time());
    if (rules.take(event, draft, text.toString())) {
      return;
    }
    if (SLIGHT.contains(Fields.fold(alarm(event, "Priority")))) {
      draft.severity(Severity.MINOR);
    }
    findings.add(draft.criticalIf(procedure.isCritical(event)));
  }

  private static String later(String act, PlantEvent came, @Nullable PlantEvent then) {
    if (then == null) {
      return "";
    }
    return " "
        + act
        + then.by()
        + (came.time() == null || then.time() == null
            ? ""
            : " after " + Wording.duration(Duration.between(came.time(), then.time())))
        + ".";
  }

  private static @Nullable String alarm(PlantEvent event, String field) {
    return Fields.text(event.xml(), "AlarmData", field);
  }
}
