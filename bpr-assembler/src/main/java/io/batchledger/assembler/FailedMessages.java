package io.batchledger.assembler;

import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.Input;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.avro.internal.Signal;
import io.batchledger.input.Rejections;
import io.batchledger.input.Route;
import io.batchledger.input.json.JsonInputs.Address;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import org.jspecify.annotations.Nullable;

/**
 * Makes the rejection of a message that a retry gives up, addressed to the record that will miss
 * it.
 */
final class FailedMessages {
  private FailedMessages() {}

  /** Null if the message is a rejection itself, or cannot be read. */
  static @Nullable Input rejectionOf(UnitOfWork work, Routed routed, String cause) {
    String reason = "the rules failed on it, and a retry had it rejected: " + cause;
    byte[] message = routed.message();
    try {
      if (Wire.INPUT.matches(message)) {
        Input input = Wire.INPUT.decode(message);
        return input.getRejection() == null ? Rejections.of(input, reason) : null;
      }
      Address record =
          recordOf(
              work,
              routed.route(),
              Wire.SIGNAL.matches(message) ? Wire.SIGNAL.decode(message) : new Signal());
      return Rejections.of(
          work.originOf(routed), Rejections.text(message), reason, record.site(), record.batchId());
    } catch (MalformedMessageException e) {
      return null;
    }
  }

  /** The record that a signal is for, or that sent it and waits for an answer. */
  private static Address recordOf(UnitOfWork work, String route, Signal signal) {
    if (signal.getContextRequest() != null) {
      return new Address(
          signal.getContextRequest().getSite(), signal.getContextRequest().getBatchId());
    } else if (signal.getClaim() != null) {
      String id = signal.getClaim().getRecordId();
      int colon = route.startsWith(Route.equipment(null, "")) ? -1 : id.indexOf(':');
      return new Address(colon < 0 ? null : id.substring(0, colon), id.substring(colon + 1));
    }
    RecordState record = route.startsWith(Route.RECORD) ? RecordDraft.summaryOf(work, route) : null;
    return record == null
        ? new Address(null, null)
        : new Address(record.getSite(), record.getBatchId());
  }
}
