package io.batchledger.review.history;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes one finding of all the Changes that the void of one upload has left. */
final class VoidedUploads {
  private static final Pattern DESCRIPTION = Pattern.compile("Voided by .* with the upload (.+)");
  private static final int SHOWN = 3;

  private static final class Act {
    final List<Change> first = new ArrayList<>();
    long changes;
  }

  private final Map<List<Object>, Act> acts = new LinkedHashMap<>();

  /** Takes a Change if it belongs to such a void, and tells whether it does. */
  boolean add(Change change) {
    Matcher voided = DESCRIPTION.matcher(requireNonNullElse(change.description(), ""));
    // Only the assembler gives IDs under change/, so no publisher can hide a Change in a group.
    if (!voided.matches() || change.time() == null || !change.entryId().startsWith("change/")) {
      return false;
    }
    Act act = acts.computeIfAbsent(List.of(voided.group(1), change.time()), unused -> new Act());
    act.changes++;
    if (change.reference().equals("record")) {
      act.first.add(0, change);
    } else if (act.first.size() < SHOWN) {
      act.first.add(change);
    }
    return true;
  }

  void finish(Findings findings) {
    acts.forEach(
        (key, act) -> {
          Change first = act.first.get(0);
          String some =
              act.first.stream()
                  .map(
                      change ->
                          change.reference() + " (" + String.join("; ", change.fields()) + ")")
                  .collect(Collectors.joining(", "));
          String text =
              first.description()
                  + ". Reason: "
                  + first.reason()
                  + ". The audit trail has "
                  + Wording.count(act.changes, "Change")
                  + ": "
                  + some
                  + (act.changes > act.first.size() ? " and more." : ".");
          findings.add(
              new Draft(Kind.CHANGE, first.entryId(), text)
                  .about("upload/" + key.get(0))
                  .facts(first.time())
                  .at(first.time())
                  .count(act.changes)
                  .severity(Severity.MAJOR));
        });
  }
}
