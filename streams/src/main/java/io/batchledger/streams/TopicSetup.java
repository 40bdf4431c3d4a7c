package io.batchledger.streams;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.wire.Topics;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the product's topics, and refuses those whose settings would lose a ledger. */
public final class TopicSetup {
  private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
  private static final String COMPACTION_LAG = "min.compaction.lag.ms";

  /**
   * A backup reads a changelog from its start, so what it has yet to read must not be compacted
   * meanwhile.
   */
  private static final Map<String, String> COMPACTED =
      Map.of("cleanup.policy", "compact", COMPACTION_LAG, "3600000");

  private static final Duration METADATA_SPREAD = Duration.ofSeconds(30);

  private TopicSetup() {}

  /** The consumer group of the topology, and the start of its transactional IDs. */
  public static String applicationId(Topics topics) {
    return topics.prefix() + ".assembler";
  }

  /** The topics that hold the topology's state. */
  public static List<String> changelogs(Topics topics) {
    return Stream.of(LedgerTopology.STATE, LedgerTopology.INBOX)
        .map(store -> applicationId(topics) + "-" + store + "-changelog")
        .toList();
  }

  static Set<String> all(Topics topics) {
    Set<String> all =
        new LinkedHashSet<>(List.of(topics.ledger(), topics.routed(), topics.outbox()));
    all.addAll(changelogs(topics));
    all.addAll(topics.inputs());
    all.addAll(List.of(topics.log(), topics.records(), topics.rejected()));
    return all;
  }

  /**
   * Creates what is missing, checks the rest, and gives the ledger's number of partitions. Throws
   * {@link SetupException}.
   */
  public static int ensure(Properties kafka, Topics topics, int partitionsIfNew) {
    return ensure(kafka, topics, partitionsIfNew, TopicCodec.forNewLedger(kafka));
  }

