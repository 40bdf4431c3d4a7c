package io.batchledger.node;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.failure.Failure;
import io.batchledger.streams.TopicCodec;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;

/**
 * The ledger topic as a starting node found it.
 *
 * @param id Kafka's ID of the topic, which one made anew under the same name does not share
 * @param ends the offset that each partition had reached
 */
public record Ledger(String id, Map<Integer, Long> ends) {
  /** Creates the topics that are missing, and checks the settings of the others. */
  public static Ledger prepare(Storage storage, int partitionsIfNew, @Nullable String codecIfNew) {
    Topics topics = storage.cluster().topics();
    Offsets offsets = new Offsets(storage.admin(), Offsets.PATIENT);
    if (offsets.topics().contains(unfinishedRestore(topics))) {
      throw new Failure(
          Failure.WRONG_CALL,
          "a restore into this Kafka did not finish: delete the topics under '"
              + topics.prefix()
              + "', or with the embedded broker the data folder, and restore again");
    }
    Properties kafka = storage.cluster().properties();
    TopicSetup.ensure(
        kafka,
        topics,
        partitionsIfNew,
        requireNonNullElse(codecIfNew, TopicCodec.forNewLedger(kafka)));
    return find(offsets, topics);
  }

  /**
   * Kafka frees trimmed messages only with their whole segment, so this gives the routed topic a
   * new one each minute. It is for the embedded broker: a site's own Kafka may not allow the
   * setting.
   */
  static void shortenRoutedSegments(Storage storage) {
    ConfigResource routed =
        new ConfigResource(ConfigResource.Type.TOPIC, storage.cluster().topics().routed());
    AlterConfigOp eachMinute =
        new AlterConfigOp(new ConfigEntry("segment.ms", "60000"), AlterConfigOp.OpType.SET);
    new Offsets(storage.admin(), Offsets.PATIENT)
        .await(storage.admin().incrementalAlterConfigs(Map.of(routed, List.of(eachMinute))).all());
  }

  /** The ledger as it stands, whether it is whole or not. */
  public static Ledger find(Offsets offsets, Topics topics) {
    Map<Integer, Long> ends = new TreeMap<>();
    offsets
        .stableEnds(offsets.partitions(List.of(topics.ledger())))
        .forEach((partition, end) -> ends.put(partition.partition(), end));
    return new Ledger(offsets.topicId(topics.ledger()), ends);
  }

  /** A topic that exists only while a backup is being restored. */
  public static String unfinishedRestore(Topics topics) {
    return topics.prefix() + ".restoring";
  }

  /** Whether an archive at these offsets holds all that the ledger did. */
  public boolean isReachedBy(Map<Integer, Long> archived) {
    return ends.entrySet().stream()
        .allMatch(end -> archived.getOrDefault(end.getKey(), 0L) >= end.getValue());
  }

  /** Refuses a ledger that has lost messages which were archived: its next versions would fork. */
  public void requireAtLeast(Map<Integer, Long> archived) {
    archived.forEach(
        (partition, offset) -> {
          if (offset > ends.getOrDefault(partition, 0L)) {
            throw new Failure(
                Failure.WRONG_CALL,
                "the archive has read partition "
                    + partition
                    + " of the ledger to offset "
                    + offset
                    + ", but Kafka holds only "
                    + ends.getOrDefault(partition, 0L)
                    + ", so Kafka lost data or was put back to an older copy: recover it, or copy the archive aside and run `bpr rebuild --replace`");
          }
        });
  }

  public int partitions() {
    return ends.size();
  }
}
