package io.batchledger.node;

import io.batchledger.batchml.file.WholeFile;
import io.batchledger.failure.Failure;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/**
 * The embedded broker as a node runs it. The server has a listener of its own, whose password is
 * made anew at each start. Anyone else uses the public port, under {@link BrokerAccess}.
 *
 * <p>While it runs, the data folder names the public address, and holds the server's own settings
 * for a {@code backup} beside it.
 */
final class GuardedBroker {
  private GuardedBroker() {}

  /** Starts the broker, which {@code parts} closes, and gives the server's way in. */
  static Cluster start(NodeSettings settings, DataFolder folder, Parts parts) throws IOException {
    byte[] secret = new byte[24];
    new SecureRandom().nextBytes(secret);
    String password = HexFormat.of().formatHex(secret);
    String login =
        "org.apache.kafka.common.security.plain.PlainLoginModule required username=\""
            + BrokerAccess.SERVER
            + "\" password=\""
            + password
            + "\"";

    Map<String, String> broker =
        guard(settings.topics(), login + " user_" + BrokerAccess.SERVER + "=\"" + password + "\";");
    if (settings.data() == null) {
      broker.put("log.flush.interval.messages", String.valueOf(Long.MAX_VALUE));
    }
    Map<String, Integer> ports = new LinkedHashMap<>(Map.of("SERVER", 0));
    if (settings.kafkaPort() != NodeSettings.NO_KAFKA_PORT) {
      ports.put(EmbeddedBroker.CLIENT, settings.kafkaPort());
    }
    EmbeddedBroker running = parts.add(EmbeddedBroker.start(folder.broker(), ports, broker));

    parts.<AutoCloseable>add(() -> forget(folder));
    Map<String, String> client =
        Map.of(
            "bootstrap.servers",
            running.address("SERVER"),
            "security.protocol",
            "SASL_PLAINTEXT",
            "sasl.mechanism",
            "PLAIN",
            "sasl.jaas.config",
            login + ";");
    Cluster cluster = new Cluster(client, settings.topics());
    WholeFile.writeSecret(folder.brokerLogin(), out -> cluster.properties().store(out, null));
    if (ports.containsKey(EmbeddedBroker.CLIENT)) {
      Files.writeString(folder.brokerAddress(), running.hosts());
    }
    return cluster;
  }

  /** The server's way into a broker that another process runs on the folder. */
  static Cluster join(DataFolder folder, Topics topics) throws IOException {
    Properties stored = new Properties();
    try (InputStream in = Files.newInputStream(folder.brokerLogin())) {
      stored.load(in);
    } catch (NoSuchFileException e) {
      if (Files.exists(folder.brokerAddress())) {
        // Release 0.1.0 runs there, and asks for no password.
        return Cluster.at(Files.readString(folder.brokerAddress()), null, topics);
      }
      throw new Failure(
          Failure.FAILED, "the server in " + folder + " is starting or stopping: try again", e);
    }
    return Cluster.at(stored.getProperty("bootstrap.servers"), folder.brokerLogin(), topics);
  }

  static Optional<String> publicAddress(DataFolder folder) throws IOException {
    return Files.exists(folder.brokerAddress())
        ? Optional.of(Files.readString(folder.brokerAddress()))
        : Optional.empty();
  }

  /** Removes what tells of a running broker. */
  static void forget(DataFolder folder) throws IOException {
    DataFolder.delete(folder.brokerAddress());
    DataFolder.delete(folder.brokerLogin());
  }

  private static Map<String, String> guard(Topics topics, String users) {
    Map<String, String> settings = new HashMap<>();
    settings.put("authorizer.class.name", BrokerAccess.class.getName());
    settings.put(BrokerAccess.PREFIX, topics.prefix());
    settings.put("inter.broker.listener.name", "SERVER");
    settings.put(
        "listener.security.protocol.map",
        "CLIENT:PLAINTEXT,SERVER:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT");
    settings.put("sasl.enabled.mechanisms", "PLAIN");
    settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    settings.put("sasl.mechanism.controller.protocol", "PLAIN");
    settings.put("listener.name.server.plain.sasl.jaas.config", users);
    settings.put("listener.name.controller.plain.sasl.jaas.config", users);
    return settings;
  }
}
