package io.batchledger.batchml.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.xml.DocumentException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The state of a log at one size. Signed, it is a c2sp.org/tlog-checkpoint.
 *
 * @param origin the log's name: {@code batchledger/} and the ledger's ID
 * @param size the number of leaves
 * @param root their tree hash, in Base64
 */
public record Checkpoint(String origin, long size, String root) {
  private static final Pattern NOTE =
      Pattern.compile(
          "((\\S+)\n(0|[1-9][0-9]{0,17})\n([A-Za-z0-9+/]{43}=)\n)\n(.*)", Pattern.DOTALL);
  private static final Pattern SIGNATURE =
      Pattern.compile("(?m)^\u2014 (\\S+) ([A-Za-z0-9+/]{91}=)$");
  private static final int KEY_ID_BYTES = 4;

  public static Checkpoint of(String origin, MerkleTree tree) {
    return new Checkpoint(origin, tree.size(), Base64.getEncoder().encodeToString(tree.root()));
  }

  /**
   * Reads a signed note. Signatures by others, such as a witness, are passed over.
   *
   * @param keys null to leave the signature unchecked
   * @throws DocumentException if it is no checkpoint, or none of the keys signed it
   */
  public static Checkpoint open(String note, @Nullable TrustedKeys keys) throws DocumentException {
    // Mail, forms and editors change line ends and add a byte order mark. Neither is signed.
    Matcher parts = NOTE.matcher(note.replace("\r\n", "\n").replace("\uFEFF", "").strip());
    if (!parts.matches()) {
      throw new DocumentException(0, "this is not a checkpoint, as `bpr checkpoint` prints one");
    }
    Checkpoint checkpoint =
        new Checkpoint(parts.group(2), Long.parseLong(parts.group(3)), parts.group(4));
    if (keys != null) {
      checkpoint.requireSignature(parts.group(5), keys);
    }
    return checkpoint;
  }

  /** The signed note. */
  public String sign(SealKey key) {
    byte[] signature = Base64.getDecoder().decode(key.sign(text()));
    byte[] blob =
        ByteBuffer.allocate(KEY_ID_BYTES + signature.length)
            .put(keyId(key.publicKey()))
            .put(signature)
            .array();
    return text() + "\n\u2014 " + origin + " " + Base64.getEncoder().encodeToString(blob) + "\n";
  }

  private void requireSignature(String signatures, TrustedKeys keys) throws DocumentException {
    for (Matcher line = SIGNATURE.matcher(signatures); line.find(); ) {
      byte[] blob = Base64.getDecoder().decode(line.group(2));
      for (String id : keys.ids()) {
        PublicKey key = requireNonNull(keys.get(id));
        if (line.group(1).equals(origin)
            && Arrays.equals(keyId(key), Arrays.copyOf(blob, KEY_ID_BYTES))) {
          byte[] signature = Arrays.copyOfRange(blob, KEY_ID_BYTES, blob.length);
          if (SealKey.verifies(key, text(), Base64.getEncoder().encodeToString(signature))) {
            return;
          }
          throw new DocumentException(
              0, "the checkpoint was altered after key " + id + " signed it");
        }
      }
    }
    throw new DocumentException(
        0, "no trusted key signed the checkpoint; if the key was rotated, fetch public.pem again");
  }

  private String text() {
    return origin + "\n" + size + "\n" + root + "\n";
  }

  private byte[] keyId(PublicKey key) {
    byte[] der = key.getEncoded();
    MessageDigest sha = Sha256.digester();
    sha.update((origin + "\n\1").getBytes(UTF_8));
    // The bare key is the last 32 bytes of its DER form.
    sha.update(der, der.length - 32, 32);
    return Arrays.copyOf(sha.digest(), KEY_ID_BYTES);
  }
}
