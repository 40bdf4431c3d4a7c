package io.batchledger.node;

import io.batchledger.archive.Answers;
import io.batchledger.archive.Archive;
import io.batchledger.archive.follow.LedgerFollower;
import io.batchledger.archive.follow.OutboxRelay;
import io.batchledger.archive.follow.RetryingThread;
import io.batchledger.archive.sql.Database;
import io.batchledger.avro.Command;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.failure.Failure;
import io.batchledger.node.keys.KeyAdmission;
import io.batchledger.node.keys.ServerKeys;
import io.batchledger.node.keys.TrustedSeals;
import io.batchledger.node.log.LedgerLog;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.ClusterException;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.streams.Pipeline;
import io.batchledger.streams.PipelineSettings;
import io.batchledger.streams.TopicCodec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/** The whole product in one process, from the broker to the archive. */
public final class Node implements Backend, AutoCloseable {
  private final Parts parts = new Parts();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private final List<Consumer<LedgerMessage>> listeners = new CopyOnWriteArrayList<>();
  private final Storage storage;
  private final Optional<String> kafkaAddress;
  private final Publisher publisher;
  private final RetryingThread follower;
  private final StageLag stages;
  private final ServerKeys keys;
  private final LedgerLog log;
  private final Pipeline pipeline;
  private final BarrierWaits barriers;
  private final LatestBarrier latestBarrier;

  private Node(NodeSettings settings) throws IOException {
    try {
      storage = Storage.open(settings, parts);
      kafkaAddress =
          settings.kafka() != null
              ? Optional.of(storage.cluster().hosts())
              : GuardedBroker.publicAddress(storage.folder());
      Archive archive = storage.archive();
      Map<Integer, Long> archived = archive.projection().offsets();
      String compression = settings.topicOptions().compression();
      Ledger ledger = Ledger.prepare(storage, settings.partitionsIfNew(), compression);
      String archiveName = archive.projection().bind(ledger.id(), ledger.partitions());
      ledger.requireAtLeast(archived);
      if (settings.kafka() == null) {
        Ledger.shortenRoutedSegments(storage);
      }
      Cluster cluster = withLedgersCodec(compression);
      String serverId = storage.folder().serverId();
      stages = new StageLag(storage.admin(), cluster.topics(), archive, ledger);
      publisher = parts.add(Publisher.open(cluster));
      barriers = new BarrierWaits(archive, failure, this::isAssembling);
      listeners.add(barriers);
      latestBarrier =
          new LatestBarrier(
              new Offsets(storage.admin(), Offsets.PATIENT), cluster.topics(), publisher);
      Path keyFile = settings.sealKeyIn(storage.folder());
      KeyRing ring = KeyAdmission.admit(keyFile, cluster, archive, ledger.partitions());
      TrustedSeals seals = TrustedSeals.of(cluster, archive, ledger.partitions());
      follower =
          watch(
              LedgerFollower.start(
                  cluster,
                  archive,
                  archiveName,
                  serverId,
                  seals,
                  message -> listeners.forEach(listener -> listener.accept(message))));

      keys = new ServerKeys(keyFile, storage.folder().publicKeys(), archive.keys(), ring);
      keys.announce(publisher);
      log = parts.add(LedgerLog.start(cluster, archive, storage.accounts(), seals, keys::current));
      failWith(log.thread().failure(), "the log stopped");

      pipeline =
          parts.add(Pipeline.start(pipelineSettings(settings, cluster, ledger, serverId), keys));
      failWith(pipeline.failure(), "the stream processing stopped");
      if (settings.policy().timers()) {
        watch(OutboxRelay.start(cluster, archive, serverId));
        BackupPauses pauses = new BackupPauses(archive.pauseRequest(), pipeline::setPaused);
        everySecond("seal keys", () -> keys.look(publisher(), failure::complete));
        everySecond("backup holds", pauses::look);
      }
    } catch (IOException | RuntimeException | Error e) {
      parts.close();
      throw e;
    }
  }

  /** Starts everything. Inputs may be sent at once; the pipeline takes them when it is ready. */
  public static Node start(NodeSettings settings) throws IOException {
    return new Node(settings);
  }

  public Cluster cluster() {
    return storage.cluster();
  }

  /** Where other programs reach this node's Kafka; empty if the embedded broker's port is off. */
  public Optional<String> kafkaAddress() {
    return kafkaAddress;
  }

