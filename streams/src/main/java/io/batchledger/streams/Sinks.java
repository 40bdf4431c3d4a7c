package io.batchledger.streams;

import io.batchledger.assembler.runtime.Outbox;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.RecordMessage;
import io.batchledger.avro.Version;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Writes what the assembler gives out. A task writes to the ledger's partition of its own number,
 * so that a checkpoint follows all its work.
 */
final class Sinks implements Outbox {
  private final ProcessorContext<SinkAddress, byte[]> context;

  Sinks(ProcessorContext<SinkAddress, byte[]> context) {
    this.context = context;
  }

  @Override
  public void ledger(String key, LedgerMessage message) {
    SinkAddress address = new SinkAddress(key, context.taskId().partition());
    Fragments.split(key, Wire.LEDGER.encode(message))
        .forEach(piece -> forward(LedgerTopology.TO_LEDGER, address, piece));
    Version version = message.getVersion();
    if (version != null) {
      forward(
          LedgerTopology.TO_OUTBOX,
          address,
          Wire.RECORD.encode(
              new RecordMessage(
                  version.getRecordId(),
                  version.getVersion(),
                  version.getStatus(),
                  version.getHash(),
                  version.getSealedAt(),
                  version.getPublished(),
                  null)));
    } else if (message.getRejection() != null) {
      forward(
          LedgerTopology.TO_REJECTED,
          new SinkAddress(key, null),
          Wire.REJECTION.encode(message.getRejection()));
    }
  }

  @Override
  public void send(String route, byte[] message) {
    Fragments.split(route, message)
        .forEach(piece -> forward(LedgerTopology.TO_ROUTED, new SinkAddress(route, null), piece));
  }

  @Override
  public void sendTo(int partition, byte[] message) {
    forward(LedgerTopology.TO_ROUTED, new SinkAddress("", partition), message);
  }

  private void forward(String sink, SinkAddress address, byte[] value) {
    context.forward(new Record<>(address, value, context.currentSystemTimeMs()), sink);
  }
}
