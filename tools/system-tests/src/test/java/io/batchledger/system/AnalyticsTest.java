package io.batchledger.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.archive.StoredVersion;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.cli.Run;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.ClusterException;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.remote.ApiClient;
import io.batchledger.review.Reviewer;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.SharedServer;
import io.batchledger.server.http.Listener;
import io.batchledger.simulator.plant.Plant;
import io.batchledger.simulator.plant.SimulatedBatch;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Framing;
import io.batchledger.wire.Topics;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * A ledger of its own whose topics have a registry's framing, and what analysts and auditors take
 * from it.
 */
class AnalyticsTest {
  /**
   * What a producer with a schema of its own might write: a few of the fields, with one that may be
   * unknown.
   */
  private static final String COMMENT_SCHEMA =
      """
      {"type": "record", "name": "Input", "namespace": "io.batchledger.avro", "fields": [{"name": "batchId", "type": "string"},
        {"name": "comment", "type": {"type": "record", "name": "Comment", "fields": [{"name": "text", "type": "string"}, {"name": "%s", "type": "string"}]}}]}""";

  @TempDir static Path folder;

  private static FakeRegistry registry;
  private static Node node;
  private static Cluster plain;
  private static URI url;
  private static ApiClient api;
  private static List<SimulatedBatch> batches;

  @BeforeAll
  static void start() throws IOException {
    registry = new FakeRegistry();
    plain = new Cluster(SharedServer.get().node().cluster().settings(), new Topics("framed"));
    Duration never = Policy.DEFAULT.running();
    node =
        Node.start(
            NodeSettings.embedded(null)
                .withKafka(plain.with(Framing.URL, registry.url()))
                .withParallelism(1, 1)
                .withPolicy(new Policy(never, never, never, Policy.DEFAULT.unclaimed(), true)));
    url = LedgerServer.start(node, Listener.loopback(0)).url();
    api = new ApiClient(url, null, null);
    Publisher publisher = node.publisher();
    Plant.of(1, 3).publish(publisher::publish);
    batches = Plant.of(1, 3).batches().toList();
    publisher.flush();
    node.catchUp(Sealing.ALL);
  }

  @AfterAll
  static void stop() {
    node.close();
    registry.close();
  }

  @Test
  void everyValueOnTheLedgerHasTheRegistrysFraming() {
    try (var consumer = plain.consumer(Map.of())) {
      consumer.assign(plain.partitions(consumer, "framed.ledger"));
      assertThat(consumer.poll(Duration.ofSeconds(20)))
          .isNotEmpty()
          .allMatch(message -> Framing.isFramed(message.value()));
    }
    assertThat(registry.subjects)
        .contains(
            "framed.events-io.batchledger.avro.Input",
            "framed.ledger-io.batchledger.avro.LedgerMessage");
  }

  @Test
  void aProducersOwnSchemaIsReadThroughAnOutageAndAnUnknownOneIsRejected() throws Exception {
    registry.outage.set(2);
    try (var producer = plain.producer(Map.of())) {
      for (int id :
          List.of(
              registry.register(COMMENT_SCHEMA.formatted("personId")),
              registry.register(COMMENT_SCHEMA.formatted("colour")),
              999)) {
        // Avro writes a string as twice its length, then its bytes.
        byte[] value =
            ByteBuffer.allocate(16)
                .put((byte) 0)
                .putInt(id)
                .put("\6F-1\4Hi\6ann".getBytes(UTF_8))
                .array();
        producer.send(new ProducerRecord<>("framed.events", value)).get();
      }
    }
    node.catchUp(Sealing.of("F-1"));
    assertThat(registry.outage).hasValue(0);
    assertThat(
            Reviewer.review(node.archive().records().latest("F-1").orElseThrow())
                .history()
                .comments()
                .items())
        .extracting(remark -> remark.person() + ": " + remark.text())
        .containsExactly("ann: Hi");
    assertThat(api.get("/api/v1/rejected").findValuesAsText("reason"))
        .hasSize(2)
        .allMatch(reason -> reason.contains("of a schema registry"));
  }

  @Test
  void aRegistryThatIsNotThereStopsTheStart() throws IOException {
    String gone;
    try (FakeRegistry closed = new FakeRegistry()) {
      gone = closed.url();
    }
    assertThatThrownBy(plain.with(Framing.URL, gone)::checkReachable)
        .isInstanceOf(ClusterException.class)
        .hasMessageContaining(gone + " cannot be reached");
  }

