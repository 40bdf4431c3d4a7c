package io.batchledger.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Result;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each check, on tables whose headings are in no list. Following the advice gives the right
 * reading.
 */
class DoubtsTest {
  private static final String OPTIONS = "zone: UTC, batch: B";

  private static String table(String... lines) {
    return String.join("\n", lines).replace("@", "2026-03-02 ") + "\n";
  }

  private static Read read(String... lines) {
    return Read.of(table(lines), OPTIONS).clean();
  }

  private static Read advised(String option, String... lines) {
    return Read.advised(table(lines), OPTIONS, option).clean();
  }

  private static List<String> series(Read read) {
    return read.all(Input::getSeries).stream()
        .map(
            series ->
                Read.words(
                    series.getEquipmentId(),
                    series.getTag(),
                    series.getPoints().stream().map(Point::getValue).toList()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@08:00,1,10;@08:00,2,60;@08:10,1,11;@08:10,2,61",
        "@08:00,K1,10;@08:05,K2,60;@08:10,K1,11;@08:15,K2,61",
        "@08:00,K1,10;@08:10,K1,11;@08:00,K2,60;@08:10,K2,61"
      })
  void vesselsAtOneTimeInTurnsOrInBlocksStayApart(String rows) {
    assertThat(series(advised("column", "Time,Kuip,Temp", rows.replace(';', '\n'))))
        .map(text -> text.replace("K", ""))
        .containsExactly("1 Temp [10.0, 11.0]", "2 Temp [60.0, 61.0]");
  }

  @Test
  void lettersOfTwoScalesAreUnits() {
    assertThat(advised("column", "Time,Temp,Scale", "@08:00,20,C", "@08:05,70,F").readings())
        .containsExactly("Temp[C] 08:00 20.0", "Temp[F] 08:05 70.0");
  }

  @Test
  void aColumnThatChangesWithTheProcessIsATag() {
    assertThat(
            series(
                read(
                    "Time,Stadium,Pump,Temp",
                    "@08:00,fill,on,1",
                    "@08:01,fill,off,2",
                    "@08:02,heat,on,3",
                    "@08:03,fill,off,4")))
        .hasSize(3);
  }

  @Test
  void aSecondVesselLateInALongFileIsRefusedBeforeAnythingIsSent() {
    StringBuilder text = new StringBuilder("Time,Kuip,Temp\n");
    for (int i = 0; i < 80_000; i++) {
      text.append(1_772_438_400 + i % 75_000).append(i < 75_000 ? ",K1,1.5\n" : ",K2,9.5\n");
    }
    assertThat(Read.doubt(text.toString().getBytes(UTF_8), OPTIONS).column()).isEqualTo("Kuip");
  }

  @Test
  void oneBatchInPlaceOfSeveralDoesNotMergeTheirReadings() {
    assertThat(
            Read.doubt(
                    table("Batch,Time (h),Temp", "1,0,5", "1,1,6", "2,0,7", "2,1,8")
                        .getBytes(UTF_8),
                    OPTIONS)
                .column())
        .isEqualTo("Batch");
  }

  @Test
  void rowsThatEachHaveANameAreSamples() {
    assertThat(
            advised("column", "Fles,Time,Vet", "F1,@08:00,3.5", "F2,@08:07,3.6", "F3,@08:19,3.4")
                .results())
        .containsExactly("F1 Vet 3.5", "F2 Vet 3.6", "F3 Vet 3.4");
  }

  @Test
  void oneRowForEachBatchIsNoSeries() {
    assertThat(
            Read.advised(
                    table("Batch,Time,Assay", "B1,@08:00,99.1", "B2,@09:30,91.0"),
                    "zone: UTC",
                    "as")
                .results())
        .containsExactly("Assay 99.1", "Assay 91.0");
  }

  @Test
  void numbersThatBracketTheValueAreLimits() {
    String text = table("Test,Result,Od,Do", "Assay,91.2,95.0,105.0", "pH,7.1,6.5,7.5");
    assertThat(Read.doubt(text.getBytes(UTF_8), OPTIONS).choices().get(0).value())
        .isEqualTo("Od=low");
    assertThat(Read.advised(text, OPTIONS + ", columns: {Od: low}", "column").results())
        .containsExactly("Assay 91.2 95.0..105.0", "pH 7.1 6.5..7.5");
  }

  @Test
  void aTargetADilutionAndADetectionLimitAreNoLimits() {
    assertThat(
            read(
                    "Test,Result,Target,Dilution,Detection limit,Rep",
                    "Assay,91.2,100,10,0.1,1",
                    "pH,7.1,7.0,1,0.5,2")
                .results())
        .containsExactly("Assay 91.2", "pH 7.1");
  }

  @Test
  void limitsAfterSeveralTestsAreInDoubtAndAfterOneAreItsOwn() {
    assertThat(advised("column", "Sample,Assay,Water,USL", "S1,99.1,0.7,0.5").results())
        .containsExactly("S1 Assay 99.1", "S1 Water 0.7 ..0.5");
    assertThat(read("Sample,Assay,LSL,USL,Water,USL", "S1,91.0,95,105,0.7,0.5").results())
        .containsExactly("S1 Assay 91.0 95..105", "S1 Water 0.7 ..0.5");
  }

  @Test
  void signsUnitsLimitsAndVerdictsAreKnownByTheirCells() {
    Read read =
        read(
            "Test,Znak,Result,Jedn,Norma,Ocena",
            "Lead,GT,0.5,ppm,NMT 0.5,Fail",
            "Iron,,1.2,mg/kg,NMT 5,Pass");
    assertThat(read.results()).containsExactly("Lead > 0.5 ppm ..0.5", "Iron 1.2 mg/kg ..5");
    assertThat(read.all(Input::getResult))
        .map(Result::getDisposition)
        .containsExactly("Fail", "Pass");
    assertThat(read("Sample,Assay,Znak,Lead", "S1,99.1,<,0.05").results())
        .containsExactly("S1 Assay 99.1", "S1 Lead < 0.05");
  }

  @Test
  void unitsAndQualitiesBesideReadingsAreNoTags() {
    assertThat(advised("column", "Time,Temp,Jedn", "@08:00,21.5,°C", "@08:01,70.9,°F").readings())
        .containsExactly("Temp[°C] 08:00 21.5", "Temp[°F] 08:01 70.9");
    assertThat(
            advised("column", "Time,Temp,Stan,Flow", "@08:00,21.5,Good,1", "@08:01,0,Bad,2")
                .readings())
        .containsExactly(
            "Temp 08:00 21.5", "Temp 08:01 0.0 Bad", "Flow 08:00 1.0", "Flow 08:01 2.0");
  }

  @Test
  void aSignThatComesLateInALongFileIsFound() {
    String text = "Test,Result,Znak\n" + "Lead,0.1,\n".repeat(70_000) + "Lead,0.5,>\n";
    assertThat(Read.doubt(text.getBytes(UTF_8), OPTIONS).choices().get(0).value())
        .isEqualTo("Znak=qualifier");
  }

  @Test
  void aTimeOfDayThatStandsApartFromItsDateIsNotLost() {
    assertThat(
            advised("column", "Date,Temp,Godzina", "2026-03-02,1,08:00", "2026-03-02,2,14:00")
                .readings())
        .containsExactly("Temp 08:00 1.0", "Temp 14:00 2.0");
    assertThat(
            Read.refusal(
                table("Date,Time,Temp", "2026-03-02,8h00,1", "2026-03-02,9h00,2"), OPTIONS))
        .contains("column Time", "midnight");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Year,Month,Day,Hour,Minute,Temp;2026,3,2,14,5,1.5",
        "Jahr,Monat,Tag,Uhrzeit,Temp;2026,03,02,14:05,1.5",
        "Date,Time,Half,Temp;2026-03-02,02:05,PM,1.5",
        "Time,Zone,Temp;@15:05,+01:00,1.5",
        "Time,Time zone,Temp;@15:05,Europe/Berlin,1.5",
        "Time (GMT 60 mins),Temp;@15:05,1.5"
      })
  void aTimeMayBeSpreadOverColumns(String text) {
    Read read = read(text.replace(';', '\n'));
    assertThat(read.readings()).containsExactly("Temp 14:05 1.5");
    assertThat(read.times()).containsExactly(Instant.parse("2026-03-02T14:05:00Z"));
  }

