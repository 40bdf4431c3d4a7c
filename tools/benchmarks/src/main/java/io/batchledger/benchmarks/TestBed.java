package io.batchledger.benchmarks;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.StoredVersion;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.Input;
import io.batchledger.batchml.record.Container;
import io.batchledger.node.DataFolder;
import io.batchledger.node.EmbeddedBroker;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The product's embedded broker, on which each measurement gets topics of its own, filled before
 * its clock starts.
 */
final class TestBed implements AutoCloseable {
  static final int PARTITIONS = 2;

  private final Path scratch;
  private final EmbeddedBroker broker;
  private final Map<Topics, InputGate> gates = new HashMap<>();
  private int runs;

  TestBed(Path scratch) {
    this.scratch = scratch;
    this.broker = EmbeddedBroker.start(scratch.resolve("kafka"), 0);
  }

  /** New topics that hold these inputs, which no reader sees before {@link #release}. */
  Cluster fill(Consumer<Consumer<Input>> inputs) {
    Cluster cluster =
        new Cluster(Map.of("bootstrap.servers", broker.hosts()), new Topics("run" + ++runs));
    TopicSetup.ensure(cluster.properties(), cluster.topics(), PARTITIONS);
    gates.put(cluster.topics(), new InputGate(cluster));
    try (Publisher publisher = Publisher.open(cluster)) {
      inputs.accept(publisher::publish);
      publisher.flush();
    }
    return cluster;
  }

  void release(Cluster cluster) {
    InputGate gate = gates.remove(cluster.topics());
    if (gate != null) {
      gate.open();
    }
  }

  Path folder(Cluster cluster) {
    return scratch.resolve(cluster.topics().prefix());
  }

  /** Starts the product, and releases its inputs as soon as it has its partitions. */
  Node start(Cluster cluster, Policy policy) throws IOException, InterruptedException {
    Node node =
        Node.start(NodeSettings.embedded(folder(cluster)).withKafka(cluster).withPolicy(policy));
    while (!node.isAssembling() && !node.failure().isDone()) {
      Thread.sleep(2);
    }
    release(cluster);
    return node;
  }

  /** The seconds from the topic to sealed and archived, for batches that run at once. */
  double assemble(int batches, int eventsEach) throws IOException, InterruptedException {
    try (Node node =
        start(fill(sink -> Workload.events(batches, eventsEach, sink)), Policy.ON_REQUEST)) {
      return sealEvents(node, batches, eventsEach);
    }
  }

  static double sealEvents(Node node, int batches, int eventsEach) {
    double seconds = seconds(() -> node.catchUp(Sealing.ALL));
    for (int batch = 0; batch < batches; batch++) {
      long entries =
          latest(node, batch).version().getContainers().stream()
              .mapToLong(ContainerRoot::getEntries)
              .sum();
      if (entries != eventsEach) {
        throw new IllegalStateException(
            Workload.batch(batch) + " holds " + entries + " of its " + eventsEach + " events");
      }
    }
    return seconds;
  }

  static double sealReadings(Node node, int batches, long sent) throws IOException {
    double seconds = seconds(() -> node.catchUp(Sealing.ALL));
    AtomicLong rows = new AtomicLong();
    for (int batch = 0; batch < batches; batch++) {
      latest(node, batch)
          .forEach(
              Set.of(Container.DATA_SETS),
              (container, set) ->
                  rows.addAndGet(
                      1
                          + requireNonNull(set.textAt("DelimitedDataBlock", "DelimitedData"))
                              .chars()
                              .filter(c -> c == '|')
                              .count()));
    }
    if (rows.get() != sent) {
      throw new IllegalStateException("the records hold " + rows + " of " + sent + " readings");
    }
    return seconds;
  }

  /** The bytes for each of a finished run's inputs. The topics that are trimmed do not count. */
  String diskEach(Cluster cluster, long inputs) throws IOException {
    Topics topics = cluster.topics();
    long kafka = 0;
    try (Stream<Path> files = Files.walk(scratch.resolve("kafka"))) {
      for (Path file : files.filter(one -> one.toString().endsWith(".log")).toList()) {
        String partition = file.getName(file.getNameCount() - 2).toString();
        if (partition.startsWith(topics.prefix() + ".") && !partition.startsWith(topics.routed())) {
          kafka += Files.size(file);
        }
      }
    }
    return Rounds.format(
        "%d bytes in Kafka before compaction, %d in the archive",
        kafka / inputs, Files.size(DataFolder.at(folder(cluster)).archive()) / inputs);
  }

  static StoredVersion latest(Node node, int batch) {
    return node.archive().records().latest(Workload.batch(batch)).orElseThrow();
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  static int scaled(int size, double scale) {
    return Math.max(2, (int) (size * scale));
  }

  @Override
  public void close() {
    broker.close();
  }
}
