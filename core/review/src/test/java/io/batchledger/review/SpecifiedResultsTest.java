package io.batchledger.review;

import static io.batchledger.review.Batch.result;
import static io.batchledger.review.Batch.tag;
import static io.batchledger.review.Batch.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.record.Container;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.KeptOut;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.lab.SpecifiedTest;
import io.batchledger.review.limits.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A specification's tests, materials, steps and alarms. */
class SpecifiedResultsTest {
  private static Batch tested(String item, String text, String unit) {
    return Batch.ended()
        .specified("tests: {Assay: {" + item + "}}")
        .sample(
            "S1",
            "assay",
            tag("SampleTestResult", tag("EntryID", "r1"), value("Results", text, unit, null)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      low: 90, decimals: 0                 | 89.5    |       | PASS      | 90
      low: 90, decimals: 0                 | 89.49   |       | FAIL      | 89
      high: 1.00, decimals: 2              | 1.005   |       | FAIL      | 1.01
      low: -1.0, decimals: 1               | -1.05   |       | FAIL      | -1.1
      high: 0.5, decimals: 1               | < 0.55  |       | PASS      | < 0.55
      high: 0.5, decimals: 1               | ≤ 0.55  |       | UNDECIDED | ≤ 0.55
      high: 500, unit: mg                  | 0.6     | g     | FAIL      | 600 mg
      high: 500, unit: mg, decimals: 0     | 0.5004  | g     | PASS      | 500 mg
      high: 500, unit: mg                  | 499     |       | PASS      | 499 mg
      high: 500, unit: mg                  | 1       | ml    | UNDECIDED | 1 ml
      high: 5, unit: g/l                   | 6       | mg/mL | FAIL      | 6 g/l
      high: 5, unit: mM                    | 1       | M     | UNDECIDED | 1 M
      high: 5, unit: mPa                   | 1       | MPa   | UNDECIDED | 1 MPa
      low: 90                              | 95 void |       | UNDECIDED | 95 void
      expected: White                      | white   |       | PASS      | white
      expected: White                      | Yellow  |       | FAIL      | Yellow
      expected: White                      | OK      |       | UNDECIDED | OK
      expected: Conforms                   | Pass    |       | PASS      | Pass
      """)
  void aResultIsConvertedAndRoundedBeforeItIsCompared(
      String item, String text, String unit, Verdict verdict, String reported) {
    Review review = tested(item, text, unit).review();
    SpecifiedTest test = review.conformance().tests().get(0);
    assertThat(test.verdict()).isEqualTo(verdict);
    assertThat(test.results().items().get(0).reported()).isEqualTo(reported);
    assertThat(review.clean()).isEqualTo(verdict == Verdict.PASS);
  }

  @Test
  void whatPassesOnlyByRoundingIsCounted() {
    assertThat(tested("low: 90, decimals: 0", "89.6", null).review().coverage().keptOut().items())
        .extracting(KeptOut::describe)
        .containsExactly("Assay: 1 result outside ≥ 90, the worst 89.6 (decimals 0)");
  }

  @Test
  void aResultMustMeetItsOwnLimitsAndTheSpecifications() throws IOException {
    Batch batch =
        Batch.ended()
            .specified("tests: {Assay: {low: 92, critical: true}, Water: {high: 9}}")
            .sample(
                "S1",
                "Assay",
                result("r1", 9, "40", "30", null, null),
                result("r3", 10, "99", "30", null, null))
            .sample("S2", "Water", result("r2", 9, "3", null, "2", null));
    Review review = batch.review();
    assertThat(review.findings())
        .extracting(
            finding ->
                finding.severity().code() + " " + finding.kind().code() + " " + finding.entryId())
        .containsExactly("critical out-of-spec r1", "critical retest r3", "major out-of-spec r2");
    assertThat(review.conformance().tests())
        .extracting(SpecifiedTest::verdict)
        .containsExactly(Verdict.FAIL, Verdict.FAIL);
    assertThat(review.results().items().get(0).limits()).isEqualTo("≥ 30 %; ≥ 92 (specification)");

    List<LabResult> alone = new ArrayList<>();
    Results.judge(batch.source(), alone::add);
    assertThat(alone).isEqualTo(review.results().items());
    assertThat(Review.fromJson(review.toJson())).isEqualTo(review);
  }

  @ParameterizedTest
  @CsvSource({
    "Dry, 1, PASS",
    "Dry, 3, UNDECIDED",
    "Dry, 6, FAIL",
    "Dry:1, 3, PASS",
    "Dry:2, 3, FAIL"
  })
  void aSampleOfEquallyNamedStepsHasOneVerdictWhateverRan(
      String step, String water, Verdict verdict) throws IOException {
    String recipe =
        Batch.chart(
            Map.of(
                "First",
                tag("Description", "Dry")
                    + Batch.parameter("Water", "ProcessParameter", "1", "%", null, "5", null),
                "Second",
                tag("Description", "Dry")
                    + Batch.parameter("Water", "ProcessParameter", "1", "%", null, "2", null)),
            "Begin>First",
            "First>Second");
    Batch batch =
        Batch.ended()
            .recipe(recipe)
            .ran("First", "Second")
            .entry(
                Container.SAMPLES,
                "sample/S1",
                null,
                tag("ProceduralElementReference", step),
                tag(
                    "SampleTest",
                    tag("TestName", "Water"),
                    result("r1", 9, water, null, null, null)));

    List<LabResult> alone = new ArrayList<>();
    Results.judge(batch.source(), alone::add);
    assertThat(alone).isEqualTo(batch.review().results().items());
    assertThat(alone).extracting(LabResult::verdict).containsExactly(verdict);
  }

  @Test
  void whatIsRequiredAndMissingIsAFinding() {
    String items =
        "tests: {A: {%1$s}}, tags: {'T*': {%1$s}}, materials: {M: {%1$s}}, steps: {Heat: {%1$s}}";
    assertThat(Batch.ended().specified(items.formatted("required: false")).findings()).isEmpty();
    Batch batch = Batch.ended().specified(items.formatted("critical: true"));
    assertThat(batch.texts())
        .containsExactlyInAnyOrder(
            "The specified test A has no result.",
            "The specified tag T* has no readings.",
            "The specified material M was never charged.",
            "The specified step Heat did not run.");
    assertThat(batch.findings()).allMatch(finding -> finding.severity() == Severity.CRITICAL);
  }

  @Test
  void aMaterialsTotalIsSummedInTheSpecificationsUnit() {
    Batch batch =
        Batch.ended()
            .specified("materials: {Sugar: {unit: kg, low: 0.2, high: 0.3}}")
            .material("m1", "Consume", "sugar", "100", "g")
            .material("m2", "Consume", "Sugar", "0.2", null);
    assertThat(batch.review().clean()).isTrue();
    assertThat(batch.material("m3", "Consume", "Sugar", "1", "g").only(Kind.OUT_OF_LIMIT).text())
        .startsWith("0.301 kg of Sugar was consumed, outside 0.2 to 0.3 kg");
  }

  @Test
  void eachRunOfAStepIsHeldToItsDuration() {
    Batch batch =
        Batch.ended()
            .specified("steps: {Heat: {shortest: 10min, longest: 20min}}")
            .ran("Blend\\HEAT:1-1", "Heat\\Wait", "Preheat");
    assertThat(batch.findings()).isEmpty();
    batch.state(50, "Blend\\HEAT:1-2", "Running").state(71, "Blend\\HEAT:1-2", "Complete");
    assertThat(batch.only(Kind.OUT_OF_LIMIT).text()).contains("21 min, longer than 20 min");
    assertThat(
            Batch.ended()
                .specified("steps: {Heat: {longest: 1h}}")
                .state(5, "Heat", "Complete")
                .only(Kind.UNCHECKED)
                .text())
        .contains("no start");
  }

  @Test
  void theFirstRuleThatFitsAnAlarmGivesItsSeverity() {
    Batch batch =
        Batch.ended()
            .specified(
                "alarms: [{match: 'LSL-9', severity: critical}, {match: 'lsl-*', severity: minor, group: true}]");
    List<String> names = List.of("LSL-1", "LSL-9", "LSL-2", "TAH-1");
    for (int i = 0; i < names.size(); i++) {
      batch.event("a" + i, i, "Alarm", "Process", tag("MessageText", names.get(i)));
    }
    List<Finding> findings = batch.findings();
    assertThat(findings)
        .extracting(
            finding -> finding.severity().code() + " " + finding.entryId() + " " + finding.count())
        .containsExactly("critical a1 1", "major a3 1", "minor a0 2");
    batch.event("a9", 9, "Alarm", "Process", value("Value", "1", null, "LSL-1"));
    assertThat(batch.findings().get(2).count()).isEqualTo(3);
    assertThat(batch.findings().get(2).id()).isNotEqualTo(findings.get(2).id());
  }

  @Test
  void aCopyThatCannotBeReadIsCritical() {
    Batch batch =
        Batch.ended().entry(SealedSpecification.CONTAINER, SealedSpecification.ENTRY_ID, null);
    assertThat(batch.only(Kind.UNCHECKED).severity()).isEqualTo(Severity.CRITICAL);
  }
}