  @Test
  void aMonthAndItsYearAreADateOnceTheYearIsSure() {
    String text = table("Batch,Date,Assay", "B1,nov.18,99.1");
    assertThat(
            Read.advised(text, "zone: UTC, as: results", "date-order")
                .all(Input::getResult)
                .get(0)
                .getTime())
        .isEqualTo("2018-11-01T00:00:00Z");
    assertThat(
            Read.of(text + "B2,dec.18,98.0\n", "zone: UTC").all(Input::getResult).get(1).getTime())
        .isEqualTo("2018-12-01T00:00:00Z");
  }

  @Test
  void aNumberThatASpreadsheetTurnedIntoAMonthIsRejected() {
    assertThat(
            Read.of(table("Sample,Water", "S1,13.5", "S2,nov.18", "S3,14.1"), OPTIONS).rejections())
        .singleElement()
        .asString()
        .contains("turned into a date");
  }

  @Test
  void anOptionThatContradictsTheFileIsRefused() {
    assertThat(
            Read.advised(
                    table("Time,Temp", "03/04/2026 08:00,1", "03/14/2026 08:00,2"),
                    OPTIONS + ", date-order: dmy",
                    "date-order")
                .times()
                .get(0))
        .isEqualTo("2026-03-04T08:00:00Z");
    assertThat(advised("zone", "Time zone:,GMT+02:00", "Time,Temp,Flow", "@08:00,1,2").readings())
        .contains("Temp 06:00 1.0");
  }

