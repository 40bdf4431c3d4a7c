package io.batchledger.publish;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Checkpoint;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Parking;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Waits for the ledger by reading it, for a publisher that has no archive at hand. It sees what the
 * ledger gains from the moment that it is opened.
 */
public final class CatchUp implements AutoCloseable {
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<TopicPartition> partitions;
  private final Fragments fragments = new Fragments();

  /** Starts at the ledger's end. Throws {@link ClusterException} if there is no ledger. */
  public CatchUp(Cluster cluster) {
    consumer = cluster.consumer(Map.of());
    try {
      partitions = cluster.partitions(consumer, cluster.topics().ledger());
      consumer.assign(partitions);
      consumer.endOffsets(partitions).forEach(consumer::seek);
    } catch (KafkaException | ClusterException e) {
      consumer.close();
      throw e instanceof ClusterException known
          ? known
          : ClusterException.of("cannot read the ledger", e);
    }
  }

  /**
   * Sends a barrier, and returns once all that was sent before it is in the ledger.
   *
   * @param patience how long the ledger may stay silent
   * @param seen gets each message of the ledger meanwhile, whoever caused it
   * @throws ParkedException if something parked may have kept inputs out of what was to be sealed
   */
  public void await(
      Publisher publisher, Sealing sealing, Duration patience, Consumer<LedgerMessage> seen) {
    String barrier = publisher.barrier(sealing);
    Set<Integer> passed = new HashSet<>();
    Set<String> parked = new LinkedHashSet<>();
    long heard = System.nanoTime();
    while (passed.size() < partitions.size()) {
      for (ConsumerRecord<byte[], byte[]> stored : consumer.poll(Duration.ofMillis(200))) {
        heard = System.nanoTime();
        LedgerMessage message = read(stored);
        if (message != null) {
          seen.accept(message);
          note(message.getParking(), parked);
          Checkpoint checkpoint = message.getCheckpoint();
          if (checkpoint != null && checkpoint.getBarrierId().equals(barrier)) {
            passed.add(stored.partition());
          }
        }
      }
      if (System.nanoTime() - heard > patience.toNanos()) {
        throw new ClusterException(
            "the inputs are stored in Kafka, but the ledger has been silent for "
                + patience.toSeconds()
                + " s: check that `bpr serve` runs on this cluster",
            null);
      }
    }
    Optional<String> obstacle = sealing.obstacle(parked);
    if (obstacle.isPresent()) {
      throw new ParkedException(obstacle.get());
    }
  }

  private static void note(@Nullable Parking parking, Set<String> parked) {
    if (parking != null && parking.getReason() != null) {
      parked.add(parking.getRoute());
    } else if (parking != null) {
      parked.remove(parking.getRoute());
    }
  }

  /** The message that this value completes, if any. */
  private @Nullable LedgerMessage read(ConsumerRecord<byte[], byte[]> stored) {
    try {
      byte[] whole = fragments.join(requireNonNullElse(stored.value(), new byte[0]));
      return whole == null ? null : Wire.LEDGER.decode(whole);
    } catch (MalformedMessageException e) {
      // It began before the reading did, or the servers set it aside. It is not the checkpoint.
      return null;
    }
  }

  @Override
  public void close() {
    consumer.close();
  }
}
