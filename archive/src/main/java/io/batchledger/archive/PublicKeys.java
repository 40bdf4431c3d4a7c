package io.batchledger.archive;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.SealKeyNotice;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Succession;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.security.PublicKey;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * The seal keys that the ledger has recorded. Whoever can write to the database can add a row, so a
 * row counts only if it follows, signature by signature, from the keys given to {@link #anchor}.
 */
public final class PublicKeys {
  private final Jdbi jdbi;
  private final AtomicReference<Succession> proven = new AtomicReference<>(Succession.NONE);

  PublicKeys(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** Names the keys that this process knows first hand. Until then, no key is trusted. */
  public void anchor(Succession own) {
    proven.set(own);
  }

  /** Every trusted key, also one that has yet to reach the ledger. */
  public TrustedKeys trusted() {
    return extend(claims()).publicKeys();
  }

  /** The trusted keys that are on the ledger, oldest first. */
  public List<KeyLink> succession() {
    List<KeyLink> claims = claims();
    Succession recorded = new Succession(claims);
    return extend(claims).links().stream().filter(link -> recorded.holds(link.keyId())).toList();
  }

  /** What has been proven so far. It does not read the database. */
  public Succession proven() {
    return requireNonNull(proven.get());
  }

  /** Takes up the claims that follow from the trusted keys, wherever they were found. */
  public Succession extend(Collection<KeyLink> claims) {
    return proven.updateAndGet(known -> known.followedBy(claims));
  }

  /** What the rows say, unverified. A row that cannot be read claims nothing. */
  public List<KeyLink> claims() {
    return new Select(jdbi, "SELECT message FROM seal_keys")
        .list("ORDER BY place", row -> claimIn(row.getBytes(1))).stream()
            .flatMap(Optional::stream)
            .toList();
  }

  /** What a notice claims, unverified; empty if it is malformed. */
  public static Optional<KeyLink> claimOf(SealKeyNotice notice) {
    try {
      PublicKey key = SealKey.publicKey(Fragments.bytes(notice.getPublicKey()));
      return Optional.of(
              new KeyLink(key, notice.getTime(), notice.getPreviousKeyId(), notice.getSignature()))
          .filter(link -> link.keyId().equals(notice.getKeyId()));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The same for an encoded message of the ledger, which may be about something else. */
  public static Optional<KeyLink> claimIn(byte[] message) {
    try {
      return Optional.ofNullable(Wire.LEDGER.decode(message).getKey()).flatMap(PublicKeys::claimOf);
    } catch (MalformedMessageException e) {
      return Optional.empty();
    }
  }

  static void store(Handle sql, SealKeyNotice key, byte[] message) {
    sql.execute(
        "INSERT INTO seal_keys (key_id, place, message) VALUES (?, (SELECT COUNT(*) FROM seal_keys), ?) ON CONFLICT DO NOTHING",
        key.getKeyId(),
        message);
  }
}
