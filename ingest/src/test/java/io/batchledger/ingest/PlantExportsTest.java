package io.batchledger.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The habits of particular historians, analysers and scripts. */
class PlantExportsTest {
  private static final String OPTIONS = "zone: UTC, batch: B";

  private static List<String> readings(String text) {
    return Read.of(text, OPTIONS).clean().readings();
  }

  private static List<String> alarms(Read read) {
    return read.clean().events().stream()
        .filter(event -> event.getAlarm() != null)
        .map(
            event ->
                event.getTime().toString().substring(11, 16) + " " + event.getAlarm().getEvent())
        .toList();
  }

  @Test
  void rowsOfSeveralTanksAreNotMergedIntoOneSeries() {
    String text =
        """
        Time,Tank,Temp
        2026-03-02 08:00,T1,21.5
        2026-03-02 08:00,T2,61.5
        2026-03-02 08:01,T1,21.6
        2026-03-02 08:01,T2,61.6
        """;
    assertThat(Read.refusal(text, OPTIONS)).contains("column Tank tells apart", "equipmentId");
    assertThat(Read.of(text, OPTIONS + ", columns: {Tank: tag}").readings())
        .containsExactly(
            "T1.Temp 08:00 21.5", "T1.Temp 08:01 21.6", "T2.Temp 08:00 61.5", "T2.Temp 08:01 61.6");
  }

  @Test
  void rowsThatShareADateOrAMinuteAreOneSeries() {
    assertThat(
            readings(
                "Date,Time,Valve\n2026-03-02,08:00,open\n2026-03-02,08:01,shut\n2026-03-03,08:00,shut\n2026-03-03,08:01,open\n"))
        .hasSize(4);
    assertThat(readings("Time,Speed\n" + "2026-03-02 08:00,1\n2026-03-02 08:00,2\n".repeat(3)))
        .hasSize(6);
  }

  @Test
  void aValueComesFromTheColumnOfItsType() {
    assertThat(
            readings(
                """
        tagid,intvalue,floatvalue,stringvalue,dataintegrity,t_stamp
        1,,21.5,,192,1772438400000
        2,5,,,192,1772438400000
        3,,,Syrup,192,1772438400000
        1,,0,,0,1772438460000
        """))
        .containsExactly("1 08:00 21.5", "1 08:01 0.0 Bad: 0", "2 08:00 5.0", "3 08:00 Syrup");
  }

  @Test
  void aWinccTagMayHoldText() {
    assertThat(readings("VarName;TimeString;VarValue;Validity\nRecipe;2026-03-02 08:00;Syrup;1\n"))
        .containsExactly("Recipe 08:00 Syrup");
  }

  @Test
  void aUnitMayFollowASymbol() {
    assertThat(readings("Time (h),Air(Fa:L/h),Temp(T:K),Hold (hh:mm)\n0.5,30,298,1\n"))
        .containsExactly("Air[L/h] 0.5 30.0", "Temp[K] 0.5 298.0", "Hold (hh:mm) 0.5 1.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Unnamed: 0"})
  void aScriptsRowNumbersAreNoTag(String heading) {
    Read read =
        Read.of(heading + ",Time,Temp\n0,2026-03-02 08:00,21.5\n1,2026-03-02 08:01,22\n", OPTIONS);
    assertThat(read.readings()).containsExactly("Temp 08:00 21.5", "Temp 08:01 22.0");
    assertThat(read.summary().describe()).contains("numbers the rows");
  }

  @Test
  void aSeparatorThatEveryRowDoublesMovesNoColumn() {
    String text = "Time;CO2;Pressure\n2026-03-02 08:00;0.04;;1.01\n2026-03-02 08:01;0.05;;1.02\n";
    Read read = Read.of(text, OPTIONS).clean();
    assertThat(read.readings()).contains("CO2 08:00 0.04", "Pressure 08:01 1.02");
    assertThat(read.summary().describe()).contains("empty cell 3");
    assertThat(Read.of(text.replace(';', ','), OPTIONS).rejections()).hasSize(2);
  }

  @Test
  void aLoggersDetailsAboveItsHeaderNameNoColumns() {
    assertThat(
            readings(
                "Logger,Hall,Model X,Firmware,Program,Table\nTIMESTAMP,Temp\n2026-03-02 08:00,21.5\n"))
        .containsExactly("Temp 08:00 21.5");
  }

