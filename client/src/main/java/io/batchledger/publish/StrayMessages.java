package io.batchledger.publish;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.wire.Codec;
import io.batchledger.wire.Framing;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.LoggerFactory;

/**
 * Lets a consumer pass over what a stranger has written to the ledger or the records topic, as the
 * servers do. A message in a schema that this release does not know is no stray: a newer release
 * may have written it, and to skip it could lose data.
 */
public final class StrayMessages {
  private static final List<Codec<?>> KNOWN =
      List.of(
          Wire.INPUT,
          Wire.BUNDLE,
          Wire.FRAGMENT,
          Wire.BARRIER,
          Wire.SIGNED_COMMAND,
          Wire.COMMAND,
          Wire.KEY,
          Wire.LEDGER,
          Wire.RECORD,
          Wire.REJECTION,
          Wire.SIGNAL);

  private StrayMessages() {}

  /**
   * Logs the place of a message that could not be read, or throws the cause if it may be no stray.
   */
  public static void passOver(
      ConsumerRecord<byte[], byte[]> message, MalformedMessageException cause) {
    byte[] value = requireNonNullElse(message.value(), new byte[0]);
    String place =
        "offset "
            + message.offset()
            + " of "
            + message.topic()
            + " partition "
            + message.partition();
    if (Framing.isFramed(value)
        || (Codec.isAvro(value) && KNOWN.stream().noneMatch(codec -> codec.matches(value)))) {
      throw new ClusterException("cannot read " + place + ": " + cause.getMessage(), cause);
    }
    LoggerFactory.getLogger(StrayMessages.class)
        .warn("Passed over {}: {}", place, cause.getMessage());
  }
}
