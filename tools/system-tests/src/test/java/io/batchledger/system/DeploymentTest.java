package io.batchledger.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.cli.Bpr;
import io.batchledger.cli.Run;
import io.batchledger.remote.ApiClient;
import io.batchledger.server.SharedServer;
import io.batchledger.server.http.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** What can be checked of deploy/ with no container engine: that all it names exists. */
class DeploymentTest {
  private static final Path PROJECT = Path.of(System.getProperty("project.dir"));
  private static final Path DEPLOY = PROJECT.resolve("deploy");
  private static final CommandLine BPR = new CommandLine(new Bpr());
  private static final Pattern SELECTOR =
      Pattern.compile("\\b((?:bpr|jvm|process)_[a-z_]+)(?:\\{([^}]*)})?");
  private static final Pattern LABEL = Pattern.compile("(\\w+)(=~|!=|=)\"([^\"]*)\"");

  @TempDir Path folder;

  @Test
  void everyVariableIsOneThatTheServerReads() throws IOException {
    Stream<String> ofOptions =
        BPR.getSubcommands().get("serve").getCommandSpec().options().stream()
            .map(
                option ->
                    "BPR_"
                        + option
                            .longestName()
                            .substring(2)
                            .toUpperCase(Locale.ROOT)
                            .replace('-', '_'));
    List<String> ofLogging =
        all(
            "BPR_[A-Z_]+",
            Files.readString(
                PROJECT.resolve("app/cli/src/main/java/io/batchledger/cli/Logging.java")));

    assertThat(all("BPR_[A-Z_]+", everything()))
        .hasSizeGreaterThan(10)
        .isSubsetOf(Stream.concat(ofOptions, ofLogging.stream()).toList());
  }

  @Test
  void everyCommandAndOptionExists() throws IOException {
    List<String> calls =
        all("(?<=\\bbpr |--rm batchledger )[a-z][^`|<>)\\n]*", everything().replace("\\\n", " "));
    assertThat(calls).hasSizeGreaterThan(10);
    for (String call : calls) {
      CommandLine command = BPR;
      for (String word : call.split("\\s+", -1)) {
        command = command.getSubcommands().getOrDefault(word, command);
      }
      assertThat(command).as(call).isNotSameAs(BPR);
      assertThat(command.getCommandSpec().optionsMap().keySet())
          .as(call)
          .containsAll(all("--[a-z-]+", call));
    }
  }

  @Test
  void everyMetricAndLabelIsServed() throws IOException {
    ApiClient api = SharedServer.get().api();
    api.post(
        "/api/v1/inputs?name=metrics.jsonl&wait=true",
        java.net.http.HttpRequest.BodyPublishers.ofString(
            "{\"kind\":\"batch\",\"batchId\":\"deploy-1\"}"));
    api.post(
        "/api/v1/sources/reports",
        java.net.http.HttpRequest.BodyPublishers.ofString(
            "{\"sources\":[{\"name\":\"lims\",\"kind\":\"SQL\",\"address\":\"jdbc:sqlite:lims.db\",\"site\":\"deploy\"}]}"));
    api.get("/health/ready");
    List<String> served;
    try (InputStream in = api.download("/metrics", "text/plain")) {
      served = new String(in.readAllBytes(), UTF_8).lines().toList();
    }
    assertThat(expressions()).hasSizeGreaterThan(15);
    for (String expression : expressions()) {
      for (MatchResult selector : SELECTOR.matcher(expression).results().toList()) {
        List<String> series =
            served.stream().filter(line -> line.matches(selector.group(1) + "[{ ].*")).toList();
        assertThat(series).as(expression).isNotEmpty();
        for (MatchResult label :
            LABEL
                .matcher(requireNonNullElse(selector.group(2), ""))
                .results()
                .filter(each -> !each.group(1).equals("job"))
                .toList()) {
          // No request has failed, so any status stands for a 5xx.
          String value =
              label.group(1).equals("status") ? ".*" : label.group(3).replace("\\\\", "\\");
          assertThat(series)
              .as(expression)
              .anyMatch(line -> line.matches(".*[{,]" + label.group(1) + "=\"(" + value + ")\".*"));
        }
        for (String grouped : all("\\w+", String.join(" ", all("(?<=by \\()[^)]*", expression)))) {
          assertThat(grouped.matches("job|instance") || series.get(0).contains(grouped + "=\""))
              .as("%s in %s", grouped, expression)
              .isTrue();
        }
      }
    }
  }

