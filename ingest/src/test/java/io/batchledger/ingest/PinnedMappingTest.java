package io.batchledger.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.batchml.Needs;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Proposal;
import io.batchledger.ingest.source.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PinnedMappingTest {
  private static final String TANKS =
      "Time,Tank,Temp,Temp\n13/03/2026 08:00,T1,1,5\n13/03/2026 08:00,T2,2,6\n";

  private static Mapping saved(byte[] file, Mapping mapping) {
    return Mapping.parse(mapping.pinning(Read.of(file, mapping).summary().tables()));
  }

  private static Read later(String text) {
    Mapping first =
        Mapping.NONE
            .with(Map.of(Option.ZONE, "UTC", Option.BATCH, "B1"))
            .withColumns(List.of("Tank=equipmentId"));
    return Read.of(text.getBytes(UTF_8), saved(TANKS.getBytes(UTF_8), first));
  }

  @Test
  void aLaterFileNeedsNoOptionAgainAndGetsNoOtherFilesBatch() {
    Read read = later(TANKS.replace("13/03", "01/04")).clean();
    assertThat(read.times()).containsOnly(Instant.parse("2026-04-01T08:00:00Z"));
    assertThat(read.all(Input::getSeries))
        .map(Series::getEquipmentId)
        .containsExactly("T1", "T1", "T2", "T2");
    assertThat(read.all(Input::getBatchId)).isEmpty();
    assertThat(read.summary().describe())
        .contains("columns as time: Time; equipmentId: Tank; reading: Temp, Temp #2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Time,Tank,Temp,Flow | it also has "Flow", and it lacks "Temp #2"
      Time,Tank,Temp | it lacks "Temp #2"
      Tank,Time,Temp,Temp | "Tank" stands in the place of "Time"
      """)
  void aFileWithOtherColumnsIsRefusedWithTheDifference(String header, String difference) {
    assertThatThrownBy(() -> later(header + "\n1,2,3\n"))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(difference);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "~", "a: b #c", "'x\\\"", "*", "1e3x"})
  void aHeadingStaysText(String heading) {
    byte[] file = ("Time\t" + heading + "\n2026-03-02T08:00Z\t1\n").getBytes(UTF_8);
    Mapping mapping = Mapping.parse("batch: B");
    assertThat(Read.of(file, saved(file, mapping)).json()).isEqualTo(Read.of(file, mapping).json());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"awkward", "analysers", "fermentation", "journal", "wincc", "film-coating"})
  void aSavedMappingRepeatsTheReadingOfEverySample(String folder) throws IOException {
    Mapping mapping = Mapping.parse(folder.equals("film-coating") ? "" : "{zone: UTC, batch: B}");
    int compared = 0;
    try (Stream<Path> files = Files.list(Needs.shared("samples/" + folder))) {
      for (Path path : files.filter(file -> !file.toString().matches(".*\\.(md|yaml)")).toList()) {
        byte[] file = Files.readAllBytes(path);
        Read first;
        try {
          first = Read.of(file, mapping);
        } catch (RefusedException e) {
          continue;
        }
        Read again = Read.of(file, Mapping.parse(mapping.pinning(first.summary().tables())));
        assertThat(again.json()).as(path.toString()).isEqualTo(first.json());
        assertThat(again.summary().tables())
            .map(Proposal::columns)
            .isEqualTo(first.summary().tables().stream().map(Proposal::columns).toList());
        compared++;
      }
    }
    assertThat(compared).isPositive();
  }
}
