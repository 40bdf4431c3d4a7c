package io.batchledger.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Version;
import io.batchledger.batchml.Judges;
import io.batchledger.node.Node;
import io.batchledger.node.NodeSettings;
import io.batchledger.remote.Urls;
import io.batchledger.server.accounts.Actor;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.accounts.Role;
import io.batchledger.server.guard.Exposure;
import io.batchledger.server.http.Json;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One server with an account for each role, for all tests of the desk. It closes with the process.
 */
public final class Office {
  public static final String PASSWORD = "only for these tests";

  private static Office started;

  public final Node node;
  public final Directory directory;
  public final Visitor stranger;
  public final Visitor publisher;
  private final Map<Role, Visitor> people = new EnumMap<>(Role.class);

  private Office() throws IOException {
    node = Node.start(NodeSettings.embedded(null).withParallelism(1, 1));
    directory = new Directory(node.accounts(), Clock.systemUTC());
    stranger =
        new Visitor(
            LedgerServer.start(node, Exposure.loopback(0), ZoneId.of("Europe/Berlin")).url());
    for (Role role : Role.values()) {
      people.put(role, hire(role.code(), role));
    }
    publisher =
        stranger.with(
            "Authorization",
            "Bearer " + directory.tokens().add("lims", true, Actor.system("test")));
  }

  public static synchronized Office get() throws IOException {
    if (started == null) {
      started = new Office();
    }
    return started;
  }

  public Visitor as(Role role) {
    return people.get(role);
  }

  public Visitor hire(String account, Role role) {
    directory
        .accounts()
        .add(account, "Test " + account, Set.of(role), PASSWORD, false, Actor.system("test"));
    return stranger.signedIn(account, PASSWORD);
  }

  /**
   * Publishes JSON Lines, which may quote with apostrophes, and seals what they touch if asked to.
   */
  public void publish(String batch, boolean seal, String... inputs) {
    String id = new String(Json.bytes(batch), UTF_8);
    String lines =
        Stream.of(inputs)
            .map(input -> "{\"batchId\":" + id + "," + input.replace('\'', '"') + "}\n")
            .collect(Collectors.joining());
    assertThat(
            Visitor.body(
                200,
                publisher.send(
                    "POST", "/api/v1/inputs?name=test.jsonl" + (seal ? "&wait=true" : ""), lines)))
        .contains("\"rejected\":0");
  }

  /** An ended batch with one alarm, and whatever else is given. */
  public void batch(String id, String... more) {
    publish(
        id,
        true,
        Stream.concat(
                Stream.of(more),
                Stream.of(
                    "'kind':'event','id':'a1','time':'2026-03-02T08:20:00Z','type':'Alarm','message':'Too hot','alarm':{'event':'Detected'}",
                    "'kind':'event','id':'end','time':'2026-03-02T09:00:00Z','type':'Procedural Execution','subType':'State Change','value':'Complete'"))
            .toArray(String[]::new));
  }

  public Version latest(String id) {
    return node.archive().records().latest(id).orElseThrow().version();
  }

  public HttpResponse<String> act(Role role, String id, String act, Map<String, ?> json) {
    return as(role).post("/api/v1/records/" + Urls.escape(id) + "/" + act, json);
  }

  public HttpResponse<String> sign(Role role, String id, String meaning) {
    return act(
        role,
        id,
        "signatures",
        Map.of("hash", latest(id).getHash(), "meaning", meaning, "password", PASSWORD));
  }

  public void dispositionAll(String id) {
    Visitor.body(
        303,
        as(Role.REVIEWER)
            .form(
                "/records/" + Urls.escape(id) + "/dispositions",
                "hash",
                latest(id).getHash(),
                "every",
                "on",
                "text",
                "No effect on quality."));
  }

  /** Has check_record.py judge every version of a record. */
  public void assertEveryVersionIsSealed(String id, Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (int version = 1; version <= latest(id).getVersion(); version++) {
      files.add(
          Files.writeString(
              folder.resolve("v" + version + ".xml"),
              Visitor.body(
                  200,
                  publisher.get("/api/v1/records/" + Urls.escape(id) + "/versions/" + version))));
    }
    Judges.assertSealed(
        Files.writeString(
            folder.resolve("public.pem"), stranger.get("/api/v1/keys/current.pem").body()),
        files);
  }
}
