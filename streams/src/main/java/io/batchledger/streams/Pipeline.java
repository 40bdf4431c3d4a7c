package io.batchledger.streams;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.failure.Failure;
import io.batchledger.publish.RegistrySettings;
import io.batchledger.wire.Topics;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;

/** The running topology. Call {@link TopicSetup#ensure} first. */
public final class Pipeline implements AutoCloseable {
  private final KafkaStreams streams;
  private final Admin admin;
  private final TopicTrimmer trimmer;
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "topic-trimmer");
            thread.setDaemon(true);
            return thread;
          });

  private Pipeline(KafkaStreams streams, Admin admin, TopicTrimmer trimmer) {
    this.streams = streams;
    this.admin = admin;
    this.trimmer = trimmer;
  }

  /** Starts it, and returns before it is {@link #ready}. Throws {@link SetupException}. */
  @SuppressWarnings("FutureReturnValueIgnored") // Trimming handles its own failures.
  public static Pipeline start(PipelineSettings settings, SealKeys keys) {
    Topics topics = settings.topics();
    Admin admin = Admin.create(settings.kafka());
    try {
      int partitions =
          requireNonNull(
              TopicSetup.partitions(admin, Set.of(topics.routed())).get(topics.routed()));
      KafkaStreams streams =
          new KafkaStreams(
              LedgerTopology.build(
                  topics,
                  partitions,
                  settings.policy(),
                  keys,
                  RegistrySettings.framing(settings.kafka(), topics)),
              StreamsSettings.of(
                  TopicSetup.applicationId(topics),
                  settings.kafka(),
                  settings.stateDir(),
                  settings.threads()),
              new StrictClients());
      Pipeline pipeline =
          new Pipeline(streams, admin, new TopicTrimmer(admin, topics, settings.keepInputs()));
      // No message gets here. What does is lost data or a broken machine, and going on could seal
      // something false.
      streams.setUncaughtExceptionHandler(
          cause -> {
            pipeline.failure.complete(cause.getCause() instanceof Failure known ? known : cause);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
          });
      streams.setStateListener(
          (state, before) -> {
            if (state == KafkaStreams.State.ERROR) {
              pipeline.failure.complete(
                  new IllegalStateException("Kafka Streams stopped with an error"));
            }
          });
      streams.start();
      pipeline.timer.scheduleWithFixedDelay(pipeline.trimmer::trim, 1, 1, TimeUnit.MINUTES);
      return pipeline;
    } catch (ExecutionException | InterruptedException | RuntimeException e) {
      admin.close(Duration.ZERO);
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new SetupException("the pipeline did not start: " + e.getMessage(), e);
    }
  }

  /** Whether it has its partitions and has restored their state. */
  public boolean ready() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  /**
   * While it is paused it commits what it has and takes nothing more, so its topics stand still.
   */
  public void setPaused(boolean paused) {
    if (paused) {
      streams.pause();
    } else {
      streams.resume();
    }
  }

  /** Completes with the cause if the pipeline dies. */
  public CompletableFuture<Throwable> failure() {
    return failure;
  }

  /** Commits, and hands the partitions to the other servers at once. */
  @Override
  public void close() {
    timer.shutdownNow();
    if (ready()) {
      trimmer.trim();
    }
    streams.close(
        CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
            .withTimeout(Duration.ofSeconds(30)));
    admin.close(Duration.ZERO);
  }
}
