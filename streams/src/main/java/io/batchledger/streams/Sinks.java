package io.batchledger.streams;

import io.batchledger.assembler.runtime.Outbox;
import io.batchledger.assembler.store.Outgoing;
import io.batchledger.wire.Fragments;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Writes what the assembler gives out, in pieces that a stock broker takes. */
final class Sinks implements Outbox {
  private final ProcessorContext<SinkAddress, byte[]> context;

  Sinks(ProcessorContext<SinkAddress, byte[]> context) {
    this.context = context;
  }

  @Override
  public void send(Outgoing message) {
    SinkAddress address =
        new SinkAddress(
            message.key(), message.partition() == Outgoing.BY_KEY ? null : message.partition());
    String sink =
        switch (message.topic()) {
          case ROUTED -> LedgerTopology.TO_ROUTED;
          case LEDGER -> LedgerTopology.TO_LEDGER;
          case OUTBOX -> LedgerTopology.TO_OUTBOX;
          case REJECTED -> LedgerTopology.TO_REJECTED;
        };
    for (byte[] piece : Fragments.split(message.key(), message.value())) {
      context.forward(new Record<>(address, piece, context.currentSystemTimeMs()), sink);
    }
  }
}
