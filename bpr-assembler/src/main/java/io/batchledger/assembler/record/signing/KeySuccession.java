package io.batchledger.assembler.record.signing;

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

  private KeySuccession() {}

  /** Takes an encoded notice, or throws {@link BadInputException}. A known key changes nothing. */
  public static void take(UnitOfWork work, SealKeys keys, byte[] encoded) {
    SealKeyNotice notice = Wire.KEY.decode(encoded);

    PublicKey key;
    try {
      key = SealKey.publicKey(Fragments.bytes(notice.getPublicKey()));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("a key notice holds no Ed25519 public key");
    }
    String id = SealKey.idOf(key);
    SealKeyStore known = new SealKeyStore(work.scope(Route.KEYS));
    if (known.contains(id)) {
      return;
    }
    PublicKey latest = known.latest();
    PublicKey signer = latest == null ? keys.trusted(id) : latest;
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
    known.add(notice);
    work.ledger(Route.KEYS, message -> message.setKey(notice));
  }
}
