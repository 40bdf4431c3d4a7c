package io.batchledger.review;

import static io.batchledger.review.Batch.parameter;
import static io.batchledger.review.Batch.result;
import static io.batchledger.review.Batch.tag;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.limits.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabFindingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      95.0     | 95.0 | 105.0 |              | PASS
      105.00   | 95.0 | 105.0 |              | PASS
      105.01   | 95.0 | 105.0 |              | FAIL
      94,9     | 95   |       |              | FAIL
      < 0.100  |      | 0.1   |              | PASS
      < 0.5    |      | 0.2   |              | UNDECIDED
      > 5      |      | 5     |              | FAIL
      <LOQ     |      |       | NMT 0.5      | PASS
      ND       |      |       | NLT 80       | FAIL
      0.5      |      |       | < 0.5        | FAIL
      0.2      |      |       | ≤ 0.2        | PASS
      106      |      |       | 95.0 - 105.0 | FAIL
      -3       |      |       | -5 to -1     | PASS
      5.6      |      |       | 5.0 ± 0.5    | FAIL
      conforms |      |       | Conforms     | PASS
      Yellow   |      |       | White        | FAIL
      Complies |      |       | White        | PASS
      Fail     |      |       |              | FAIL
      pending  | 95   | 105   |              | UNDECIDED
      7        |      |       |              | NO_LIMITS
      """)
  void aResultIsHeldToItsLimitsAsTheyWereWritten(
      String value, String low, String high, String expected, Verdict verdict) {
    Batch batch = Batch.ended().sample("S1", "Assay", result("r1", 9, value, low, high, expected));
    assertThat(batch.review().results().items())
        .extracting(LabResult::verdict)
        .containsExactly(verdict);
    assertThat(batch.found())
        .isEqualTo(
            verdict == Verdict.FAIL || verdict == Verdict.UNDECIDED
                ? List.of("out-of-spec r1")
                : List.of());
  }

  @Test
  void aPassingRetestDoesNotHideTheFailure() {
    Batch batch =
        Batch.ended()
            .sample(
                "S1",
                "Assay",
                result("r2", 20, "99", "95", "105", null),
                result("r1", 9, "90", "95", "105", null));
    assertThat(batch.found()).containsExactly("out-of-spec r1", "retest r2");
  }

  @Test
  void aNewSampleIsARetestOnlyAfterAFailure() {
    Batch batch =
        Batch.ended()
            .sample("S1", "Assay", result("r1", 9, "99", "95", "105", null))
            .sample("S2", "Assay", result("r2", 10, "90", "95", "105", null));
    assertThat(batch.found()).containsExactly("out-of-spec r2");
    assertThat(batch.sample("S3", "Assay", result("r3", 11, "99", "95", "105", null)).found())
        .containsExactly("out-of-spec r2", "retest r3");
  }

  @Test
  void aKeyQualityAttributeLendsItsLimitsAndMakesAFailureCritical() {
    Batch batch =
        Batch.ended()
            .recipe(
                tag("Formula", parameter("Assay", "ProcessOutput", ">=95", "%", null, null, "KQA")))
            .sample("S1", "Assay", result("r1", 9, "90", null, null, null));
    assertThat(batch.only(Kind.OUT_OF_SPEC).severity()).isEqualTo(Severity.CRITICAL);
  }
}
