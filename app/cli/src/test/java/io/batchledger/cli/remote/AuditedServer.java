package io.batchledger.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.cli.Run;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.publish.Sealing;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.LedgerServer;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Listener;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A server on a ledger of its own, and an auditor who has its public key. */
final class AuditedServer implements AutoCloseable {
  final Node node;
  final URI url;
  final Path publicPem;
  private final Path folder;

  AuditedServer(NodeSettings settings, Path folder) throws IOException {
    this.folder = folder;
    node = Node.start(settings);
    url = LedgerServer.start(node, Listener.loopback(0)).url();
    publicPem = node.folder().publicKeys();
    node.catchUp(Sealing.NONE);
  }

  /** Saves the latest checkpoint in a new file. */
  Path keepCheckpoint() throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "kept", ".checkpoint"),
        Run.of("checkpoint", "--url", url).succeeded());
  }

  Run verify(Object... more) {
    return Run.of(
        Stream.concat(Stream.of("verify", "--url", url, "--key", publicPem), Stream.of(more))
            .toArray());
  }

  /** Asserts that the audit fails, and gives what it printed. */
  String problems(Object... more) {
    Run run = verify(more);
    run.failed(1);
    assertThat(run.out()).doesNotContain("holds");
    return run.out();
  }

  List<String> leaves() throws IOException {
    List<String> texts = new ArrayList<>();
    new ApiClient(url, null, null)
        .forEach("/api/v1/log/leaves", leaf -> texts.add(leaf.path("text").asText()));
    return texts;
  }

  Judges.Verdict judge(Path... checkpoints) throws IOException {
    return Judges.checkLog(
        publicPem, Files.write(folder.resolve("leaves.json"), Json.bytes(leaves())), checkpoints);
  }

  @Override
  public void close() {
    node.close();
  }
}
