package io.batchledger.review;

import static io.batchledger.review.Batch.attribute;
import static io.batchledger.review.Batch.chart;
import static io.batchledger.review.Batch.parameter;
import static io.batchledger.review.Batch.result;
import static io.batchledger.review.Batch.steady;
import static io.batchledger.review.Batch.tag;
import static io.batchledger.review.Batch.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.record.Container;
import io.batchledger.review.findings.Finding;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Promise 11: each way in which a bad or unknown batch could come out with no finding. */
class FailClosedTest {
  private static final String UNIT = tag("EquipmentID", "R-101");
  private static final int DAY = 24 * 60;
  private static final int YEAR = 365 * DAY;
  private static final String SUGAR =
      parameter("Sugar", "ProcessInput", "200", "kg", "198", "202", null);
  private static final String ASSAY =
      parameter("Assay", "ProcessParameter", "100", "%", "92", "105", "CQA");

  /** A batch and its findings, each as "severity kind: part of its text". */
  record Case(String name, Batch batch, List<String> findings) {
    Case(String name, Batch batch, String... findings) {
      this(name, batch, List.of(findings));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** An ended batch with one result that passes. */
  private static Batch tested() {
    return Batch.ended().sample("S0", "Water", result("r0", 9, "1", null, "2", null));
  }

  private static Batch formula(String... parameters) {
    return tested().recipe(tag("Formula", String.join("", parameters)));
  }

  private static Batch assay(String value, String low, String high, String expected) {
    return tested().sample("S1", "Assay", result("r1", 9, value, low, high, expected));
  }

  private static Batch limited(String readings) {
    return tested().limits("TT", "10", "50").series("TT", readings);
  }

  static Stream<Case> nothingHeld() {
    return Stream.of(
        new Case(
            "results with no limits",
            Batch.ended().sample("S1", "Dissolution", result("r1", 9, "40", null, null, null)),
            "major unchecked: 1 result"),
        new Case(
            "readings with no limits",
            Batch.ended().series("TT", "1=99"),
            "major unchecked: 1 tag"),
        new Case(
            "limits only in a nested record",
            Batch.ended()
                .series("TT", "1=99")
                .entry(
                    Container.NESTED_RECORD,
                    "inner",
                    null,
                    tag("RecordStatus", "Approved"),
                    tag(
                        "Samples",
                        tag("Sample", tag("SampleTest", result("r", 9, "1", null, "2", null))))),
            "major unchecked: 1 tag"),
        new Case("only a start and an end", Batch.ended(), "major unchecked: holds nothing"),
        new Case("one result within limits", tested()));
  }

  static Stream<Case> results() {
    return Stream.of(
        new Case(
            "passes its own limit and fails the recipe's",
            formula(ASSAY).sample("S1", "Assay", result("r1", 9, "40", "30", null, null)),
            "critical out-of-spec: outside 92 to 105 %"),
        new Case(
            "a control recipe that leaves out a limit of its master",
            formula(ASSAY)
                .entry(
                    Container.CONTROL_RECIPES,
                    "control",
                    null,
                    tag("ControlRecipe", tag("ID", "C-1"), chart(Map.of(), "Begin>Heat")))
                .ran("Heat")
                .sample("S1", "Assay", result("r1", 9, "40", "30", null, null)),
            "critical unchecked: Assay"),
        new Case("a CQA with no result", formula(ASSAY), "critical incomplete: Assay"),
        new Case(
            "a CQA whose result is no number",
            formula(ASSAY).sample("S1", "Assay", result("r1", 9, "pending", null, null, null)),
            "critical out-of-spec: cannot be shown"),
        new Case("a word for a number", assay("OK", "95", null, null), "minor out-of-spec: cannot"),
        new Case("a letter for a digit", assay("1O5", null, "9", null), "minor out-of-spec: 1O5"),
        new Case("NaN", assay("NaN", null, "9", null), "minor out-of-spec: cannot"),
        new Case("a bound", assay("< 0.05", "0.01", null, null), "minor out-of-spec: cannot"),
        new Case("a bad limit", assay("95", "9O", null, null), "minor out-of-spec: 9O"),
        new Case(
            "a limit in words beside a number",
            assay("7", "1", null, "NMT 5"),
            "major out-of-spec: ≤ 5"),
        new Case(
            "limits in two units",
            assay("0.1", null, null, "1 % - 50000 ppm"),
            "major out-of-spec: outside"),
        new Case("no value", assay(null, null, null, null), "major incomplete: no value"),
        new Case("no result yet", tested().sample("S1", "Assay"), "major incomplete: no result"),
        new Case(
            "a result that the lab calls invalid",
            tested()
                .sample(
                    "S1",
                    "Assay",
                    result("r1", 9, "99", "95", null, null)
                        .replace("<Results>", tag("TestDisposition", "Invalid") + "<Results>")),
            "minor out-of-spec: marked Invalid"),
        new Case(
            "a reported value that is no number",
            tested()
                .event(
                    "p",
                    5,
                    "Procedural Execution",
                    "Process Data",
                    value("Value", "error", null, "pH"),
                    attribute("Low", "6")),
            "major unchecked: pH"),
        new Case(
            "a reported value that passes its own limit and fails the recipe's",
            formula(parameter("pH", "ProcessParameter", "7", null, "6", "8", null))
                .event(
                    "p",
                    5,
                    "Procedural Execution",
                    "Process Data",
                    value("Value", "5", null, "pH"),
                    attribute("Low", "1")),
            "major out-of-limit: outside 6 to 8"));
  }

  static Stream<Case> materials() {
    return Stream.of(
        new Case("an input never charged", formula(SUGAR), "major incomplete: Sugar"),
        new Case("an input charged", formula(SUGAR).material("m", "Consume", "Sugar", "200", "kg")),
        new Case(
            "an input that may be left out",
            formula(parameter("Acid", "ProcessInput", "1", "kg", "0", "2", null))),
        new Case(
            "a weight that is no number",
            formula(SUGAR).material("m", "Consume", "Sugar", "2O0,5", "kg"),
            "major unchecked: 2O0,5"),
        new Case(
            "the same with no recipe",
            tested().material("m", "Consume", "Sugar", "2O0,5", "kg"),
            "major unchecked: 2O0,5"),
        new Case(
            "a weight in litres",
            formula(SUGAR).material("m", "Consume", "Sugar", "200", "l"),
            "major unchecked: Sugar"),
        new Case(
            "a further lot with no weight",
            formula(SUGAR)
                .material("m", "Consume", "Sugar", "200", "kg")
                .material("n", "Consume", "Sugar", null, null),
            "major unchecked: L-n"),
        new Case(
            "a material that the recipe does not name",
            formula(SUGAR)
                .material("m", "Consume", "Sugar", "200", "kg")
                .material("n", "Consume", "Salt", "5", "kg"),
            "major unchecked: Salt"),
        new Case(
            "an output with no amount",
            formula(parameter("Syrup", "ProcessOutput", "9", "kg", "8", "10", null)),
            "major incomplete: Syrup"));
  }

  static Stream<Case> readings() {
    String heat = parameter("TT", "ProcessParameter", "30", "°C", "10", "50", null);
    return Stream.of(
        new Case("a whole tag", limited(steady(0, 100, "20"))),
        new Case("stops early", limited(steady(0, 10, "20")), "major data-gap: for 1 h 30 min"),
        new Case("starts late", limited(steady(60, 100, "20")), "major data-gap: for 1 h"),
        new Case(
            "stops with its unit",
            limited(steady(0, 10, "20"))
                .event("a", 0, "Equipment", "Allocation", UNIT)
                .event("d", 11, "Equipment", "Deallocation", UNIT)),
        new Case(
            "stops early in the first of two allocations",
            limited(steady(0, 6, "20") + " " + steady(90, 100, "20"))
                .event("a", 0, "Equipment", "Allocation", UNIT)
                .event("d", 30, "Equipment", "Deallocation", UNIT)
                .event("b", 90, "Equipment", "Allocation", UNIT),
            "major data-gap: for 24 min"),
        new Case(
            "stops before the other tags of a batch with no states",
            new Batch()
                .limits("TT", "10", "50")
                .series("TT", steady(0, 10, "20"))
                .series("PT", steady(0, 100, "1")),
            "major data-gap: TT"),
        new Case(
            "stops before its rate shows",
            limited(steady(0, 4, "20")),
            "minor data-gap: for 1 h 36 min"),
        new Case(
            "an uneven tag that starts late",
            limited("85=20 86=20 89=20 90=20 95=20 99=20"),
            "minor data-gap: for 1 h 25 min"),
        new Case("a tag that is logged on change", limited("0=20 1=21 5=22 30=23 31=24")),
        new Case("stops, but has no limits", tested().series("TT", steady(0, 10, "20"))),
        new Case("no numbers", limited("1=20 2=NaN 3=Error"), "major unchecked: 2 readings"),
        new Case(
            "all bad",
            limited("1=99;Bad 2=99;Bad"),
            "major unchecked: no reading",
            "minor bad-quality: 2 readings"),
        new Case("limits alone", tested().limits("TT", "10", "50"), "major incomplete: TT"),
        new Case(
            "a limit that is no number",
            tested().limits("TT", "10", "5O").series("TT", "1=20"),
            "major unchecked: 5O"),
        new Case(
            "a limit in another unit",
            formula(parameter("TT", "ProcessParameter", "1", "bar", "0", "99", null))
                .series("TT", "1=20"),
            "major unchecked: cannot be compared"),
        new Case(
            "a recipe's limit that is no number",
            formula(parameter("TT", "ProcessParameter", "30", "°C", "10", "fifty", null))
                .series("TT", "1=20"),
            "major unchecked: fifty"),
        new Case(
            "a step's limit with no reading while it ran",
            tested().recipe(chart(Map.of("Heat", heat), "Begin>Heat")).ran("Heat"),
            "major unchecked: TT"),
        new Case("tag 5,001", manyTags(), "major unchecked: 5,000"));
  }

  private static Batch manyTags() {
    Batch batch = tested();
    for (int i = 0; i <= 5000; i++) {
      batch.series("T" + i, "1=1");
    }
    return batch;
  }

  /** A batch with one result that passes, and no states. */
  private static Batch open() {
    return new Batch().sample("S0", "Water", result("r0", 9, "1", null, "2", null));
  }

  private static Batch heldTwice(int again) {
    return open()
        .event("a", 0, "Equipment", "Allocation", UNIT)
        .event("d", 100, "Equipment", "Deallocation", UNIT)
        .event("b", again, "Equipment", "Allocation", UNIT)
        .state(again + 100, null, "Complete");
  }

  /** A step from minute 10 to 40, on a unit that the batch held between those two. */
  private static Batch heated(int allocated, int released) {
    return tested()
        .event("a", allocated, "Equipment", "Allocation", UNIT)
        .event("d", released, "Equipment", "Deallocation", UNIT)
        .state(10, "Heat", "Running", UNIT)
        .state(40, "Heat", "Complete", UNIT);
  }

  static Stream<Case> times() {
    String sealed = tag("LastChangedDate", Batch.at(50)) + tag("RecordStatus", "In Review");
    return Stream.of(
        new Case(
            "an Allocation in 1970",
            tested().event("a", -56 * YEAR, "Equipment", "Allocation", UNIT),
            "major impossible-time: 1970"),
        new Case(
            "an Allocation in 2099",
            tested().event("a", 73 * YEAR + 9000, "Equipment", "Allocation", UNIT),
            "major impossible-time: 2099",
            "major impossible-time: readings"),
        new Case(
            "a unit let go before it was taken",
            tested()
                .event("d", 10, "Equipment", "Deallocation", UNIT)
                .event("a", 90, "Equipment", "Allocation", UNIT),
            "major impossible-time: R-101"),
        new Case(
            "a unit let go that was never taken",
            tested().event("d", 10, "Equipment", "Deallocation", UNIT),
            "major incomplete: R-101"),
        new Case(
            "a batch that ends before it starts",
            new Batch()
                .state(0, null, "Complete")
                .state(9, null, "Running")
                .limits("TT", "1", "9")
                .series("TT", "1=5"),
            "major impossible-time: before it started"),
        new Case(
            "a step that ends before it starts",
            tested().state(10, "Heat", "Complete").state(20, "Heat", "Running"),
            "major impossible-time: Heat"),
        new Case(
            "an end after the sealing", tested().header(sealed), "major impossible-time: seal"),
        new Case(
            "an ID used again",
            tested().state(YEAR, null, "Running").state(YEAR + 100, null, "Complete"),
            "major impossible-time: 2027",
            "major conflict: started again"),
        new Case(
            "an ID used again the next day",
            tested().state(1440, null, "Running").state(1540, null, "Complete"),
            "major conflict: started again"),
        new Case(
            "an ID used again by a source that logs only ends",
            tested().state(21 * DAY, null, "Complete"),
            "major conflict: ended again"),
        new Case("an end that two sources report", tested().state(160, null, "Complete")),
        new Case(
            "an ID that stands twice in a table of batches",
            heldTwice(21 * DAY),
            "major conflict: Two batches may share"),
        new Case("a batch that rests for a week between units", heldTwice(7 * DAY)),
        new Case(
            "a batch that ripens in its unit for a month",
            open()
                .event("a", 0, "Equipment", "Allocation", UNIT)
                .state(30 * DAY, "Fill", "Running")
                .state(31 * DAY, null, "Complete")),
        new Case(
            "a result from a month before the batch",
            tested().sample("S9", "Assay", result("r9", -30 * DAY, "1", null, "2", null)),
            "major impossible-time: before the batch started"),
        new Case(
            "a result from the day before the batch",
            tested().sample("S9", "Media", result("r9", -DAY, "1", null, "2", null))),
        new Case(
            "a charge weeks after the end",
            tested()
                .event(
                    "m",
                    20 * DAY,
                    "Material",
                    "Consume",
                    attribute("MaterialDefinitionID", "Sugar")),
            "major impossible-time: after the batch had ended"),
        new Case(
            "a charge that is booked at the end of the shift",
            tested()
                .event(
                    "m", 400, "Material", "Consume", attribute("MaterialDefinitionID", "Sugar"))),
        new Case(
            "a unit let go while its step ran",
            heated(0, 30),
            "major impossible-time: lack its readings"),
        new Case(
            "a unit taken after its step began",
            heated(20, 100),
            "major impossible-time: lack its readings"),
        new Case("a unit held just for its step", heated(11, 39)),
        new Case(
            "an ID used again by the lab alone",
            tested().sample("S9", "Water", result("r9", YEAR, "1", null, "2", null)),
            "major impossible-time: 2027"),
        new Case(
            "a result after three weeks",
            tested().sample("S9", "Sterility", result("r9", 21 * 1440, "0", null, "2", null))),
        new Case(
            "an abort with no time",
            tested()
                .event(
                    "x",
                    null,
                    "Procedural Execution",
                    "State Change",
                    value("Value", "Aborted", null, null)),
            "major unchecked: no time"),
        new Case(
            "a step with no end among whole ones",
            tested().ran("Charge", "Heat").state(50, "Cool", "Running"),
            "major incomplete: no end of Cool"),
        new Case("steps of a source that logs only starts", tested().state(5, "Heat", "Running")),
        new Case(
            "a recipe version with other content",
            tested()
                .event(
                    "record/revised/1", null, "General", "Message", tag("MessageText", "Recipe R")),
            "major conflict: Recipe R"),
        new Case("a step that failed", tested().state(5, "Heat", "Failed"), "major abort: Failed"),
        new Case(
            "a qualification whose expiry is no time",
            tested()
                .entry(
                    Container.RESOURCE_QUALIFICATIONS,
                    "q",
                    null,
                    tag("ResourceID", "R-101"),
                    tag("ExpirationTimeStamp", "last May")),
            "major unchecked: last May"));
  }

  @ParameterizedTest
  @MethodSource({"nothingHeld", "results", "materials", "readings", "times"})
  void doubtIsAFinding(Case given) {
    List<Finding> findings = given.batch().review().findings();
    assertThat(findings).hasSize(given.findings().size());
    for (String wanted : given.findings()) {
      String[] parts = wanted.split(": ", 2);
      assertThat(findings)
          .as(wanted)
          .anyMatch(
              finding ->
                  parts[0].equals(finding.severity().code() + " " + finding.kind().code())
                      && finding.text().contains(parts[1]));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Not approved, false",
    "Unauthorized, false",
    "Not yet reviewed, false",
    "Retest, false",
    "On hold, false",
    "Awaiting approval, false",
    "In Progress, false",
    "Superseded, false",
    "Nicht freigegeben, false",
    "Approved, true",
    "Authorised, true",
    "Released, true",
    "Not detected, true",
    "Retest passed, true"
  })
  void aResultPassesOnlyIfTheLabStandsBehindIt(String status, boolean clean) {
    String marked =
        result("r1", 9, "99", "95", null, null)
            .replace("<Results>", tag("TestDisposition", status) + "<Results>");
    assertThat(tested().sample("S1", "Assay", marked).review().clean()).isEqualTo(clean);
  }

  @Test
  void aRecordIsCleanOnlyIfEveryValueHadLimits() {
    assertThat(tested().review().clean()).isTrue();
    Review partly = assay("40", null, null, null).series("TT", "1=99").review();
    assertThat(partly.findings()).isEmpty();
    assertThat(partly.clean()).isFalse();
    assertThat(partly.coverage().unlimited()).isEqualTo(2);
    assertThat(partly.coverage().summary())
        .isEqualTo("1 of 2 results and 1 of 1 tag had no limits.");
    assertThat(Batch.ended().ran("Heat").review().clean()).isFalse();
  }
}
