package io.batchledger.assembler.runtime;

import io.batchledger.avro.LedgerMessage;

/**
 * Takes what the assembler gives out, to be published in order and in one transaction with its
 * writes to the store.
 */
public interface Outbox {
  /** A message for the ledger. */
  void ledger(String key, LedgerMessage message);

  /** An encoded message for the assembler that has that route. */
  void send(String route, byte[] message);

  /** An encoded message for one partition's assembler. */
  void sendTo(int partition, byte[] message);
}
