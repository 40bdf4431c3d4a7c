package io.batchledger.review.history;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The audit trail of a record, with a finding for each Change to what the batch did. */
final class Changes {
  private static final int LISTED = 2000;
  private static final int FIELDS_SHOWN = 8;
  private static final String CLOSED = "Closed by hand";

  /** A value from before the batch held its equipment gave way to a later one: no exception. */
  private static final Pattern CARRIED_IN = Pattern.compile("change/series/.+/carried-\\d+");

  private final Findings findings;
  private final NewValues newValues = new NewValues();
  private final TextAllowance allowance = new TextAllowance();
  private final List<Change> acts = new ArrayList<>();
  private final VoidedUploads uploads = new VoidedUploads();
  private boolean any;

  Changes(Findings findings) {
    this.findings = findings;
  }

  void change(Element entry) {
    any = true;
    findings.revise(Fields.textOr("", entry, "RecordReference"), Fields.entryId(entry));
    newValues.change(entry);
  }

  void entry(Container container, Element entry) {
    newValues.entry(container, entry);
  }

  /** Lists the acts that replace nothing, and so leave an event and no Change. */
  void event(PlantEvent event) {
    String id = event.entryId();
    if (id.equals("record/closed")) {
      String reason = requireNonNullElse(event.message(), "").replaceFirst(CLOSED + "(: )?", "");
      act(event, CLOSED, reason.isEmpty() ? null : reason);
    } else if (id.equals("record/cancelled")) {
      act(event, "Cancelled", event.message());
    } else if (id.startsWith("record/catalog-taken/")) {
      act(event, "Catalog data taken in", event.message());
    }
  }

  /** Reads the Changes again, since only now are their new values known. */
  Listing<Change> finish(EntrySource source) throws IOException {
    Listing.Builder<Change> listed = new Listing.Builder<>(LISTED);
    if (any) {
      newValues.header(source.header());
      source.forEach(
          Set.of(Container.CHANGE_HISTORY),
          (container, entry) -> {
            Change change = read(entry);
            listed.accept(change);
            if (!CARRIED_IN.matcher(change.entryId()).matches() && !uploads.add(change)) {
              findings.add(finding(change));
            }
          });
      uploads.finish(findings);
    }
    Listing<Change> changes = listed.build();
    List<Change> all = new ArrayList<>(changes.items());
    all.addAll(acts);
    all.sort(Comparator.comparing(Change::time, Comparator.nullsFirst(Comparator.naturalOrder())));
    return new Listing<>(all, changes.total() + acts.size());
  }

  private void act(PlantEvent event, String what, @Nullable String reason) {
    acts.add(
        new Change(
            event.entryId(),
            Fields.instant(event.attribute("Time")),
            "record",
            what + event.by(),
            reason,
            List.of()));
  }

  private Change read(Element entry) {
    List<Element> old =
        entry.children("PrechangeData").stream()
            .filter(field -> !field.children().isEmpty())
            .toList();
    List<String> fields = new ArrayList<>();
    old.stream().limit(FIELDS_SHOWN).forEach(field -> fields.add(field(entry, field)));
    if (old.size() > FIELDS_SHOWN) {
      fields.add("and " + (old.size() - FIELDS_SHOWN) + " more");
    }
    String reason = TextAllowance.whole(entry, "Reason");
    return new Change(
        Fields.entryId(entry),
        Fields.time(entry, "TimeStamp"),
        Fields.textOr("", entry, "RecordReference"),
        Fields.joined(entry, "Description"),
        reason == null ? null : allowance.take(reason),
        List.copyOf(fields));
  }

  private String field(Element change, Element old) {
    String key = Fields.text(old, "Key");
    String after = key == null ? null : newValues.of(change, key);
    String before = NewValues.text(old);
    if (after != null
        && SealedSpecification.ENTRY_ID.equals(Fields.text(change, "RecordReference"))
        && before.contains("\n")) {
      return allowance.take(linesOnlyIn(before, after) + " → " + linesOnlyIn(after, before));
    }
    return allowance.take(
        (key == null ? "" : key + ": ")
            + (after == null ? "was " + before : before + " → " + after));
  }

  /** A specification has a line for each item, and most stay from one version to the next. */
  private static String linesOnlyIn(String text, String other) {
    Set<String> shared = other.lines().collect(Collectors.toSet());
    return text.lines()
        .filter(line -> !shared.contains(line))
        .map(String::strip)
        .collect(joining(", "));
  }

  private static Draft finding(Change change) {
    String text =
        requireNonNullElse(change.description(), "Changed")
            + ": "
            + change.reference()
            + (change.fields().isEmpty() ? "" : ", " + String.join("; ", change.fields()))
            + (change.reason() == null ? ". No reason was given." : ". Reason: " + change.reason());
    return new Draft(Kind.CHANGE, change.entryId(), text)
        .at(change.time())
        .severity(change.reason() == null ? Severity.MAJOR : Severity.MINOR);
  }
}
