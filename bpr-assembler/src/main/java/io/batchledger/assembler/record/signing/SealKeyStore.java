package io.batchledger.assembler.record.signing;

import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.wire.Fragments;
import java.security.PublicKey;
import org.jspecify.annotations.Nullable;

/** The public seal keys that are on the ledger. */
final class SealKeyStore {
  private static final String LATEST = "latest";

  private final Scope scope;

  SealKeyStore(Scope scope) {
    this.scope = scope;
  }

  boolean contains(String keyId) {
    return scope.get(keyId) != null;
  }

  @Nullable PublicKey latest() {
    byte[] der = scope.get(LATEST);
    return der == null ? null : SealKey.publicKey(der);
  }

  /** Adds a key, which is then the latest. */
  void add(SealKeyNotice notice) {
    byte[] der = Fragments.bytes(notice.getPublicKey());
    scope.put(notice.getKeyId(), der);
    scope.put(LATEST, der);
  }
}
