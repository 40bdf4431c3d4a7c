package io.batchledger.batchml.seal;

import java.util.Map;

/**
 * A version whose hashes hold.
 *
 * @param sealChecked false when no key was trusted, so that anyone could have made the hashes
 * @param signatures the hash that each personal signature names, by its EntryID
 */
public record VerifiedVersion(
    String id,
    long version,
    String status,
    Seal seal,
    long entryCount,
    boolean sealChecked,
    Map<String, String> signatures) {
  public VerifiedVersion {
    signatures = Map.copyOf(signatures);
  }
}
