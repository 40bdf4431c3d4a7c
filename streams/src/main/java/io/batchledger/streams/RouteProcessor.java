package io.batchledger.streams;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.Router;
import io.batchledger.assembler.runtime.BarrierRounds;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.avro.Barrier;
import io.batchledger.avro.Origin;
import io.batchledger.wire.Fragments;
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
    if (isBarrier(message)) {
      broadcast(message, record.timestamp());
      return;
    }
    boolean commands = source.topic().equals(topics.commands());
    for (Routed routed : Router.routeAll(message, origin, commands)) {
      SinkAddress address = new SinkAddress(routed.route(), null);
      for (byte[] piece : Fragments.split(routed.route(), routed.message())) {
        context().forward(new Record<>(address, piece, record.timestamp()));
      }
    }
  }

  /** Whether it is a barrier that a publisher may send. The router rejects any other. */
  private static boolean isBarrier(byte[] message) {
    if (!Wire.BARRIER.matches(message) || message.length > Fragments.PIECE) {
      return false;
    }
    try {
      Barrier barrier = Wire.BARRIER.decode(message);
      return barrier.getHop() == 0 && BarrierRounds.isWellFormed(barrier);
    } catch (MalformedMessageException e) {
      return false;
    }
  }

  private void broadcast(byte[] message, long timestamp) {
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
