package io.batchledger.server.http;

import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens.
 *
 * @param port 0 for any that is free
 * @param tls null for plain HTTP
 */
public record Listener(String host, int port, @Nullable SSLContext tls) {
  public static Listener loopback(int port) {
    return new Listener("127.0.0.1", port, null);
  }
}
