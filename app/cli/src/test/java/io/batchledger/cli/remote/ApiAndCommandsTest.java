package io.batchledger.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.cli.Run;
import io.batchledger.node.Lines;
import io.batchledger.publish.Sealing;
import io.batchledger.server.SharedServer;
import io.batchledger.server.http.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes, on a real broker and archive. */
class ApiAndCommandsTest {
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static SharedServer server;

  @BeforeAll
  static void start() throws IOException {
    server = SharedServer.get();
  }

  @Test
  void aBadLineIsRejectedByNumberAndStopsNoOther() throws Exception {
    JsonNode answer =
        upload(
            "?name=mixed.jsonl&wait=true",
            Lines.batch("api-mixed")
                + Lines.line("kind", "event", "batchId", "api-mixed", "colour", "red")
                + Lines.comment("api-mixed", "c", "after"));

    assertThat(answer.path("inputs").asInt()).isEqualTo(3);
    assertThat(answer.at("/rejections/0/line").asInt()).isEqualTo(3);
    assertThat(get("/api/v1/records/api-mixed").body()).contains("after", "record/rejected/");
    assertThat(Run.at(server, "rejected", "--record", "api-mixed").succeeded())
        .contains("mixed.jsonl", "colour");
  }

  @Test
  void aDryRunPublishesNothing() throws Exception {
    JsonNode answer = upload("?dryRun=true", Lines.batch("api-dry"));
    server.node().catchUp(Sealing.of("api-dry"));

    assertThat(answer.at("/kinds/event").asInt()).isEqualTo(2);
    assertThat(answer.at("/preview/0").asText()).contains("api-dry");
    assertThat(get("/api/v1/records/api-dry").statusCode()).isEqualTo(404);
  }

  @Test
  void aVersionIsCutOnRequestAndOnlyIfSomethingIsNew() throws Exception {
    upload("?wait=true&seal=none", Lines.state("api-cut", 0, "Running"));
    assertThat(get("/api/v1/records/api-cut").body()).contains("no sealed version yet");
    assertThat(Run.at(server, "list", "--unsealed").succeeded()).contains("api-cut");

    assertThat(post("/api/v1/records/api-cut/versions", "").statusCode()).isEqualTo(201);
    upload("", Lines.state("api-cut", 0, "Running"));
    assertThat(Run.at(server, "cut", "api-cut").succeeded()).contains("version 1, In Process");
    assertThat(
            server.api().get("/api/v1/records/api-cut/receipts").at("/items/0/duplicates").asInt())
        .isOne();
  }

