package io.batchledger.node;

import io.batchledger.archive.PublicKeys;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.failure.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Decides whether a key file may seal for a ledger. Any other key would fork the succession. */
final class KeyAdmission {
  private KeyAdmission() {}

  /**
   * Reads the key file, or makes it for a new ledger. Throws a {@link Failure} if it does not fit.
   *
   * @param awaitMore waits for the archive to gain more of the ledger, and is false once it has all
   */
  static KeyRing admit(Path file, PublicKeys archived, BooleanSupplier awaitMore)
      throws IOException {
    KeyRing ring = Files.exists(file) ? KeyRing.read(file) : null;
    // An archive that is being rebuilt may lack the later keys. So a key that it knows is admitted
    // at once, and an unknown one is refused only after it has caught up.
    while ((ring == null || !archived.trusted().ids().contains(ring.current().id()))
        && awaitMore.getAsBoolean()) {
      if (ring == null && !archived.succession().isEmpty()) {
        break;
      }
    }
    List<SealKeyNotice> succession = archived.succession();
    if (succession.isEmpty()) {
      return KeyRing.openOrCreate(file, Instant.now());
    }
    if (ring == null) {
      throw new Failure(
          Failure.WRONG_CALL,
          "there is no seal key at "
              + file
              + ", but this ledger is sealed with key "
              + latest(succession)
              + wayOut());
    }
    check(file, ring, succession);
    return ring;
  }

  /** A ring fits if the ledger knows its key, or if its key follows from the ledger's latest. */
  static void check(Path file, KeyRing ring, List<SealKeyNotice> succession) {
    String current = ring.current().id();
    if (!succession.isEmpty()
        && ring.trusted(latest(succession)) == null
        && succession.stream().noneMatch(key -> key.getKeyId().equals(current))) {
      throw new Failure(
          Failure.WRONG_CALL,
          "the ledger does not know the seal key "
              + current
              + " in "
              + file
              + "; it is sealed with key "
              + latest(succession)
              + wayOut());
    }
  }

  private static String latest(List<SealKeyNotice> succession) {
    return succession.get(succession.size() - 1).getKeyId();
  }

  private static String wayOut() {
    return ": name that key's file with --seal-key, from another server or from a backup";
  }
}
