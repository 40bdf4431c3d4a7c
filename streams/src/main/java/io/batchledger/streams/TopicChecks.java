package io.batchledger.streams;

import static java.util.Objects.requireNonNull;

import io.batchledger.wire.Topics;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.jspecify.annotations.Nullable;

/** Looks for what would lose a ledger in topics that exist. */
final class TopicChecks {
  static final Map<String, String> KEPT =
      Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");

  /** Ends a refusal that is about retention. */
  static final String FOR_GOOD =
      "A service that cannot keep a topic for good, such as Azure Event Hubs, cannot hold a ledger";

  private static final int LEAST_MESSAGE_BYTES = 1_000_000;

  private TopicChecks() {}

  /**
   * A warning if the ledger would not survive the loss of a broker, although the cluster has
   * several.
   */
  static Optional<String> singleCopy(int brokers, Collection<TopicDescription> topics) {
    List<String> single =
        topics.stream()
            .filter(
                topic ->
                    topic.partitions().stream()
                        .map(TopicPartitionInfo::replicas)
                        .anyMatch(copies -> copies.size() == 1))
            .map(TopicDescription::name)
            .sorted()
            .toList();
    return brokers == 1 || single.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Kafka has "
                + brokers
                + " brokers, but keeps only one copy of "
                + String.join(", ", single)
                + ". The loss of one broker would lose data: add replicas with kafka-reassign-partitions.sh, and set default.replication.factor");
  }

  /** Throws {@link SetupException} for the first setting that would lose data. */
  static void check(Admin admin, Topics topics, Set<String> existing)
      throws ExecutionException, InterruptedException {
    List<ConfigResource> resources =
        existing.stream()
            .sorted()
            .map(topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic))
            .toList();
    Map<ConfigResource, Config> configs = admin.describeConfigs(resources).all().get();
    for (ConfigResource resource : resources) {
      String topic = resource.name();
      Config config = requireNonNull(configs.get(resource));
      // The topics records and rejected only repeat the ledger, so a site may keep them as briefly
      // as it likes.
      boolean copy = topic.equals(topics.records()) || topic.equals(topics.rejected());
      Map<String, String> needed =
          TopicSetup.changelogs(topics).contains(topic)
              ? Map.of("cleanup.policy", "compact")
              : copy ? Map.of("cleanup.policy", "delete") : KEPT;
      new TreeMap<>(needed)
          .forEach((name, value) -> require(topic, config.get(name), value, value::equals));
      require(
          topic,
          config.get("max.message.bytes"),
          "1048588",
          bytes -> Long.parseLong(bytes) >= LEAST_MESSAGE_BYTES);
    }
  }

  private static void require(
      String topic, @Nullable ConfigEntry setting, String right, Predicate<String> holds) {
    if (setting != null && setting.value() != null && !holds.test(setting.value())) {
      throw new SetupException(
          "the topic "
              + topic
              + " has "
              + setting.name()
              + "="
              + setting.value()
              + ", which would lose data. Set it with: kafka-configs.sh --alter --topic "
              + topic
              + " --add-config "
              + setting.name()
              + "="
              + right
              + (setting.name().startsWith("retention") ? " . " + FOR_GOOD : ""),
          null);
    }
  }
}
