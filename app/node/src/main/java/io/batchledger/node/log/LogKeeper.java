package io.batchledger.node.log;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.follow.PartitionReader;
import io.batchledger.archive.follow.RetryingThread;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.publish.Cluster;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Makes the log grow.
 *
 * <p>The ledger has many partitions and so no single order, and servers come and go. The log needs
 * one order that outlives the archive. So it has a topic with one partition, and no leader:
 *
 * <pre>
 * read the topic to its end -> draft a step from what is new -> send it -> read it back
 * </pre>
 *
 * A step names the one that it follows. If two servers send a step at once, the first in the topic
 * wins and the other counts for nobody; its sender drafts again. Invariant: {@link #committed}
 * gives only what was read back from Kafka, so no two checkpoints can disagree.
 */
final class LogKeeper implements AutoCloseable {
  private static final Duration ROUND_EVERY = Duration.ofSeconds(1);
  private static final Duration SEND_PATIENCE = Duration.ofSeconds(10);

  private record Addition(Consumer<StepDraft> fill, CompletableFuture<Void> logged) {}

  private final Cluster cluster;
  private final LogReplica replica;
  private final Predicate<StepDraft> addNews;
  private final Supplier<SealKey> key;
  private final RetryingThread thread;
  private final ConcurrentLinkedQueue<Addition> additions = new ConcurrentLinkedQueue<>();
  private final AtomicReference<CompletableFuture<Void>> nextRound =
      new AtomicReference<>(new CompletableFuture<>());
  private final Semaphore wanted = new Semaphore(0);
  private volatile @Nullable LogStep committed;

  /**
   * @param addNews adds what the log lacks to a draft, and tells whether there may be more
   */
  LogKeeper(
      Cluster cluster, LogReplica replica, Predicate<StepDraft> addNews, Supplier<SealKey> key) {
    this.cluster = cluster;
    this.replica = replica;
    this.addNews = addNews;
    this.key = key;
    thread = new RetryingThread("log", unused -> keep());
    thread.wakeBy(wanted::release);
  }

  RetryingThread thread() {
    return thread;
  }

  /** The last step; null until this server has caught up once. */
  @Nullable LogStep committed() {
    return committed;
  }

  /** Completes once all that the archive holds now is in the log, or an outage has prevented it. */
  CompletableFuture<Void> round() {
    CompletableFuture<Void> round = requireNonNull(nextRound.get());
    wanted.release();
    return round;
  }

  /** Adds something in a step of its own, after all that the archive holds now. */
  CompletableFuture<Void> add(Consumer<StepDraft> fill) {
    Addition addition = new Addition(fill, new CompletableFuture<>());
    additions.add(addition);
    wanted.release();
    return addition.logged();
  }

  @Override
  public void close() {
    thread.close();
    additions.forEach(addition -> addition.logged().cancel(false));
  }

  private void keep() throws IOException {
    try (PartitionReader topic =
            new PartitionReader(cluster, new TopicPartition(cluster.topics().log(), 0));
        Sender sender = new Sender(topic)) {
      while (thread.isOpen()) {
        wanted.drainPermits();
        CompletableFuture<Void> round =
            requireNonNull(nextRound.getAndSet(new CompletableFuture<>()));
        try {
          replica.catchUp(topic, taken -> {});
          logNews(sender);
          logAdditions(sender);
          committed = replica.last();
          thread.succeeded();
        } finally {
          round.complete(null);
        }
        awaitNextRound();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the log was interrupted", e);
    }
  }

  private void logNews(Sender sender) throws IOException, InterruptedException {
    for (boolean more = true; more && thread.isOpen(); ) {
      StepDraft draft = replica.draft();
      more = addNews.test(draft);
      more |= !sender.wins(draft);
      if (committed != null) {
        committed = replica.last();
      }
    }
  }

  private void logAdditions(Sender sender) throws IOException, InterruptedException {
    for (Addition next = additions.peek();
        next != null && thread.isOpen();
        next = additions.peek()) {
      StepDraft draft = replica.draft();
      next.fill().accept(draft);
      if (sender.wins(draft)) {
        committed = replica.last();
        additions.remove().logged().complete(null);
      }
    }
  }

  private void awaitNextRound() throws InterruptedException {
    if (thread.isOpen()) {
      boolean unused = wanted.tryAcquire(ROUND_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }
  }

  /** Sends steps, and reads them back. */
  private final class Sender implements AutoCloseable {
    private final PartitionReader topic;
    private final KafkaProducer<byte[], byte[]> producer =
        cluster.producer(
            Map.of("linger.ms", "0", "max.block.ms", Long.toString(SEND_PATIENCE.toMillis())));

    Sender(PartitionReader topic) {
      this.topic = topic;
    }

    /** Whether the log now holds all that the draft does. */
    boolean wins(StepDraft draft) throws IOException, InterruptedException {
      LogStep step = draft.step().orElse(null);
      if (step == null) {
        return true;
      }
      try {
        producer
            .send(new ProducerRecord<>(cluster.topics().log(), 0, null, step.signedBy(key.get())))
            .get(SEND_PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      } catch (ExecutionException | TimeoutException e) {
        throw new KafkaException("Kafka did not store the log's next step", e);
      }
      AtomicBoolean won = new AtomicBoolean();
      replica.catchUp(topic, taken -> won.compareAndSet(false, taken.equals(step)));
      return won.get();
    }

    @Override
    public void close() {
      producer.close(Duration.ZERO);
    }
  }
}
