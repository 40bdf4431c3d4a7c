package io.batchledger.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.node.Await;
import io.batchledger.node.Ports;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the commands of docs/tutorial.md as they stand. What it does on the pages is done through
 * the API.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the tutorial's commands are for a shell")
class TutorialTest {
  private static final Path PROJECT = Path.of(System.getProperty("project.dir")).toAbsolutePath();
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;
  private final Map<String, String> passwords = new HashMap<>();
  private int port;
  private Process server;

  @AfterEach
  void stopTheServer() throws InterruptedException {
    if (server != null) {
      server.destroyForcibly().waitFor();
    }
  }

  @Test
  void theFilesThatItShowsAreTheExamples() throws IOException {
    assertThat(blocks("yaml"))
        .containsExactly(
            Files.readString(PROJECT.resolve("examples/tutorial/mapping.yaml")),
            Files.readString(PROJECT.resolve("examples/tutorial/specification.yaml")));
  }

  @Test
  void itsCommandsLeadToAnApprovedRecord() throws Exception {
    port = Ports.free();
    Files.createSymbolicLink(folder.resolve("bpr"), PROJECT.resolve("deploy/bin/bpr"));
    Files.createSymbolicLink(folder.resolve("examples"), PROJECT.resolve("examples"));
    StringBuilder told = new StringBuilder();

    for (String command : blocks("sh").stream().flatMap(String::lines).toList()) {
      if (command.startsWith("./bpr serve")) {
        serve(command);
        continue;
      }
      if (command.startsWith("./bpr get")) {
        reviewAndApprove();
      }
      Process process = shell(command).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor())
          .as(command + "\n" + output)
          .isEqualTo(command.endsWith("exits with 2") ? 2 : 0);
      if (command.startsWith("./bpr user add")) {
        passwords.put(
            command.split(" ", -1)[3],
            output.lines().filter(line -> !line.startsWith("Added")).findFirst().orElseThrow());
      }
      told.append(output);
    }

    assertThat(told).contains("--zone", "4 readings", "1 finding", "82.4 °C", "In Review");
    assertThat(folder.resolve("B-17.xml"))
        .content(UTF_8)
        .contains("Approved", "QA approver", "SPEC-SYRUP");
    assertThat(folder.resolve("B-17.pdf")).isNotEmptyFile();
  }

  private void serve(String command) throws Exception {
    Path log = folder.resolve("serve.log");
    server = shell("exec " + command).redirectOutput(log.toFile()).start();
    Await.until(
        "the server is ready",
        () -> !server.isAlive() || Files.readString(log).contains("ready at"));
    assertThat(log).content().contains("ready at");
  }

  private void reviewAndApprove() throws Exception {
    call(
        "approver",
        "specifications/SPEC-SYRUP/versions/1/approval",
        Map.of("password", passwords.get("approver"), "reason", "First issue"));
    Await.until(
        "the record has the specification",
        () -> call("reviewer", "records/B-17/findings", null).toString().contains("82.4"));
    JsonNode findings = call("reviewer", "records/B-17/findings", null).path("findings");
    assertThat(findings).hasSize(1);
    JsonNode version =
        call(
            "reviewer",
            "records/B-17/dispositions",
            Map.of("findings", List.of(findings.path(0).path("id").asText()), "text", "No harm."));
    for (String[] step : new String[][] {{"reviewer", "Reviewed"}, {"approver", "Approved"}}) {
      version =
          call(
              step[0],
              "records/B-17/signatures",
              Map.of(
                  "meaning",
                  step[1],
                  "password",
                  passwords.get(step[0]),
                  "hash",
                  version.path("hash").asText()));
    }
  }

  /** A GET if there is no body. */
  private JsonNode call(String account, String route, Map<String, ?> body) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/v1/" + route))
            .header(
                "Authorization",
                "Basic "
                    + Base64.getEncoder()
                        .encodeToString((account + ":" + passwords.get(account)).getBytes(UTF_8)))
            .header("Content-Type", "application/json");
    if (body != null) {
      request.POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)));
    }
    HttpResponse<String> answer =
        HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(route + ": " + answer.body()).isBetween(200, 299);
    return JSON.readTree(answer.body());
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(PROJECT.resolve("docs/tutorial.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** With free ports in place of the usual ones. */
  private ProcessBuilder shell(String command) {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("BPR_"));
    builder
        .environment()
        .putAll(
            Map.of(
                "BATCHLEDGER_CLASSPATH",
                System.getProperty("java.class.path"),
                "JAVA_OPTS",
                "-XX:TieredStopAtLevel=1",
                "BPR_PORT",
                String.valueOf(port),
                "BPR_KAFKA_PORT",
                "0",
                "BPR_URL",
                "http://127.0.0.1:" + port));
    return builder;
  }
}
