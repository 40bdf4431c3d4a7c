package io.batchledger.review;

import static io.batchledger.review.Batch.attribute;
import static io.batchledger.review.Batch.chart;
import static io.batchledger.review.Batch.parameter;
import static io.batchledger.review.Batch.result;
import static io.batchledger.review.Batch.tag;
import static io.batchledger.review.Batch.value;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.history.Remark;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.review.references.Reference;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryFindingsTest {
  private static Batch alarmed() {
    return Batch.ended()
        .event("a1", 5, "Alarm", "Process")
        .sample("S1", "pH", result("r1", 9, "7", "6", "8", null));
  }

  private static Batch commented(String reference) {
    return alarmed()
        .entry(
            Container.COMMENTS,
            "c1",
            6,
            tag("RecordReference", reference),
            tag("CommentText", "Seen"));
  }

  private static Batch approved(String id, String indication) {
    return Batch.ended()
        .entry(
            Container.PERSONNEL_IDENTIFICATION,
            id,
            200,
            tag("Name", "Ann"),
            tag("ChangeIndication", indication),
            tag("Reason", "Approved"));
  }

  @Test
  void aDispositionHoldsUntilItsFindingChanges() {
    Batch batch =
        alarmed()
            .entry(
                Container.COMMENTS,
                "review/000001",
                200,
                tag("ExternalReference", "finding/alarm/a1"),
                tag("RecordReference", "a1"),
                tag("CommentText", "No effect"));
    assertThat(batch.review().open()).isEmpty();
    assertThat(
            batch
                .sample("S2", "Assay", result("late", 300, "90", "95", null, null))
                .review()
                .open())
        .extracting(Finding::entryId)
        .containsExactly("late");
    batch.entry(
        Container.CHANGE_HISTORY,
        "change/a1/1",
        400,
        tag("RecordReference", "a1"),
        value("PrechangeData", "81", "°C", "Value"),
        tag("Reason", "Misread"));
    assertThat(batch.review().open())
        .extracting(Finding::kind)
        .containsExactly(Kind.OUT_OF_SPEC, Kind.ALARM, Kind.CHANGE);
    assertThat(batch.review().history().comments().items())
        .extracting(Remark::text)
        .containsExactly("No effect");
  }

  @Test
  void aPlantCommentDispositionsNothing() {
    Batch batch =
        alarmed()
            .entry(
                Container.COMMENTS,
                "c1",
                6,
                tag("ExternalReference", "finding/alarm/a1"),
                tag("RecordReference", "a1"));
    assertThat(batch.review().open())
        .extracting(Finding::kind)
        .containsExactly(Kind.ALARM, Kind.COMMENT);
  }

  @Test
  void aChangeWithNoReasonIsGraverAndMayNameAVoidedEntry() {
    assertThat(
            Batch.ended()
                .entry(
                    Container.CHANGE_HISTORY, "change/gone/1", null, tag("RecordReference", "gone"))
                .only(Kind.CHANGE)
                .severity())
        .isEqualTo(Severity.MAJOR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a1                                                   | a1
      r1                                                   | r1
      record                                               | record
      //Event[EntryID='a1']                                | a1
      /b:BatchProductionRecord/b:Events/b:Event[3]/b:EventType | a1
      //*[EntryID="r1"]/Results/ValueString/text()         | r1
      Samples/Sample[SampleTest/TestName='pH']             | sample/S1
      //*[local-name()='Event' and EventType='Alarm']      | a1
      /BatchProductionRecord/ID                            | record
      a2                                                   |
      //Event[EntryID='a2']                                |
      /BatchProductionRecord/Events/Event[4]               |
      """)
  void aReferenceLeadsToAnEntryOrDangles(String reference, String target) {
    Batch batch = commented(reference);
    assertThat(batch.found().contains("dangling-reference c1")).isEqualTo(target == null);
    assertThat(batch.review().referencesTo(requireNonNullElse(target, reference)))
        .containsExactly(
            new Reference("c1", requireNonNullElse(target, reference), target != null));
  }

  @Test
  void anXPathBeyondWhatIsReadIsListedAsNotChecked() {
    assertThat(commented("//Event[last()]").review().coverage().notChecked().items())
        .contains("The XPath //Event[last()] in c1 was not followed.");
  }

  @Test
  void aDanglingReferenceIsFoundAmongMoreThanAreKept() {
    Batch batch = Batch.ended();
    IntStream.rangeClosed(0, 20_010)
        .forEach(
            i ->
                batch.event(
                    "x" + i, 5, "General", "Message", tag("AssociatedEventID", "x" + (i + 1))));
    assertThat(batch.found()).containsExactly("dangling-reference x20010");
  }

  @Test
  void anApprovalThatWasOutdatedIsAFinding() {
    Batch batch = approved("sign/000001", "sig1 signed=" + "0".repeat(64) + " digest=0");
    assertThat(batch.header(tag("RecordStatus", "Approved")).found()).isEmpty();
    batch.event(
        "record/outdated/1",
        null,
        "General",
        "Status Change",
        attribute("Signatures", "sign/000001"));
    assertThat(batch.found()).containsExactly("changed-after-approval sign/000001");
    assertThat(batch.review().history().signatures().get(0).outdated()).isTrue();
  }

  @Test
  void anotherSystemsApprovalIsOutdatedByLaterData() {
    Batch batch = approved("p1", null);
    assertThat(batch.found()).isEmpty();
    assertThat(batch.sample("S1", "pH", result("r1", 300, "7", null, null, null)).found())
        .containsExactly("changed-after-approval p1");
  }

  @Test
  void aReviewIsTheSameAfterBeingStored() throws IOException {
    Review review =
        commented("a1")
            .recipe(
                chart(
                    Map.of(
                        "Heat",
                        parameter("TT", "ProcessParameter", ">=70", "°C", null, null, "CPP")),
                    "Charge>Heat"))
            .ran("Heat")
            .series("TT", "11=60 12=;Bad 13=75")
            .material("m1", "Consume", "Sugar", "1", "kg")
            .review();
    assertThat(Review.fromJson(review.toJson())).isEqualTo(review);
  }

  /** Sealed dispositions name these IDs, so no release may compute others. */
  @Test
  void findingIdsAreThoseOfTheFirstRelease() {
    Batch batch =
        commented("gone")
            .recipe(
                chart(Map.of(), "Charge>Heat"),
                tag("Header", tag("Status", "Draft")),
                tag("Formula", parameter("Syrup", "ProcessOutput", ">=5", "kg", null, null, null)))
            .ran("Heat", "Heat")
            .state(12, "Heat", "Held")
            .material("m1", "Produce", "Syrup", "1", "kg")
            .limits("TT", "70", "80")
            .series("TT", "1=75 2=90 3=;Bad 4=75 4=76 5=75 6=75 50=75")
            .sample(
                "S2",
                "Assay",
                result("r2", 9, "90", "95", null, null),
                result("r3", 10, "96", "95", null, null))
            .entry(Container.CHANGE_HISTORY, "change/a1/1", 400, tag("RecordReference", "a1"))
            .entry(
                Container.RESOURCE_QUALIFICATIONS,
                "q1",
                null,
                tag("ResourceID", "op-1"),
                tag("QualificationStatus", "Expired"));
    assertThat(
            batch.review().findings().stream()
                .map(finding -> finding.id() + "\n")
                .collect(Collectors.joining()))
        .isEqualTo(
            """
        out-of-spec/r2~a58a81813561
        out-of-limit/R-101/TT/2026-03-02T08:02:00Z~68a08e4ac1ec
        yield/m1~890d97db6689
        recipe-not-effective/recipe~904b371f0dd9
        qualification/q1~3814c5262166
        missing-step/Charge
        unexpected-step/e5~5b18337ca19c
        retest/r3~51ebe0719a45
        alarm/a1~5b09e7975d58
        conflict/R-101/TT/2026-03-02T08:04:00Z~5318d84ac982
        data-gap/absence/R-101/TT/2026-03-02T08:50:00Z~477ae76012e7
        change/change/a1/1
        hold/e7~0907a803b0a6
        data-gap/R-101/2026-03-02T08:06:00Z~deb3eab94447
        bad-quality/R-101/TT/2026-03-02T08:03:00Z~774611c5da2b
        dangling-reference/c1~4b9f2c32577b
        comment/c1
        """);
  }

  @Test
  void theFirstBatchHasItsFourFindingsAndItsDisposition() throws IOException {
    Review review =
        Reviewer.review(new RecordFile(Needs.shared("samples/first-batch/B-1001.v3.xml")));
    assertThat(review.findings())
        .extracting(Finding::entryId)
        .containsExactly("e4", "series/R-101/TT-101/1", "change/e3/1", "c1");
    assertThat(review.dispositions(review.findings().get(0)))
        .extracting(Remark::person)
        .containsExactly("qa-2");
    assertThat(review.materials().items()).extracting(MaterialUse::lot).containsExactly("S-889");
  }
}
