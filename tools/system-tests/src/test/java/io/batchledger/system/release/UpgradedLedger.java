package io.batchledger.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.cli.Run;
import io.batchledger.client.RecordVerifier;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.publish.Sealing;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.Visitor;
import io.batchledger.server.guard.Exposure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Today's server on the ledger that {@code freeze/stores.py} made from {@code freeze/plant}. The
 * checks change the ledger, and are meant to run in the order in which they stand.
 *
 * <ul>
 *   <li>APPROVED was reviewed and approved, under a key that was then rotated.
 *   <li>VOIDED claimed readings by its journal, and had a wrong upload voided.
 *   <li>RUNNING has one version, and data that no version shows.
 *   <li>Three readings of Packing 1 wait for a batch.
 * </ul>
 */
final class UpgradedLedger implements AutoCloseable {
  private static final String PASSWORD = "only for the frozen samples";
  private static final List<String> RECORDS = List.of("APPROVED", "VOIDED", "RUNNING");
  private static final String LAST_STEPS =
      """
      {"kind":"event","batchId":"RUNNING","id":"take","time":"2026-05-05T10:00:00Z","type":"Equipment","subType":"Allocation","equipmentId":"Packing 1"}
      {"kind":"event","batchId":"RUNNING","id":"leave","time":"2026-05-05T11:00:00Z","type":"Equipment","subType":"Deallocation","equipmentId":"Packing 1"}
      {"kind":"event","batchId":"RUNNING","id":"end","time":"2026-05-05T11:00:00Z","type":"Procedural Execution","subType":"State Change","value":"Complete"}
      """;

  private final FrozenRelease release;
  private final Path scratch;
  private final Path served;
  private final Node node;
  private final Visitor stranger;
  private final Visitor historian;

  UpgradedLedger(FrozenRelease release, NodeSettings settings, Path scratch) throws IOException {
    this.release = release;
    this.scratch = scratch;
    served = release.unpack("served", scratch);
    node = Node.start(settings);
    stranger = new Visitor(LedgerServer.start(node, Exposure.loopback(0), ZoneOffset.UTC).url());
    historian = stranger.with("Authorization", "Bearer " + release.lines("token.txt").get(0));
    node.catchUp(Sealing.NONE);
  }

  void assertAccountsSignIn() {
    Visitor.body(401, stranger.get("/api/v1/records"));
    for (String account : List.of("reviewer", "approver")) {
      assertThat(stranger.signedIn(account, PASSWORD).page("/account").text())
          .contains("The " + account);
    }
  }

  void assertVersionsAreServedAsTheyWere() throws IOException {
    Map<String, String> then = new TreeMap<>();
    for (Path file : filesIn(served)) {
      then.put(file.getFileName().toString(), Files.readString(file));
    }
    assertThat(get("/api/v1/keys/current.pem")).isEqualTo(then.remove("public.pem"));
    assertThat(versions()).isEqualTo(then);
  }

  void assertCatalogIsKept() throws IOException {
    assertThat(historian.json("/api/v1/catalog").findValuesAsText("id"))
        .contains("Mixer 1", "Mixer 2", "Reactor", "Packing 1");
  }

  void assertUnsealedDataIsSealedOnRequest() {
    assertThat(get("/api/v1/unsealed")).contains("RUNNING").doesNotContain("APPROVED", "VOIDED");
    assertThat(latest("RUNNING")).doesNotContain(";52.5;");
    Visitor.body(201, historian.send("POST", "/api/v1/records/RUNNING/versions", ""));
    assertThat(latest("RUNNING"))
        .containsSubsequence(";41.5;", ";52.5;", ";63.5;")
        .contains("Foam at the sight glass.");
  }

  void assertTheSameFilesCutNoVersion() throws IOException {
    Map<String, String> before = versions();
    Path sent = release.unpack("sent", scratch);
    Run.of(
            "ingest",
            sent,
            "--zone",
            "UTC",
            "--url",
            stranger.site(),
            "--token-file",
            release.file("token.txt"))
        .succeeded();
    node.catchUp(Sealing.ALL);
    assertThat(versions()).containsOnlyKeys(before.keySet());
  }

  void assertWaitingReadingsJoinTheRunningBatchWhichEnds() throws IOException {
    assertThat(waitingOnPacking()).isEqualTo(3);
    Visitor.body(
        200, historian.send("POST", "/api/v1/inputs?name=end.jsonl&wait=true", LAST_STEPS));
    assertThat(waitingOnPacking()).isZero();
    assertThat(latest("RUNNING")).containsSubsequence(";118.5;", ";119.5;", ";120.5;");
    assertThat(recordsWithStatus("In%20Review")).containsExactlyInAnyOrder("RUNNING", "VOIDED");
  }

  void assertTheApprovalStandsAndTheVoidHolds() throws IOException {
    assertThat(recordsWithStatus("Approved")).containsExactly("APPROVED");
    assertThat(latest("VOIDED"))
        .contains("Of another batch.", ";1.25;")
        .doesNotContain("<Samples>");
  }

  void assertTheLogStartsWithAllThatWasThere() throws IOException {
    Path token = Files.write(scratch.resolve("token"), release.lines("token.txt"));
    String audit =
        Run.of(
                "verify",
                "--url",
                stranger.site(),
                "--token-file",
                token,
                "--key",
                served.resolve("public.pem"))
            .succeeded();
    assertThat(audit).contains(versions().size() + " versions of 3 records", "as the log has it");
    assertThat(historian.json("/api/v1/log/leaves").findValuesAsText("text"))
        .filteredOn(leaf -> leaf.startsWith("bpr1-key"))
        .hasSize(2);
  }

  void assertEveryChainVerifiesWithTheOldKeys() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Map.Entry<String, String> version : versions().entrySet()) {
      files.add(Files.writeString(scratch.resolve(version.getKey()), version.getValue()));
    }
    List<RecordVerifier.Verified> verified =
        new RecordVerifier(served.resolve("public.pem")).verify(files.toArray(Path[]::new));
    assertThat(verified).hasSameSizeAs(files);
    assertThat(verified.stream().map(RecordVerifier.Verified::keyId).distinct())
        .as("the keys before and after the rotation")
        .hasSize(2);
  }

  @Override
  public void close() {
    node.close();
  }

  /** Every version's document, by the name of its file. */
  private Map<String, String> versions() throws IOException {
    Map<String, String> documents = new TreeMap<>();
    for (String id : RECORDS) {
      String route = "/api/v1/records/" + id + "/versions";
      for (String number : historian.json(route).findValuesAsText("version")) {
        documents.put(id + ".v" + number + ".xml", get(route + "/" + number));
      }
    }
    return documents;
  }

  private List<String> recordsWithStatus(String status) throws IOException {
    return historian.json("/api/v1/records?status=" + status).findValuesAsText("id");
  }

  private long waitingOnPacking() throws IOException {
    return historian.json("/api/v1/waiting?equipment=Packing%201").findValues("waiting").stream()
        .mapToLong(JsonNode::asLong)
        .sum();
  }

  private String latest(String id) {
    return get("/api/v1/records/" + id);
  }

  private String get(String path) {
    return Visitor.body(200, historian.get(path));
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
