package io.batchledger.server;

import io.batchledger.node.Node;
import io.batchledger.node.SharedNode;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.http.Listener;
import java.io.IOException;
import java.net.URI;

/**
 * One node with its HTTP server for all tests of this process. Give your batches IDs of their own.
 */
public final class SharedServer {
  private static SharedServer started;

  private final Node node;
  private final URI url;

  private SharedServer() throws IOException {
    node = SharedNode.get();
    url = LedgerServer.start(node, Listener.loopback(0)).url();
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
}
