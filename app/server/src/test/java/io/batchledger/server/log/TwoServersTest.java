package io.batchledger.server.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.Postgres;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.avro.Version;
import io.batchledger.batchml.Judges;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.seal.KeyLink;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.input.Route;
import io.batchledger.node.Lines;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.OwnLedger;
import io.batchledger.node.audit.AuditTrust;
import io.batchledger.node.keys.ServerKeys;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.Sealing;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Listener;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Topics;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two servers that share Kafka, PostgreSQL and a key, and someone who can write to the first two.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TwoServersTest {
  private static final Actor ADMIN = Actor.system("test");
  private final List<Node> nodes = new ArrayList<>();
  private final List<Visitor> sites = new ArrayList<>();
  private final KeyRing forger = KeyRing.generate(Instant.now());
  private Path folder;
  private Directory directory;
  private String token;

  /** The second server starts with a rotated key file, of which the first knows nothing. */
  @BeforeAll
  void start(@TempDir Path temporary) throws Exception {
    folder = temporary;
    String database = Postgres.shared().newDatabase();
    Cluster cluster = OwnLedger.in(folder).cluster();
    KeyRing.openOrCreate(folder.resolve("0.key"), Instant.now());
    KeyRing.rotate(Files.copy(folder.resolve("0.key"), folder.resolve("1.key")), Instant.now());
    for (int i = 0; i < 2; i++) {
      nodes.add(
          Node.start(
              new NodeSettings(
                  folder.resolve("data" + i),
                  cluster,
                  cluster.topics(),
                  0,
                  database,
                  folder.resolve(i + ".key"),
                  2,
                  1,
                  Policy.ON_REQUEST)));
      sites.add(new Visitor(LedgerServer.start(nodes.get(i), Listener.loopback(0)).url()));
    }
    directory = new Directory(nodes.get(0).accounts(), Clock.systemUTC());
    directory
        .accounts()
        .add("ann", "Test ann", Set.of(Role.REVIEWER), Office.PASSWORD, false, ADMIN);
    token = "Bearer " + directory.tokens().add("auditor", false, ADMIN);
    Lines.seal(nodes.get(0), Lines.batch("genuine"));
  }

  @AfterAll
  void stop() {
    nodes.stream().parallel().forEach(Node::close);
  }

  @Test
  void aSessionAndItsEndAndARevocationCountOnBoth() {
    Visitor onFirst = sites.get(0).signedIn("ann", Office.PASSWORD);
    Visitor onSecond = new Visitor(sites.get(1).site(), onFirst.headers());
    Visitor.body(200, onSecond.get("/api/v1/records"));
    directory.accounts().setDisabled("ann", true, ADMIN);
    Stream.of(onFirst, onSecond).forEach(ann -> Visitor.body(401, ann.get("/api/v1/records")));
    directory.accounts().setDisabled("ann", false, ADMIN);

    Visitor again = sites.get(1).signedIn("ann", Office.PASSWORD);
    Visitor.body(303, new Visitor(sites.get(0).site(), again.headers()).form("/logout"));
    Visitor.body(401, again.get("/api/v1/records"));

    String lims = "Bearer " + directory.tokens().add("lims", true, ADMIN);
    sites.forEach(
        site -> Visitor.body(200, site.with("Authorization", lims).get("/api/v1/records")));
    directory.tokens().revoke("lims", ADMIN);
    sites.forEach(
        site -> Visitor.body(401, site.with("Authorization", lims).get("/api/v1/records")));
  }

  @Test
  void noTwoCheckpointsDisagreeThoughBothServersAppendAtOnce() throws IOException {
    List<Path> kept = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      String racer = "bpr1-test\n" + round + "\n";
      directory.log().done(ADMIN, "test", racer);
      Lines.seal(nodes.get(round % 2), Lines.batch("a" + round) + Lines.batch("b" + round));
      List<String> notes =
          Stream.of(0, 1)
              .map(
                  i ->
                      CompletableFuture.supplyAsync(
                          () -> {
                            nodes.get(i).log().append(List.of(new LogLeaf.Other(racer + i)));
                            return Visitor.body(200, auditor(i).get("/api/v1/log/checkpoint"));
                          },
                          task -> new Thread(task).start()))
              .toList()
              .stream()
              .map(CompletableFuture::join)
              .toList();
      for (String note : notes) {
        kept.add(Files.writeString(folder.resolve("kept" + kept.size()), note));
      }
    }
    List<String> leaves = auditor(0).json("/api/v1/log/leaves").findValuesAsText("text");
    assertThat(leaves)
        .doesNotHaveDuplicates()
        .filteredOn(leaf -> leaf.startsWith("bpr1-test"))
        .hasSize(6);
    assertThat(leaves).filteredOn(leaf -> leaf.startsWith("bpr1-key")).hasSize(2);
    Path pem =
        Files.writeString(
            folder.resolve("public.pem"), sites.get(0).get("/api/v1/keys/current.pem").body());
    Judges.Verdict verdict =
        Judges.checkLog(
            pem,
            Files.write(folder.resolve("leaves.json"), Json.bytes(leaves)),
            kept.toArray(Path[]::new));
    assertThat(verdict.output()).startsWith("ok: 7 records");
    assertAuditsPass();
  }

  @Test
  void aKeyRowThatWasAddedIsNeitherPublishedNorObeyed() throws Exception {
    Node node = nodes.get(0);
    node.archive()
        .database()
        .jdbi()
        .useHandle(
            sql ->
                sql.execute(
                    "INSERT INTO seal_keys (key_id, place, message) VALUES (?, 9, ?), ('junk', -1, ?)",
                    forger.current().id(),
                    Wire.LEDGER.encode(forgedKey()),
                    new byte[] {1}));
    for (Visitor site : sites) {
      assertThat(TrustedKeys.parse(site.get("/api/v1/keys/current.pem").body()).ids())
          .hasSize(2)
          .doesNotContain(forger.current().id());
      assertThat(site.get("/api/v1/keys").body()).doesNotContain(forger.current().id());
    }
    ServerKeys keys =
        new ServerKeys(
            folder.resolve("0.key"), folder.resolve("0.pem"), node.archive().keys(), node.keys());
    assertThat(keys.trusted(forger.current().id())).isNull();
    assertThat(keys.trusted(nodes.get(1).keys().current().id())).isNotNull();
  }

  @Test
  void whatAForgerWritesToTheLedgerOrTheLogIsNotServed() throws Exception {
    Node node = nodes.get(0);
    Version genuine = node.archive().records().latest("genuine").orElseThrow().version();
    Seal seal = Seal.parse(genuine.getChangeIndication()).orElseThrow();
    Seal foreign =
        new Seal(
            seal.entries(),
            seal.prev(),
            seal.hash(),
            forger.current().id(),
            forger.current().sign("bpr1 " + seal.hash()));
    String head =
        new String(Fragments.bytes(genuine.getHead()), UTF_8).replace(">genuine<", ">forged<");
    List<Version.Builder> forgeries =
        List.of(
            Version.newBuilder(genuine).setVersion(2).setStatus("Approved"),
            Version.newBuilder(genuine)
                .setRecordId("forged")
                .setHead(ByteBuffer.wrap(head.getBytes(UTF_8))),
            Version.newBuilder(genuine).setVersion(2).setChangeIndication(foreign.line()));
    Topics topics = node.cluster().topics();
    try (KafkaProducer<byte[], byte[]> kafka = node.cluster().producer(Map.of())) {
      kafka
          .send(
              new ProducerRecord<>(
                  topics.ledger(), Route.KEYS.getBytes(UTF_8), Wire.LEDGER.encode(forgedKey())))
          .get();
      for (Version.Builder forgery : forgeries) {
        LedgerMessage message = new LedgerMessage();
        message.setVersion(forgery.build());
        kafka.send(new ProducerRecord<>(topics.ledger(), Wire.LEDGER.encode(message))).get();
      }
      String step = "{\"previous\":\"\"}";
      String signed =
          step
              + "\n"
              + forger.current().id()
              + " "
              + forger.current().sign("log1 " + Sha256.hex(step));
      for (byte[] junk : Arrays.asList(signed.getBytes(UTF_8), new byte[] {-1}, null)) {
        kafka.send(new ProducerRecord<>(topics.log(), junk)).get();
      }
    }
    node.catchUp(Sealing.NONE);
    assertThat(node.archive().setAside().list(false, null, 10).items().toString())
        .contains(
            "does not follow from this ledger",
            "that was not sealed",
            "fails its seal",
            "not sealed with a key of this ledger");
    assertThat(node.archive().records().latest("genuine").orElseThrow().version())
        .isEqualTo(genuine);
    assertThat(node.archive().records().latest("forged")).isEmpty();
    assertAuditsPass();
  }

  private void assertAuditsPass() {
    for (Node node : nodes) {
      AuditRun run =
          AuditRun.start(
              new OwnArchive(node, node.folder().spool()),
              new AuditTrust(
                  node.archive().keys().trusted(),
                  Map.of("of the first", nodes.get(0).log().checkpoint()),
                  List.of()));
      run.await(Duration.ofMinutes(2));
      assertThat(run.state().done()).isTrue();
      assertThat(run.state().problems()).isEmpty();
    }
  }

  /** It claims to follow the ledger's latest key, and is signed by itself. */
  private LedgerMessage forgedKey() {
    KeyLink link = forger.succession().get(0);
    LedgerMessage message = new LedgerMessage();
    message.setKey(
        new SealKeyNotice(
            link.keyId(),
            ByteBuffer.wrap(link.publicKey().getEncoded()),
            link.time(),
            nodes.get(1).keys().current().id(),
            link.signature()));
    return message;
  }

  private Visitor auditor(int server) {
    return sites.get(server).with("Authorization", token);
  }
}
