package io.batchledger.cli;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.cli.node.Node;
import io.batchledger.cli.node.NodeSettings;
import io.batchledger.cli.remote.ApiClient;
import io.batchledger.cli.serve.Site;
import io.batchledger.publish.Sealing;
import io.batchledger.server.http.Listener;
import java.io.IOException;
import java.net.URI;
import java.util.stream.Stream;

/**
 * One node with its HTTP server for all tests of this process. Give your batches IDs of their own.
 */
public final class SharedServer {
  private static SharedServer started;

  private final Node node;
  private final URI url;

  private SharedServer() throws IOException {
    Policy usual = Policy.DEFAULT;
    // Timers run, but are too slow to cut a version that a test did not ask for.
    Policy patient =
        new Policy(usual.running(), usual.running(), usual.running(), usual.unclaimed(), true);
    NodeSettings settings = NodeSettings.embedded(null).withPolicy(patient).withParallelism(3, 1);
    node = Node.start(TestKafka.container().map(settings::withKafka).orElse(settings));
    url = Site.start(node, Listener.loopback(0)).url();
    node.catchUp(Sealing.NONE);
  }

  /** It closes when the process ends. */
  public static synchronized SharedServer get() throws IOException {
    if (started == null) {
      started = new SharedServer();
    }
    return started;
  }

  public Node node() {
    return node;
  }

  public URI url() {
    return url;
  }

  public ApiClient api() {
    return new ApiClient(url, null, null);
  }

  /** Runs a command with {@code --url} pointing here. */
  public Run bpr(Object... arguments) {
    return Run.of(Stream.concat(Stream.of(arguments), Stream.of("--url", url)).toArray());
  }
}
