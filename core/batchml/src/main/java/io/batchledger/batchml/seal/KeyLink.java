package io.batchledger.batchml.seal;

import java.security.PublicKey;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One public key in the succession of seal keys.
 *
 * @param previousKeyId null for the first key
 * @param signature by the key before, or for the first key by itself
 */
public record KeyLink(
    PublicKey publicKey, Instant time, @Nullable String previousKeyId, String signature) {

  static KeyLink first(SealKey key, Instant time) {
    return new KeyLink(key.publicKey(), time, null, key.sign(statement(key.publicKey())));
  }

  static KeyLink after(SealKey old, PublicKey next, Instant time) {
    return new KeyLink(next, time, old.id(), old.sign(statement(next)));
  }

  public String keyId() {
    return SealKey.idOf(publicKey);
  }

  /** Whether that key named this one as its successor. */
  public boolean follows(KeyLink before) {
    return before.keyId().equals(previousKeyId) && isSignedBy(before.publicKey());
  }

  public boolean isSignedBy(PublicKey signer) {
    return SealKey.verifies(signer, statement(publicKey), signature);
  }

  private static String statement(PublicKey key) {
    return "key1 " + Sha256.hex(key.getEncoded());
  }
}