  public DataFolder folder() {
    return storage.folder();
  }

  /** Completes if a part has stopped for good. The message of the value is for users. */
  public CompletableFuture<Throwable> failure() {
    return failure;
  }

  /** Has something closed with this node, and before it: also when the process is told to end. */
  public <T extends AutoCloseable> T own(T part) {
    return parts.add(part);
  }

  @Override
  public Archive archive() {
    return storage.archive();
  }

  @Override
  public Database accounts() {
    return storage.accounts();
  }

  @Override
  public Publisher publisher() {
    return publisher.session();
  }

  @Override
  public KeyRing keys() {
    return keys.ring();
  }

  @Override
  public LedgerLog log() {
    return log;
  }

  @Override
  public void catchUp(Sealing sealing) {
    barriers.await(latestBarrier.send(sealing));
  }

  @Override
  public void awaitInputs() {
    barriers.await(latestBarrier.behindAllInputs());
  }

  @Override
  public void awaitOutcomes(List<Command> commands) {
    Answers answers = archive().answers();
    barriers.awaitUnless(
        latestBarrier.send(Sealing.NONE),
        () -> commands.stream().allMatch(command -> answers.outcome(command.getId()).isPresent()));
  }

  @Override
  public List<String> obstacles() {
    List<String> obstacles = new ArrayList<>();
    if (failure.isDone()) {
      obstacles.add(String.valueOf(failure.join().getMessage()));
    }
    if (!pipeline.ready()) {
      obstacles.add("the pipeline is starting, or restoring its state");
    }
    // Probes need no account, so the causes stay in the log.
    if (follower.trouble() != null) {
      obstacles.add("the archive is waiting for Kafka or the database");
    }
    if (log.lastSeen().isEmpty()) {
      obstacles.add("the log is catching up with the ledger");
    }
    try {
      if (!stages.hasArchivedStart()) {
        obstacles.add("the archive is catching up with the ledger");
      }
    } catch (JdbiException e) {
      obstacles.add("the database does not answer");
    }
    return obstacles;
  }

  @Override
  public Map<String, Long> lag() {
    return stages.lag();
  }

  @Override
  public void onStored(Consumer<LedgerMessage> listener) {
    listeners.add(listener);
  }

  @Override
  public void close() {
    parts.close();
  }

  /**
   * Changes the ledger's codec if another is wanted. The clients that it gives write that codec, so
   * that the broker need not compress their messages again.
   */
  private Cluster withLedgersCodec(@Nullable String wanted) {
    Cluster cluster = storage.cluster();
    String codec = TopicCodec.of(storage.admin(), cluster.topics());
    if (wanted != null && !wanted.equals(codec)) {
      TopicCodec.change(storage.admin(), cluster.topics(), wanted);
      codec = wanted;
    }
    return TopicCodec.CHOICES.contains(codec) ? cluster.with(TopicCodec.SETTING, codec) : cluster;
  }

  private PipelineSettings pipelineSettings(
      NodeSettings settings, Cluster cluster, Ledger ledger, String serverId) {
    Properties kafka = cluster.properties();
    kafka.putIfAbsent("group.instance.id", serverId);
    int threads =
        settings.threads() > 0
            ? settings.threads()
            : Math.min(ledger.partitions(), Runtime.getRuntime().availableProcessors());
    // State that another ledger left behind must never be taken for this one's.
    Path state = folder().state().resolve(ledger.id());
    return new PipelineSettings(
        kafka,
        cluster.topics(),
        state,
        threads,
        settings.policy(),
        settings.topicOptions().keepInputs());
  }

  /** Whether the pipeline has its partitions and their state. */
  public boolean isAssembling() {
    return pipeline.ready();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The tasks catch what they throw.
  private void everySecond(String name, Runnable task) {
    ScheduledExecutorService timer =
        Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, name));
    parts.<AutoCloseable>add(timer::shutdownNow);
    timer.scheduleWithFixedDelay(task, 1, 1, TimeUnit.SECONDS);
  }

  private RetryingThread watch(RetryingThread worker) {
    failWith(worker.failure(), "the " + worker + " stopped");
    return parts.add(worker);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void failWith(CompletableFuture<Throwable> end, String what) {
    end.thenAccept(
        cause ->
            failure.complete(cause instanceof Failure ? cause : ClusterException.of(what, cause)));
  }
}
