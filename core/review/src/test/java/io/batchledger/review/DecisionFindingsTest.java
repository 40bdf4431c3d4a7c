package io.batchledger.review;

import static io.batchledger.review.Batch.result;
import static io.batchledger.review.Batch.tag;
import static io.batchledger.review.Batch.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.record.Container;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.history.Change;
import io.batchledger.review.history.Remark;
import io.batchledger.review.history.Signature;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What signatures and dispositions cover, as a record's own entries tell it. */
class DecisionFindingsTest {
  private final Batch batch =
      Batch.ended()
          .sample("S1", "Assay", result("r1", 9, "97", "95", null, null))
          .event("a1", 5, "Alarm", "Process")
          .event("a2", 6, "Alarm", "Process", tag("MessageText", "Other"));

  @Test
  void aFindingThatTheDecisionDoesNotNameWasFoundAfterIt() {
    sign(1, 200, "Rejected", "Checks: 1", "Finding: alarm/a1");
    Review review = batch.header(tag("RecordStatus", "Rejected")).review();
    assertThat(review.history().foundAfterDecision()).containsExactly("alarm/a2");
    assertThat(review.open()).extracting(Finding::id).containsExactly("alarm/a1");
  }

  @Test
  void anApprovalOfTheFirstReleaseCoversTheFindingsThatHadADisposition() {
    disposition(150, "alarm/a1");
    sign(1, 200, "Approved");
    Review review = batch.header(tag("RecordStatus", "Approved")).review();
    assertThat(review.history().foundAfterDecision()).containsExactly("alarm/a2");
    assertThat(review.open()).isEmpty();
    assertThat(review.history().decision()).isPresent();

    Review reopened = batch.header(tag("RecordStatus", "In Review")).review();
    assertThat(reopened.open()).extracting(Finding::id).contains("alarm/a2");
  }

  @Test
  void aRejectionOfTheFirstReleaseCoversWhatThatReleaseCouldFind() {
    batch
        .event("late", 400 * 24 * 60, "General", "Message")
        .limits("TT", "1", "9")
        .series("TT", Batch.steady(0, 10, "5"));
    sign(1, 200, "Rejected");
    Review review = batch.header(tag("RecordStatus", "Rejected")).review();
    assertThat(review.open()).extracting(Finding::id).containsExactly("alarm/a1", "alarm/a2");
    assertThat(review.findings().stream().filter(review::foundAfterDecision))
        .extracting(finding -> finding.kind().code())
        .containsExactly("impossible-time", "data-gap");
  }

  @Test
  void aReviewOfTheFirstReleaseDoesNotCoverALaterDisposition() {
    sign(1, 140, "Reviewed");
    disposition(150, "alarm/a1");
    sign(2, 160, "Reviewed");
    assertThat(batch.review().history().signatures())
        .extracting(Signature::inForce)
        .containsExactly(false, true);
  }

  @Test
  void aDispositionLapsesWhenItsFindingKeepsItsIdAndSaysSomethingElse() {
    batch.entry(
        Container.CHANGE_HISTORY,
        "change/r9/1",
        120,
        tag("RecordReference", "r9"),
        value("PrechangeData", "40", "%", "Results"));
    Finding seen = finding("change/change/r9/1");
    disposition(150, seen.id(), "Checks: " + Findings.CHECKS, "Finding digest: " + seen.digest());
    assertThat(batch.review().isOpen(seen)).isFalse();

    batch.sample("S2", "pH", result("r9", 9, "98", "95", null, null));
    assertThat(finding(seen.id()).text()).contains("40 % → 98 %");
    assertThat(batch.review().isOpen(seen)).isTrue();
  }

  @Test
  void newValuesFollowTheOrderOfTheChangesAndNotThatOfTheirIds() {
    for (int n : new int[] {10, 9}) {
      batch.entry(
          Container.CHANGE_HISTORY,
          "change/r1/" + n,
          null,
          tag("RecordReference", "r1"),
          value("PrechangeData", "8" + n % 10, "%", "Results"));
    }
    batch
        .series("TT", "1=75")
        .limits("TT", "70", "80")
        .entry(
            Container.CHANGE_HISTORY,
            "change/series/R-101/TT/High/1",
            null,
            tag("RecordReference", "series/R-101/TT/limits"),
            value("PrechangeData", "74", null, "High"))
        .entry(
            Container.CHANGE_HISTORY,
            "theirs",
            null,
            tag("RecordReference", "a1"),
            value("PrechangeData", "1", null, "Their key"));
    assertThat(batch.review().history().changes().items())
        .flatExtracting(Change::fields)
        .containsExactly(
            "Results: 80 % → 97 %", "Results: 89 % → 80 %", "High: 74 → 80", "Their key: was 1");
  }

  @Test
  void aPersonsTextIsKeptWhole() {
    String text = "word ".repeat(3000) + "end";
    batch.entry(Container.COMMENTS, "c1", 6, tag("CommentText", text));
    batch.entry(Container.COMMENTS, "review/000001", 7, tag("CommentText", text));
    assertThat(batch.review().history().comments().items())
        .extracting(Remark::text)
        .containsExactly(text, text);
  }

  private Finding finding(String id) {
    return batch.review().findings().stream()
        .filter(finding -> finding.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  private void disposition(int minute, String finding, String... descriptions) {
    batch.entry(
        Container.COMMENTS,
        "review/" + minute,
        minute,
        tag("ExternalReference", "finding/" + finding),
        described(descriptions),
        tag("CommentText", "No effect"));
  }

  private void sign(int number, int minute, String meaning, String... descriptions) {
    batch.entry(
        Container.PERSONNEL_IDENTIFICATION,
        "sign/00000" + number,
        minute,
        described(descriptions),
        tag("Name", "Ann"),
        tag("ChangeIndication", "sig1 signed=" + "0".repeat(64) + " digest=0"),
        tag("Reason", meaning));
  }

  private static String described(String... lines) {
    return Stream.of(lines).map(line -> tag("Description", line)).collect(Collectors.joining());
  }
}
