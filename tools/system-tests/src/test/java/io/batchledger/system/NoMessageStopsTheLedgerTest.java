package io.batchledger.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.follow.OutboxRelay;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.Fragment;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.cli.Run;
import io.batchledger.client.BatchLedger;
import io.batchledger.client.Feed;
import io.batchledger.client.FinishedRecord;
import io.batchledger.node.Await;
import io.batchledger.node.DataFolder;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.OwnLedger;
import io.batchledger.publish.Cluster;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.http.Listener;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import io.batchledger.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Promise 13. {@code -Dseed=7 -Dmutants=5000} throws other messages, and more of them. */
class NoMessageStopsTheLedgerTest {
  private static final byte[] LINE = "{\"sent\":\"with kcat\"}".getBytes(UTF_8);

  private final Random random = new Random(Long.getLong("seed", 1));

  @TempDir Path folder;

  @Test
  void noMessageStopsTheLedgerWhateverItHoldsAndWhicheverTopicItLandsOn() throws Exception {
    OwnLedger own = OwnLedger.in(folder);
    Cluster cluster = own.cluster();
    Topics topics = cluster.topics();
    NodeSettings settings = own.settings().withParallelism(2, 1).withPolicy(Policy.DEFAULT);
    List<String> places = new ArrayList<>();
    String before;
    try (Node node = Node.start(settings);
        var producer = cluster.producer(Map.of())) {
      Lines.seal(node, work("before"));
      before = document(node, "before");
      List<ConsumerRecord<byte[], byte[]>> sound =
          readAll(
              cluster,
              List.of(
                  topics.events(),
                  topics.datasets(),
                  topics.commands(),
                  topics.routed(),
                  topics.ledger(),
                  topics.outbox(),
                  topics.log()));

      for (String topic : List.of(topics.ledger(), topics.routed(), topics.outbox())) {
        places.add(
            topic
                + " +1 +"
                + producer.send(new ProducerRecord<>(topic, 1, null, LINE)).get().offset()
                + " ");
      }
      ConsumerRecord<byte[], byte[]> genuine =
          sound.stream()
              .filter(
                  message ->
                      message.topic().equals(topics.ledger())
                          && Arrays.equals(message.key(), "before".getBytes(UTF_8)))
              .findFirst()
              .orElseThrow();
      long misplaced =
          producer
              .send(
                  new ProducerRecord<>(
                      topics.ledger(), 1 - genuine.partition(), genuine.key(), genuine.value()))
              .get()
              .offset();
      places.add(" " + misplaced + " .*whose messages stand on partition " + genuine.partition());
      throwMutants(producer, sound, topics);
      Lines.seal(node, work("after"));

      assertThat(node.failure()).isNotDone();
      assertThat(document(node, "before")).isEqualTo(before);
      assertThat(document(node, "after")).contains("TT-1", "Complete");
      awaitRelayed(cluster, "after 1");
      URI url = LedgerServer.start(node, Listener.loopback(0)).url();
      Await.until(
          "each line is listed with its place",
          () -> {
            String listed = Run.of("set-aside", "--url", url).succeeded();
            return places.stream().allMatch(place -> Pattern.compile(place).matcher(listed).find());
          });
      Run.of("retry", "--reject", "--url", url).succeeded();
      assertThat(Run.of("parked", "--url", url).succeeded()).isEmpty();
    }

    Run rebuilt = Run.of(own.with("rebuild"));
    rebuilt.succeeded();
    assertThat(rebuilt.err()).contains("Set aside");
    forgetRelayOffsets(cluster);
    DataFolder.delete(DataFolder.at(folder).state());
    try (Node node = Node.start(settings)) {
      assertThat(document(node, "before")).isEqualTo(before);
      Lines.seal(node, Lines.comment("after", "late", "shares a partition with its first version"));
      assertThat(awaitRelayed(cluster, "after 2")).as("not sent again").containsOnlyOnce("after 1");
    }
  }

  private static String work(String batch) {
    return Lines.batch(batch)
        + Lines.line(
            "kind",
            "event",
            "batchId",
            batch,
            "id",
            "a",
            "time",
            Lines.time(1),
            "type",
            "Equipment",
            "subType",
            "Allocation",
            "equipmentId",
            batch)
        + Lines.line(
            "kind",
            "event",
            "id",
            batch,
            "time",
            Lines.time(2),
            "type",
            "Alarm",
            "equipmentId",
            batch)
        + Lines.line(
            "kind",
            "series",
            "equipmentId",
            batch,
            "tag",
            "TT-1",
            "points",
            List.of(List.of(Lines.time(5), 1.5)));
  }