  @Test
  void theEtagIsTheHash() throws Exception {
    upload("?wait=true", Lines.batch("api-etag"));
    HttpResponse<String> first = get("/api/v1/records/api-etag/versions/1");
    String tag = first.headers().firstValue("ETag").orElseThrow();

    assertThat(first.body()).contains(" hash=" + tag.replace("\"", "") + " ");
    assertThat(get("/api/v1/records/api-etag", "If-None-Match", tag).statusCode()).isEqualTo(304);
    assertThat(get("/api/v1/records/api-etag", "Accept", "image/png").statusCode()).isEqualTo(406);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../../up", "a b+c%2F?d#e;f", "批次\\７", "..", "x/versions/1"})
  void anyBatchIdReachesItsRecord(String id, @TempDir Path folder) throws Exception {
    upload("?wait=true", Lines.batch(id));
    Path file = folder.resolve("record.xml");
    Run.at(server, "get", id, "--version", 1, "--out", file).succeeded();

    assertThat(Xml.parse(Files.readAllBytes(file)).textAt("BatchID")).isEqualTo(id);
  }

  @Test
  void dataWithNoBatchWaitsUntilOneHoldsItsEquipment() throws Exception {
    upload(
        "?wait=true",
        Lines.line(
            "kind",
            "series",
            "equipmentId",
            "api-unit",
            "tag",
            "TT-1",
            "points",
            List.of(List.of(Lines.time(5), 61.5))));
    assertThat(Run.at(server, "waiting", "--equipment", "api-unit").succeeded())
        .contains("2026-03-02", "TT-1");

    upload(
        "?wait=true",
        Lines.batch("api-holder")
            + Lines.line(
                "kind",
                "event",
                "batchId",
                "api-holder",
                "id",
                "a",
                "time",
                Lines.time(1),
                "type",
                "Equipment",
                "subType",
                "Allocation",
                "equipmentId",
                "api-unit"));
    assertThat(get("/api/v1/records/api-holder").body()).contains("61.5");
    assertThat(Run.at(server, "waiting", "--equipment", "api-unit", "--json").succeeded().strip())
        .isEqualTo("[]");
  }

  @Test
  void listPrintsJsonThatHoldsEveryMatch() throws Exception {
    upload("?wait=true", Lines.batch("api-list-1") + Lines.batch("api-list-2"));
    JsonNode listed =
        Json.MAPPER.readTree(
            Run.at(server, "list", "--search", "API-LIST", "--status", "in review", "--json")
                .succeeded());
    assertThat(listed.findValuesAsText("id")).containsExactly("api-list-1", "api-list-2");
  }

  @ParameterizedTest
  @CsvSource({
    "/api/v1/records?limit=0, 400, limit must be",
    "/api/v1/records?from=yesterday, 400, from must be a time",
    "/api/v1/records?cursor=!, 400, cursor",
    "/api/v1/records?colour=red, 400, unknown parameter 'colour'",
    "/api/v1/records/nobody, 404, no record 'nobody'",
    "/api/v1/nothing, 404, no such route",
    "/api/v1/inputs, 405, ''"
  })
  void aWrongRequestGetsAProblemThatNamesTheCause(String path, int status, String detail)
      throws Exception {
    HttpResponse<String> answer = get(path);
    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/problem+json");
    assertThat(Json.MAPPER.readTree(answer.body()).path("detail").asText()).contains(detail);
  }

  @Test
  void aFileOrAnOptionThatCannotBeReadIsRefusedWhole() throws Exception {
    assertThat(post("/api/v1/inputs?zone=Mars", "").body()).contains("400", "Europe/Berlin");
    assertThat(post("/api/v1/inputs?name=x.bin", "\0\1\2\3\0\0\7").body()).contains("422", "x.bin");
    assertThat(server.node().folder().spool()).isEmptyDirectory();
  }

  @Test
  void metricsShowWhatAlertsNeed() throws Exception {
    upload("?wait=true", Lines.batch("api-metrics"));
    assertThat(get("/health/ready").statusCode()).isEqualTo(200);
    assertThat(get("/metrics").body())
        .contains(
            "bpr_lag{stage=\"assembly\"}",
            "bpr_inputs_total{outcome=\"rejected\"}",
            "bpr_unclaimed{state=\"waiting\"}",
            "bpr_reachable{service=\"kafka\"} 1.0",
            "bpr_ready 1.0")
        .containsPattern("bpr_seal_time_seconds_count [1-9]");
  }

  @Test
  void openApiDescribesEveryRouteThatTheManualNames() throws Exception {
    JsonNode paths = server.api().get("/openapi.json").path("paths");
    String manual = Files.readString(Path.of(System.getProperty("project.dir"), "docs/api.md"));
    assertThat(Pattern.compile("`(GET|POST) (/[^`?]*)").matcher(manual).results())
        .hasSizeGreaterThan(20)
        .allSatisfy(
            route ->
                assertThat(paths.path(route.group(2)).has(route.group(1).toLowerCase(Locale.ROOT)))
                    .as(route.group())
                    .isTrue());
  }

  private static JsonNode upload(String query, String lines) throws IOException {
    return server.api().post("/api/v1/inputs" + query, HttpRequest.BodyPublishers.ofString(lines));
  }

  private static HttpResponse<String> get(String path, String... header) throws Exception {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.url() + path));
    return HTTP.send(
        (header.length > 0 ? request.headers(header) : request).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  private static HttpResponse<String> post(String path, String body) throws Exception {
    return HTTP.send(
        HttpRequest.newBuilder(URI.create(server.url() + path))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
