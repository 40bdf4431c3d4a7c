package io.batchledger.review.history;

import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.batchml.record.ReviewLabel;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A person's signature.
 *
 * @param signedHash the version that was signed; null for a manifest of another system, which
 *     proves nothing here
 * @param checks the release of the checks whose findings it covers; null if it names none, as the
 *     signatures of release 0.1.0 do
 * @param findings how many findings it names
 * @param outdated whether data or a disposition came after it
 */
public record Signature(
    String entryId,
    @Nullable Instant time,
    String name,
    @Nullable String account,
    String meaning,
    @Nullable String signedHash,
    @Nullable String checks,
    int findings,
    boolean outdated) {
  private static final Pattern SIGNED = Pattern.compile("sig1 signed=([0-9a-f]{64}) .*");

  static Signature of(Element entry) {
    String id = Fields.entryId(entry);
    List<String> names = Fields.texts(entry, "Name");
    Matcher signed = SIGNED.matcher(Fields.textOr("", entry, "ChangeIndication"));
    boolean ours = id.startsWith("sign/") && signed.matches();
    List<Element> labelled = ours ? entry.children("Description") : List.of();
    return new Signature(
        id,
        Fields.time(entry, "TimeStamp"),
        names.isEmpty() ? "" : names.get(0),
        names.size() > 1 ? names.get(1) : null,
        Fields.textOr("", entry, "Reason"),
        ours ? signed.group(1) : null,
        ReviewLabel.CHECKS.first(labelled),
        ReviewLabel.FINDING.all(labelled).size(),
        false);
  }

  /** Whether it was made here, and nothing that it covers has changed since. */
  public boolean inForce() {
    return signedHash != null && !outdated;
  }

  /** Whether it approved or rejected the record here. */
  public boolean decides() {
    return signedHash != null && RecordStatus.isDecided(meaning);
  }

  /** What it names, for people; null if it names nothing. */
  public @Nullable String scope() {
    return checks == null
        ? null
        : "Covers " + Wording.count(findings, "finding") + " of checks release " + checks;
  }

  Signature asOutdated() {
    return new Signature(entryId, time, name, account, meaning, signedHash, checks, findings, true);
  }

  boolean approves() {
    return Fields.fold(meaning).matches("approv(ed|al)\\b.*");
  }
}
