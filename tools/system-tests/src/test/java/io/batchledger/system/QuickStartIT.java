package io.batchledger.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.seal.TrustedKeys;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.cli.Run;
import io.batchledger.node.Await;
import io.batchledger.node.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a new user does, with the packaged build behind {@code ./bpr}, from another folder. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "./bpr is a shell script")
class QuickStartIT {
  private static final Path PROJECT = Path.of(System.getProperty("project.dir"));

  @TempDir Path folder;

  @BeforeEach
  void linkTheLauncher() throws IOException {
    Files.createSymbolicLink(folder.resolve("bpr"), PROJECT.resolve("bpr").toAbsolutePath());
  }

  @Test
  void theReadmesDemoAndVerifyCommandsWork() throws Exception {
    List<String> commands =
        Files.readAllLines(PROJECT.resolve("README.md")).stream()
            .filter(
                line ->
                    line.matches("\\./bpr (demo|verify|review|diff|report|--version)\\b.*")
                        && !line.matches(".*(--serve|--url).*"))
            .distinct()
            .toList();
    assertThat(commands).anyMatch(command -> command.startsWith("./bpr demo"));
    for (String command : commands) {
      shell(command).succeeded();
    }
    try (Stream<Path> tree = Files.walk(folder)) {
      Path key = tree.filter(file -> file.endsWith("records/public.pem")).findFirst().orElseThrow();
      Judges.assertSealed(key, records(key.getParent()));
    }
    assertThat(shell("./bpr --version").succeeded())
        .matches("BatchLedger \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void theFirstBatchGivesTheSameEntriesFromFilesAndFromKcat() throws Exception {
    Path sample = Needs.shared("samples/first-batch");
    Files.createSymbolicLink(folder.resolve("sample"), sample.toAbsolutePath());
    Run first = shell("./bpr assemble sample/1-batch.jsonl --out out --data data");
    assertThat(first.succeeded()).contains("B-1001", "In Review");
    assertThat(first.err()).doesNotContain("kafka", "SLF4J", "WARN");
    Path out = folder.resolve("out");
    Run.of(
            "assemble",
            sample.resolve("2-late.jsonl"),
            "--out",
            out,
            "--data",
            folder.resolve("data"))
        .succeeded();
    assertThat(
            Run.of(
                    "assemble",
                    sample.resolve("1-batch.jsonl"),
                    sample.resolve("2-late.jsonl"),
                    "--out",
                    out,
                    "--data",
                    folder.resolve("data"))
                .err())
        .contains("0 new versions");

    assertThat(records(out))
        .containsExactly(out.resolve("B-1001.v1.xml"), out.resolve("B-1001.v2.xml"));
    assertThat(out.resolve("B-1001.v2.xml"))
        .content()
        .contains("<PrechangeData>", "201.50", "200.15", "99.10");
    Judges.assertSealed(out.resolve("public.pem"), records(out));
    shell("./bpr verify sample/*.xml --key sample/public.pem").succeeded();

    assertThat(entriesHashByKcat())
        .isEqualTo(new Verifier(null).verify(out.resolve("B-1001.v1.xml")).get(0).seal().entries());
  }

  private String entriesHashByKcat() throws Exception {
    Needs.program("kcat");
    int kafka = Ports.free();
    Path log = folder.resolve("serve.log");
    Process serve =
        process("exec ./bpr serve --port 0 --quiet-period 2 --kafka-port " + kafka)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Await.until(
          "the server is ready",
          () -> !serve.isAlive() || Files.readString(log).contains("ready at"));
      String url =
          Pattern.compile("http://\\S+")
              .matcher(Files.readString(log))
              .results()
              .findFirst()
              .orElseThrow(() -> new AssertionError(log + " names no address"))
              .group();
      shell("kcat -b 127.0.0.1:" + kafka + " -P -t bpr.events -l sample/1-batch.jsonl").succeeded();
      Await.until(
          "the quiet period has passed",
          () -> Run.of("list", "--url", url).succeeded().contains("In Review"));
      Run.of("backup", folder.resolve("live.zip"), "--data", folder.resolve("bpr-data"))
          .succeeded();
      shell("./bpr get B-1001 --url " + url + " > served.xml").succeeded();
      return new Verifier(TrustedKeys.read(folder.resolve("bpr-data/public.pem")))
          .verify(folder.resolve("served.xml"))
          .get(0)
          .seal()
          .entries();
    } finally {
      serve.destroy();
      serve.waitFor();
    }
  }

  private static List<Path> records(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".xml")).sorted().toList();
    }
  }

  private ProcessBuilder process(String command) {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("BPR_"));
    return builder;
  }

  private Run shell(String command) throws Exception {
    Path err = Files.createTempFile(folder, "err", null);
    Process process = process(command).redirectError(err.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, Files.readString(err));
  }
}
