package io.batchledger.assembler.runtime;

import io.batchledger.assembler.store.Outgoing;

/**
 * Takes what the assembler gives out, to be published in order and in one transaction with its
 * writes to the store.
 */
public interface Outbox {
  void send(Outgoing message);
}
