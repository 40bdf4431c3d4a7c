package io.batchledger.review;

import static io.batchledger.review.Batch.steady;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.KeptOut;
import io.batchledger.review.findings.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A specification's tags: which readings count, and what they must meet. */
class SpecifiedTagsTest {
  private static Batch batch(String item, String readings) {
    return Batch.ended().specified("tags: {TT: " + item + "}").series("TT", readings);
  }

  private static List<String> keptOut(Batch batch) {
    return batch.review().coverage().keptOut().items().stream().map(KeptOut::describe).toList();
  }

  private static List<String> stretches(Batch batch) {
    return batch.findings().stream()
        .map(
            finding ->
                finding.kind().code() + " " + minute(finding.time()) + "-" + minute(finding.end()))
        .toList();
  }

  private static long minute(Instant time) {
    return Duration.between(Batch.START, time).toMinutes();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      high: 1.00, decimals: 2            | 1.005       | false
      high: 1.00, decimals: 2            | 1.004999999 | true
      low: 4.0, decimals: 1              | 3.95        | true
      low: -4.0, decimals: 1             | -4.05       | false
      high: 1.04, decimals: 1            | 1.049       | true
      high: 212, unit: °F                | 100         | true
      high: 212, unit: °F                | 100.1       | false
      high: 212, unit: °F, decimals: 0   | 100.2       | true
      high: 212, unit: °F, decimals: 0   | 100.3       | false
      high: 212, unit: bar               | 1           | false
      expected: Closed                   | CLOSED      | true
      expected: Closed                   | Open        | false
      """)
  void aReadingIsConvertedAndRoundedExactly(String item, String reading, boolean clean) {
    assertThat(batch("{" + item + "}", "1=" + reading).review().clean()).isEqualTo(clean);
  }

  @Test
  void aPatternMeansEveryTagThatItFits() {
    Batch batch =
        Batch.ended()
            .specified("tags: {'r-101.T?': {high: 5}}")
            .series("T1", "1=6")
            .series("T2", "1=7")
            .series("T10", "1=8");
    assertThat(batch.findings()).extracting(Finding::peak).containsExactlyInAnyOrder("6", "7");
  }

  @Test
  void eachItemHoldsDuringItsOwnStep() {
    Batch batch =
        batch(
                "[{step: Heat, high: 80, settle: 2min}, {step: Cool, high: 30}]",
                "5=99 11=95 12=85 21=25 23=40 37=70")
            .ran("Heat", "Cool");
    assertThat(stretches(batch)).containsExactly("out-of-limit 12-21", "out-of-limit 23-37");
    assertThat(keptOut(batch))
        .contains(
            "TT on R-101: 2 readings outside ≤ 80 °C, the worst 99 °C (step Heat, settle 2min)");
    assertThat(batch("{step: Heat, high: 80}", "5=99").only(Kind.UNCHECKED).text())
        .contains("Heat did not run");
  }

  @Test
  void aReadingCountsByTheConditionsLatestGoodReadingAtOrBeforeIt() {
    Batch batch =
        batch("{high: 5, while: Speed > 0}", "1=9 10=9 13=9 20=9 41=9 43=1 90=1")
            .series("Speed", "20=0 40=1 42=0;Bad")
            .series("Speed", "10=1");
    assertThat(stretches(batch))
        .containsExactly("out-of-limit 10-20", "out-of-limit 41-43", "bad-quality 42-42");
  }

  @Test
  void aConditionHoldsAcrossMoreReadingsThanWaitToBeSorted() {
    Batch batch =
        new Batch()
            .specified("tags: {TT: {high: 5, while: Speed > 0}}")
            .series("TT", "0=9 " + steady(1, 200_100, "1"))
            .series("Speed", "0=1");
    assertThat(stretches(batch)).containsExactly("out-of-limit 0-1");
  }

  @Test
  void aConditionThatCannotBeKnownKeepsNothingOut() {
    String item = "{high: 5, while: Speed > 0}";
    assertThat(batch(item, "1=9").findings())
        .extracting(Finding::kind)
        .containsExactly(Kind.OUT_OF_LIMIT, Kind.UNCHECKED);
    assertThat(batch(item, "1=9").series("Speed", "0=0").only(Kind.UNCHECKED).text())
        .startsWith("No reading");
    Batch loggerDied =
        batch(item, steady(0, 5, "1") + " " + steady(6, 100, "9"))
            .series("Speed", steady(0, 5, "1") + " 6=0");
    assertThat(stretches(loggerDied)).containsExactly("data-gap 6-100");
  }

  @Test
  void onlyAnExcursionThatLastsLongerIsAFinding() {
    Batch batch = batch("{high: 5, longerThan: 2min}", "1=9 3=1 10=6 13=1 40=1 99=7");
    assertThat(stretches(batch)).containsExactly("out-of-limit 10-13");
    assertThat(keptOut(batch))
        .containsExactly(
            "TT on R-101: 2 excursions outside ≤ 5 °C, the worst 9 °C (longerThan 2min)");
  }

  @Test
  void aSilenceCountsFromTheStartToTheEnd() {
    assertThat(stretches(batch("{silence: 20min}", "21=1 41=1 50=1;Bad 62=1 79=1")))
        .containsExactly("data-gap 0-21", "data-gap 41-62", "data-gap 79-100", "bad-quality 50-50");
    assertThat(stretches(batch("{silence: 5min, step: Heat}", "12=1 90=1").ran("Heat")))
        .containsExactly("data-gap 12-20");
    assertThat(
            stretches(
                batch("{silence: 20min, while: Speed = 1}", "10=1")
                    .series("Speed", "0=1 30=0 70=1")))
        .containsExactly("data-gap 70-100");
  }
}
