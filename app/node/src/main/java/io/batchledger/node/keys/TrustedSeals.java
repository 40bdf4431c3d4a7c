package io.batchledger.node.keys;

import io.batchledger.archive.Archive;
import io.batchledger.archive.Projection;
import io.batchledger.archive.PublicKeys;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.avro.Version;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.SealedHead;
import io.batchledger.batchml.seal.Succession;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.seal.VerifiedVersion;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Fragments;
import java.io.IOException;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a server of this ledger has signed from what someone else wrote into Kafka or the
 * database. Its methods throw {@link KafkaException} rather than guess while Kafka is away.
 */
public final class TrustedSeals implements Projection.Check {
  private static final int MOST_REMEMBERED = 10_000;

  private final PublicKeys keys;
  private final KeyNotices notices;
  private final Projection projection;

  /** Spares the log a second check of the signatures that the archive has just checked. */
  private final Set<LogLeaf> justChecked = java.util.concurrent.ConcurrentHashMap.newKeySet();

  /** Every notice before this offset of the ledger has been seen in the archive. */
  private volatile long archivedOffset;

  private TrustedSeals(Archive archive, KeyNotices notices) {
    this.keys = archive.keys();
    this.projection = archive.projection();
    this.notices = notices;
  }

  /** For an archive whose keys were anchored by {@link KeyAdmission}. */
  public static TrustedSeals of(Cluster cluster, Archive archive, int ledgerPartitions) {
    TrustedSeals seals = new TrustedSeals(archive, new KeyNotices(cluster, ledgerPartitions));
    Succession unused = seals.refresh();
    return seals;
  }

  /**
   * For a rebuild, which believes nothing in the database and needs no key file. It starts from the
   * first key on the ledger: a forger can add to a topic, but only at its end.
   */
  public static TrustedSeals fromFirstKey(Cluster cluster, Archive archive, int ledgerPartitions) {
    KeyNotices notices = new KeyNotices(cluster, ledgerPartitions);
    List<KeyLink> first = notices.onLedger(0, found -> !found.isEmpty());
    if (first.isEmpty()) {
      first = notices.announced(found -> !found.isEmpty());
    }
    archive.keys().anchor(new Succession(first.stream().limit(1).toList()));
    return new TrustedSeals(archive, notices);
  }

  /**
   * Takes up the keys that the archive has stored, which keeps a search in Kafka short. Call it now
   * and then, outside of any transaction.
   */
  public Succession refresh() {
    long offset = projection.offsets().getOrDefault(notices.partition(), 0L);
    Succession known = keys.extend(keys.claims());
    archivedOffset = offset;
    return known;
  }

  @Override
  public Optional<String> fault(LedgerMessage message) {
    if (message.getVersion() != null) {
      Optional<String> fault = fault(message.getVersion());
      if (fault.isEmpty()) {
        remember(message.getVersion());
      }
      return fault;
    }
    SealKeyNotice notice = message.getKey();
    if (notice != null
        && PublicKeys.claimOf(notice)
            .filter(claim -> isProven(claim) || key(claim.keyId()) != null)
            .isEmpty()) {
      return Optional.of(
          "the key " + notice.getKeyId() + " does not follow from this ledger's seal keys");
    }
    return Optional.empty();
  }

  /** The leaf that stands for a version in the log. */
  public static LogLeaf.SealedVersion leafOf(Version version) {
    return new LogLeaf.SealedVersion(
        version.getRecordId(), version.getVersion(), version.getStatus(), version.getHash());
  }

  /** Why the version's leaf would say what was not sealed; empty if it would not. */
  public Optional<String> faultOfLeaf(Version version) {
    return justChecked.remove(leafOf(version)) ? Optional.empty() : fault(version);
  }

  private void remember(Version version) {
    if (justChecked.size() >= MOST_REMEMBERED) {
      justChecked.clear();
    }
    justChecked.add(leafOf(version));
  }

  /** Why this is not a version as a server of this ledger sealed it; empty if it is. */
  private Optional<String> fault(Version version) {
    String name = "version " + version.getVersion() + " of " + version.getRecordId();
    Seal claimed = Seal.parse(version.getChangeIndication()).orElse(null);
    PublicKey key = claimed == null ? null : key(claimed.keyId());
    if (claimed == null || key == null) {
      return Optional.of(name + " is not sealed with a key of this ledger");
    }
    try {
      VerifiedVersion sealed =
          SealedHead.verify(
              Fragments.bytes(version.getHead()),
              version.getContainers().stream()
                  .map(root -> new SealedHead.Root(root.getContainer(), root.getRoot()))
                  .toList(),
              new TrustedKeys(List.of(key)));
      boolean agrees =
          sealed.seal().equals(claimed)
              && sealed.id().equals(version.getRecordId())
              && sealed.version() == version.getVersion()
              && sealed.status().equals(version.getStatus())
              && claimed.hash().equals(version.getHash())
              && claimed.entries().equals(version.getEntriesHash());
      return agrees
          ? Optional.empty()
          : Optional.of(name + " claims an ID, number, status or hash that was not sealed");
    } catch (IOException e) {
      return Optional.of(name + " fails its seal: " + e.getMessage());
    }
  }

  /** Whether a key of this ledger gave that signature for the text. */
  public boolean isSigned(String text, String keyId, String signature) {
    PublicKey key = key(keyId);
    return key != null && SealKey.verifies(key, text, signature);
  }

  private boolean isProven(KeyLink claim) {
    return keys.extend(List.of(claim)).holds(claim.keyId());
  }

  /**
   * Another server may be a rotation ahead, so an unknown key is looked for before it is refused.
   */
  private @Nullable PublicKey key(String keyId) {
    if (!keys.proven().holds(keyId)) {
      Predicate<List<KeyLink>> enough = found -> keys.proven().followedBy(found).holds(keyId);
      if (!keys.extend(notices.onLedger(archivedOffset, enough)).holds(keyId)) {
        List<KeyLink> announced = notices.announced(enough);
        if (enough.test(announced)) {
          keys.extend(announced);
        }
      }
    }
    return keys.proven().publicKeys().get(keyId);
  }
}
