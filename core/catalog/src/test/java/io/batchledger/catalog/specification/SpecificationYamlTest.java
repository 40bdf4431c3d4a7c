package io.batchledger.catalog.specification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.batchledger.batchml.grammar.EntryCheck;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecificationYamlTest {
  private static final String HEAD = "specification: S\nversion: 1\nproducts: [P]\n";

  /** In the fixed form, which records hold and people sign. */
  private static final String EVERY_KEY =
      """
      specification: SPEC-7
      version: 1.10
      products: ['010', 'NO']
      site: Basel
      name: Syrup
      effective: 2026-01-01T00:00:00Z
      tests:
        assay: {label: Assay, unit: '%', low: 95.0, high: 105.00, decimals: 1, critical: true, certificate: true}
        colour: {expected: 'clear, not ''milky''', required: false}
      tags:
        'R101.*':
          - {low: -4.0, step: Heat, settle: 90s}
          - {high: 80, while: stirrer speed >= 0.5, longerThan: 30s, silence: 5min}
      materials:
        API: {}
      steps:
        Heat: {shortest: 90min, longest: 2h}
      alarms:
        - {match: 'LSL-*', severity: minor, group: true}
      dispositions: {referenceFor: major}
      """;

  @Test
  void everyKeyIsReadWithItsDigitsAndWrittenBackTheSame() {
    ProductSpecification read = SpecificationYaml.parse(EVERY_KEY);

    assertThat(read.products()).containsExactly("010", "NO");
    assertThat(read.tests().get(0).high()).isEqualTo(new BigDecimal("105.00"));
    assertThat(read.tags().get(1).condition())
        .isEqualTo(
            new Condition("stirrer speed", Condition.Operator.AT_LEAST, new BigDecimal("0.5")));
    assertThat(read.steps().get(0).shortest()).isEqualTo(Duration.ofMinutes(90));
    assertThat(SpecificationText.of(read)).isEqualTo(EVERY_KEY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.5h", "1h 30min", "90m", "5400s", "PT1H30M"})
  void aDurationHasManySpellings(String text) {
    assertThat(Durations.parse(text)).isEqualTo(Duration.ofMinutes(90));
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "~", "a: b", "#1", "it's", "<<", "-", "é \\ \"x\"", "*", "😀"})
  void awkwardTextSurvivesTheFixedForm(String text) {
    SpecificationBuilder builder = new SpecificationBuilder(1, null);
    builder.head(new Field("specification", text, 1));
    builder.head(new Field("version", text, 1));
    builder.product(text, 1);
    builder.item(Section.TESTS, text, 1, List.of(new Field("expected", text, 1)));
    ProductSpecification built = builder.build().specification();

    assertThat(SpecificationYaml.parse(SpecificationText.of(built))).isEqualTo(built);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          test: {}                                     | 4 | unknown key "test"
          tests:¶  pH: {hihg: 7}                       | 5 | unknown key "hihg" in the test "pH"
          tests:¶  pH: {silence: 7s}                   | 5 | unknown key "silence"
          tests:¶  pH:¶    high: 7¶    low: 7.5        | 7 | low 7.5 above high 7
          tests:¶  pH: {low: 92,5, high: 99}           | 5 | "92,5" is no number
          tests:¶  pH:¶    low: 92,5                   | 6 | "92,5", which is no number
          tests:¶  pH: {low: .nan}                     | 5 | no number
          tests:¶  pH: {low: }                         | 5 | low has no value
          tests:¶  pH: {low: 1, low: 2}                | 5 | "low" stands twice
          tests:¶  pH: {}¶  PH: {}                     | 6 | stands twice, first on line 5
          tests:¶  pH: 7                               | 5 | must hold keys
          tests:¶  pH: {decimals: -1}                  | 5 | a whole number
          tests:¶  pH: {critical: perhaps}             | 5 | true or false
          tests:¶  pH: {unit: %}                       | 5 | not YAML
          tags:¶  T: {while: speed}                    | 5 | such as speed > 0
          tags:¶  T: {while: a > 0 and b > 0}          | 5 | such as speed > 0
          tags:¶  T: {while: speed > fast}             | 5 | no number
          tags:¶  T: {longerThan: 30}                  | 5 | a duration with its unit
          tags:¶  T: {longerThan: -30s}                | 5 | a duration with its unit
          tags:¶  T: {settle: 30s}                     | 5 | no while or step
          steps:¶  Mix: {shortest: 2h, longest: 1h}    | 5 | shortest 2h above longest 1h
          alarms:¶  - {match: A, severity: grave}      | 5 | critical, major or minor
          alarms:¶  - {severity: minor}                | 5 | needs match and severity
          dispositions: {referenceFrom: major}         | 4 | unknown key "referenceFrom"
          effective: 01/02/2026                        | 4 | a date such as
          effective: 2026-01-02T06:00:00               | 4 | with its zone
          tests: &a {<<: *a}                           | 4 | write the keys out
          tests: &a {pH: *a}                           | 4 | must be one value
          version: 2                                   | 4 | stands twice
          """)
  void aMistakeIsRefusedByItsLine(String lines, int line, String cause) {
    assertThatThrownBy(() -> SpecificationYaml.parse(HEAD + lines.replace('¶', '\n')))
        .hasMessageStartingWith("line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void anEscapeThatIsNoCharacterIsRefused() {
    assertThatThrownBy(() -> SpecificationYaml.parse(HEAD + "name: \"\\UFFFFFFFF\""))
        .isInstanceOf(SpecificationException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " "})
  void aCharacterOfTwoHalvesMayStandAnywhereInALongFile(String shift) {
    assertThat(SpecificationYaml.parse(HEAD + "#" + shift + "😀".repeat(2000)).id()).isEqualTo("S");
  }

  @Test
  void allMistakesAreNamedAtOnce() {
    SpecificationException refusal =
        catchThrowableOfType(
            SpecificationException.class,
            () ->
                SpecificationYaml.parse("specification: S\ntests:\n  a: {low: x}\n  b: {lo: 1}\n"));

    assertThat(refusal.problems()).extracting(Problem::line).containsExactly(1L, 1L, 3L, 4L);
  }

  @Test
  void theSealedCopyIsValidV0600AndReadsBackWithItsApproval() {
    ProductSpecification specification = SpecificationYaml.parse(EVERY_KEY);
    Approval approval =
        new Approval("Ada <QA>", "ada", Instant.parse("2026-01-02T03:04:05Z"), "CC-12");
    for (SealedSpecification copy :
        List.of(
            new SealedSpecification(specification, approval, false),
            new SealedSpecification(specification, null, true))) {
      Element stored =
          EntryCheck.parse(SealedSpecification.CONTAINER, Canonical.bytes(copy.entry()));

      assertThat(SealedSpecification.isCopy(stored)).isTrue();
      assertThat(SealedSpecification.read(stored)).isEqualTo(copy);
      assertThat(stored.textAt("Description"))
          .contains(
              copy.approval() == null ? "No person approved it" : "approved by Ada <QA> (ada)");
    }
  }
}
