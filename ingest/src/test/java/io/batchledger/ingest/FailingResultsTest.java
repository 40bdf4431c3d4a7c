package io.batchledger.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.Result;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wherever a sheet says that a result fails, that reaches the record or the sheet is refused. */
class FailingResultsTest {
  private static final String OPTIONS = "zone: UTC, batch: B";

  private static String table(String... lines) {
    return String.join("\n", lines) + "\n";
  }

  private static Read read(String... lines) {
    return Read.of(table(lines), OPTIONS).clean();
  }

  private static Read advised(String... lines) {
    return Read.advised(table(lines), OPTIONS, "column").clean();
  }

  private static List<String> verdicts(Read read) {
    return read.all(Input::getResult).stream().map(Result::getDisposition).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "OOS, Y, N, Fail (OOS: Y)",
    "IN_SPEC, F, T, Fail (IN_SPEC: F)",
    "Passed, 0, 1, Fail (Passed: 0)",
    "Valid, No, Yes, Invalid",
    "Ocena, niezgodny, zgodny, Fail (Ocena: niezgodny)",
    "Judgement, NG, OK, Fail (Judgement: NG)",
    "Check, ✗, ✓, Fail (Check: ✗)",
    "Result, F, P, Fail (Result: F)",
    "Valuation, R, A, Fail (Valuation: R)",
    "Result, FAIL, PASS, FAIL"
  })
  void aSecondColumnsFailureOutranksAnApproval(
      String heading, String failed, String passed, String verdict) {
    String text =
        table(
            "Test,Value,Status," + heading,
            "Assay,99.1,Approved," + failed,
            "pH,5.5,Approved," + passed);
    assertThat(verdicts(Read.of(text, OPTIONS))).containsExactly(verdict, "Approved");
    String pinned = ", columns: {" + heading + ": disposition, Status: disposition}";
    assertThat(Read.of(text, OPTIONS + pinned).json()).isEqualTo(Read.of(text, OPTIONS).json());
  }

  @Test
  void flagsOfHighAndLowAreAskedAbout() {
    assertThat(verdicts(advised("Test,Result,Flag", "Assay,94.1,L", "pH,5.5,")))
        .containsExactly("Fail (Flag: L)", null);
  }

  @Test
  void aWideSheetKeepsItsFailures() {
    Read read = read("Sample,Assay,Assay P/F,Status", "S1,99.1,P,Pass", "S2,94.0,F,Rejected");
    assertThat(read.results()).endsWith("S2 Assay P/F F", "S2 Status Rejected").hasSize(5);
    assertThat(verdicts(read)).containsExactly(null, null, null, "Fail (Assay P/F: F)", "Rejected");
  }

  @Test
  void aSheetInSpanishNeedsNoOption() {
    Read read =
        read(
            "Muestra;Ensayo;Resultado;Unidad;Especificación;Dictamen",
            "M1;Valoración;94,1;%;95,0 - 105,0;No cumple");
    assertThat(read.results()).containsExactly("M1 Valoración 94.1 % 95.0..105.0");
    assertThat(verdicts(read)).containsExactly("Fail (Dictamen: No cumple)");
  }

  @Test
  void aLimitKeepsAUnitThatIsNotTheResults() {
    List<String> lead = List.of("Lead 0.002 % ..10 ppm");
    assertThat(read("Test,Result (%),Max (ppm)", "Lead,0.002,10").results()).isEqualTo(lead);
    assertThat(read("Test,Result,Unit,Max", "Lead,0.002,%,10 ppm").results()).isEqualTo(lead);
    assertThat(read("Test,Result,Unit,Max,Limit Unit", "Lead,0.002,%,10,ppm").results())
        .isEqualTo(lead);
    assertThat(advised("Test,Result,Unit,Max,Maat", "Lead,0.002,%,10,ppm").results())
        .isEqualTo(lead);
    assertThat(read("Sample,Lead (%),Lead USL (ppm)", "S1,0.002,10").results())
        .containsExactly("S1 " + lead.get(0));
    assertThat(read("Test,Result,Unit,Max", "Lead,2,ppm,10 ppm").results())
        .containsExactly("Lead 2 ppm ..10");
  }

  @Test
  void aWideSheetsLimitsKeepTheirUnitToo() {
    assertThat(read("Sample,Lead (%),Lead Spec (ppm)", "S1,0.002,NMT 10").results())
        .containsExactly("S1 Lead 0.002 % NMT 10 ppm");
    assertThat(read("Sample,Lead (%)", "USL,10 ppm", "S1,0.002").results())
        .containsExactly("S1 Lead 0.002 % ..10 ppm");
    assertThat(read("Sample,Water (≤ 0.5 %)", "S1,0.7").results())
        .containsExactly("S1 Water 0.7 % ..0.5");
  }

  @Test
  void aWideSheetsFlagMayBeADigit() {
    assertThat(verdicts(read("Sample,OOS,Failed", "S1,0,1", "S2,1,12")))
        .containsExactly(null, null, "Fail (OOS: 1)", null);
  }

  @Test
  void theLeastAndGreatestBesideAMeanAreNoLimits() {
    assertThat(advised("Test,Mean,Max", "Weight,262,270").results()).containsExactly("Weight 262");
  }

  @Test
  void aLimitThatIsWrittenInTwoWaysIsOne() {
    assertThat(
            read(
                    "Test;Result;Max;Spec",
                    "pH;5.5;6.0;NMT 6",
                    "TAMC;10;1000;NMT 1,000",
                    "TYMC;10;100;NMT 10^2")
                .results())
        .containsExactly("pH 5.5 ..6.0", "TAMC 10 ..1000", "TYMC 10 ..100 NMT 10^2");
  }

  @Test
  void numberedResultsAreRepeats() {
    assertThat(read("Batch,Test,Result 1,Result 2,LSL", "B,Assay,99.1,94.0,95").results())
        .containsExactly("Assay 99.1 95..", "Assay 94.0 95..");
  }

  @Test
  void aSignBeforeALimitIsTheLimits() {
    assertThat(advised("Test,Result,Operator,Limit", "Q30,72,>=,80", "Water,0.7,<,0.5").results())
        .containsExactly("Q30 72 80..", "Water 0.7 < 0.5");
  }

  @Test
  void aTargetAndItsToleranceAreOneSpecification() {
    assertThat(read("Test,Result,Unit,Target,Tol", "Weight,262,mg,250,5").results())
        .containsExactly("Weight 262 mg 250 ± 5");
  }

  @Test
  void aBareLimitIsAskedForItsSide() {
    assertThat(advised("Test,Result,Grenzwert", "Lead,12,10").results())
        .containsExactly("Lead 12 ..10");
  }

  @Test
  void ofTwoLimitsNeitherIsDroppedInSilence() {
    assertThat(advised("Test,Result,Max,Specification", "Weight,262,270,245 - 255").results())
        .containsExactly("Weight 262 245..255");
    assertThat(advised("Test,Result,Min,Max,Release Min", "Assay,94.1,90,110,95").results())
        .containsExactly("Assay 94.1 95..110");
    assertThat(
            read("Test,Result,LSL,USL,Specification", "Assay,94.1,95,105,95.0 - 105.0").results())
        .containsExactly("Assay 94.1 95..105");
  }

  @Test
  void aRetestInAColumnOfItsOwnIsAResult() {
    assertThat(
            advised("Test,Result,Retest,LSL,USL", "Assay,99.1,94.0,95,105", "pH,5.5,,5,6")
                .results())
        .containsExactly("Assay 99.1 95..105", "Assay 94.0 95..105", "pH 5.5 5..6");
  }

  @Test
  void limitsMayStandUnderTheResultsOrInTheHeadings() {
    assertThat(
            read("Sample,Assay,pH", "S1,94.0,5.5", "Lower limit,95,", "Upper limit,105,6")
                .results())
        .containsExactly("S1 Assay 94.0 95..105", "S1 pH 5.5 ..6");
    assertThat(
            read(
                    "Sample,Assay (95.0-105.0 %),Water (NMT 0.5%),Particles (10 - 25 µm)",
                    "S1,94.0,0.7,12")
                .results())
        .containsExactly(
            "S1 Assay 94.0 % 95.0..105.0", "S1 Water 0.7 % ..0.5", "S1 Particles (10 - 25 µm) 12");
  }

  @Test
  void aSignatureUnderTheTableIsNoTest() {
    assertThat(
            read(
                    "Test,Specification,Result",
                    "pH,5.0 - 6.0,5.5",
                    "Approved by:,AB,",
                    "End of report,,")
                .results())
        .containsExactly("pH 5.5 5.0..6.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Exponent|Test,Result,Exponent,Max/TAMC,2.5,3,1000",
        "Sign|Test,Sign,Result/Rotation,-,12.5/Drift,+,0.1",
        "Sign|Time,Sign,Weight/2026-03-02 08:00,,1.25/2026-03-02 08:01,-,2.25",
        "Ora|Data,Ora,Temp/2026-03-02,08.05.00,20.5/2026-03-02,08.10.00,20.6",
        "HHMM|Date,HHMM,Temp/2026-03-02,800,20.5/2026-03-02,830,20.6"
      })
  void aPartOfAValueOrTimeThatCannotBeJoinedIsRefused(String column, String rows) {
    String text = table(rows.replace('/', '\n'));
    assertThat(Read.doubt(text.getBytes(UTF_8), OPTIONS).column()).isEqualTo(column);
    assertThat(Read.refusal(text, OPTIONS)).contains("export them");
  }
}
