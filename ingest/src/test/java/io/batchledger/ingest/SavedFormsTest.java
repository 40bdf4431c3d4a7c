package io.batchledger.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.wire.Nanos;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A table as people and programs save it gives the inputs of the clean one. */
class SavedFormsTest {
  private static final String OPTIONS = "zone: Europe/Berlin";
  private static final String CLEAN =
      """
      Batch,Time,Temp (°C),Weight
      007,2026-03-13 08:00:00,20.5,1200.25
      007,2026-03-13 14:30:00,21.125,980
      """;

  @Test
  void theCleanTableIsReadRight() {
    Read read = Read.of(CLEAN, OPTIONS).clean();
    assertThat(read.readings())
        .containsExactly(
            "Temp[°C] 07:00 20.5",
            "Temp[°C] 13:30 21.125",
            "Weight 07:00 1200.25",
            "Weight 13:30 980.0");
    assertThat(read.all(Input::getBatchId)).containsOnly("007");
    assertThat(read.summary().describe())
        .contains(
            "UTF-8",
            "commas",
            "batch from column Batch",
            "time from column Time",
            "zone Europe/Berlin",
            "rows: 2");
  }

  static Stream<String> forms() {
    String german = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        "\uFEFF" + CLEAN,
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",\n") + ",,,,\n",
        CLEAN.replace("\n", "\n\n  \n"),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("007", "=\"007\""),
        CLEAN.replace("Batch,Time", "BATCH,time"),
        german,
        "sep=;\n" + german,
        german.replace("1200", "1.200"),
        german.replace("1200", "1\u00A0200"),
        CLEAN.replace("1200.25", "\"1,200.25\""),
        CLEAN.replace("980", "9.8E+02"),
        CLEAN.replace("20.5", "20.5 °C"),
        "Dryer 3, March\n\n" + CLEAN,
        "Exported:,2026-03-14 09:00\nBy,AB\nRows,2\n" + CLEAN,
        "# a comment\n" + CLEAN + "# end\n",
        "```csv\n" + CLEAN + "```\n",
        CLEAN + "Total,,41.625,2180.25\n",
        CLEAN + "\n(2 rows affected)\n",
        CLEAN.replace("Weight\n", "Weight\n-----,----,---,---\n"),
        CLEAN.replace("25\n007", "25\nBatch,Time,Temp (°C),Weight\n007"),
        CLEAN.replace(" (°C),Weight\n", ",Weight\n,,°C,\n"),
        ",,Process,\n" + CLEAN,
        CLEAN.replace("2026-03-13", "13.03.2026"),
        CLEAN.replace("2026-03-13", "3/13/2026"),
        CLEAN.replace("2026-03-13", "13/03/2026"),
        CLEAN.replace("2026-03-13", "13-Mar-26"),
        CLEAN.replace("2026-03-13", "13. März 2026"),
        CLEAN.replace("13 ", "13T"),
        CLEAN.replace("08:00:00", "8:00 AM").replace("14:30:00", "2:30:00 pm"),
        CLEAN.replace(":00,", ":00+01:00,"),
        CLEAN.replace("Time", "Date,Time").replace("13 ", "13,"),
        CLEAN
            .replace("2026-03-13 08:00:00", "1773385200")
            .replace("2026-03-13 14:30:00", "1773408600"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void anotherSpellingChangesNothing(String text) {
    assertThat(Read.of(text, OPTIONS).clean().json()).isEqualTo(Read.of(CLEAN, OPTIONS).json());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void anotherEncodingChangesNothing(String encoding) {
    assertThat(Read.of(CLEAN.getBytes(Charset.forName(encoding)), OPTIONS).clean().json())
        .isEqualTo(Read.of(CLEAN, OPTIONS).json());
  }

  @Test
  void gzipIsUnpackedUnlessItIsCutShort() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(UTF_8));
    }
    assertThat(Read.of(packed.toByteArray(), OPTIONS).json())
        .isEqualTo(Read.of(CLEAN, OPTIONS).json());
    assertThat(Read.refusal(Arrays.copyOf(packed.toByteArray(), 40), OPTIONS))
        .contains("cut short");
  }

  @Test
  void aHeaderWithNoRowsAndAnEmptyFileAreFine() {
    assertThat(Read.of("TagName,DateTime,Value\r\n", "").inputs()).isEmpty();
    assertThat(Read.of("", "").inputs()).isEmpty();
  }

  @Test
  void whatTheFileLeavesOpenIsRefusedWithTheOptionThatSettlesIt() {
    assertThat(Read.refusal(CLEAN, "")).contains("file, line 2", "--zone");
    String days = CLEAN.replace("2026-03-13", "03/04/2026");
    assertThat(Read.refusal(days, OPTIONS)).contains("03/04/2026", "--date-order");
    assertThat(Read.of(days, OPTIONS + ", date-order: dmy").times())
        .startsWith(Instant.parse("2026-04-03T06:00:00Z"));
    String thousands = "Batch;Time;Weight\nB;2026-03-13T08:00Z;1,234\nB;2026-03-13T09:00Z;12\n";
    assertThat(Read.refusal(thousands, "")).contains("1,234", "--decimal");
    assertThat(Read.of(thousands, "decimal: point").readings()).startsWith("Weight 08:00 1234.0");
    assertThat(Read.of(thousands, "decimal: comma").readings()).startsWith("Weight 08:00 1.234");
    assertThat(Read.refusal(CLEAN.replace("Batch", "Job"), OPTIONS)).contains("--batch-column");
    assertThat(Read.refusal(CLEAN, OPTIONS + ", batch-column: Lot"))
        .contains("\"Lot\"", "Batch, Time");
    assertThat(
            Read.refusal(
                CLEAN
                    .replace("Weight", "Температура реактора")
                    .getBytes(Charset.forName("windows-1251")),
                OPTIONS))
        .contains("--encoding");
  }

  @Test
  void theLastRowOfALongFileStillSettlesTheFirst() {
    String text =
        "Batch;Time;A\n" + "B;01/02/2026 08:00;1,234\n".repeat(70_000) + "B;01/13/2026 08:00;0,5\n";
    Point first =
        Read.of(text, "zone: UTC").clean().all(Input::getSeries).get(0).getPoints().get(0);
    assertThat(first.getValue()).isEqualTo(1.234);
    assertThat(Nanos.toInstant(first.getTime())).isEqualTo("2026-01-02T08:00:00Z");
  }

  @Test
  void aFileThatContradictsItselfIsRefused() {
    assertThat(Read.refusal("Batch,Time,A\nB,13/02/2026 08:00,1\nB,02/14/2026 08:00,2\n", OPTIONS))
        .contains("line 3", "another order");
  }

  @Test
  void aBadRowCostsOnlyItself() {
    Read read =
        Read.of(
            """
        Batch,Time,A,B
        X,2026-03-13T08:00Z,1,2
        X,2026-02-30T08:00Z,1,2
        X,2026-03-13T08:02Z,1,5,2
        X,2026-03-13T08:03Z,"3,4
        X,2026-03-13T08:04Z,oops,6
        X,2026-03-13T08:05Z,7
        ,2026-03-13T08:06Z,7,7
        X,2026-03-13T08:07Z,8,"9"
        """,
            "");
    assertThat(read.readings())
        .containsExactly("A 08:00 1.0", "A 08:07 8.0", "B 08:00 2.0", "B 08:04 6.0", "B 08:07 9.0");
    assertThat(read.rejections())
        .map(text -> text.substring(0, 12))
        .containsExactly(
            "3: there is ",
            "4: it has 5 ",
            "5: a quote o",
            "6: \"oops\" is",
            "7: it has 3 ",
            "8: it names ");
    assertThat(read.inputs())
        .filteredOn(input -> input.getRejection() != null)
        .map(Input::getBatchId)
        .containsExactly("X", "X", "X", "X", "X", null);
  }

  @Test
  void noDamageToAFileEndsInAnythingButInputsOrARefusal() {
    Random random = new Random(7);
    List<String> forms = forms().toList();
    for (int i = 0; i < 300; i++) {
      StringBuilder text = new StringBuilder(forms.get(i % forms.size()));
      for (int edits = 0; edits < 3; edits++) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(6),
            String.valueOf("\",;\n\t.-9:e(".charAt(random.nextInt(11))));
      }
      try {
        Read read = Read.of(text.toString(), OPTIONS);
        assertThat(read.summary().inputs() + read.summary().rejected())
            .as(text.toString())
            .isEqualTo(read.inputs().size());
      } catch (RefusedException e) {
        assertThat(e.reason()).as(text.toString()).startsWith("file");
      }
    }
  }
}
