package io.batchledger.node.keys;

import io.batchledger.archive.Archive;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.batchml.seal.Succession;
import io.batchledger.failure.Failure;
import io.batchledger.publish.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides whether a key file may seal for a ledger. Any other key would fork the succession. */
public final class KeyAdmission {
  private KeyAdmission() {}

  /**
   * Reads the key file, or makes it for a new ledger, and anchors the archive's trust in it. Call
   * it before the archive takes anything from the ledger, which it would refuse under a wrong key.
   * Throws a {@link Failure} if the file does not fit.
   */
  public static KeyRing admit(Path file, Cluster cluster, Archive archive, int ledgerPartitions)
      throws IOException {
    KeyRing ring = Files.exists(file) ? KeyRing.read(file) : null;
    List<KeyLink> claims = claims(ring, new KeyNotices(cluster, ledgerPartitions), archive);
    if (ring == null && !claims.isEmpty()) {
      throw new Failure(
          Failure.WRONG_CALL,
          "there is no seal key at "
              + file
              + ", but this ledger is sealed with key "
              + latest(claims)
              + wayOut());
    }
    if (ring == null) {
      ring = KeyRing.openOrCreate(file, Instant.now());
    }
    check(file, ring, claims);
    archive
        .keys()
        .anchor(withPredecessors(ring, claims, new KeyNotices(cluster, ledgerPartitions)));
    return ring;
  }

  /** A ring fits if the ledger knows its key, or if its key follows from the ledger's latest. */
  static void check(Path file, KeyRing ring, List<KeyLink> claims) {
    Succession recorded = new Succession(claims);
    String current = ring.current().id();
    if (claims.isEmpty() || recorded.holds(current)) {
      return;
    }
    Optional<KeyLink> lastShared =
        ring.succession().stream().filter(link -> recorded.holds(link.keyId())).reduce((a, b) -> b);
    if (lastShared.isEmpty()
        || claims.stream().anyMatch(claim -> claim.follows(lastShared.get()))) {
      throw new Failure(
          Failure.WRONG_CALL,
          "the ledger does not know the seal key "
              + current
              + " in "
              + file
              + "; it is sealed with key "
              + latest(claims)
              + wayOut());
    }
  }

  /**
   * An archive that is being refilled may lack the later keys, so only a yes can be given early.
   */
  private static List<KeyLink> claims(@Nullable KeyRing ring, KeyNotices notices, Archive archive) {
    Predicate<List<KeyLink>> enough =
        found -> ring == null ? !found.isEmpty() : new Succession(found).holds(ring.current().id());
    long archived = archive.projection().offsets().getOrDefault(notices.partition(), 0L);
    List<KeyLink> claims = new ArrayList<>(archive.keys().claims());
    if (!enough.test(claims)) {
      // A table whose rows were deleted must not pass for that of a new ledger.
      claims.addAll(notices.onLedger(claims.isEmpty() ? 0 : archived, enough));
    }
    return claims;
  }

  /**
   * A bare private key that was taken out of a rotated key file does not name the keys before it.
   * Anyone can sign for a public key, so no row proves them. The order of the ledger's topic does.
   */
  private static Succession withPredecessors(
      KeyRing ring, List<KeyLink> claims, KeyNotices notices) {
    String oldest = ring.succession().get(0).keyId();
    List<KeyLink> links = new ArrayList<>(ring.succession());
    if (claims.stream()
        .anyMatch(claim -> claim.keyId().equals(oldest) && claim.previousKeyId() != null)) {
      List<KeyLink> found = notices.onLedger(0, sofar -> new Succession(sofar).holds(oldest));
      List<KeyLink> line =
          new Succession(found.stream().limit(1).toList()).followedBy(found).links();
      int place = line.stream().map(KeyLink::keyId).toList().indexOf(oldest);
      if (place > 0) {
        links.remove(0);
        links.addAll(0, line.subList(0, place + 1));
      }
    }
    return new Succession(links);
  }

  private static String latest(List<KeyLink> claims) {
    List<KeyLink> line = new Succession(claims.subList(0, 1)).followedBy(claims).links();
    return line.get(line.size() - 1).keyId();
  }

  private static String wayOut() {
    return ": name that key's file with --seal-key, from another server or from a backup";
  }
}
