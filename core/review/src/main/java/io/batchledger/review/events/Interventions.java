package io.batchledger.review.events;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.procedure.Procedure;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a person took over from the recipe: other modes than automatic, changed values, overrides.
 */
public final class Interventions {
  private static final int REMEMBERED = 10_000;
  private static final Pattern AUTOMATIC =
      Pattern.compile("([op][_-])?auto(matic|matik)?( mode)?|program|cas(cade)?|remote");
  private static final Pattern OVERRIDE =
      Pattern.compile("overrid|bypass|\\bforced\\b|^force$|^manual", Pattern.CASE_INSENSITIVE);

  private final Procedure procedure;
  private final Findings findings;

  /**
   * The mode that was last reported for a place, so that a command and its effect are one finding.
   */
  private final Map<String, String> modes = new HashMap<>();

  public Interventions(Procedure procedure, Findings findings) {
    this.procedure = procedure;
    this.findings = findings;
  }

  public void add(PlantEvent event) {
    String subType = event.subType();
    if (subType.equalsIgnoreCase("Mode Change") || subType.equalsIgnoreCase("Mode Command")) {
      mode(event);
    } else if (subType.equalsIgnoreCase("Modification")
        || (subType.equalsIgnoreCase("Property Value Change") && event.person() != null)) {
      report(event, requireNonNullElse(event.name(), "A value") + " was changed" + change(event));
    } else if (isOverride(event)) {
      report(
          event, "Override" + (event.name() == null ? "" : " of " + event.name()) + change(event));
    }
  }

  private static boolean isOverride(PlantEvent event) {
    if (event.type().equals("Alarm")) {
      return false;
    }
    boolean act = event.type().equals("Operator") && !event.subType().startsWith("Prompt");
    return says(event.type())
        || says(event.subType())
        || says(event.category())
        || (act && says(event.message()));
  }

  private static boolean says(@Nullable String text) {
    return text != null && OVERRIDE.matcher(text).find();
  }

  private void mode(PlantEvent event) {
    if (modes.size() > REMEMBERED) {
      modes.clear();
    }
    String mode = Fields.fold(event.value());
    boolean command = event.subType().equalsIgnoreCase("Mode Command");
    String before = modes.put(event.place(), command ? "commanded " + mode : mode);
    String previous = Fields.fold(event.previousValue());
    boolean unseenManual =
        before == null && !previous.isEmpty() && !AUTOMATIC.matcher(previous).matches();
    if (AUTOMATIC.matcher(mode).matches() ? unseenManual : !("commanded " + mode).equals(before)) {
      report(event, (command ? "Mode commanded" : "Mode changed") + change(event));
    }
  }

  private static String change(PlantEvent event) {
    return (event.previousValue() == null ? "" : " from " + event.previousValue())
        + (event.value() == null ? "" : " to " + Wording.quantity(event.value(), event.unit()));
  }

  private void report(PlantEvent event, String what) {
    String text =
        what
            + event.place()
            + event.by()
            + (event.message() == null || event.message().equals(event.name())
                ? "."
                : ": " + event.message());
    findings.add(
        new Draft(Kind.MANUAL, event.entryId(), text)
            .at(event.time())
            .criticalIf(procedure.isCritical(event)));
  }
}
