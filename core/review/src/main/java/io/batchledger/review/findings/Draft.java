package io.batchledger.review.findings;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.review.entry.Wording;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A finding that is being put together. Its ID is {@code kind/subject}, followed by a digest of its
 * facts if it has any. Dispositions in sealed records name these IDs, so neither the subjects nor
 * the facts of a kind may change between releases; its text may.
 */
public final class Draft {
  private static final int LONGEST_SUBJECT = 160;

  final Kind kind;
  final String entryId;
  Severity severity;
  final String text;
  private final StringBuilder facts = new StringBuilder(0);
  private @Nullable String subject;
  private @Nullable Instant time;
  private @Nullable Instant end;
  private @Nullable String trend;
  private @Nullable String peak;
  private long count = 1;

  public Draft(Kind kind, String entryId, String text) {
    this.kind = kind;
    this.entryId = entryId;
    this.text = text;
    this.severity = kind.usualSeverity();
  }

  /** Something that should have been checked and could not be. The subject names it in the ID. */
  public static Draft unchecked(String entryId, String subject, String text) {
    return new Draft(Kind.UNCHECKED, entryId, text).about(subject);
  }

  /** Names the finding by something other than its entry, which may be cut anew or be shared. */
  public Draft about(String subject) {
    this.subject = subject;
    return this;
  }

  /** What makes this another finding if it changes. */
  public Draft facts(@Nullable Object... values) {
    for (Object value : values) {
      facts.append(value).append('\n');
    }
    return this;
  }

  public Draft criticalIf(boolean critical) {
    if (critical) {
      severity = Severity.CRITICAL;
      facts("critical");
    }
    return this;
  }

  public Draft severity(Severity severity) {
    this.severity = severity;
    return this;
  }

  public Draft at(@Nullable Instant time) {
    this.time = time;
    return this;
  }

  public Draft until(@Nullable Instant end) {
    this.end = end;
    return this;
  }

  public Draft trend(String key) {
    this.trend = key;
    return this;
  }

  public Draft peak(@Nullable String peak) {
    this.peak = peak;
    return this;
  }

  /** How many occurrences this one finding stands for. */
  public Draft count(long count) {
    this.count = count;
    return this;
  }

  /** The revision stands for the Changes to its entry, and is 0 if there are none. */
  Finding finish(long revision) {
    String name = subject == null ? entryId : subject;
    String all =
        subject == null && revision != 0 ? facts + Long.toHexString(revision) : facts.toString();
    if (name.length() > LONGEST_SUBJECT || name.chars().anyMatch(Character::isISOControl)) {
      name = Sha256.hex(name).substring(0, 32);
    }
    String id =
        kind.code() + "/" + name + (all.isEmpty() ? "" : "~" + Sha256.hex(all).substring(0, 12));
    return new Finding(
        id, kind, severity, entryId, Wording.brief(text), time, end, trend, peak, count);
  }
}
