package io.batchledger.streams;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.Router;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.avro.Barrier;
import io.batchledger.avro.Origin;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.wire.Codec;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Framing;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Topics;
import io.batchledger.wire.Wire;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Reads a publisher's message, in Avro or JSON, and keys it by its route. No message can stop it.
 */
final class RouteProcessor extends ContextualProcessor<byte[], byte[], SinkAddress, byte[]> {
  private static final int MOST_BARRIER_COPIES = 100_000;

  private final Topics topics;
  private final int partitions;
  private @Nullable Alarm commit;

  RouteProcessor(Topics topics, int partitions) {
    this.topics = topics;
    this.partitions = partitions;
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata source = context().recordMetadata().orElseThrow();
    Origin origin =
        new Origin(source.topic() + "-" + source.partition(), source.offset(), null, null);
    byte[] message = requireNonNullElse(record.value(), new byte[0]);
    boolean commands = source.topic().equals(topics.commands());
    Routed routed;
    try {
      if (Wire.BARRIER.matches(message)) {
        broadcast(message, record.timestamp());
        return;
      }
      routed =
          Codec.isAvro(message) || Framing.isFramed(message) || commands
              ? Router.avro(message, origin, commands)
              : Router.input(JsonInputs.parse(message), origin);
    } catch (BadInputException | MalformedMessageException e) {
      JsonInputs.Address batch = JsonInputs.addressOf(message);
      routed =
          Router.refused(
              message, origin, String.valueOf(e.getMessage()), batch.site(), batch.batchId());
    }
    SinkAddress address = new SinkAddress(routed.route(), null);
    for (byte[] piece : Fragments.split(routed.route(), routed.message())) {
      context().forward(new Record<>(address, piece, record.timestamp()));
    }
  }

  private void broadcast(byte[] message, long timestamp) {
    Barrier barrier = Wire.BARRIER.decode(message);
    if (barrier.getHop() != 0
        || barrier.getCopy() < 0
        || barrier.getCopy() >= barrier.getCopies()
        || barrier.getCopies() > MOST_BARRIER_COPIES
        || !InputRules.isId(barrier.getId())
        || message.length > Fragments.PIECE) {
      throw new BadInputException(
          "a barrier needs an ID, hop 0, a copy below its copies, and at most 512 KiB");
    }
    for (int partition = 0; partition < partitions; partition++) {
      context().forward(new Record<>(new SinkAddress("", partition), message, timestamp));
    }
    // A caller waits for this barrier, so commit soon. Going through the alarm lets the barrier's
    // other copies share the transaction.
    if (commit == null) {
      commit = new Alarm(context(), context()::commit);
    }
    commit.ringBy(context().currentSystemTimeMs());
  }
}
