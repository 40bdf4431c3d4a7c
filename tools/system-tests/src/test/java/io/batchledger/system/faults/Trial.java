package io.batchledger.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.cli.Run;
import io.batchledger.node.Await;
import io.batchledger.node.DataFolder;
import io.batchledger.remote.ApiClient;
import io.batchledger.remote.ApiException;
import io.batchledger.server.SharedServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One run of the workload. It sends an upload until a server acknowledges it and never after that,
 * so an acknowledged input that is lost shows as a wrong hash at the end.
 */
final class Trial {
  private static Map<String, String> undisturbed;

  private final Map<String, String> served = new TreeMap<>();
  private final List<String> checkpoints = new ArrayList<>();
  private int acknowledged;

  /** Sends the next uploads. */
  void send(ApiClient server, int uploads) throws Exception {
    for (int end = Math.min(Workload.UPLOADS, acknowledged + uploads); acknowledged < end; ) {
      Await.until("an upload is acknowledged", () -> offer(server));
    }
  }

  /** Sends the next upload once, and tells whether it was acknowledged. */
  boolean offer(ApiClient server) throws IOException {
    try {
      JsonNode answer =
          server.post(
              "/api/v1/inputs", HttpRequest.BodyPublishers.ofString(Workload.upload(acknowledged)));
      assertThat(answer.path("rejected").asInt()).as(answer::toString).isZero();
      acknowledged++;
      return true;
    } catch (ApiException e) {
      assertThat(e.isTransient()).as(e.getMessage()).isTrue();
      return false;
    }
  }

  /** Seals what there is and reads every version. None may differ from what was served before. */
  Map<String, String> witness(ApiClient server) throws Exception {
    Await.until("everything is sealed", () -> sealAll(server));
    Map<String, String> now = new TreeMap<>();
    server.forEach(
        "/api/v1/records",
        latest ->
            server.forEach(
                ApiClient.recordPath(latest.path("id").asText()) + "/versions",
                version -> {
                  try (InputStream document =
                      server.download(version.path("url").asText(), "application/xml")) {
                    now.put(version.path("url").asText(), Sha256.hex(document.readAllBytes()));
                  }
                }));
    assertThat(now).isNotEmpty().containsAllEntriesOf(served);
    served.putAll(now);
    Await.until("there is a checkpoint", () -> keepCheckpoint(server));
    return now;
  }

  /** Sends the rest, and asserts that the fault has left no trace in the records. */
  void finish(ApiClient server) throws Exception {
    send(server, Workload.UPLOADS);
    witness(server);
    assertThat(entriesHashes(server)).isEqualTo(undisturbed());
    assertThat(server.get("/api/v1/rejected").path("items")).isEmpty();
    Path kept = Files.createTempDirectory("checkpoints");
    try {
      for (int i = 0; i < checkpoints.size(); i++) {
        Files.writeString(kept.resolve(i + ".checkpoint"), checkpoints.get(i));
      }
      Run.of("verify", "--url", server, "--checkpoint", kept).succeeded();
    } finally {
      DataFolder.delete(kept);
    }
  }

  private boolean keepCheckpoint(ApiClient server) {
    Run run = Run.of("checkpoint", "--url", server);
    return run.exit() == 0 && checkpoints.add(run.out());
  }

  private static boolean sealAll(ApiClient server) throws IOException {
    try {
      return server
          .post("/api/v1/inputs?wait=true&seal=all", HttpRequest.BodyPublishers.noBody())
          .isObject();
    } catch (ApiException e) {
      assertThat(e.isTransient()).as(e.getMessage()).isTrue();
      return false;
    }
  }

  private static synchronized Map<String, String> undisturbed() throws Exception {
    if (undisturbed == null) {
      SharedServer calm = SharedServer.get();
      new Trial().send(calm.api(), Workload.UPLOADS);
      assertThat(sealAll(calm.api())).isTrue();
      undisturbed = entriesHashes(calm.api());
      assertThat(undisturbed).hasSize(Workload.BATCHES);
    }
    return undisturbed;
  }

  private static Map<String, String> entriesHashes(ApiClient server) throws IOException {
    Map<String, String> hashes = new TreeMap<>();
    server.forEach(
        "/api/v1/records?q=" + Workload.PREFIX,
        latest -> hashes.put(latest.path("id").asText(), latest.path("entriesHash").asText()));
    return hashes;
  }
}
