package io.batchledger.assembler.record.signing;

import io.batchledger.batchml.seal.SealKey;
import java.security.PublicKey;
import org.jspecify.annotations.Nullable;

/** The keys of a server. Called from stream threads. */
public interface SealKeys {
  /** The key that seals now. */
  SealKey current();

  /** The public key of that ID, if it is one whose commands are obeyed. */
  @Nullable PublicKey trusted(String keyId);

  /** One key that never changes. */
  static SealKeys of(SealKey key) {
    return new SealKeys() {
      @Override
      public SealKey current() {
        return key;
      }

      @Override
      public @Nullable PublicKey trusted(String keyId) {
        return key.id().equals(keyId) ? key.publicKey() : null;
      }
    };
  }
}