  /** The same, with a {@link TopicCodec} for a ledger that is new. */
  public static int ensure(
      Properties kafka, Topics topics, int partitionsIfNew, String codecIfNew) {
    Admin admin = Admin.create(kafka);
    try {
      List<String> aligned =
          Stream.concat(
                  Stream.of(topics.ledger(), topics.routed(), topics.outbox()),
                  changelogs(topics).stream())
              .toList();
      Set<String> wanted = all(topics);
      Set<String> existing = new HashSet<>(admin.listTopics().names().get());
      existing.retainAll(wanted);
      Map<String, Integer> counts = partitions(admin, existing);
      int partitions =
          aligned.stream()
              .filter(existing::contains)
              .findFirst()
              .map(counts::get)
              .orElse(partitionsIfNew);
      for (String topic : aligned) {
        if (counts.getOrDefault(topic, partitions) != partitions) {
          throw new SetupException(
              "the partition count changed: "
                  + aligned.stream()
                      .filter(existing::contains)
                      .map(name -> name + " has " + counts.get(name))
                      .collect(Collectors.joining(", "))
                  + ". Each record lives in one partition, so these must stay as they were made; restore a backup into new topics",
              null);
        }
      }
      TopicChecks.check(admin, topics, existing);
      String codec =
          existing.contains(topics.ledger()) && !existing.containsAll(wanted)
              ? TopicCodec.of(admin, topics)
              : codecIfNew;
      create(
          admin,
          wanted.stream()
              .filter(topic -> !existing.contains(topic))
              .map(
                  topic ->
                      new NewTopic(
                              topic,
                              Optional.of(topic.equals(topics.log()) ? 1 : partitions),
                              Optional.empty())
                          .configs(settings(topics, topic, codec)))
              .toList());
      awaitLeaders(admin, wanted);
      // A managed service may create a topic with other settings than it was asked for.
      TopicChecks.check(
          admin,
          topics,
          wanted.stream().filter(topic -> !existing.contains(topic)).collect(Collectors.toSet()));
      TopicChecks.singleCopy(
              admin.describeCluster().nodes().get().size(),
              admin.describeTopics(wanted).allTopicNames().get().values())
          .ifPresent(warning -> LOG.warn("{}", warning));
      return partitions;
    } catch (ExecutionException e) {
      throw new SetupException(
          "cannot set up the topics "
              + topics.prefix()
              + ".*: "
              + requireNonNullElse(e.getCause(), e).getMessage()
              + " Check the cluster, and this client's rights to create and describe them",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SetupException("interrupted while setting up the topics", e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private static Map<String, String> settings(Topics topics, String topic, String codec) {
    Map<String, String> settings =
        new TreeMap<>(changelogs(topics).contains(topic) ? COMPACTED : TopicChecks.KEPT);
    if (!codec.equals(TopicCodec.AS_PRODUCED)) {
      settings.put(TopicCodec.SETTING, codec);
    }
    return settings;
  }

  /** Waits for topics that were just made to be known to the broker that answers. */
  static Map<String, Integer> partitions(Admin admin, Set<String> topics)
      throws ExecutionException, InterruptedException {
    long deadline = System.nanoTime() + METADATA_SPREAD.toNanos();
    while (true) {
      try {
        return admin.describeTopics(topics).allTopicNames().get().entrySet().stream()
            .collect(
                Collectors.toMap(Map.Entry::getKey, topic -> topic.getValue().partitions().size()));
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)
            || System.nanoTime() - deadline > 0) {
          throw e;
        }
        Thread.sleep(20);
      }
    }
  }

  /**
   * A partition is listed a moment before its leader serves it. If a producer's first batch is
   * refused then and its second is taken, the first is out of sequence for good.
   */
  private static void awaitLeaders(Admin admin, Set<String> topics)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetSpec> all = new LinkedHashMap<>();
    partitions(admin, topics)
        .forEach(
            (topic, count) -> {
              for (int partition = 0; partition < count; partition++) {
                all.put(new TopicPartition(topic, partition), OffsetSpec.latest());
              }
            });
    admin.listOffsets(all).all().get();
  }

  private static void create(Admin admin, List<NewTopic> missing)
      throws ExecutionException, InterruptedException {
    Map<String, KafkaFuture<Void>> results = admin.createTopics(missing).values();
    for (NewTopic topic : missing) {
      try {
        requireNonNull(results.get(topic.name())).get();
      } catch (ExecutionException e) {
        if (isAboutSettings(e.getCause())) {
          createPlainer(admin, topic, requireNonNull(e.getCause()));
        } else if (!(e.getCause() instanceof TopicExistsException)) {
          // Another server may be starting too.
          throw e;
        }
      }
    }
    partitions(admin, missing.stream().map(NewTopic::name).collect(Collectors.toSet()));
  }

  /** Kafka's exceptions about rights and logins are kinds of invalid configuration too. */
  private static boolean isAboutSettings(@Nullable Throwable refusal) {
    return refusal instanceof PolicyViolationException
        || (refusal != null && refusal.getClass() == InvalidConfigurationException.class);
  }

  /**
   * Tries again without a setting that a ledger can do without. MSK Serverless refuses the lag of
   * compaction, which only a backup beside busy servers needs. Others let no topic choose its
   * codec.
   */
  private static void createPlainer(Admin admin, NewTopic topic, Throwable refusal)
      throws ExecutionException, InterruptedException {
    Map<String, String> plainer = new TreeMap<>(topic.configs());
    boolean namesCodec = String.valueOf(refusal.getMessage()).contains(TopicCodec.SETTING);
    if (!namesCodec && plainer.remove(COMPACTION_LAG) != null) {
      LOG.warn(
          "Kafka refuses {} for {}, so make backups while no inputs arrive",
          COMPACTION_LAG,
          topic.name());
    } else if (plainer.remove(TopicCodec.SETTING) != null) {
      LOG.info(
          "Kafka refuses {} for {}, so producers choose its codec",
          TopicCodec.SETTING,
          topic.name());
    } else {
      throw new SetupException(
          "Kafka refuses the topic "
              + topic.name()
              + " with "
              + new TreeMap<>(topic.configs())
              + ": "
              + refusal.getMessage()
              + ". "
              + TopicChecks.FOR_GOOD,
          refusal);
    }
    create(admin, List.of(topic.configs(plainer)));
  }
}
