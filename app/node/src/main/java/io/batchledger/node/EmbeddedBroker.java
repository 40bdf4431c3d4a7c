package io.batchledger.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.failure.Failure;
import io.batchledger.publish.ClusterException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka broker and its KRaft controller in this process, on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
  /** The listener for clients. */
  static final String CLIENT = "CLIENT";

  private static final String CONTROLLER = "CONTROLLER";
  private static final String HOST = "127.0.0.1";

  private static final Map<String, String> SETTINGS =
      Map.ofEntries(
          Map.entry("process.roles", "broker,controller"),
          Map.entry("node.id", "1"),
          Map.entry("controller.listener.names", "CONTROLLER"),
          Map.entry("inter.broker.listener.name", "CLIENT"),
          Map.entry("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT"),
          // With no replica to fall back on, only the disk makes an acknowledgement true.
          Map.entry("log.flush.interval.messages", "1"),
          Map.entry("auto.create.topics.enable", "false"),
          // A folder that has lain idle must not read its inputs again.
          Map.entry("offsets.retention.minutes", "52560000"),
          Map.entry("offsets.topic.replication.factor", "1"),
          Map.entry("offsets.topic.num.partitions", "1"),
          Map.entry("transaction.state.log.replication.factor", "1"),
          Map.entry("transaction.state.log.min.isr", "1"),
          Map.entry("transaction.state.log.num.partitions", "1"),
          Map.entry("share.coordinator.state.topic.replication.factor", "1"),
          Map.entry("share.coordinator.state.topic.min.isr", "1"),
          // The defaults below wait for peers that do not exist, or are sized for a cluster.
          Map.entry("group.initial.rebalance.delay.ms", "0"),
          Map.entry("group.min.session.timeout.ms", "1000"),
          Map.entry("broker.heartbeat.interval.ms", "1000"),
          Map.entry("broker.session.timeout.ms", "5000"),
          Map.entry("controller.quorum.append.linger.ms", "1"),
          Map.entry("metadata.max.idle.interval.ms", "0"),
          Map.entry("add.partitions.to.txn.retry.backoff.ms", "2"),
          Map.entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "2000"),
          Map.entry("log.cleaner.dedupe.buffer.size", "16777216"),
          Map.entry("log.segment.bytes", "268435456"),
          Map.entry("log.retention.check.interval.ms", "30000"),
          Map.entry("log.segment.delete.delay.ms", "10000"),
          Map.entry("log.index.size.max.bytes", "1048576"),
          Map.entry("num.network.threads", "2"),
          Map.entry("num.io.threads", "4"),
          Map.entry("background.threads", "2"),
          Map.entry("group.coordinator.threads", "1"));

  private final KafkaRaftServer server;
  private final Map<String, String> addresses;

  private EmbeddedBroker(KafkaRaftServer server, Map<String, String> addresses) {
    this.server = server;
    this.addresses = addresses;
  }

  /**
   * Starts a broker that is open to all, on a folder that is new or used. Port 0 takes any that is
   * free.
   */
  public static EmbeddedBroker start(Path folder, int port) {
    return start(folder, port, Map.of());
  }

  /** Starts a broker with further settings, which outrank the product's own. */
  public static EmbeddedBroker start(Path folder, int port, Map<String, String> more) {
    return start(folder, Map.of(CLIENT, port), more);
  }

  /** Starts a broker with a port for each named listener. */
  static EmbeddedBroker start(Path folder, Map<String, Integer> ports, Map<String, String> more) {
    ports.values().forEach(port -> Ports.requireFree(HOST, port, "--kafka-port"));
    Set<Integer> taken = new HashSet<>(ports.values());
    Map<String, String> addresses = new TreeMap<>();
    ports.forEach(
        (name, port) -> addresses.put(name, HOST + ":" + (port == 0 ? freePort(taken) : port)));
    String listeners =
        addresses.entrySet().stream()
            .map(each -> each.getKey() + "://" + each.getValue())
            .collect(Collectors.joining(","));
    String controller = HOST + ":" + freePort(taken);
    Properties settings = new Properties();
    settings.putAll(SETTINGS);
    settings.put("log.dirs", folder.toAbsolutePath().toString());
    settings.put("listeners", listeners + "," + CONTROLLER + "://" + controller);
    settings.put("advertised.listeners", listeners);
    settings.put("controller.quorum.voters", "1@" + controller);
    settings.putAll(more);
    if (folder.toAbsolutePath().toString().contains(",")) {
      throw new Failure(
          Failure.WRONG_CALL,
          folder + ": Kafka cannot use a path that holds a comma; choose another --data");
    }
    explainHalts(folder);
    try {
      if (!Files.exists(folder.resolve("meta.properties"))) {
        format(folder, 1, Uuid.randomUuid().toString());
      }
      KafkaRaftServer server =
          new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
      server.startup();
      return new EmbeddedBroker(server, addresses);
    } catch (Exception e) {
      throw ClusterException.of("the embedded Kafka broker did not start in " + folder, e);
    }
  }

  /** A broker that cannot write halts the process, and says why only in its own log. */
  private static void explainHalts(Path folder) {
    Exit.setHaltProcedure(
        (status, message) -> {
          System.err.println(
              "bpr: the embedded Kafka broker stopped because it cannot write to "
                  + folder
                  + ": check that the disk has room, then start again. Nothing acknowledged is lost.");
          Runtime.getRuntime().halt(Failure.FAILED);
        });
  }

  /** Prepares an empty folder for one node of a cluster. */
  public static void format(Path folder, int nodeId, String clusterId) throws Exception {
    String path = folder.toAbsolutePath().toString();
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(nodeId)
        .setClusterId(clusterId)
        .addDirectory(path)
        .setMetadataLogDirectory(path)
        .setControllerListenerName("CONTROLLER")
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .run();
  }

  /** The value for {@code bootstrap.servers}. */
  public String hosts() {
    return address(CLIENT);
  }

  String address(String listener) {
    return requireNonNull(addresses.get(listener));
  }

  /** What a user must know before running it on that operating system, if anything. */
  public static Optional<String> warningFor(String operatingSystem) {
    return Optional.of(
            "On Windows, Kafka cannot rename or delete log files that it has open (KAFKA-1194), so the embedded broker stops when it first trims or compacts a topic. Use it only for a trial: for real data run BatchLedger on Linux or in WSL, or give --kafka.")
        .filter(unused -> operatingSystem.startsWith("Windows"));
  }

  private static int freePort(Set<Integer> taken) {
    return IntStream.generate(Ports::free).filter(taken::add).findFirst().orElseThrow();
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
