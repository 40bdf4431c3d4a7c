package io.batchledger.review.history;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A Comment: a note, a disposition or an attachment.
 *
 * @param reference the entry that it is about
 */
public record Remark(
    String entryId,
    @Nullable Instant time,
    String reference,
    String text,
    @Nullable String person,
    @Nullable String externalReference,
    @Nullable String description) {
  private static final String FINDING = "finding/";

  static Remark of(Element entry) {
    return new Remark(
        Fields.entryId(entry),
        Fields.time(entry, "TimeStamp"),
        Fields.textOr("record", entry, "RecordReference"),
        requireNonNullElse(Fields.joined(entry, "CommentText"), ""),
        Fields.text(entry, "PersonID"),
        Fields.text(entry, "ExternalReference"),
        Fields.joined(entry, "Description"));
  }

  /** Whether it came through the review desk. No input can take such an EntryID. */
  boolean byReviewer() {
    return entryId.startsWith("review/");
  }

  /** The ID of the finding that it dispositions, if it does. */
  @Nullable String finding() {
    return byReviewer() && externalReference != null && externalReference.startsWith(FINDING)
        ? externalReference.substring(FINDING.length())
        : null;
  }
}
