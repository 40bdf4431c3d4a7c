package io.batchledger.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.store.Packer;
import io.batchledger.avro.Barrier;
import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.RecordMessage;
import io.batchledger.avro.Rejection;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.input.Route;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Topics;
import io.batchledger.wire.Wire;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopologyTest {
  private static final Topics TOPICS = new Topics("plant");
  private static final String END =
      """
      {"kind":"event","batchId":"007","id":"e1","time":"1969-12-31T23:59:59.250Z","type":"Procedural Execution","subType":"State Change","value":"Complete"}""";

  private TopologyTestDriver driver;

  @BeforeEach
  void start(@TempDir Path folder) {
    Properties kafka = new Properties();
    kafka.put("bootstrap.servers", "127.0.0.1:1");
    driver =
        new TopologyTestDriver(
            LedgerTopology.build(TOPICS, 1, Policy.DEFAULT, SealKeys.of(SealKey.generate())),
            StreamsSettings.of("test", kafka, folder, 1));
  }

  @AfterEach
  void stop() {
    driver.close();
  }

  @Test
  void jsonOnAnyTopicAndTheSameInAvroGiveOneVersionAfterTheQuietPeriod() {
    send(TOPICS.samples(), END.getBytes(UTF_8));
    send(TOPICS.events(), Wire.INPUT.encode(JsonInputs.parse(END.getBytes(UTF_8))));
    pass(9);
    assertThat(read(TOPICS.outbox())).isEmpty();
    pass(2);
    assertThat(read(TOPICS.outbox()))
        .singleElement()
        .extracting(Wire.RECORD::decode)
        .extracting(RecordMessage::getRecordId, RecordMessage::getStatus)
        .containsExactly("007", "In Review");
    assertThat(ledger(LedgerMessage::getEntries).get(0).getAdded())
        .singleElement()
        .satisfies(
            entry -> assertThat(entry.getKey().getTime()).isEqualTo("1969-12-31T23:59:59.250Z"));
  }

  @Test
  void whatCannotBeReadIsRejectedWithItsPlaceAndStopsNothing() {
    byte[] avro = Wire.INPUT.encode(JsonInputs.parse(END.getBytes(UTF_8)));
    Stream.of(
            null,
            new byte[0],
            "not json".getBytes(UTF_8),
            new byte[] {0, 0, 0, 0, 7, -1},
            new byte[] {0, 0, 0, '{', -1, -1, -1, -1},
            Arrays.copyOf(avro, 20),
            Wire.BARRIER.encode(new Barrier("b", 1, 0, List.of(), false, true, 4)),
            END.replace("\"value\"", "\"valeu\"").getBytes(UTF_8),
            avro)
        .forEach(message -> send(TOPICS.events(), message));
    send(TOPICS.commands(), END.getBytes(UTF_8));
    pass(11);
    List<Rejection> rejected =
        read(TOPICS.rejected()).stream().map(Wire.REJECTION::decode).toList();
    assertThat(rejected)
        .hasSize(9)
        .filteredOn(rejection -> rejection.getRecordId() != null)
        .singleElement()
        .satisfies(
            rejection -> {
              assertThat(rejection.getSource() + ":" + rejection.getLine())
                  .isEqualTo("plant.events-0:7");
              assertThat(rejection.getReason()).contains("valeu");
            });
    assertThat(ledger(LedgerMessage::getVersion))
        .singleElement()
        .satisfies(version -> assertThat(version.getContainers().get(0).getEntries()).isEqualTo(2));
  }

  @Test
  void aPublishersOwnRejectionOfAnySizeFitsTheRejectedTopic() {
    Input huge = new Input();
    huge.setRejection(
        new Rejection(
            "€".repeat(500_000), 1L, "€".repeat(500_000), "€".repeat(500_000), null, null, null));
    Fragments.split(Route.of(huge), Wire.INPUT.encode(huge))
        .forEach(piece -> send(TOPICS.events(), piece));
    pass(1);

    assertThat(read(TOPICS.rejected()))
        .singleElement()
        .satisfies(
            value ->
                assertThat(Wire.REJECTION.decode(value).getValue()).endsWith("more characters)"));
  }

  @Test
  void anInboxOfTheFirstReleaseOpens() {
    driver
        .<Integer, byte[]>getKeyValueStore(LedgerTopology.INBOX)
        .put(0, new Packer().text("r/1").sized(new byte[] {7}).bytes());

    assertThat(new InboxStore(driver.getKeyValueStore(LedgerTopology.INBOX)).drain())
        .usingRecursiveComparison()
        .isEqualTo(List.of(new Routed("r/1", new byte[] {7})));
  }

  @Test
  void aBarrierIsAnsweredOnceAllItsCopiesHaveCome() {
    send(TOPICS.events(), END.getBytes(UTF_8));
    send(
        TOPICS.events(),
        Wire.BARRIER.encode(new Barrier("b", 2, 0, List.of("007"), false, false, 0)));
    pass(1);
    assertThat(ledger(LedgerMessage::getCheckpoint)).isEmpty();
    send(
        TOPICS.commands(),
        Wire.BARRIER.encode(new Barrier("b", 2, 1, List.of("007"), false, false, 0)));
    pass(1);
    assertThat(
            ledger(
                message ->
                    message.getVersion() != null
                        ? "version"
                        : message.getCheckpoint() != null ? "checkpoint" : null))
        .containsExactly("version", "checkpoint");
  }

  @Test
  void noMessageOrStoredValuePassesAStockBrokersLimit() {
    for (String letter : List.of("x", "y")) {
      Input large = JsonInputs.parse(END.getBytes(UTF_8));
      large.getEvent().setMessage(letter.repeat(2_500_000));
      Fragments.split(Route.of(large), Wire.INPUT.encode(large))
          .forEach(piece -> send(TOPICS.events(), piece));
      pass(1);
    }
    List<byte[]> ledger = read(TOPICS.ledger());
    assertThat(
            Stream.of(
                ledger,
                read(TOPICS.routed()),
                read("test-state-changelog"),
                read("test-inbox-changelog")))
        .allSatisfy(
            values ->
                assertThat(values)
                    .isNotEmpty()
                    .allMatch(value -> value == null || value.length < 1_000_000));
    assertThat(
            ledger.stream()
                .map(new Fragments()::join)
                .filter(Objects::nonNull)
                .flatMap(message -> Wire.LEDGER.decode(message).getEntries().getAdded().stream())
                .map(entry -> entry.getKey().getEntryId()))
        .containsExactly("e1", "change/e1/1", "e1");
  }

  @Test
  void theInputAfterABacklogGetsInWithNoOtherBehindIt() {
    for (int i = 0; i < 4000; i++) {
      send(TOPICS.events(), END.getBytes(UTF_8));
    }
    pass(1);
    assertThat(ledger(LedgerMessage::getEntries)).hasSize(1);
    send(TOPICS.events(), END.replace("e1", "e2").getBytes(UTF_8));
    pass(6);
    assertThat(ledger(LedgerMessage::getEntries)).hasSize(1);
  }

  @Test
  void anInboxGoesOnWithWhatWasCommitted() {
    List<Routed> sent =
        IntStream.range(0, 100).mapToObj(i -> new Routed("r/" + i, new byte[i * 50], i)).toList();
    sent.subList(0, 51).forEach(new InboxStore(driver.getKeyValueStore(LedgerTopology.INBOX))::add);
    sent.subList(51, 100)
        .forEach(new InboxStore(driver.getKeyValueStore(LedgerTopology.INBOX))::add);
    assertThat(new InboxStore(driver.getKeyValueStore(LedgerTopology.INBOX)).drain())
        .usingRecursiveComparison()
        .isEqualTo(sent);
    assertThat(new InboxStore(driver.getKeyValueStore(LedgerTopology.INBOX)).drain()).isEmpty();
  }

  private void send(String topic, byte[] value) {
    driver
        .createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
        .pipeInput(null, value);
  }

  private void pass(int seconds) {
    for (int step = 0; step < 10 * seconds; step++) {
      driver.advanceWallClockTime(Duration.ofMillis(100));
    }
  }

  private List<byte[]> read(String topic) {
    return driver
        .createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readValuesToList();
  }

  private <T> List<T> ledger(Function<LedgerMessage, T> field) {
    return read(TOPICS.ledger()).stream()
        .map(Wire.LEDGER::decode)
        .map(field)
        .filter(Objects::nonNull)
        .toList();
  }
}
