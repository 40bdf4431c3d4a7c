package io.batchledger.server.pages.record;

import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.batchml.record.Container;
import io.batchledger.review.Review;
import io.batchledger.review.findings.Finding;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.desk.Entries;
import io.batchledger.server.desk.Reviews;
import io.batchledger.server.http.Problem;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Lets a form that was filled in on an earlier version be saved on the latest, if what it is about
 * is the same in both. A colleague's work on something else must not refuse it. A signature is
 * about the whole record, so it never moves.
 */
final class FormSubject {
  private final Reviews reviews;
  private final StoredVersion seen;
  private final StoredVersion latest;

  private FormSubject(Reviews reviews, StoredVersion seen, StoredVersion latest) {
    this.reviews = reviews;
    this.seen = seen;
    this.latest = latest;
  }

  /** For a form that bears this hash; a 409 if no version of the record has it. */
  static FormSubject of(Desk desk, String hash, StoredVersion latest) {
    Records records = desk.archive().records();
    String id = latest.version().getRecordId();
    StoredVersion seen =
        hash.equals(latest.version().getHash())
            ? latest
            : records.listings(id).stream()
                .filter(listing -> listing.hash().equals(hash))
                .findFirst()
                .flatMap(listing -> records.version(id, listing.version()))
                .orElseThrow(
                    () ->
                        new Problem(
                            409, "the record has moved on from the version on your screen"));
    return new FormSubject(desk.reviews(), seen, latest);
  }

  Review seenReview() {
    return reviews.of(seen).review();
  }

  /** The hash for an act that any version will do for. */
  String anyVersion() {
    return latest.version().getHash();
  }

  /** The hash for an act that is about all of the record. */
  String wholeRecord() {
    return seen.version().getHash();
  }

  /** The hash for a disposition: the findings and what was said to them must be the same. */
  String findings(List<String> ids) throws IOException {
    return unchanged(
        "a finding that you assessed has changed, or got a colleague's disposition",
        version -> {
          Review review = reviews.of(version).review();
          Set<String> chosen = Set.copyOf(ids);
          return review.findings().stream()
              .filter(finding -> chosen.contains(finding.id()))
              .collect(
                  Collectors.toMap(
                      Finding::id,
                      finding -> List.of(finding.digest(), review.dispositions(finding).size())));
        });
  }

  /** The hash for a correction or a void of one entry. */
  String entry(String entryId) throws IOException {
    return unchanged(
        "this entry has changed",
        version ->
            Entries.find(version, entryId)
                .map(entry -> entryId.equals("record") ? version.version().getHeader() : entry));
  }

  /** The hash for a void of readings. */
  String readings() throws IOException {
    return unchanged(
        "its readings have changed",
        version ->
            version.version().getContainers().stream()
                .filter(root -> root.getContainer().equals(Container.DATA_SETS.element()))
                .toList());
  }

  /** The hash for closing the batch by hand. */
  String status() throws IOException {
    return unchanged("its status has changed", version -> version.version().getStatus());
  }

  private interface Part {
    Object of(StoredVersion version) throws IOException;
  }

  private String unchanged(String otherwise, Part part) throws IOException {
    if (!wholeRecord().equals(anyVersion()) && !part.of(seen).equals(part.of(latest))) {
      throw new Problem(
          409,
          "the record has moved on to version "
              + latest.version().getVersion()
              + ", and "
              + otherwise);
    }
    return anyVersion();
  }
}
