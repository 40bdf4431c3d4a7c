package io.batchledger.review;

import static io.batchledger.review.Batch.chart;
import static io.batchledger.review.Batch.parameter;
import static io.batchledger.review.Batch.tag;
import static io.batchledger.review.Batch.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.record.Container;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeFindingsTest {
  private static final String[] CHART = {
    "Begin>Charge",
    "Charge>Heat+Stir",
    "Heat+Stir>Test",
    "Test>Adjust|Filter|Settle",
    "Adjust>Test",
    "Filter>Drain",
    "Settle>Drain",
    "Drain>End"
  };
  private static final String TEMPERATURE =
      parameter("Temperature", "ProcessParameter", "75", "°C", "70", "80", "CPP");

  private static Batch heating() {
    return Batch.ended()
        .recipe(chart(Map.of("Heat", TEMPERATURE), "Charge>Heat", "Heat>Cool"))
        .ran("Charge", "Heat", "Cool");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Charge Heat Stir Test Filter Drain                  |
      Charge Stir Heat Test Settle Drain                  |
      Charge Heat Stir Test Adjust Test Filter Drain      |
      Charge Heat Test Filter Drain                       | The recipe's step Stir did not run.
      Charge Heat Stir Test Filter                        | The recipe's step Drain did not run.
      Charge Heat Stir Test Filter Settle Drain           | Settle ran, although another branch was taken.
      Charge Heat Stir Test Filter Drain Rinse            | Rinse ran, but is not in the recipe.
      Charge Charge Heat Stir Test Filter Drain           | Charge ran 2 times, but is in no loop.
      Charge Heat Stir Test Drain Filter                  | Drain started before Filter, which the recipe puts first.
      """)
  void stepsAreHeldToBranchesAndLoops(String steps, String finding) {
    assertThat(Batch.ended().recipe(chart(Map.of(), CHART)).ran(steps.split(" ", -1)).texts())
        .isEqualTo(Stream.ofNullable(finding).toList());
  }

  @Test
  void aRunningBatchMissesOnlyTheStepsThatItHasPassed() {
    Batch batch =
        new Batch()
            .state(0, null, "Running")
            .recipe(chart(Map.of(), "Charge>Heat", "Heat>Cool"))
            .ran("Heat");
    assertThat(batch.found()).containsExactly("incomplete record", "missing-step recipe");
    assertThat(batch.review().plan().steps())
        .extracting(step -> step.outcome().code())
        .containsExactly("ran", "missing", "ran", "pending");
  }

  @Test
  void aJournalsPathsFindTheirSteps() {
    String recipe =
        tag(
            "RecipeElement",
            tag("ID", "Blend"),
            tag("RecipeElementType", "UnitProcedure"),
            chart(Map.of(), "Charge>Heat"));
    assertThat(
            Batch.ended()
                .recipe(recipe)
                .ran("41:SYRUP\\BLEND:1\\CHARGE:1-1", "BLEND:1\\HEAT:1")
                .found())
        .isEmpty();
    assertThat(Batch.ended().recipe(recipe).ran("Charge").texts())
        .containsExactly("The recipe's step Blend\\Heat did not run.");
  }

  @Test
  void aParametersLimitsHoldOnlyWhileItsStepRuns() {
    assertThat(heating().series("Temperature", "15=20 20=70 25=80 30=40").found()).isEmpty();
    Finding finding =
        heating()
            .series("Temperature", "15=20 20=70 22=83.5 24=81 26=79 30=40")
            .only(Kind.OUT_OF_LIMIT);
    assertThat(finding.text())
        .isEqualTo(
            "Temperature on R-101 was outside 70 to 80 °C (Heat) from 2026-03-02T08:22:00Z for 4 min, with a peak of 83.5 °C.");
    assertThat(finding.severity()).isEqualTo(Severity.CRITICAL);
  }

  @ParameterizedTest
  @CsvSource({"80, °C, 0", "80.1, °C, 1", "176, °F, 0", "177, °F, 1"})
  void aReportedValueIsHeldToItsParameter(String reported, String unit, int findings) {
    Batch batch =
        heating()
            .event(
                "report",
                29,
                "Procedural Execution",
                "Process Data",
                value("Value", reported, unit, "TEMPERATURE"),
                tag("ProceduralElementReference", "Heat"));
    assertThat(batch.found()).isEqualTo(Collections.nCopies(findings, "out-of-limit report"));
    assertThat(batch.review().plan().steps().get(2).settings().get(0).actual())
        .isEqualTo(reported + " " + unit);
  }

  @Test
  void theAmountsOfAMaterialAreSummed() {
    Batch batch =
        Batch.ended()
            .recipe(
                tag("Formula", parameter("Sugar", "ProcessInput", ">=50", "kg", null, null, null)))
            .material("m1", "Consume", "Sugar", "30", "kg");
    assertThat(batch.found()).containsExactly("out-of-limit m1");
    assertThat(batch.material("m2", "Consume", "Sugar", "20000", "g").found()).isEmpty();
  }

  @Test
  void theYieldIsHeldToTheOutputsLimits() {
    Batch batch =
        Batch.ended()
            .recipe(
                tag(
                    "Formula",
                    parameter("Syrup", "ProcessOutput", "500", "kg", "480", "510", null)))
            .material("m1", "Produce", "Syrup", "400", "kg");
    assertThat(batch.only(Kind.YIELD).text())
        .isEqualTo("400 kg of Syrup was produced, outside 480 to 510 kg.");
    assertThat(batch.material("m2", "Produce", "Syrup", "80", "kg").found()).isEmpty();
  }

  @Test
  void neitherWasteNorAPerformanceThatRepeatsTheEventsCountsAsYield() {
    String actual =
        tag(
            "MaterialActual",
            tag("MaterialDefinitionID", "Syrup"),
            tag("MaterialLotID", "L-m2"),
            tag("MaterialUse", "Produced"),
            tag("Quantity", tag("QuantityString", 500)));
    Batch batch =
        Batch.ended()
            .header(tag("MaterialDefinitionID", "Syrup"))
            .recipe(
                tag(
                    "Formula",
                    parameter("Product", "ProcessOutput", "500", "kg", "480", "510", null)))
            .material("m1", "Produce", "Waste", "20", "kg")
            .material("m2", "Produce", "Syrup", "500", "kg")
            .entry(Container.OPERATIONS_PERFORMANCES, "p", null, actual);
    assertThat(batch.found()).isEmpty();
    assertThat(batch.review().materials().items()).hasSize(2);
    assertThat(batch.review().plan().steps().get(0).settings().get(0).actual()).isEqualTo("500 kg");
  }

  @Test
  void theYieldIsHeldToAShareOfWhatWasPlanned() {
    String formula =
        tag(
            "Formula",
            parameter("Syrup", "ProcessOutput", "500", "kg", null, null, null),
            parameter("Yield", "ProcessParameter", "100", "%", "95", "102", null));
    assertThat(
            Batch.ended().recipe(formula).material("m1", "Produce", "Syrup", "475", "kg").found())
        .isEmpty();
    assertThat(
            Batch.ended()
                .recipe(formula)
                .material("m1", "Produce", "Syrup", "450", "kg")
                .only(Kind.YIELD)
                .text())
        .startsWith("Yield was 90 % (450 kg of 500 kg planned)");
  }

  @ParameterizedTest
  @CsvSource({
    "EffectiveDate, 2026-03-02T08:00:00Z, 0",
    "EffectiveDate, 2026-03-02T08:00:01Z, 1",
    "ExpirationDate, 2026-03-01T00:00:00Z, 1",
    "ExpirationDate, 2026-03-02T09:00:00Z, 0",
    "Status, Withdrawn, 1"
  })
  void theRecipeMustBeInEffectAtTheStart(String field, String text, int findings) {
    assertThat(Batch.ended().recipe(tag("Header", tag(field, text))).found())
        .isEqualTo(Collections.nCopies(findings, "recipe-not-effective recipe"));
  }
}
