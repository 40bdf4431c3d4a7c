package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A record's ChangeIndication.
 *
 * @param prev the hash of the version before, or {@link #NONE}
 * @param signature Base64 Ed25519 of {@code bpr1 } and the hash
 */
public record Seal(String entries, String prev, String hash, String keyId, String signature) {
  public static final String NONE = "none";

  private static final Pattern FORM =
      Pattern.compile(
          "bpr1 entries=([0-9a-f]{64}) prev=([0-9a-f]{64}|none) hash=([0-9a-f]{64}) key=([0-9a-f]{16}) seal=([A-Za-z0-9+/]{86}==)");

  /** Seals a version, given its canonical header with the containers emptied. */
  public static Seal of(String entries, String prev, byte[] header, SealKey key) {
    String hash = hash(entries, prev, Sha256.hex(header));
    return new Seal(entries, prev, hash, key.id(), key.sign("bpr1 " + hash));
  }

  public static Optional<Seal> parse(String text) {
    Matcher m = FORM.matcher(text);
    return m.matches()
        ? Optional.of(new Seal(m.group(1), m.group(2), m.group(3), m.group(4), m.group(5)))
        : Optional.empty();
  }

  public static String hash(String entries, String prev, String headerDigest) {
    return Sha256.hex(String.join("\n", "bpr1", entries, prev, headerDigest));
  }

  /** The leaf that stands for a container in the tree of {@code entries}. */
  public static byte[] containerLeaf(String container, byte[] root) {
    byte[] name = (container + "\n").getBytes(UTF_8);
    return MerkleTree.leafHash(
        ByteBuffer.allocate(name.length + root.length).put(name).put(root).array());
  }

  /**
   * The ChangeIndication of a person's signature, given the texts of its TimeStamp,
   * RecordReference, Names and Reason.
   */
  public static String personal(String signedHash, List<String> texts) {
    return "sig1 signed="
        + signedHash
        + " digest="
        + Sha256.hex("sig1\n" + signedHash + "\n" + String.join("\n", texts));
  }

  public boolean isSignedBy(PublicKey key) {
    return SealKey.verifies(key, "bpr1 " + hash, signature);
  }

  /** The line that stands in the record. */
  public String line() {
    return "bpr1 entries="
        + entries
        + " prev="
        + prev
        + " hash="
        + hash
        + " key="
        + keyId
        + " seal="
        + signature;
  }
}
