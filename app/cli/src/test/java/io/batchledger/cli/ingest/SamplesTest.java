package io.batchledger.cli.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.batchml.Needs;
import io.batchledger.cli.Run;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.server.SharedServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The reference samples' right answers, from the file to the sealed record. Each has a site to
 * itself.
 */
class SamplesTest {
  private static String ingest(String sample, Object... options) throws IOException {
    Run run =
        Run.at(
            SharedServer.get(),
            Stream.concat(
                    Stream.of("ingest", Needs.shared("samples/" + sample), "--wait"),
                    Stream.of(options))
                .toArray());
    run.succeeded();
    return run.err();
  }

  private static List<String> recordsOf(String site) throws IOException {
    return Run.at(SharedServer.get(), "list")
        .succeeded()
        .lines()
        .filter(line -> line.startsWith(site + ":"))
        .map(line -> line.split(" ", -1)[0])
        .toList();
  }

  @Test
  void journalsClaimTheReadingsOfTheirUnit() throws IOException {
    ingest(
        "journal", "--mapping", Needs.shared("samples/journal/mapping.yaml"), "--site", "journal");
    Sealed first = Sealed.latest("journal:20260302.0700");
    Sealed second = Sealed.latest("journal:20260302.0900");
    assertThat(first.journalEvents()).hasSize(30);
    assertThat(second.journalEvents()).hasSize(36);
    assertThat(second.entries("Comments")).hasSize(1);
    for (Sealed record : List.of(first, second)) {
      assertThat(record.status()).isEqualTo("In Review");
      assertThat(record.readings().values()).map(List::size).containsExactly(90, 90);
    }
  }

  @Test
  void aBioreactorExportAndItsLabSheetShareARecord() throws IOException {
    ingest("fermentation", "--zone", "Europe/Berlin", "--batch", "F4", "--site", "fermentation");
    Sealed record = Sealed.latest("fermentation:F4");
    assertThat(record.readings().get("TEMP"))
        .hasSize(312)
        .startsWith("2020-11-24T09:24:14Z;31.995;");
    assertThat(record.results())
        .contains("cX 1.85", "cS 8.87881829")
        .noneMatch(result -> result.endsWith("NA"));
  }

  @Test
  void aWinccLogNeedsOnlyZoneAndBatch() throws IOException {
    ingest("wincc", "--zone", "UTC", "--batch", "W", "--site", "wincc");
    Sealed record = Sealed.latest("wincc:W");
    assertThat(record.readings())
        .hasSize(7)
        .allSatisfy(
            (tag, rows) ->
                assertThat(rows)
                    .allMatch(row -> row.startsWith("2023-02-10T"))
                    .last()
                    .asString()
                    .contains("Gap"));
    assertThat(record.readingCount()).isEqualTo(459);
  }

  @Test
  void analysersKeepQualifiedAndRepeatedResults() throws IOException {
    ingest("analysers", "--zone", "UTC", "--batch", "A", "--site", "analysers");
    assertThat(Sealed.latest("analysers:A").results())
        .hasSize(16 + 16 + 17)
        .contains("GLN2B < 0.100", "IGGHD 7.549", "IGGHD 6.670", "IGGHD 9.051", "pH 7.400");
  }

  @Test
  void aWorkbookNeedsNoOption() throws IOException {
    ingest("film-coating", "--site", "coating");
    assertThat(recordsOf("coating")).hasSize(17);
    assertThat(Sealed.latest("coating:B211").readings().get("PHASE").get(0)).contains("STARTUP");
  }

  @Test
  void theDryerGivesEachBatchItsReadings() throws IOException {
    ingest("dryer", "--time-column", "ClockTime", "--site", "dryer");
    long readings = 0;
    for (String id : recordsOf("dryer")) {
      readings += Sealed.latest(id).readingCount();
    }
    assertThat(recordsOf("dryer")).hasSize(71);
    assertThat(readings).isEqualTo(92_200);
  }

  /** Sealing a thousand records is left to the benchmarks. */
  @Test
  void theTabletFilesGiveTheirInputs() throws IOException {
    Path folder = Needs.shared("samples/tablets");
    List<Input> inputs =
        Run.of("ingest", folder, "--mapping", folder.resolve("mapping.yaml"), "--dry-run")
            .succeeded()
            .lines()
            .map(line -> JsonInputs.parse(line.getBytes(UTF_8)))
            .toList();
    Map<String, Map<String, Integer>> readings =
        inputs.stream()
            .filter(input -> input.getSeries() != null)
            .collect(
                Collectors.groupingBy(
                    Input::getBatchId,
                    Collectors.groupingBy(
                        input -> input.getSeries().getTag(),
                        Collectors.summingInt(input -> input.getSeries().getPoints().size()))));
    assertThat(inputs.stream().map(Input::getBatchId).distinct().count()).isEqualTo(1005);
    assertThat(readings).hasSize(17);
    assertThat(readings.get("108").values()).hasSize(12).containsOnly(999);
    assertThat(
            readings.values().stream()
                .flatMap(tags -> tags.values().stream())
                .mapToInt(Integer::intValue)
                .sum())
        .isEqualTo(222_024);
  }
}
