package io.batchledger.archive;

import io.batchledger.avro.SetAside;
import java.util.List;

/**
 * What one ledger partition holds between two offsets.
 *
 * @param from the offset that the archive must stand at
 * @param to the offset that it stands at afterwards
 * @param messages what should be encoded LedgerMessages, their fragments joined
 * @param strays fragments that gave no message
 */
public record LedgerSlice(
    String topic,
    int partition,
    long from,
    long to,
    List<Message> messages,
    List<SetAside> strays) {
  /** A whole message, and the place of its last piece. */
  @SuppressWarnings("ArrayRecordComponent") // Messages are read, never compared.
  public record Message(int partition, long offset, byte[] bytes) {}
}
