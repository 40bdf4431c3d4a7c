package io.batchledger.assembler.record.entries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.TimeText;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Input;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.wire.Nanos;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One content that an EntryID was given, as one source brought it.
 *
 * @param content the first 128 bits of the rendered entry's hash; zero for a void
 * @param dated set for a correction or a void
 * @param address of the input in {@link InputStore}
 */
public record Revision(UUID content, @Nullable Dated dated, long address, int source, int flags) {
  /** It came by way of its equipment. */
  public static final int ATTRIBUTED = 2;

  /** A reviewer voided its upload. */
  public static final int WITHDRAWN = 4;

  /** It is attributed, and no window covers it any more. */
  static final int OUTSIDE = 8;

  static final UUID NO_CONTENT = new UUID(0, 0);

  /** A correction's time, and a digest of its reason and person. */
  record Dated(long time, long cause) {
    static Dated of(Correction correction) {
      byte[] cause =
          Sha256.of(
              (correction.getReason() + "\0" + requireNonNullElse(correction.getPersonId(), ""))
                  .getBytes(UTF_8));
      return new Dated(Nanos.of(correction.getTime()), ByteBuffer.wrap(cause).getLong());
    }
  }

  static UUID contentOf(Leaf leaf, Input input) {
    Element entry = leaf.entry().element();
    // The document that an entry came in is no part of its content: an overlapping export changes
    // nothing.
    Element document = input.getEntry() == null ? null : entry.child("ExternalReference");
    ByteBuffer hash =
        ByteBuffer.wrap(
            document == null || !document.text().startsWith("sha256:")
                ? leaf.hash()
                : MerkleTree.leafHash(
                    Canonical.bytes(
                        entry.withChildren(
                            entry.children().stream()
                                .filter(child -> !child.equals(document))
                                .toList()))));
    return new UUID(hash.getLong(), hash.getLong());
  }

  /** Whether both are the same input, whichever source brought them. */
  boolean isCopyOf(Revision other) {
    return content.equals(other.content) && Objects.equals(dated, other.dated);
  }

  public boolean is(int flag) {
    return (flags & flag) != 0;
  }

  boolean isLive() {
    return !is(WITHDRAWN | OUTSIDE);
  }

  boolean isVoid() {
    return content.equals(NO_CONTENT);
  }

  Revision with(int flag, boolean set) {
    return new Revision(content, dated, address, source, set ? flags | flag : flags & ~flag);
  }

  public Revision at(long newAddress) {
    return new Revision(content, dated, newAddress, source, flags);
  }

  /**
   * The last part of the EntryID of the Change that a dated revision makes. It does not depend on
   * what else arrived.
   */
  String label() {
    Dated when = requireNonNull(dated);
    return TimeText.compact(Nanos.toInstant(when.time()))
        + "-"
        + HexFormat.of().toHexDigits((int) (when.cause() ^ content.getLeastSignificantBits()));
  }
}
