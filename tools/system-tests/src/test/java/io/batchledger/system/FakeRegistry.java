package io.batchledger.system;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;

/** The look-up, register and fetch calls of Confluent's REST API, on loopback. */
final class FakeRegistry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  final Set<String> subjects = ConcurrentHashMap.newKeySet();

  /** How many of the next requests get a 503. */
  final AtomicInteger outage = new AtomicInteger();

  /** The schema IDs that get a 403. */
  final Set<String> withheld = ConcurrentHashMap.newKeySet();

  private final List<String> schemas = new ArrayList<>();
  private final HttpServer server;

  FakeRegistry() throws IOException {
    this(null);
  }

  /** With TLS, unless that is null. */
  FakeRegistry(SSLContext tls) throws IOException {
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
    if (server instanceof HttpsServer secure) {
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return (server instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + server.getAddress().getPort();
  }

  synchronized int register(String schema) {
    if (!schemas.contains(schema)) {
      schemas.add(schema);
    }
    return schemas.indexOf(schema) + 1;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private synchronized void answer(HttpExchange request) throws IOException {
    String[] path = request.getRequestURI().getPath().split("/", -1);
    String schema = JSON.readTree(request.getRequestBody().readAllBytes()).path("schema").asText();
    if (outage.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
      send(request, 503, Map.of());
    } else if (path[1].equals("schemas") && withheld.contains(path[3])) {
      send(request, 403, Map.of("error_code", 40301));
    } else if (path[1].equals("schemas")) {
      int id = Integer.parseInt(path[3]);
      send(
          request,
          id <= schemas.size() ? 200 : 404,
          id <= schemas.size()
              ? Map.of("schema", schemas.get(id - 1))
              : Map.of("error_code", 40403));
    } else if (path.length == 4 || subjects.contains(path[2])) {
      subjects.add(path[2]);
      send(request, 200, Map.of("id", register(schema)));
    } else {
      send(request, 404, Map.of("error_code", 40401));
    }
  }

  private static void send(HttpExchange request, int status, Map<String, ?> body)
      throws IOException {
    try (request) {
      request.sendResponseHeaders(status, 0);
      request.getResponseBody().write(JSON.writeValueAsBytes(body));
    }
  }
}