  @Test
  void aCodeThatNoSchemeCallsGoodIsNotGood() {
    assertThat(read("Tag,Time,Value,Quality", "T,@08:00,1,192", "T,@08:01,2,500").readings())
        .containsExactly("T 08:00 1.0", "T 08:01 2.0 Uncertain: 500");
  }

  @Test
  void anExportThatEndsAtAVendorsLimitLooksCut() {
    String values =
        IntStream.range(0, 1000)
            .mapToObj(
                i ->
                    "{\"Timestamp\":\""
                        + Instant.ofEpochSecond(1_772_438_400L + i)
                        + "\",\"Value\":1}")
            .collect(Collectors.joining(",", "{\"Items\":[", "]}"));
    assertThat(Read.advised(values, "batch: B, tag: T", "partial").readings()).hasSize(1000);
    String event =
        "{\"gmtTime\":\"2026-03-02T08:00:00Z\",\"batchId\":\"B\",\"recipe\":\"1:R\",\"event\":\"Report\",\"pValue\":\"1\"}";
    assertThat(
            Read.advised(
                    "{\"batchEvents\":[" + String.join(",", Collections.nCopies(300, event)) + "]}",
                    "",
                    "partial")
                .events())
        .hasSize(300);
  }

  @Test
  void aRawMaterialsCertificateDoesNotReplaceTheProduct() {
    String text = table("Material,Lot,Test,Result", "Lactose,L-77,Water,0.1");
    assertThat(Read.refusal(text, OPTIONS))
        .contains("column Material", "would replace the batch's product");
    assertThat(
            Read.advised(text, OPTIONS + ", columns: {Material: note}", "column")
                .all(Input::getBatch))
        .isEmpty();
    assertThat(
            Read.advised(table("Batch,Material,Lot,Quantity", "B1,Talc,T-9,5"), "", "column")
                .uses())
        .containsExactly("B1 Consume Talc T-9 5");
  }

  @Test
  void theRowsOfOneSampleAreNoRepeatsIfAColumnNamesWhatTheyMeasure() {
    assertThat(
            advised(
                    "column",
                    "Sample,Pierwiastek,Conc",
                    "S1,Ag,0.1",
                    "S1,Al,0.2",
                    "S2,Ag,0.3",
                    "S2,Al,0.4")
                .results())
        .startsWith("S1 Ag: Conc 0.1", "S1 Al: Conc 0.2");
  }

  @Test
  void aSheetMayHaveAColumnForEachBatch() {
    Read read =
        Read.of(
                table(
                    "Test,Unit,Specification,B-101,B-102",
                    "Assay,%,95.0 - 105.0,99.1,91.0",
                    "Water,%,NMT 0.5,0.2,"),
                "")
            .clean();
    assertThat(read.results())
        .containsExactly(
            "Assay 99.1 % 95.0..105.0", "Water 0.2 % ..0.5", "Assay 91.0 % 95.0..105.0");
    assertThat(read.all(Input::getBatchId)).containsExactly("B-101", "B-101", "B-102");
    assertThat(
            Read.of(table("Batch,2401,2402", "Product,Syrup,Syrup", "Assay (%),99.1,91.0"), "")
                .results())
        .containsExactly("Assay 99.1 %", "Assay 91.0 %");
    assertThat(advised("across", "Test,Vial 1,Vial 2", "Assay,99.1,91.0").results())
        .containsExactly("Vial 1 Assay 99.1", "Vial 2 Assay 91.0");
  }

  @Test
  void eachSectionOfAFileHasItsOwnColumns() {
    Read read =
        read(
            "[Trend]",
            "Time,Temp",
            "@08:00,1",
            "@08:01,2",
            "",
            "[Lab]",
            "Sample,Test,Result",
            "S1,Assay,99.1");
    assertThat(read.readings()).containsExactly("Temp 08:00 1.0", "Temp 08:01 2.0");
    assertThat(read.results()).containsExactly("S1 Assay 99.1");
  }

