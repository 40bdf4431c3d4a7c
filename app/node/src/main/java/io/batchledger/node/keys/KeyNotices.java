package io.batchledger.node.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.PublicKeys;
import io.batchledger.archive.follow.PartitionReader;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.input.Route;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/**
 * Looks in Kafka for the notices of seal keys that the archive has not stored yet.
 *
 * <p>Partitions are read at different speeds, so a version can come before the notice of its key.
 * But a server announces a key before it seals with it. So a key whose notice is neither on the
 * ledger nor on its way there, in the commands, has sealed nothing, and nobody need wait for it.
 */
final class KeyNotices {
  private final Cluster cluster;
  private final TopicPartition ledger;
  private final Map<TopicPartition, Long> positions = new HashMap<>();
  private final Map<TopicPartition, Set<KeyLink>> found = new HashMap<>();

  KeyNotices(Cluster cluster, int ledgerPartitions) {
    this.cluster = cluster;
    int partition = Utils.toPositive(Utils.murmur2(Route.KEYS.getBytes(UTF_8))) % ledgerPartitions;
    ledger = new TopicPartition(cluster.topics().ledger(), partition);
  }

  /** The partition of the ledger that holds every notice. */
  int partition() {
    return ledger.partition();
  }

  /** The unverified notices on the ledger, from an offset until there are enough or it ends. */
  List<KeyLink> onLedger(long from, Predicate<List<KeyLink>> enough) {
    return read(ledger, from, PublicKeys::claimIn, enough);
  }

  /** The same for those that servers have sent to the ledger. */
  List<KeyLink> announced(Predicate<List<KeyLink>> enough) {
    return read(new TopicPartition(cluster.topics().commands(), 0), 0, KeyNotices::claimIn, enough);
  }

  /** Each offset is read once, however many forgeries ask for a look. */
  private synchronized List<KeyLink> read(
      TopicPartition partition,
      long from,
      Function<byte[], Optional<KeyLink>> reader,
      Predicate<List<KeyLink>> enough) {
    Set<KeyLink> claims = found.computeIfAbsent(partition, unused -> new LinkedHashSet<>());
    byte[] key = Route.KEYS.getBytes(UTF_8);
    try (PartitionReader messages = new PartitionReader(cluster, partition)) {
      messages.seek(Math.max(from, positions.getOrDefault(partition, 0L)));
      for (long end = messages.end();
          messages.position() < end && !enough.test(List.copyOf(claims)); ) {
        for (ConsumerRecord<byte[], byte[]> message : messages.next()) {
          if (Arrays.equals(key, message.key()) && message.value() != null) {
            reader.apply(message.value()).ifPresent(claims::add);
          }
        }
        positions.put(partition, messages.position());
      }
    }
    return List.copyOf(claims);
  }

  private static Optional<KeyLink> claimIn(byte[] command) {
    try {
      return PublicKeys.claimOf(Wire.KEY.decode(command));
    } catch (MalformedMessageException e) {
      return Optional.empty();
    }
  }
}
