package io.batchledger.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.Input;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Option;
import io.batchledger.input.json.JsonInputs;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonLinesTest {
  private static final String RESULT =
      """
      {"kind":"result","batchId":"007","id":"r1","time":"2026-03-04T13:00:00Z","test":"Assay","value":"99.10"}""";

  @Test
  void numbersKeepTheirDigitsAndWhatIsWrittenReadsBack() {
    assertThat(
            Read.of(RESULT.replace("\"99.10\"", "99.10").replace("13:00:00Z", "14:00:00+01:00"), "")
                .json())
        .containsExactly(RESULT);
    assertThat(new String(JsonInputs.write(JsonInputs.parse(RESULT.getBytes(UTF_8)), true), UTF_8))
        .isEqualTo(RESULT);
  }

  @Test
  void anArrayOverSeveralLinesIsReadToo() {
    assertThat(Read.of("[\n" + RESULT.replace(",", ",\n") + "\n]", "").clean().json())
        .containsExactly(RESULT);
  }

  @Test
  void aBadLineIsRejectedWithItsCauseAndItsBatch() {
    Read read =
        Read.of(
            String.join(
                "\n",
                RESULT.replace("test", "tset"),
                RESULT.substring(0, 60),
                RESULT.replace("00Z", "00"),
                RESULT),
            "");
    assertThat(read.json()).containsExactly(RESULT);
    assertThat(read.rejections())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("1: unknown field \"tset\""),
            second -> assertThat(second).startsWith("2: not valid JSON"),
            third -> assertThat(third).startsWith("3: time").contains("--zone"));
    assertThat(read.all(Input::getBatchId)).hasSize(4).containsOnly("007");
  }

  @Test
  void aLineThatIsNestedTooDeeplyIsRejectedInPlainWords() {
    assertThat(Read.of(RESULT + "\n{\"kind\":" + "[".repeat(60), "").rejections())
        .containsExactly("2: its objects and arrays are nested more than 50 deep");
  }

  @Test
  void flagsOutrankAMappingsSourcesAndThoseItsTop() {
    Mapping mapping =
        Mapping.parse(
                "zone: UTC\nbatch: '007'\nsources:\n  - files: press-*.csv\n    zone: Asia/Tokyo\n    site: A\n")
            .with(Map.of(Option.SITE, "B"));
    assertThat(mapping.forFile("in/press-1.csv").values())
        .isEqualTo(Map.of(Option.ZONE, "Asia/Tokyo", Option.BATCH, "007", Option.SITE, "B"));
    assertThat(mapping.forFile("lab.csv").get(Option.ZONE)).isEqualTo("UTC");
    assertThatThrownBy(() -> Mapping.parse("zone: UTC\nbatch-colum: x\n"))
        .hasMessageContaining("line 2")
        .hasMessageContaining("batch-colum");
  }
}
