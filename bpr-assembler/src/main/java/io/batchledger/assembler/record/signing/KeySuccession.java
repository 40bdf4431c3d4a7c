package io.batchledger.assembler.record.signing;

import io.batchledger.assembler.runtime.Scope;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Route;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.security.PublicKey;
import java.util.Objects;

/**
 * Puts seal keys on the ledger: the first if a server holds it, and each later one if the latest
 * signed for it.
 */
public final class KeySuccession {
  private static final String LATEST = "latest";

  private KeySuccession() {}

  /** Takes an encoded notice, or throws {@link BadInputException}. A known key changes nothing. */
  public static void take(UnitOfWork work, SealKeys keys, byte[] encoded) {
    SealKeyNotice notice = Wire.KEY.decode(encoded);
    byte[] der = Fragments.bytes(notice.getPublicKey());
    PublicKey key;
    try {
      key = SealKey.publicKey(der);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("a key notice holds no Ed25519 public key");
    }
    String id = SealKey.idOf(key);
    Scope scope = work.scope(Route.KEYS);
    if (scope.get(id) != null) {
      return;
    }
    byte[] latest = scope.get(LATEST);
    PublicKey signer = latest == null ? keys.trusted(id) : SealKey.publicKey(latest);
    String previous = latest == null || signer == null ? null : SealKey.idOf(signer);
    if (signer == null
        || !id.equals(notice.getKeyId())
        || !Objects.equals(previous, notice.getPreviousKeyId())
        || !new KeyLink(key, notice.getTime(), previous, notice.getSignature())
            .isSignedBy(signer)) {
      throw new BadInputException(
          "the key "
              + id
              + " is not vouched for by "
              + (latest == null ? "a server" : "the ledger's latest key"));
    }
    scope.put(id, der);
    scope.put(LATEST, der);
    work.ledger(Route.KEYS, message -> message.setKey(notice));
  }
}
