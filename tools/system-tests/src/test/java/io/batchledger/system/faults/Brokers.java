package io.batchledger.system.faults;

import io.batchledger.node.Await;
import io.batchledger.node.EmbeddedBroker;
import io.batchledger.node.Ports;
import io.batchledger.publish.Cluster;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;

/** A Kafka cluster of stock brokers on loopback, each a process and a controller too. */
final class Brokers implements AutoCloseable {
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      controller.listener.names=CONTROLLER
      listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      default.replication.factor=3
      min.insync.replicas=2
      offsets.topic.num.partitions=3
      transaction.state.log.num.partitions=3
      group.initial.rebalance.delay.ms=0
      broker.heartbeat.interval.ms=500
      broker.session.timeout.ms=4000
      log.cleaner.dedupe.buffer.size=16777216
      """;

  private final List<Jvm> processes = new ArrayList<>();
  private final List<String> hosts = new ArrayList<>();

  Brokers(Path folder, int count) throws Exception {
    List<String> controllers =
        Stream.generate(Brokers::freeAddress).distinct().limit(count).toList();
    Stream.generate(Brokers::freeAddress)
        .filter(address -> !controllers.contains(address))
        .distinct()
        .limit(count)
        .forEach(hosts::add);
    String voters =
        IntStream.range(0, count)
            .mapToObj(id -> id + "@" + controllers.get(id))
            .collect(Collectors.joining(","));
    String clusterId = Uuid.randomUuid().toString();
    for (int id = 0; id < count; id++) {
      Path logs = folder.resolve("broker-" + id);
      EmbeddedBroker.format(logs, id, clusterId);
      Path settings =
          Files.writeString(
              folder.resolve(id + ".properties"),
              SETTINGS
                  + String.join(
                      "\n",
                      "node.id=" + id,
                      "log.dirs=" + logs,
                      "controller.quorum.voters=" + voters,
                      "listeners=PLAINTEXT://"
                          + hosts.get(id)
                          + ",CONTROLLER://"
                          + controllers.get(id)));
      processes.add(new Jvm(Map.of(), "kafka.Kafka", settings));
    }
    try (Admin admin = Cluster.at(hosts()).admin()) {
      Await.until(
          "every broker has joined", () -> admin.describeCluster().nodes().get().size() == count);
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  String hosts() {
    return String.join(",", hosts);
  }

  void kill(int id) throws Exception {
    processes.get(id).kill();
  }

  @Override
  public void close() {
    processes.forEach(Jvm::close);
  }

  private static String freeAddress() {
    return "127.0.0.1:" + Ports.free();
  }
}
