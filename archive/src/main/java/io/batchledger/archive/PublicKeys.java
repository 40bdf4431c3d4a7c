package io.batchledger.archive;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.wire.Fragments;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** The succession of seal keys that the ledger has recorded. */
public final class PublicKeys {
  private final Jdbi jdbi;

  PublicKeys(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** Oldest first. */
  public List<SealKeyNotice> succession() {
    return new Select(jdbi, "SELECT message FROM seal_keys")
        .list("ORDER BY place", row -> ColumnValues.message(row, LedgerMessage::getKey));
  }

  public TrustedKeys trusted() {
    return new TrustedKeys(
        succession().stream()
            .map(key -> SealKey.publicKey(Fragments.bytes(key.getPublicKey())))
            .toList());
  }

  static void store(Handle sql, SealKeyNotice key, byte[] message) {
    sql.execute(
        "INSERT INTO seal_keys (key_id, place, message) VALUES (?, (SELECT COUNT(*) FROM seal_keys), ?) ON CONFLICT DO NOTHING",
        key.getKeyId(),
        message);
  }
}
