package io.batchledger.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.cli.Run;
import io.batchledger.publish.Cluster;
import io.batchledger.publish.Sealing;
import io.batchledger.server.SharedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IngestCommandTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void ingest(String text, String site) throws IOException {
    Run.at(
            SharedServer.get(),
            "ingest",
            file("export", text),
            "--zone",
            "UTC",
            "--site",
            site,
            "--wait")
        .succeeded();
  }

  /** A reading every ten minutes, for a batch or for equipment. */
  private static String readings(String column, String owner, int fromHour, int toHour) {
    return column
        + ",Tag,Time,Value\n"
        + IntStream.range(fromHour * 6, toHour * 6)
            .mapToObj(i -> "%s,TT,2026-03-02 %02d:%d0,%d\n".formatted(owner, i / 6, i % 6, i))
            .collect(Collectors.joining());
  }

  /** A run of batch B that takes a unit and ends without releasing it. */
  private static String run(int id, String unit, int fromHour, int toHour) {
    String row = "2026.03.02 %02d:00:00\tB\t" + id + ":R%s\t\t\t\t\t\t\t" + id + "\t\n";
    return row.formatted(fromHour, "\t\tSystem Message\tBeginning Of BATCH\t")
        + row.formatted(
            fromHour,
            "\\U:1-1\tResource Acquired by recipe\tRecipe Arbitration\t" + unit + "\tUnit")
        + row.formatted(toHour, "-1\t\tState Change\tCOMPLETE\t")
        + row.formatted(toHour, "\t\tSystem Message\tEnd Of BATCH\t");
  }

  @Test
  void threeValuesAtOneTimeAllReachTheRecord() throws IOException {
    ingest(
        "Batch,Tag,Time,Value\nB,TT,2026-03-02 08:00,1\nB,TT,2026-03-02 08:00,2\nB,TT,2026-03-02 08:00,3\n",
        "three");
    assertThat(Sealed.latest("three:B").readings().get("TT")).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void exportsThatOverlapByAnHourGiveEachReadingOnce() throws IOException {
    ingest(readings("Batch", "B", 8, 10), "overlap");
    ingest(readings("Batch", "B", 9, 11), "overlap");
    assertThat(Sealed.latest("overlap:B").readings().get("TT")).hasSize(18).doesNotHaveDuplicates();
  }

  @Test
  void halfAJournalAndThenTheWholeEqualsTheWholeOnce() throws IOException {
    String journal = run(1, "R1", 8, 9);
    Run.at(
            SharedServer.get(),
            "ingest",
            file("half", journal.substring(0, journal.length() / 2)),
            "--zone",
            "UTC",
            "--site",
            "twice",
            "--wait")
        .failed(1);
    assertThat(Sealed.latest("twice:B").status()).isEqualTo("In Process");
    ingest(journal, "twice");
    ingest(journal, "once");
    assertThat(Sealed.latest("twice:B").entries("Events"))
        .hasSize(5)
        .isEqualTo(Sealed.latest("once:B").entries("Events"));
    assertThat(Sealed.latest("twice:B").entries("ChangeHistory")).isEmpty();
  }

  @Test
  void runsThatShareABatchIdKeepTheirRowsAndTheirWindows() throws IOException {
    ingest(readings("Equipment", "R2", 7, 13), "runs");
    ingest(run(1, "R1", 8, 9), "runs");
    ingest(run(2, "R2", 8, 11), "runs");
    Sealed record = Sealed.latest("runs:B");
    assertThat(record.journalEvents()).hasSize(8);
    assertThat(record.readings().get("TT"))
        .hasSize(18)
        .last()
        .asString()
        .startsWith("2026-03-02T10:50:00Z");
  }

  @Test
  void kafkaTakesTheSameInputsAsTheServer() throws IOException {
    Cluster cluster = SharedServer.get().node().cluster();
    Path export = file("export", readings("Batch", "B", 8, 9));
    Run.of(
            "ingest",
            export,
            "--zone",
            "UTC",
            "--site",
            "kafka",
            "--wait",
            "--kafka",
            cluster.hosts(),
            "--topic-prefix",
            cluster.topics().prefix())
        .succeeded();
    SharedServer.get().node().catchUp(Sealing.NONE);
    assertThat(Sealed.latest("kafka:B").readingCount()).isEqualTo(6);
    assertThat(
            Run.of(
                    "ingest",
                    export,
                    "--zone",
                    "UTC",
                    "--kafka",
                    cluster.hosts(),
                    "--topic-prefix",
                    "mistyped")
                .err())
        .contains("--topic-prefix");
  }

  @Test
  void aRefusedFileStopsNoOtherAndABadRowIsListed() throws IOException {
    file("a.csv", "Time,A\n2026-03-02 08:00,1\n");
    file("b.csv", readings("Batch", "B", 8, 9) + "B,TT,never,1\n");
    String err =
        Run.at(SharedServer.get(), "ingest", folder, "--zone", "UTC", "--site", "mixed", "--wait")
            .failed(2);
    assertThat(err).contains("a.csv: its readings name no batch", "b.csv, line 8: \"never\"");
    assertThat(Sealed.latest("mixed:B").readingCount()).isEqualTo(6);
    assertThat(Run.at(SharedServer.get(), "rejected", "--json").out()).contains("never");
  }

  @Test
  void whatADryRunPrintsCanBeIngestedAsItIs() throws IOException {
    String printed =
        Run.of("ingest", file("run.evt", run(1, "R1", 8, 9)), "--zone", "UTC", "--dry-run")
            .succeeded();
    assertThat(printed).hasLineCount(5);
    assertThat(Run.of("ingest", file("inputs.jsonl", printed), "--dry-run").succeeded())
        .isEqualTo(printed);
  }

  @Test
  void aWrongCallIsOneMessage() {
    assertThat(Run.of("ingest", folder.resolve("none")).failed(2)).contains("no such file");
    assertThat(Run.of("ingest", folder, "--zone", "Berlin").failed(2)).contains("Europe/Berlin");
    assertThat(Run.of("ingest", "-", "--watch", "--dry-run").failed(2))
        .contains("--watch follows files");
  }
}
