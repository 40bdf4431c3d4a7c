package io.batchledger.ingest;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.batchml.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file of samples/awkward against the right answer in that folder's README. */
class AwkwardFilesTest {
  private static final String OPTIONS = "zone: UTC, batch: B1";

  private static byte[] file(String name) throws IOException {
    return Files.readAllBytes(Needs.shared("samples/awkward/" + name));
  }

  private static Read read(String name, String options) throws IOException {
    return Read.of(file(name), options).clean();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      clock-lost-local-pm.csv | Store[°C] 09:15 5.5; Store[°C] 14:15 5.75
      heading-offset-overruled.csv | Store[°C] 13:00 5.5; Store[°C] 13:30 5.75
      wrong-header-logger.dat | Air[Deg C] 08:00 5.5; Air[Deg C] 08:01 5.6; RH[%] 08:00 61.0; RH[%] 08:01 62.0
      axis-value-pairs.csv | UV[mAU] 0.0 1.5; UV[mAU] 0.25 88.5; UV[mAU] 0.5 12.5; Cond[mS/cm] 0.0 15.1; Cond[mS/cm] 0.5 15.3; Cond[mS/cm] 1.0 15.2
      serial-as-unit.csv | Temp[°C] 07:00 5.5; Temp[°C] 07:30 5.75
      influx-annotated.csv | top.temp 08:00 21.5; top.temp 08:01 21.75; top.humidity 08:00 48.25; top.humidity 08:01 48.75
      influx-probe-tag.csv | P1.temp 08:00 61.5; P1.temp 08:01 62.5; P2.temp 08:00 18.25; P2.temp 08:01 18.75; P1.press 08:00 1.4
      first-heading-missing.csv | Jacket 08:00 61.5; Jacket 08:01 62.5; Pressure 08:00 1.4; Pressure 08:01 1.5
      own-time-after-value.csv | Line_PLC_Temp 08:00 61.5; Line_PLC_Temp 08:01 0.0 Bad: 0; Line_PLC_Speed 08:00:05 120.0; Line_PLC_Speed 08:01:05 121.0
      aveva-quality-detail.csv | TT1 08:00 21.5 Uncertain: 133; TT1 08:01 21.6; TT1 08:02 21.7; TT1 08:03 21.8; TT1 08:04 Bad: 1; TT1 08:05 Bad: 1; TT1 08:06 22.0 Uncertain: 16
      ignition-quality.csv | 1 08:00 21.5; 1 08:01 21.6 Bad: 500; 1 08:02 21.7 Bad: 600; 1 08:03 21.8 Bad: 404; 1 08:04 21.9 Bad: 1000; 1 08:05 Bad: 500; 1 08:06 22.1 Bad: -2147483132
      """)
  void readingsAreRight(String name, String expected) throws IOException {
    assertThat(read(name, OPTIONS).readings()).containsExactlyInAnyOrder(expected.split("; ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      clock-lost-semicolon-ms.csv | Jacket | Jacket 08:00:01.120 61.5; Jacket 08:00:01.620 61.75; Jacket 08:00:02.120 62.0
      status-letters-wide.csv | (?!Marker)(?!Mix.Speed) | Mix\\Temp 08:00:01.120 0.0 Uncertain; Mix\\Temp 08:00:02.120 61.5; Mix\\Temp 08:00:03.120 61.5 Uncertain: E
      start-time-in-header-row.csv | \\w+.Setpoint | STIR.Setpoint[rpm] 08:00 500.0; STIR.Setpoint[rpm] 08:01 500.0; TEMP.Setpoint[°C] 08:00 37.0; TEMP.Setpoint[°C] 08:01 37.0
      date-once-a-day.csv | Gravity | Gravity 08:00 1.052; Gravity 14:00 1.05; Gravity 08:00 1.041
      """)
  void theReadingsOfSomeTagsAreRight(String name, String tags, String expected) throws IOException {
    assertThat(read(name, OPTIONS).readings())
        .filteredOn(reading -> reading.matches(tags + ".*"))
        .containsExactly(expected.split("; ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      limits-lost-tolerance.txt | | Dichte 1.05 g/ml 1.04..1.06; Gehalt 91.2 % 95.0..105.0
      less-than-lost.csv | | 501 Lead < 0.05 ppm ..0.5; 501 Plate count > 300 cfu/g ..300; 501 Iron 1.20 ppm ..5
      trailing-minus.csv | | Rotation -15.5 deg -14.0..-11.0; Assay 99.2 % 95.0..105.0
      less-than-format.xlsx | | Lead <0.05 ..0.5; Iron 1.20 ..5
      unit-column-as-test.csv | zone: UTC, batch: B1 | W1 Net 250.12 mg; W2 Net 1.2503 g
      samples-as-readings.csv | zone: UTC, batch: B1 | F1 Viability 95.2; F2 Viability 91.4; F3 Viability 88.7; F1 Viable Cell Conc. 4520000; F2 Viable Cell Conc. 3980000; F3 Viable Cell Conc. 3610000
      """)
  void resultsAreRight(String name, @Nullable String options, String expected) throws IOException {
    assertThat(read(name, requireNonNullElse(options, "")).results())
        .containsExactlyInAnyOrder(expected.split("; ", -1));
  }

  @Test
  void aDateThatIsWrittenOnceCountsForItsDay() throws IOException {
    assertThat(read("date-once-a-day.csv", OPTIONS).times().get(1))
        .isEqualTo("2026-03-17T14:00:00Z");
  }

  @Test
  void theOffsetInAHeadingOutranksAPlacesZone() throws IOException {
    assertThat(
            read("heading-offset-overruled.csv", "zone: America/New_York, batch: B1")
                .times()
                .get(0))
        .isEqualTo("2026-07-17T13:00:00Z");
  }

  @Test
  void eachKindOfSummaryIsATag() throws IOException {
    assertThat(read("pi-summary-merged.json", "batch: B1, tag: TT200").readings())
        .containsExactly("TT200.Average[°C] 08:00 61.5", "TT200.Maximum[°C] 08:00 70.5");
  }

  @Test
  void theHeaderIsFoundUnderAForm() throws IOException {
    assertThat(Read.advised(file("wrong-header-form.csv"), "batch: B1", "as").clean().results())
        .startsWith("Run 1", "Size 10 µm", "Count 48", "Count per mL 9.6")
        .hasSize(16);
  }

  @Test
  void vesselsAreRefusedAndTheAdviceKeepsThemApart() throws IOException {
    assertThat(Read.doubt(file("vessels-merged.csv"), "batch: B1").column())
        .isEqualTo("reactor_unit");
    assertThat(
            Read.advised(file("vessels-merged.csv"), "batch: B1", "column").all(Input::getSeries))
        .map(
            series ->
                series.getEquipmentId() + series.getPoints().stream().map(Point::getValue).toList())
        .containsExactly("north[0.12, 0.13, 0.15]", "south[4.85, 4.91, 4.96]");
  }

  @Test
  void aYearThatPassesAtMidnightIsRefusedAndTheAdviceMendsIt() throws IOException {
    assertThat(Read.advised(file("year-first-dots.csv"), OPTIONS, "date-order").times())
        .map(Instant::toString)
        .containsExactly(
            "2026-03-17T23:30:00Z",
            "2026-03-17T23:45:00Z",
            "2026-03-18T00:00:00Z",
            "2026-03-18T00:15:00Z");
  }

  @Test
  void aTraceUnderItsDetailsIsRefusedAndTheAdviceGivesOneSeries() throws IOException {
    byte[] trace = file("wrong-header-trace.arw");
    assertThat(Read.doubt(trace, "batch: B1").choices().get(0).value()).isEqualTo("none");
    assertThat(Read.refusal(trace, "batch: B1, header-row: none"))
        .contains("--column 1=time --column 2=reading");
    assertThat(
            Read.of(trace, "batch: B1, header-row: none, columns: {1: time, 2: reading}")
                .clean()
                .readings())
        .containsExactly("2 0.0 0.02", "2 0.5 0.31", "2 1.0 7.45", "2 1.5 0.66");
  }

  @Test
  void anotherProgramsJsonIsRefused() throws IOException {
    assertThat(Read.refusal(file("certificate.json"), "batch: B1"))
        .contains("this JSON is in no known format");
  }

  @Test
  void aFormulaThatWasNeverCalculatedIsNoZero() throws IOException {
    Read read = Read.of(file("formula-never-computed.xlsx"), "");
    assertThat(read.results()).containsExactly("S1 Water 0.3 % ..0.5");
    assertThat(read.rejections())
        .singleElement()
        .asString()
        .contains("open the workbook and save it");
  }

  @Test
  void theSecondHourOfARunReplacesNothingOfTheFirst() throws IOException {
    List<Event> events = new ArrayList<>(read("edge-hour-1.json", "").events());
    events.addAll(read("edge-hour-2.json", "").events());
    assertThat(events).map(Event::getId).hasSize(7).doesNotHaveDuplicates();
  }

  @Test
  void materialsAreUsedAndNeverBecomeTheProduct() throws IOException {
    Read each = read("materials-one-row-each.csv", "");
    assertThat(each.uses())
        .containsExactly(
            "M-1 Consume Ibuprofen IB-55 50 kg",
            "M-2 Consume Ibuprofen IB-55 50 kg",
            "M-3 Consume Ibuprofen IB-56 50 kg");
    assertThat(each.all(Input::getBatch)).isEmpty();
    assertThat(read("materials-with-remarks.csv", "zone: UTC").events())
        .map(event -> event.getSubType() + " " + event.getMessage())
        .hasSize(3)
        .containsOnly("Consume checked");
  }
}