  @Test
  void everyProbeIsARouteOnTheDefaultPort() throws IOException {
    JsonNode servers =
        new YAMLMapper().readTree(DEPLOY.resolve("kubernetes/servers.yaml").toFile());
    JsonNode routes = SharedServer.get().api().get("/openapi.json").path("paths");

    assertThat(servers.findValuesAsText("path")).hasSize(3).allMatch(routes::has);
    assertThat(servers.findValuesAsText("containerPort"))
        .containsExactly(
            BPR.getSubcommands().get("serve").getCommandSpec().findOption("--port").defaultValue());
  }

  @Test
  void eachAlertFiresOnItsFaultAndTheDashboardsQueriesParse() throws IOException {
    String promtool = Needs.program("promtool").toString();
    run(promtool, "test", "rules", DEPLOY.resolve("monitoring/alerts.test.yaml").toString());
    assertThat(yaml("monitoring/alerts.test.yaml").findValuesAsText("alertname"))
        .containsAll(yaml("monitoring/alerts.yaml").findValuesAsText("alert"));

    List<Map<String, String>> rules =
        expressions().stream()
            .map(
                expression ->
                    Map.of("record", "query", "expr", expression.replace("$__rate_interval", "5m")))
            .toList();
    Path queries =
        Files.write(
            folder.resolve("queries.json"),
            Json.bytes(Map.of("groups", List.of(Map.of("name", "all", "rules", rules)))));
    run(promtool, "check", "rules", "--lint=none", queries.toString());
  }

  @Test
  void theImagesAreThoseOfThisRelease() throws IOException {
    Element pom = Xml.parse(Files.readAllBytes(PROJECT.resolve("pom.xml")));

    assertThat(yaml("docker/compose.yaml").findValuesAsText("image"))
        .contains(
            "batchledger:" + pom.textAt("version"),
            "apache/kafka:" + pom.textAt("properties", "kafka.version"));
    assertThat(yaml("kubernetes/kustomization.yaml").findValuesAsText("newTag"))
        .containsExactly(pom.textAt("version"));
  }

  @Test
  void bashCompletesCommandsAndOptions() throws IOException {
    Path script = Files.writeString(folder.resolve("bpr.bash"), Run.of("completion").succeeded());
    String complete =
        "source \"$0\"; COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); COMP_LINE=\"$*\"; _complete_bpr 2>/dev/null; echo \"${COMPREPLY[*]}\"";
    String bash = Needs.program("bash").toString();

    assertThat(run(bash, "-c", complete, script.toString(), "bpr", "sche"))
        .isEqualToIgnoringWhitespace("schedule");
    assertThat(run(bash, "-c", complete, script.toString(), "bpr", "serve", "--seal"))
        .isEqualToIgnoringWhitespace("--seal-key");
  }

  private static List<String> expressions() throws IOException {
    return Stream.of(
            yaml("monitoring/alerts.yaml"),
            Json.MAPPER.readTree(DEPLOY.resolve("monitoring/dashboard.json").toFile()))
        .flatMap(file -> file.findValuesAsText("expr").stream())
        .toList();
  }

  private static JsonNode yaml(String file) throws IOException {
    return new YAMLMapper().readTree(DEPLOY.resolve(file).toFile());
  }

  private static String everything() throws IOException {
    StringBuilder text = new StringBuilder(Files.readString(PROJECT.resolve("docs/install.md")));
    for (String part : List.of("docker", "kubernetes", "monitoring", "systemd")) {
      try (Stream<Path> files = Files.list(DEPLOY.resolve(part))) {
        for (Path file : files.toList()) {
          text.append(Files.readString(file));
        }
      }
    }
    return text.toString();
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  private static String run(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output;
  }
}