  /**
   * Sends damaged, cut, spliced, fragmented and intact messages to topics that mostly are not
   * theirs.
   */
  private void throwMutants(
      Producer<byte[], byte[]> producer, List<ConsumerRecord<byte[], byte[]>> sound, Topics topics)
      throws Exception {
    List<String> all = new ArrayList<>(topics.inputs());
    all.addAll(
        List.of(
            topics.routed(), topics.ledger(), topics.outbox(), topics.rejected(), topics.log()));
    List<Future<?>> sent = new ArrayList<>();
    for (int i = Integer.getInteger("mutants", 600); i > 0; i--) {
      ConsumerRecord<byte[], byte[]> model = any(sound);
      String topic = random.nextBoolean() ? model.topic() : any(all);
      byte[] key = random.nextInt(4) > 0 ? model.key() : mutant(model.key(), LINE);
      Integer partition =
          random.nextInt(4) > 0 ? null : random.nextInt(producer.partitionsFor(topic).size());
      sent.add(
          producer.send(
              new ProducerRecord<>(
                  topic, partition, key, mutant(model.value(), any(sound).value()))));
    }
    for (String topic : all) {
      sent.add(producer.send(new ProducerRecord<>(topic, new byte[450_000], new byte[590_000])));
    }
    for (String topic : TopicSetup.changelogs(topics)) {
      sent.add(producer.send(new ProducerRecord<>(topic, LINE, LINE)));
    }
    sent.add(producer.send(new ProducerRecord<>(topics.records(), LINE)));
    for (Future<?> each : sent) {
      each.get();
    }
  }

  private byte[] mutant(byte[] model, byte[] other) {
    byte[] bytes = model == null || model.length == 0 ? new byte[1] : model.clone();
    int at = random.nextInt(bytes.length);
    return switch (random.nextInt(12)) {
      case 0 -> null;
      case 1 -> bytes;
      case 2 -> Arrays.copyOf(bytes, at);
      case 3 -> ByteBuffer.allocate(at + other.length).put(bytes, 0, at).put(other).array();
      case 4 ->
          Wire.FRAGMENT.encode(
              new Fragment(
                  "r/before",
                  Sha256.hex(bytes),
                  random.nextInt(2),
                  random.nextInt(3),
                  ByteBuffer.wrap(bytes)));
      case 5 -> {
        Arrays.fill(bytes, at, Math.min(bytes.length, at + 4), (byte) 0xFF);
        yield bytes;
      }
      default -> {
        bytes[at] ^= (byte) (1 << random.nextInt(8));
        yield bytes;
      }
    };
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private static List<ConsumerRecord<byte[], byte[]>> readAll(
      Cluster cluster, List<String> topics) {
    List<ConsumerRecord<byte[], byte[]>> all = new ArrayList<>();
    try (var consumer = cluster.consumer(Map.of())) {
      consumer.assign(
          topics.stream().flatMap(topic -> cluster.partitions(consumer, topic).stream()).toList());
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        consumer.poll(Duration.ofMillis(100)).forEach(all::add);
      }
    }
    all.sort(
        Comparator.comparing(ConsumerRecord<byte[], byte[]>::topic)
            .thenComparing(ConsumerRecord::partition));
    return all;
  }

  /**
   * Reads the records topic until it has given the document of each, and gives each that it gave.
   */
  private static List<String> awaitRelayed(Cluster cluster, String... batches) throws Exception {
    List<String> finished = new ArrayList<>();
    try (Feed<FinishedRecord> feed =
        BatchLedger.at(cluster.settings(), cluster.topics().prefix())
            .finishedRecords(UUID.randomUUID().toString())) {
      Await.until(
          "the documents are relayed",
          () -> {
            feed.poll(
                Duration.ofMillis(100),
                record -> finished.add(record.recordId() + " " + record.version()));
            return finished.containsAll(List.of(batches));
          });
    }
    return finished;
  }

  /** As Kafka does after a week with no server. */
  private static void forgetRelayOffsets(Cluster cluster) throws Exception {
    try (Admin admin = cluster.admin()) {
      admin.deleteConsumerGroups(List.of(OutboxRelay.group(cluster.topics()))).all().get();
    }
  }

  private static String document(Node node, String batch) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    node.archive().records().version(batch, 1).orElseThrow().writeTo(out);
    return out.toString(UTF_8);
  }
}
