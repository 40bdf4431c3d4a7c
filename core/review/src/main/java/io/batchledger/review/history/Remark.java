package io.batchledger.review.history;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.record.ReviewLabel;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Comment: a note, a disposition or an attachment.
 *
 * @param reference the entry that it is about
 * @param name the person's printed name
 * @param outcome the code of a disposition's {@link Outcome}
 * @param outcomeReference where the outcome is kept, such as a deviation's number
 */
public record Remark(
    String entryId,
    @Nullable Instant time,
    String reference,
    String text,
    @Nullable String person,
    @Nullable String name,
    @Nullable String externalReference,
    @Nullable String description,
    @Nullable String outcome,
    @Nullable String outcomeReference) {
  /** What a disposition is called when it stands among the comments. */
  public static final String LAPSED = "Disposition of a finding that has since changed or gone";

  private static final String FINDING = "finding/";
  private static final String ATTACHED = "sha256:";

  public static Remark of(Element entry) {
    String id = Fields.entryId(entry);
    String external = Fields.text(entry, "ExternalReference");
    List<Element> labelled = List.of();
    String description = Fields.joined(entry, "Description");
    if (byReviewer(id)) {
      // An attachment's first Description is the name of its file, whatever that reads like.
      boolean attached = external != null && external.startsWith(ATTACHED);
      labelled = entry.children("Description").stream().skip(attached ? 1 : 0).toList();
      description = attached ? Fields.text(entry, "Description") : null;
    }
    return new Remark(
        id,
        Fields.time(entry, "TimeStamp"),
        Fields.textOr("record", entry, "RecordReference"),
        requireNonNullElse(TextAllowance.whole(entry, "CommentText"), ""),
        Fields.text(entry, "PersonID"),
        ReviewLabel.NAME.first(labelled),
        external,
        description,
        ReviewLabel.OUTCOME.first(labelled),
        ReviewLabel.REFERENCE.first(labelled));
  }

  /** The ID of the finding that it dispositions, if it does. */
  public @Nullable String finding() {
    return byReviewer() && externalReference != null && externalReference.startsWith(FINDING)
        ? externalReference.substring(FINDING.length())
        : null;
  }

  /** Whether it has both an outcome and a reference. */
  public boolean hasOutcomeAndReference() {
    return outcome != null && outcomeReference != null;
  }

  /** The outcome and its reference for people, such as "Deviation · DEV-7"; null with neither. */
  public @Nullable String conclusion() {
    String label = outcome == null ? null : Outcome.of(outcome).map(Outcome::label).orElse(outcome);
    return label == null || outcomeReference == null
        ? (label == null ? outcomeReference : label)
        : label + " · " + outcomeReference;
  }

  /** Whether it came through the review desk. No input can take such an EntryID. */
  boolean byReviewer() {
    return byReviewer(entryId);
  }

  Remark within(TextAllowance allowance) {
    return new Remark(
        entryId,
        time,
        reference,
        allowance.take(text),
        person,
        name,
        externalReference,
        description,
        outcome,
        outcomeReference);
  }

  private static boolean byReviewer(String entryId) {
    return entryId.startsWith("review/");
  }
}