  @Test
  @Timeout(90)
  void aConsumerInJavaScriptReadsBothTopicsInBothFramings() throws Exception {
    Node shared = SharedServer.get().node();
    Publisher publisher = shared.publisher();
    for (String fields :
        List.of(
            "\"id\":\"big\",\"type\":\"General\",\"message\":\""
                + "x".repeat(2 * Fragments.PIECE)
                + "\"",
            "\"id\":\"end\",\"type\":\"Procedural Execution\",\"subType\":\"State Change\",\"value\":\"Complete\"")) {
      publisher.publish(
          JsonInputs.parse(
              ("{\"kind\":\"event\",\"batchId\":\"JS-1\",\"time\":\"2026-03-02T08:00:00Z\","
                      + fields
                      + "}")
                  .getBytes(UTF_8)));
    }
    publisher.flush();
    shared.catchUp(Sealing.of("JS-1"));
    consume(shared, "JS-1");
    consume(node, batches.get(0).id(), "--schema-registry", registry.url());
  }

  @Test
  void theServersRecordsAreExportedByProduct() throws IOException {
    Run.of("export", "--url", url, "--out", folder, "--material", "Product A").succeeded();
    assertThat(
            Files.readAllLines(folder.resolve("batches.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1)[0]))
        .containsExactly("B-2601");
  }

  @Test
  void theEvidenceZipVerifiesOfflineAndHoldsTheServedPdf() throws IOException {
    String record = ApiClient.recordPath(batches.get(1).id());
    Path evidence = folder.resolve("evidence");
    try (ZipInputStream zip =
        new ZipInputStream(api.download(record + "/evidence", "application/zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.createDirectories(evidence.resolve(entry.getName()).getParent());
        Files.copy(zip, evidence.resolve(entry.getName()));
      }
    }
    Run.of(
            "verify",
            evidence.resolve("versions/" + batches.get(1).id() + ".v1.xml"),
            "--key",
            evidence.resolve("public.pem"))
        .succeeded();
    assertThat(evidence.resolve("report.html"))
        .content(UTF_8)
        .contains("Out of limit", "Recipe, planned against actual", "the seal is that of key");
    try (InputStream pdf = api.download(record, "application/pdf")) {
      assertThat(evidence.resolve("SHA256SUMS"))
          .content()
          .contains(Sha256.hex(pdf.readAllBytes()) + "  report.pdf");
    }
    assertThatThrownBy(() -> api.get(record + "/report?version=9"))
        .hasMessageContaining("no version 9");
  }

  @Test
  void apiLotTwoOfTheTabletsTracesToItsFifteenBatches() throws IOException {
    Path tablets = Needs.shared("samples/tablets");
    // The lab's columns have no bearing on lots, and would only slow the test.
    Path lots =
        Files.write(
            folder.resolve("laboratory.csv"),
            Files.readAllLines(tablets.resolve("laboratory.csv")).stream()
                .map(line -> String.join(";", List.of(line.split(";", -1)).subList(0, 11)))
                .toList());
    Run.of(
            "ingest",
            lots,
            "--mapping",
            tablets.resolve("mapping.yaml"),
            "--close",
            "--wait",
            "--url",
            url)
        .succeeded();
    JsonNode graph = api.get("/api/v1/genealogy?material=API&lot=2");
    assertThat(graph.get("forward")).hasSize(15).extracting(JsonNode::asText).contains("1", "2");
    assertThat(graph.get("backward")).isEmpty();
    assertThat(api.get("/api/v1/genealogy?record=1").get("nodes").findValuesAsText("id"))
        .contains("lot/API/2", "lot/Lactose/2", "lot/SMCC/1", "lot/Starch/1");
    assertThatThrownBy(() -> api.get("/api/v1/genealogy?lot=2"))
        .hasMessageContaining("API, Lactose");
  }

  /** Runs the example until it has printed the record's hash and written its document. */
  private static void consume(Node from, String recordId, String... options) throws Exception {
    Path example = Path.of(System.getProperty("project.dir", ".."), "examples/node-consumer");
    Needs.that(
        "node",
        Files.isDirectory(example.resolve("node_modules")),
        "`npm ci` has not run in " + example);
    List<String> command =
        new ArrayList<>(
            List.of(
                Needs.program("node").toString(),
                example.resolve("consume.js").toString(),
                "--kafka",
                from.cluster().hosts(),
                "--topic-prefix",
                from.cluster().topics().prefix(),
                "--out",
                folder.resolve("node").toString()));
    command.addAll(List.of(options));
    StoredVersion stored = from.archive().records().latest(recordId).orElseThrow();
    Set<String> awaited = new HashSet<>(Set.of(stored.version().getHash(), recordId + ".v1.xml"));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    var watchdog =
        CompletableFuture.runAsync(
            process::destroy, CompletableFuture.delayedExecutor(30, TimeUnit.SECONDS));
    String last = "";
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line;
          !awaited.isEmpty() && (line = lines.readLine()) != null;
          last = line.contains("rror") ? line : last) {
        awaited.removeIf(line::contains);
      }
    } finally {
      watchdog.cancel(false);
      process.destroy();
      process.waitFor();
    }
    assertThat(awaited).as(last).isEmpty();
    ByteArrayOutputStream document = new ByteArrayOutputStream();
    stored.writeTo(document);
    assertThat(folder.resolve("node").resolve(recordId + ".v1.xml"))
        .hasBinaryContent(document.toByteArray());
  }
}
