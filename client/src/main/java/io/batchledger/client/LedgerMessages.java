package io.batchledger.client;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.io.IOException;

/** Joins the fragments of large ledger messages. */
final class LedgerMessages implements Feed.Joiner<LedgerMessage> {
  private final Fragments fragments = new Fragments();
  private long taken;

  @Override
  public boolean take(byte[] message, Feed.Handler<LedgerMessage> handler) throws IOException {
    byte[] whole = fragments.join(message, ++taken);
    fragments.dropOrphans(taken - Fragments.ORPHAN_DISTANCE);
    if (whole != null) {
      handler.handle(Wire.LEDGER.decode(whole));
    }
    return !fragments.isOpen();
  }
}
