package io.batchledger.server.desk;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a person asks to do to a record: the body of a route, or a page's form. Where a {@code hash}
 * may be left out, it is the latest version's.
 */
public sealed interface Act {
  /** The hash of the version that the person saw. */
  @Nullable String hash();

  /** A note on the entry {@code reference}, or else on the record. */
  record Comment(@Nullable String hash, @Nullable String reference, @Nullable String text)
      implements Act {}

  /**
   * One assessment for one or more findings.
   *
   * @param outcome {@code no-impact}, {@code deviation} or {@code invalid-data}
   * @param reference where the outcome is kept, such as a deviation's number
   */
  record Disposition(
      @Nullable String hash,
      @Nullable List<String> findings,
      @Nullable String text,
      @Nullable String outcome,
      @Nullable String reference)
      implements Act {}

  /** An electronic signature, whose meaning is Reviewed, Approved, Rejected or Cancelled. */
  record Signing(
      @Nullable String hash,
      @Nullable String meaning,
      @Nullable String password,
      @Nullable String comment)
      implements Act {
    /** Leaves out the password. */
    @Override
    public String toString() {
      return meaning + " " + hash;
    }
  }

  /** New text for fields of an entry, or of the header as {@code record}. */
  record Correction(
      @Nullable String hash,
      @Nullable String entryId,
      @Nullable Map<String, String> fields,
      @Nullable String reason)
      implements Act {}

  /**
   * Takes out an entry, an upload, or a tag's readings. {@code from} and {@code to} are times with
   * a zone, or numbers on a series' own axis; both ends count.
   */
  record Voiding(
      @Nullable String hash,
      @Nullable String entryId,
      @Nullable String upload,
      @Nullable String tag,
      @Nullable String equipmentId,
      @Nullable String from,
      @Nullable String to,
      @Nullable String reason)
      implements Act {}

  /** Takes in the catalog data that came after the record was decided, which reopens it. */
  record CatalogIntake(@Nullable String hash, @Nullable String reason) implements Act {}

  /** Ends a batch whose source never did. */
  record Closing(@Nullable String hash, @Nullable String reason) implements Act {}
}
