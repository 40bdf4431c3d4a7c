package io.batchledger.node.backup;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.PauseRequest;
import io.batchledger.archive.follow.OutboxRelay;
import io.batchledger.failure.Failure;
import io.batchledger.node.Offsets;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/**
 * The offsets that a backup copies.
 *
 * <p>The ledger, the topology's state and its place in its inputs change together in transactions,
 * but Kafka tells their offsets one by one. Offsets from both sides of a commit would make a
 * restored ledger skip inputs or take them twice.
 *
 * <pre>
 * read the ends ─▶ read the consumers' places ─▶ read the ends again ─▶ the same? done
 *       ▲                                                                   │ no
 *       └──────────────────── ask the servers to pause ◀────────────────────┘
 * </pre>
 *
 * <p>Invariant: all offsets are of one moment at which no transaction of the pipeline was open.
 *
 * @param from where each partition starts, or for a queue where its reader goes on
 * @param to where each ends, queues first
 */
record BackupPoint(Map<TopicPartition, Long> from, Map<TopicPartition, Long> to) {
  /** Longer than a dead server's transaction stays open. */
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  /** If the pipeline is busy, it is asked to pause until such a moment has come. */
  static BackupPoint find(Offsets kafka, Topics topics, PauseRequest pause) {
    List<TopicPartition> inputs = kafka.partitions(topics.inputs());
    List<TopicPartition> queues = kafka.partitions(List.of(topics.routed(), topics.outbox()));
    List<TopicPartition> kept =
        kafka.partitions(
            Stream.concat(TopicSetup.changelogs(topics).stream(), Stream.of(topics.ledger()))
                .toList());
    List<TopicPartition> written = Stream.concat(queues.stream(), kept.stream()).toList();
    // The log's end is noted first, so that the backup holds every version that its log names.
    List<TopicPartition> log =
        kafka.topics().contains(topics.log()) ? kafka.partitions(List.of(topics.log())) : List.of();
    Map<TopicPartition, Long> logEnd = kafka.stableEnds(log);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    try {
      for (int tries = 0; System.nanoTime() - deadline < 0; tries++) {
        Map<TopicPartition, Long> ends = kafka.stableEnds(written);
        // A commit reaches the consumer offsets a moment after the other partitions, at worst.
        LockSupport.parkNanos(200_000_000);
        Map<TopicPartition, Long> from =
            kafka.positions(
                Stream.concat(inputs.stream(), queues.stream()).toList(),
                TopicSetup.applicationId(topics),
                OutboxRelay.group(topics));
        if (ends.equals(kafka.ends(written))) {
          from.putAll(kafka.starts(kept));
          from.putAll(kafka.starts(log));
          ends.putAll(logEnd);
          ends.putAll(kafka.stableEnds(inputs));
          Map<TopicPartition, Long> to = new LinkedHashMap<>();
          Stream.of(queues, inputs, kept, log)
              .flatMap(List::stream)
              .forEach(partition -> to.put(partition, requireNonNull(ends.get(partition))));
          return new BackupPoint(from, to);
        }
        if (tries % 100 == 0) {
          pause.request();
        }
      }
    } finally {
      pause.release();
    }
    throw new Failure(
        Failure.FAILED,
        "the pipeline did not pause within "
            + PATIENCE.toSeconds()
            + " s: check that --db and --data are the servers' own, or stop them for the backup");
  }
}