  @Test
  void aSectionLateInALongFileHasItsOwnColumnsToo() {
    StringBuilder text = new StringBuilder("Time,Temp\n");
    IntStream.range(0, 110_000).forEach(i -> text.append(1_772_438_400 + i).append(",1.5\n"));
    assertThat(Read.of(text + "Timestamp,Flow\n1772438400,7\n", OPTIONS).clean().readings())
        .endsWith("Flow 08:00 7.0");
  }

  @Test
  void sectionsThatOnlyTheirTitlesTellApartDoNotMerge() {
    String text = table("R1", "Time,Temp", "@08:00,1", "", "R2", "Time,Temp", "@08:01,9");
    assertThat(Read.advised(text, OPTIONS, "section").readings()).containsExactly("Temp 08:00 1.0");
    assertThat(Read.of(text, "zone: UTC, batch: '{section}'").clean().all(Input::getBatchId))
        .containsExactly("R1", "R2");
  }

  @Test
  void aLotsMaterialMayComeFromAColumn() {
    assertThat(
            Read.of(
                    table("Batch,Code,API lot,Assay", "B1,4,110,99", "B2,3,110,98"),
                    "lots: {API lot: 'API {Code}'}")
                .clean()
                .uses())
        .containsExactly("B1 Consume API 4 110", "B2 Consume API 3 110");
  }

  @Test
  void aRowOfUnitsUnderTheHeaderStartsNoOtherTable() {
    assertThat(
            read(
                    "HEAD,DATE,TIME,CO2,P,T",
                    "UNITS,date,time,ppm,kPa,°C",
                    "DATA,2026-03-02,08:00,410,99,21")
                .readings())
        .contains("CO2[ppm] 08:00 410.0");
  }

  @Test
  void aUnitAfterEachValueIsNoEquipment() {
    assertThat(read("Time,Water,Unit,CO2,Unit", "@08:00,0.17,vol-%,406,ppm").readings())
        .containsExactly("Water[vol-%] 08:00 0.17", "CO2[ppm] 08:00 406.0");
  }

  @Test
  void unrelatedRowsWithNoTimeAreNoSeries() {
    String rows = "Yield\tPurity\n" + "72.6\t60.4\n81.7\t51.2\n75.1\t70.7\n".repeat(10);
    assertThat(Read.advised(rows, OPTIONS, "as").results()).startsWith("Yield 72.6", "Purity 60.4");
  }

  @Test
  void aZoneThatTheDetailsNameIsNotOverruled() {
    assertThat(
            advised("zone", "Timezone:,Europe/Copenhagen", "Time,Temp,Flow", "@08:00,1,2")
                .readings())
        .contains("Temp 07:00 1.0");
  }

  @Test
  void whereASampleStoodIsNoResultOfIt() {
    assertThat(
            read(
                    "Line#,Sample name (1-20),File name,Well,Appearance,Assay",
                    "1,S1,a.raw,A01,Clear,99.1")
                .results())
        .containsExactly("S1 Appearance Clear", "S1 Assay 99.1");
  }

  @Test
  void sheetsOrSectionsDoNotReplaceEachOthersResults() {
    assertThat(
            advised(
                    "section",
                    "Means",
                    "Sample,Ag,Al",
                    "S1,5.1,6.1",
                    "",
                    "Deviations",
                    "Sample,Ag,Al",
                    "S1,0.1,0.2")
                .results())
        .containsExactly("S1 Ag 5.1", "S1 Al 6.1");
  }

  @Test
  void whatMayNotBeTheNumberThatItSeemsIsRejected() {
    assertThat(Read.of(table("Test,Result", "Rotation,(12.5)"), OPTIONS).rejections())
        .singleElement()
        .asString()
        .contains("negative");
    assertThat(
            Read.of(table("Material,Lot,Quantity", "Talc,T-9,#DIV/0!", "Lactose,L-7,5"), OPTIONS)
                .rejections())
        .singleElement()
        .asString()
        .contains("in place of the quantity");
  }

  @Test
  void unnamedUnitsBelongToTheValuesBeforeThemAndADateIsNoTest() {
    assertThat(read("Sample,Date,Time,ALB,,AST,", "S1,41424,0.36,3.4,g/dL,415,U/L").results())
        .containsExactly("S1 ALB 3.4 g/dL", "S1 AST 415 U/L");
  }

  @Test
  void aHeaderThatMostRowsOutgrowIsRefused() {
    assertThat(Read.refusal("Time,CO2\n" + table("@08:00,415.5,1,2").repeat(5), OPTIONS))
        .contains("fewer columns", "--header-row none");
  }
}
