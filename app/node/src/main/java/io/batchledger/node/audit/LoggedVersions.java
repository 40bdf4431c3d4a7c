package io.batchledger.node.audit;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.log.LogLeaf;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The versions that the log names, as 32 bytes each, so that millions fit in memory. */
final class LoggedVersions {
  private static final int HASH_BYTES = 32;
  private final Map<String, ByteArrayOutputStream> byRecord = new HashMap<>();

  /** Adds a record's next version. False, with nothing added, if it is not the next. */
  boolean add(LogLeaf.SealedVersion leaf) {
    if (leaf.version() != count(leaf.recordId()) + 1) {
      return false;
    }
    byRecord
        .computeIfAbsent(leaf.recordId(), unused -> new ByteArrayOutputStream(HASH_BYTES))
        .writeBytes(leaf.leafHash());
    return true;
  }

  int count(String recordId) {
    ByteArrayOutputStream hashes = byRecord.get(recordId);
    return hashes == null ? 0 : hashes.size() / HASH_BYTES;
  }

  /** Whether the log has this very version: its number, status and hash. */
  boolean holds(LogLeaf.SealedVersion leaf) {
    if (leaf.version() > count(leaf.recordId())) {
      return false;
    }
    byte[] hashes = requireNonNull(byRecord.get(leaf.recordId())).toByteArray();
    int end = (int) leaf.version() * HASH_BYTES;
    return Arrays.equals(hashes, end - HASH_BYTES, end, leaf.leafHash(), 0, HASH_BYTES);
  }

  Set<String> records() {
    return Collections.unmodifiableSet(byRecord.keySet());
  }
}
