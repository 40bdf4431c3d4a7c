package io.batchledger.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.Input;
import io.batchledger.avro.Result;
import io.batchledger.ingest.source.Mapping;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A column that changes what its row says is never passed over, whatever its words. */
class LeftOverColumnsTest {
  private static final String OPTIONS = "zone: UTC, batch: B";
  private static final Mapping PLAIN = Mapping.parse("{" + OPTIONS + "}");

  /** Six results, of which the last is outside its limits. */
  private static String sheet(String heading, String usual, String last) {
    StringBuilder text = new StringBuilder("Test,Result,LSL,USL,Status," + heading + "\n");
    for (String test : List.of("Assay", "Water", "Ash", "Iron", "Lead")) {
      text.append(test + ",5.1,4.0,6.0,Approved," + usual + "\n");
    }
    return text + "pH,7.2,4.0,6.0,Approved," + last + "\n";
  }

  private static String uses(String heading, String first, String second) {
    return "Material,Lot,Quantity,UoM,%s\nTalc,T-9,5,kg,%s\nSugar,S-1,7,kg,%s\nTalc,T-9,5,kg,%s\n"
        .formatted(heading, first, first, second);
  }

  private static Read read(String text, Mapping mapping) {
    return Read.of(text.getBytes(UTF_8), mapping);
  }

  private static Mapping saved(String text, Mapping mapping) {
    return Mapping.parse(mapping.pinning(read(text, mapping).summary().tables()));
  }

  @ParameterizedTest
  @CsvSource({"Befund,gut,schlecht", "Kol,OK,n.OK", "Kol,'',x", "Kol,x,''", "Kol,dobry,zly"})
  void verdictsInUnknownWordsAreAskedAbout(String heading, String usual, String last) {
    String text = sheet(heading, usual, last);
    Read read = Read.advised(text, OPTIONS, "column").clean();
    assertThat(read.all(Input::getResult))
        .map(Result::getDisposition)
        .containsOnly("Approved", "Fail (" + heading + ": " + last + ")")
        .containsOnlyOnce("Fail (" + heading + ": " + last + ")")
        .endsWith("Fail (" + heading + ": " + last + ")");
    Mapping pinned = Mapping.parse(PLAIN.pinning(read.summary().tables()));
    assertThat(read(text, pinned).all(Input::getResult)).isEqualTo(read.all(Input::getResult));
  }

  @Test
  void aWideSheetsVerdictCanBeNamed() {
    String text = "Sample,Assay,Verdict\nS1,99.1,gut\nS2,99.2,gut\nS3,91.0,schlecht\n";
    assertThat(Read.advised(text, OPTIONS, "column").all(Input::getResult))
        .map(Result::getDisposition)
        .containsExactly(null, null, null, "Fail (Verdict: schlecht)");
  }

  @ParameterizedTest
  @CsvSource({
    "Comment,'',late",
    "Analyst,AB,CD",
    "Method,HPLC,GC",
    "Instrument,Alpha,Beta",
    "Checked by,AB,CD",
    "Shift,A,B"
  })
  void plainColumnsAreNoVerdicts(String heading, String usual, String last) {
    assertThat(Read.of(sheet(heading, usual, last), OPTIONS).all(Input::getResult))
        .map(Result::getDisposition)
        .containsOnly("Approved");
  }

  @ParameterizedTest
  @CsvSource({"MvT,261,262", "D/C,H,S", "Storno,'',X", "Kol,debit,credit"})
  void aReversalIsNoSecondConsumption(String heading, String first, String second) {
    assertThat(Read.advised(uses(heading, first, second), OPTIONS, "column").uses())
        .containsExactly(
            "B Consume Talc T-9 5 kg", "B Consume Sugar S-1 7 kg", "B Consume Talc T-9 -5 kg");
  }

  @ParameterizedTest
  @CsvSource({"Bag,1,2", "Scale,A,B", "Operator,AB,CD", "MvT,261,261"})
  void twoEqualBagsAreTwoConsumptions(String heading, String first, String second) {
    assertThat(Read.of(uses(heading, first, second), OPTIONS).uses())
        .hasSize(3)
        .endsWith("B Consume Talc T-9 5 kg");
  }

  @ParameterizedTest
  @CsvSource({"qualifier", "method", "tolerance"})
  void aRoleThatTheTableCannotUseIsRefused(String role) {
    String text = "Time,Tag,X,Value\n2026-03-02 08:00,TT,<,1.5\n2026-03-02 08:01,TT,,1.7\n";
    assertThat(Read.refusal(text, OPTIONS + ", columns: {X: " + role + "}"))
        .contains("column X", "the role " + role, "X=skip");
  }

  @Test
  void aPinnedNoteThatComesToHoldSignsIsAskedAbout() {
    Mapping pinned = saved("Test,X,Result\nLead,,0.5\nIron,,0.7\n", PLAIN);
    String later = "Test,X,Result\nLead,<,0.5\nIron,,0.7\n";
    assertThatThrownBy(() -> read(later, pinned))
        .hasMessageContaining("X=qualifier")
        .hasMessageContaining("X=anyNote");
    assertThat(read(later, pinned.withColumns(List.of("X=qualifier"))).results().get(0))
        .matches("Lead < ?0.5");
    assertThat(read(later, pinned.withColumns(List.of("X=anyNote"))).results())
        .startsWith("Lead 0.5");
  }

  @Test
  void signsThatWereCalledANoteAreNotAskedAboutAgain() {
    String text = "Test,X,Result\nLead,<,0.5\nIron,,0.7\n";
    assertThat(read(text, saved(text, PLAIN.withColumns(List.of("X=note")))).results())
        .startsWith("Lead 0.5");
  }
}
