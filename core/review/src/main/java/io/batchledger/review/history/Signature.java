package io.batchledger.review.history;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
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
 * @param outdated whether plant data came after it
 */
public record Signature(
    String entryId,
    @Nullable Instant time,
    String name,
    @Nullable String account,
    String meaning,
    @Nullable String signedHash,
    boolean outdated) {
  private static final Pattern SIGNED = Pattern.compile("sig1 signed=([0-9a-f]{64}) .*");

  static Signature of(Element entry) {
    String id = Fields.entryId(entry);
    List<String> names = Fields.texts(entry, "Name");
    Matcher signed = SIGNED.matcher(Fields.textOr("", entry, "ChangeIndication"));
    return new Signature(
        id,
        Fields.time(entry, "TimeStamp"),
        names.isEmpty() ? "" : names.get(0),
        names.size() > 1 ? names.get(1) : null,
        Fields.textOr("", entry, "Reason"),
        id.startsWith("sign/") && signed.matches() ? signed.group(1) : null,
        false);
  }

  Signature asOutdated() {
    return new Signature(entryId, time, name, account, meaning, signedHash, true);
  }

  boolean approves() {
    return Fields.fold(meaning).matches("approv(ed|al)\\b.*");
  }
}
