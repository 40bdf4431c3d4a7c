package io.batchledger.connectors.pi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Answers as AVEVA's PI Web API Reference says, for the few routes that the collector uses. */
public final class PiStandIn implements AutoCloseable {
  public static final String OPEN = "9999-12-31T23:59:59Z";

  /** Each tag's timed values, in order of time. */
  public final Map<String, List<Map<String, Object>>> tags = new ConcurrentHashMap<>();

  /** The frames below each WebId. The database's is {@code DB}. */
  final Map<String, List<Map<String, Object>>> frames = new ConcurrentHashMap<>();

  final AtomicInteger tooManyRequests = new AtomicInteger();
  final AtomicInteger refusedLogins = new AtomicInteger();
  volatile String password;
  private final HttpServer server;

  public PiStandIn(int port) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/piwebapi/", this::answer);
    server.start();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  public String url() {
    return "http://127.0.0.1:" + port() + "/piwebapi";
  }

  public void record(String tag, Instant time, Object value, Object... more) {
    Map<String, Object> item =
        new HashMap<>(
            Map.of(
                "Timestamp",
                time.toString(),
                "Value",
                value,
                "UnitsAbbreviation",
                "",
                "Good",
                true,
                "Questionable",
                false,
                "Substituted",
                false));
    for (int i = 0; i < more.length; i += 2) {
      item.put((String) more[i], more[i + 1]);
    }
    tags.computeIfAbsent(tag, unused -> new CopyOnWriteArrayList<>()).add(item);
  }

  static Map<String, Object> frame(String name, Instant start, String end, boolean children) {
    return Map.of(
        "WebId",
        name,
        "Id",
        "id-" + name,
        "Name",
        name,
        "StartTime",
        start.toString(),
        "EndTime",
        end,
        "HasChildren",
        children,
        "RefElementWebIds",
        List.of("R101"));
  }

  private void answer(HttpExchange exchange) throws IOException {
    Map<String, String> query = new HashMap<>();
    for (String pair :
        requireNonNullElse(exchange.getRequestURI().getRawQuery(), "=").split("&", -1)) {
      query.put(
          pair.substring(0, pair.indexOf('=')),
          URLDecoder.decode(pair.substring(pair.indexOf('=') + 1), UTF_8));
    }
    int status = 200;
    Object body = Map.of("Message", "Refused.");
    if (password != null
        && !("Basic " + Base64.getEncoder().encodeToString(("reader:" + password).getBytes(UTF_8)))
            .equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      refusedLogins.incrementAndGet();
      status = 401;
    } else if (tooManyRequests.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
      exchange.getResponseHeaders().add("Retry-After", "1");
      status = 429;
    } else {
      body = body(exchange.getRequestURI().getPath().split("/", -1), query);
    }
    byte[] bytes = new ObjectMapper().writeValueAsBytes(body);
    exchange.sendResponseHeaders(status, bytes.length);
    try (exchange) {
      exchange.getResponseBody().write(bytes);
    }
  }

  private Object body(String[] path, Map<String, String> query) {
    if (path.length < 5) {
      return path.length == 3 ? Map.of("WebId", "DB") : Map.of("Name", path[3]);
    }
    Stream<Map<String, Object>> items =
        switch (path[4]) {
          case "points" ->
              tags.keySet().stream()
                  .sorted()
                  .filter(
                      tag ->
                          io.batchledger.ingest.source.Glob.matches(query.get("nameFilter"), tag))
                  .map(tag -> Map.of("WebId", tag, "Name", tag, "EngineeringUnits", "degC"));
          case "recorded" -> from(tags.get(path[3]), "Timestamp", query);
          default -> from(frames.getOrDefault(path[3], List.of()), "EndTime", query);
        };
    return Map.of(
        "Links",
        Map.of(),
        "Items",
        items
            .skip(Long.parseLong(query.getOrDefault("startIndex", "0")))
            .limit(Long.parseLong(query.getOrDefault("maxCount", "1000")))
            .toList());
  }

  private static Stream<Map<String, Object>> from(
      List<Map<String, Object>> items, String field, Map<String, String> query) {
    Instant start = Instant.parse(query.get("startTime"));
    return items.stream().filter(item -> !Instant.parse((String) item.get(field)).isBefore(start));
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
