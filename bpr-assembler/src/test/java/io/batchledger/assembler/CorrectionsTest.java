package io.batchledger.assembler;

import static io.batchledger.assembler.Given.corrected;
import static io.batchledger.assembler.Given.event;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.input;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.result;
import static io.batchledger.assembler.Given.uploaded;
import static io.batchledger.assembler.Given.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Receipt;
import io.batchledger.input.Limits;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrectionsTest {
  private static final String VALUE = "//Event[EntryID='e1']/Value/ValueString";
  private final Rig rig = new Rig();

  @Test
  void aCorrectionKeepsTheOldFieldWithWhoWhenAndWhy() {
    rig.seal(report("e1", 1, "201.50"));
    var record = rig.seal(corrected(90, report("e1", 1, "200.15")));
    assertThat(record.texts(VALUE)).containsExactly("200.15");
    assertThat(record.texts("//Change/*[position() > 2 and not(*)] | //PrechangeData/*"))
        .containsExactly(
            "2026-03-02T09:30:00Z", "Corrected by sup-3", "e1", "201.50", "Value", "reason 90");
    assertThat(rig.versions().get(0).texts(VALUE)).containsExactly("201.50");
  }

  @Test
  void aCorrectionOutranksAPlainInputThatComesLater() {
    rig.seal(corrected(90, report("e1", 1, "right")));
    var record = rig.seal(report("e1", 1, "wrong"));
    assertThat(record.texts(VALUE)).containsExactly("right");
    assertThat(record.texts("//PrechangeData/ValueString")).containsExactly("wrong");
  }

  @Test
  void correctionsRankByTheirTimeAndMayRestoreAnOldValue() {
    var record =
        rig.seal(
            corrected(95, report("e1", 1, "A")),
            corrected(90, report("e1", 1, "B")),
            report("e1", 1, "A"));
    assertThat(record.texts(VALUE)).containsExactly("A");
    assertThat(record.texts("//PrechangeData/ValueString")).containsExactly("A", "B");
  }

  @Test
  void newPlainContentReplacesWithNoReasonAndAnOldFileUndoesNothing() {
    rig.seal(report("e1", 1, "A"));
    var record = rig.seal(report("e1", 2, "B"));
    assertThat(record.texts("//PrechangeData/Key")).containsExactly("TimeStamp", "Value");
    assertThat(record.texts("//Change/Reason")).isEmpty();
    assertThat(rig.seal(uploaded("old", report("e1", 1, "A")))).isSameAs(record);
  }

  @Test
  void aCorrectedValueThatIsExportedAgainAsPlainIsADuplicate() {
    var record = rig.seal(report("e1", 1, "A"), corrected(90, report("e1", 1, "B")));
    assertThat(rig.seal(report("e1", 1, "B"))).isSameAs(record);
  }

  @Test
  void duplicatesAreCountedForTheirUpload() {
    Input event = uploaded("u1", report("e1", 1, "A"));
    rig.seal(event, event, uploaded("u1", readings(1, 2, 2)));
    assertThat(rig.ledger.all(LedgerMessage::getEntries).get(0).getReceipts())
        .containsExactly(new Receipt("u1.csv", "u1", "token-1", 3L, 2L));
  }

  @Test
  void sourcesKeepTheirIdsApart() {
    var record =
        rig.seal(
            with(report("1", 1, "A"), input -> input.setSource("a/b")),
            with(report("1", 1, "B"), input -> input.setSource("lab")));
    assertThat(record.texts("//Event/EntryID | //Change")).containsExactly("a%2Fb/1", "lab/1");
  }

  @Test
  void fillingAHeaderFieldIsNoChangeButReplacingOneIs() {
    rig.seal(header(header -> header.setLotId("L-1")));
    assertThat(rig.seal(header(header -> header.setRecipeId("R"))).texts("//Change")).isEmpty();
    var record = rig.seal(corrected(5, header(header -> header.setLotId("L-2"))));
    assertThat(record.texts("/*/LotID | //PrechangeData/* | //Change/RecordReference"))
        .containsExactly("L-2", "record", "L-1", "LotID");
    assertThat(record.texts("//Event[EntryID='record/batch']/UserAttribute//*[not(*)]"))
        .containsExactly("RecipeID", "R");
    assertThat(rig.seal(header(header -> header.setLotId("L-1")))).isSameAs(record);
  }

  @Test
  void aResultThatIsCorrectedIntoAnotherSampleLeavesItsFirst() {
    rig.seal(result("r1", "S-1", "Assay", "99.10"), result("r2", "S-2", "pH", "7.0"));
    var record = rig.seal(corrected(5, result("r1", "S-2", "Assay", "99.10")));
    assertThat(record.texts("//Samples//EntryID"))
        .containsExactly("sample/S-2", "sample/S-2/Assay", "r1", "sample/S-2/pH", "r2");
    assertThat(record.texts("//PrechangeData/*"))
        .containsExactly("S-1", "Sample/ExternalReference");
  }

  @Test
  void anIdThatIsReplacedWithoutEndIsRefused() {
    rig.seal(
        IntStream.rangeClosed(0, Limits.REVISIONS)
            .mapToObj(i -> report("e1", 1, "v" + i))
            .toArray(Input[]::new));
    assertThat(rig.rejections()).singleElement().asString().contains("e1 was replaced 1000 times");
  }
}
