package io.batchledger.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.cli.Run;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @Test
  void endsWithVerifiedRecordsReportsAndCommandsThatWork(@TempDir Path folder) throws IOException {
    Path data = folder.resolve("data");
    String told = Run.of("demo", "--out", folder, "--data", data).succeeded();

    assertThat(Run.of("demo", "--out", folder, "--data", data).failed(2))
        .contains("already holds the demo's batches", "--serve");

    assertThat(told.lines().filter(line -> line.startsWith("B-")))
        .hasSize(8)
        .allMatch(line -> line.contains("verified"));
    assertThat(told)
        .containsPattern("B-2601 .* none +on time")
        .containsPattern("The hold made B-2605 1 h \\d+ min late, and delayed 3 batches");
    assertThat(folder.resolve("reports/B-2602.html"))
        .content(UTF_8)
        .contains("Reactor temperature high");
    assertThat(folder.resolve("schedule.svg")).content(UTF_8).contains("reports/B-2605.html");
    List<String> suggested =
        told.lines().filter(line -> line.matches(" +./bpr (review|diff) .*")).toList();
    assertThat(suggested)
        .map(
            line ->
                Run.of((Object[]) line.strip().substring("./bpr ".length()).split(" ", -1)).out())
        .satisfiesExactly(
            review -> assertThat(review).contains("R1.Temperature"),
            diff -> assertThat(diff).contains("change/dcs/"));
    try (Stream<Path> files = Files.list(folder.resolve("records"))) {
      List<Path> versions =
          files.filter(file -> file.toString().endsWith(".xml")).sorted().toList();
      assertThat(versions)
          .hasSize(10)
          .allSatisfy(
              file ->
                  assertThat(file)
                      .content(UTF_8)
                      .contains("<MasterRecipe>", "<ControlRecipe>", "<EarliestStartTime>"));
      Judges.assertSealed(folder.resolve("records/public.pem"), versions);
    }
  }

  @Test
  void simulatedBatchesNeverReachAnotherLedger(@TempDir Path folder) throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    Files.writeString(data.resolve("seal.key"), "a plant's key");

    assertThat(Run.of("demo", "--serve", "--port", 0, "--data", data, "--out", folder).failed(2))
        .contains("not the demo's");
    assertThat(data.toFile().list()).containsExactly("seal.key");
  }

  @Test
  void aPortInUseIsNamedBeforeAnyWork(@TempDir Path folder) throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThat(Run.of("demo", "--serve", "--port", taken.getLocalPort(), "--out", folder).err())
          .contains("--port");
    }
    assertThat(folder).isEmptyDirectory();
  }
}
