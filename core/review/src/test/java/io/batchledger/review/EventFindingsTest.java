package io.batchledger.review;

import static io.batchledger.review.Batch.attribute;
import static io.batchledger.review.Batch.parameter;
import static io.batchledger.review.Batch.result;
import static io.batchledger.review.Batch.tag;
import static io.batchledger.review.Batch.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.record.Container;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.procedure.Span;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventFindingsTest {
  private static String alarm(String stage) {
    return tag("EquipmentID", "R-101")
        + tag("AlarmData", tag("AlarmEvent", stage), tag("AlarmType", "High"));
  }

  @Test
  void aReviewSaysWhatWasCheckedAndWhatHadNoLimits() {
    Review review =
        Batch.ended()
            .series("TT", "1=20 2=21")
            .sample("S1", "pH", result("r1", 9, "7", null, null, null))
            .review();
    assertThat(review.findings()).extracting(Finding::kind).containsExactly(Kind.UNCHECKED);
    assertThat(review.coverage().checked()).contains("2 readings for quality and conflicts");
    assertThat(review.coverage().withoutLimits().items())
        .containsExactlyInAnyOrder("Tag TT on R-101", "Test pH");
  }

  @Test
  void anAlarmIsOneFindingWithItsAcknowledgementAndItsEnd() {
    Batch batch = Batch.ended().event("a1", 5, "Alarm", "Process", alarm("Detected"));
    String id = batch.only(Kind.ALARM).id();
    batch
        .event("a2", 6, "Alarm", "Process", alarm("Acknowledged"), tag("PersonID", "op-1"))
        .event("a3", 9, "Alarm", "Process", alarm("Cleared"));
    assertThat(batch.only(Kind.ALARM).text())
        .isEqualTo("High alarm on R-101. Acknowledged by op-1 after 1 min. Cleared after 4 min.");
    assertThat(batch.only(Kind.ALARM).id()).isEqualTo(id).isEqualTo("alarm/a1");
    assertThat(batch.event("a4", 20, "Alarm", "Process", alarm("Detected")).found())
        .containsExactly("alarm a1", "alarm a4");
  }

  @Test
  void anAlarmOnACriticalParameterIsCritical() {
    Batch batch =
        Batch.ended()
            .recipe(
                tag(
                    "Formula",
                    parameter("Temperature", "ProcessParameter", "70", "°C", null, null, "CPP")))
            .event(
                "a1",
                5,
                "Alarm",
                "Process",
                alarm("Detected"),
                tag("MessageText", "Temperature too high"))
            .series("Temperature", "1=70");
    assertThat(batch.only(Kind.ALARM).severity()).isEqualTo(Severity.CRITICAL);
  }

  @Test
  void aHoldLastsFromHoldingToTheRestart() {
    Batch batch =
        Batch.ended()
            .state(10, "Heat", "RUNNING")
            .state(12, "Heat", "HOLDING")
            .state(13, "Heat", "HELD")
            .state(20, "Heat", "RUNNING")
            .state(30, "Heat", "COMPLETE");
    assertThat(batch.only(Kind.HOLD).text()).isEqualTo("Heat was held for 8 min.");
    assertThat(batch.review().timeline().items())
        .extracting(Span::type)
        .containsExactly(Span.Type.BATCH, Span.Type.STEP, Span.Type.HOLD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Aborted", "STOPPED", "ABGEBROCHEN"})
  void anAbortEndsTheBatch(String state) {
    Batch batch =
        new Batch().state(0, null, "Running").state(5, null, "Aborting").state(6, null, state);
    assertThat(batch.found()).containsExactly("abort e2");
    assertThat(batch.review().summary().end()).isEqualTo(Batch.at(6));
  }

  @Test
  void leavingAutomaticModeChangingAValueAndOverridingAreManual() {
    Batch batch =
        Batch.ended()
            .event(
                "m1",
                5,
                "Procedural Execution",
                "Mode Command",
                value("Value", "Manual", null, null))
            .event(
                "m2",
                5,
                "Procedural Execution",
                "Mode Change",
                value("Value", "Manual", null, null))
            .event(
                "m3",
                6,
                "Procedural Execution",
                "Mode Change",
                value("Value", "O_AUTO", null, null),
                value("PreviousValue", "Manual", null, null))
            .event(
                "m4", 7, "Control Recipe", "Modification", value("Value", "80", "°C", "Setpoint"))
            .event("m5", 8, "Operator", "Message", tag("MessageText", "Interlock bypassed"))
            .event("m6", 9, "Operator", "Prompt", tag("MessageText", "Override?"));
    assertThat(batch.found()).containsExactly("manual m1", "manual m4", "manual m5");
  }

  @Test
  void runsThatShareABatchIdAreNamedAndEachMustEnd() {
    Batch batch =
        new Batch()
            .state(0, null, "Running", attribute("RunID", "41"))
            .state(5, null, "Complete", attribute("RunID", "41"))
            .state(9, null, "Running", attribute("RunID", "42"));
    assertThat(batch.texts())
        .containsExactly("The batch has not ended.", "2 runs share this batch ID: 41, 42.");
    assertThat(
            batch
                .event(
                    "end",
                    20,
                    "General",
                    "System",
                    attribute("RunID", "42"),
                    attribute("EndsRun", "true"))
                .found())
        .containsExactly("conflict e3");
  }

  @Test
  void whatTheBatchDeclaredAndLacksIsIncomplete() {
    Batch batch =
        Batch.ended()
            .series("TT", "1=20")
            .sample("S1", "Assay", result("r1", 9, "99", null, null, null))
            .event(
                "record/batch",
                null,
                "Control Recipe",
                "Parameter Data",
                attribute("RecipeID", "R-1"),
                attribute("ExpectedTests", "assay", "Water"),
                attribute("ExpectedTags", "TT", "PT"))
            .event(
                "record/rejected/1",
                null,
                "General",
                "Message",
                tag("MessageText", "line 4: no time"));
    assertThat(batch.texts())
        .containsExactlyInAnyOrder(
            "The batch names recipe R-1, which is not in the record.",
            "The expected test Water has no result.",
            "The expected tag PT has no readings.",
            "An input for this batch was rejected: line 4: no time");
    assertThat(batch.recipe().findings())
        .hasSize(3)
        .allMatch(finding -> finding.kind() == Kind.INCOMPLETE);
  }

  @Test
  void aBatchThatWasClosedByHandHasEnded() {
    Batch batch = new Batch().state(0, null, "Running");
    assertThat(batch.found()).containsExactly("incomplete record");
    assertThat(batch.event("record/closed", null, "General", "Status Change").found()).isEmpty();
  }

  @Test
  void aQualificationMustHoldWhenItsResourceIsUsed() {
    Batch batch =
        Batch.ended()
            .event("use", 30, "Operator", "Message", tag("PersonID", "op-1"))
            .entry(
                Container.RESOURCE_QUALIFICATIONS,
                "q1",
                null,
                tag("ResourceID", "op-1"),
                tag("ExpirationTimeStamp", Batch.at(40)));
    assertThat(batch.found()).isEmpty();
    assertThat(batch.event("late", 50, "Operator", "Message", tag("PersonID", "op-1")).found())
        .containsExactly("qualification q1");
    assertThat(
            batch
                .entry(
                    Container.RESOURCE_QUALIFICATIONS,
                    "renewed",
                    null,
                    tag("ResourceID", "op-1"),
                    tag("EffectiveTimeStamp", Batch.at(40)))
                .found())
        .isEmpty();
    assertThat(
            batch
                .entry(
                    Container.RESOURCE_QUALIFICATIONS,
                    "q3",
                    null,
                    tag("ResourceID", "Scale"),
                    tag("QualificationStatus", "Not calibrated"))
                .found())
        .containsExactly("qualification q3");
  }

  @Test
  void findingsPastTheLimitBecomeOneWhoseIdDependsOnAllOfThem() {
    Batch batch = Batch.ended();
    IntStream.range(0, Findings.LISTED + 1500)
        .forEach(i -> batch.event("a" + i, 5, "Alarm", "Process", alarm("Detected")));
    List<Finding> findings = batch.review().findings();
    assertThat(findings).hasSize(Findings.LISTED + 1);
    assertThat(findings.get(Findings.LISTED).count()).isEqualTo(1500);
    assertThat(
            batch
                .event("more", 9, "Alarm", "Process", alarm("Detected"))
                .review()
                .findings()
                .get(Findings.LISTED)
                .id())
        .isNotEqualTo(findings.get(Findings.LISTED).id());
  }

  @Test
  void aNestedRecordsFindingsAreTheOuterOnesToo() {
    Batch batch =
        Batch.ended()
            .entry(
                Container.NESTED_RECORD,
                "inner",
                null,
                tag("ID", "B-2"),
                tag("RecordStatus", "Complete"),
                tag("Events", tag("Event", tag("EntryID", "a1"), tag("EventType", "Alarm"))));
    assertThat(batch.only(Kind.ALARM).text()).startsWith("Nested record B-2");
  }
}