  @Test
  void aColumnOfLedgerNegativesIsRejectedAndNotTakenForText() {
    assertThat(
            Read.of("Time,Temp\n2026-03-02 08:00,(21.5)\n2026-03-02 08:01,(22.5)\n", OPTIONS)
                .rejections())
        .hasSize(2)
        .allMatch(reason -> reason.contains("is no number"));
  }

  @Test
  void aSpreadsheetsErrorIsNoBatch() {
    Read read = Read.of("Time,Batch,Temp\n2026-03-02T08:00Z,B,1\n2026-03-02T08:01Z,#REF!,2\n", "");
    assertThat(read.rejections()).singleElement().asString().startsWith("3: \"#REF!\"");
    assertThat(read.all(Input::getBatchId)).containsExactly("B");
  }

  @Test
  void anArrayOfFlatObjectsIsATable() {
    assertThat(
            readings("[{\"timestamp\":\"2026-03-02T08:00Z\",\"tag\":\"[plc]T\",\"value\":1.234}]"))
        .containsExactly("[plc]T 08:00 1.234");
  }

  @Test
  void theComponentsOfOneAnalysisAreDifferentTests() {
    String rows = "S1,HPLC,Assay,99.1\nS1,HPLC,Impurity,0.6\n";
    assertThat(Read.of("Sample,Analysis,Name,Result\n" + rows, OPTIONS).results())
        .containsExactly("S1 Assay 99.1", "S1 Impurity 0.6");
    assertThat(Read.of("Sample,Test,Component,Result\n" + rows, OPTIONS).results())
        .containsExactly("S1 HPLC: Assay 99.1", "S1 HPLC: Impurity 0.6");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NA", "NaN", ""})
  void aSheetKeptByHandIsResultsHoweverItsGapsAreSaved(String gap) {
    StringBuilder text = new StringBuilder("ts;cX\n2026-03-02 08:00;" + gap + "\n");
    for (String minute : List.of("07", "16", "30", "41", "59")) {
      text.append("2026-03-02 08:" + minute + ";1.5\n");
    }
    assertThat(Read.of(text.toString(), OPTIONS).clean().results())
        .hasSize(5)
        .containsOnly("cX 1.5");
  }

  @Test
  void novaUnitsComeFromTheRowUnderTheHeader() {
    String text =
        """
        Date & Time,Sample ID,Sample Type,Gluc,pH,Cell Density Flow,Tray Location,
        ,,,g / L,-,,,
        3/14/2026  9:17:09,S1,Default,2.50,7.100,5.28,,
        """;
    assertThat(Read.of(text, OPTIONS).clean().results())
        .containsExactly("S1 Gluc 2.50 g / L", "S1 pH 7.100");
  }

  @Test
  void aCedexExportWithNoResultNeedsNoOption() {
    String title =
        "0\t2026-03-02 12:00:00\t#ARC-FILE#\t1.1a\t\t2026-03-02\tCEDEX BIO HT\t1\t6.0.0.1 (1)\tADMIN\n";
    assertThat(Read.of(title, "").inputs()).isEmpty();
  }

  @Test
  void alarmsAmongOtherEventsKeepTheirState() {
    String text =
        """
        Time,Event Type,Parameter,State
        2026-03-02 08:00,ALARM,HI_ALM,ACT/UNACK
        2026-03-02 08:01,EVENT,PUMP,ACTIVE
        2026-03-02 08:02,ALARM,HI_ALM,INACT/UNACK
        """;
    assertThat(alarms(Read.of(text, OPTIONS))).containsExactly("08:00 Detected", "08:02 Cleared");
  }

  @Test
  void aRowMayHoldAWholeAlarm() {
    String header = "Tag,Message,Priority,Start Time,End Time,Ack Time\n";
    String begun = header + "TT1,Hot,2,2026-03-02 08:00,,\n";
    Read whole =
        Read.of(header + "TT1,Hot,2,2026-03-02 08:00,2026-03-02 08:10,2026-03-02 08:01\n", OPTIONS);
    assertThat(alarms(whole))
        .containsExactly("08:00 Detected", "08:10 Cleared", "08:01 Acknowledged");
    assertThat(whole.json()).containsAll(Read.of(begun, OPTIONS).json());
  }

  @Test
  void flagsOrAStatusGiveAnAlarmsState() {
    String flags =
        "Time,SourceName,Priority,Message,Active,Acked\n2026-03-02 08:00,T,2,Hot,1,0\n2026-03-02 08:01,T,2,Hot,1,1\n2026-03-02 08:02,T,2,Hot,0,1\n";
    assertThat(alarms(Read.of(flags, OPTIONS)))
        .containsExactly("08:00 Detected", "08:01 Acknowledged", "08:02 Cleared");
    Read status =
        Read.of(
            "Time,Alarm,Status\n2026-03-02 08:00,Hot,Active\n2026-03-02 08:02,Hot,Cleared\n",
            OPTIONS);
    assertThat(alarms(status)).containsExactly("08:00 Detected", "08:02 Cleared");
    assertThat(status.events()).map(event -> event.getName()).containsOnly("Hot");
  }

  @Test
  void aDispensingListIsMaterialUse() {
    Read read =
        Read.of("Batch,Material,Lot,Quantity,UoM\nB,Sugar,S-1,20.5,kg\nB,Water,W-1,100,kg\n", "")
            .clean();
    assertThat(read.events())
        .map(
            event ->
                Read.words(
                    event.getSubType(),
                    event.getAttributes().get("MaterialLotID"),
                    event.getValue(),
                    event.getUnit()))
        .containsExactly("Consume S-1 20.5 kg", "Consume W-1 100 kg");
  }

  @Test
  void thePeaksOfASampleAreNoRepeats() {
    assertThat(
            Read.of("SampleName,Name,RT,Amount\nS1,API,3.4,10.1\nS1,Imp A,4.4,0.1\n", OPTIONS)
                .results())
        .containsExactly(
            "S1 API: RT 3.4", "S1 API: Amount 10.1", "S1 Imp A: RT 4.4", "S1 Imp A: Amount 0.1");
  }

  @Test
  void aColumnForRareMessagesLeavesReadingsTheirTag() {
    assertThat(readings("Time,Tag,Value,Message\n2026-03-02 08:00,T,1.5,\n"))
        .containsExactly("T 08:00 1.5");
  }

  @Test
  void millisecondsMayHaveAColumnOfTheirOwn() {
    assertThat(readings("Date,Time,ms,Temp\n2026-03-02,08:00:01,250,21.5\n"))
        .containsExactly("Temp 08:00:01.250 21.5");
  }

  @Test
  void codesOfAlarmStatesNeedTheirMeanings() {
    String text =
        "source,priority,eventtype,eventtime\nT/Hi,3,0,2026-03-02 08:00\nT/Hi,3,1,2026-03-02 08:05\n";
    assertThat(Read.refusal(text, OPTIONS)).contains("eventtype", "alarm.event", "words");
    assertThat(
            alarms(
                Read.of(
                    text,
                    OPTIONS
                        + ", columns: {eventtype: alarm.event}, words: {0: Detected, 1: Cleared}")))
        .containsExactly("08:00 Detected", "08:05 Cleared");
  }

  @Test
  void aTabTypedIntoAJournalsTextCostsItsRowAndNoOthersNumber() {
    String row = "2026.03.02 08:00:00\tB\t31:R\t%s\t%s\t%s\t\tA\tC\t\t\t\tjd\t31\t\n";
    String text =
        row.formatted("x", "System Message", "Beginning Of BATCH")
            + row.formatted("two\twords", "Comment", "")
            + row.formatted("x", "System Message", "End Of BATCH");
    Read read = Read.of(text, "zone: UTC");
    assertThat(read.rejections()).singleElement().asString().startsWith("2: it has 16 cells");
    assertThat(read.events())
        .map(event -> event.getId())
        .containsExactly("31-0000001", "31-0000003");
  }

  @Test
  void anEncodingAloneTakesNoLineOfTheAccount() {
    assertThat(Read.of("{\"kind\":\"batch\",\"batchId\":\"B\"}\n", "").summary().describe())
        .isEqualTo("file: JSON inputs; 1 input; UTF-8");
  }
}
