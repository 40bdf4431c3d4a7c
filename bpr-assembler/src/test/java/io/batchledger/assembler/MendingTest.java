package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.alarm;
import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.at;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.release;
import static io.batchledger.assembler.Given.result;
import static io.batchledger.assembler.Given.uploaded;
import static io.batchledger.assembler.Given.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Unclaimed;
import io.batchledger.avro.Voiding;
import io.batchledger.input.Rejections;
import org.junit.jupiter.api.Test;

class MendingTest {
  private static final String NOTICES = "//Event[starts-with(EntryID, 'record/rejected/')]";

  private final Rig rig = new Rig();

  @Test
  void aMendedRowEndsItsNoticeThroughAChangeUntilItsUploadIsVoided() {
    rig.seal(rejected("bad", "B-1,S1,Assay,99.1,31.02.2026"));
    LedgerView.Sealed mended = rig.seal(uploaded("good", result("r", "S1", "Assay", "99.1")));
    assertThat(mended.texts(NOTICES)).isEmpty();
    assertThat(mended.texts("//Change").get(0)).contains("Mended", "31.02.2026", "the entry r");
    assertThat(rig.seal(rejected("bad", "B-1,S1,Assay,99.1,31.02.2026")).version())
        .isEqualTo(mended.version());

    voidEverywhere("good");
    assertThat(rig.latest(BATCH).texts(NOTICES)).hasSize(1);
  }

  @Test
  void anotherResultMendsNothing() {
    rig.seal(rejected("bad", "B-1,S1,Assay,89..1,2026-03-02 08:00"));
    Input later =
        with(result("r", null, "Assay", "99.1"), input -> input.getResult().setTime(at(60)));
    assertThat(
            rig.seal(uploaded("next", later), uploaded("next", result("p", "S1", "pH", "7.0")))
                .texts(NOTICES))
        .hasSize(1);
  }

  @Test
  void anUploadThatStillHoldsTheBadRowMendsNothing() {
    rig.seal(rejected("bad", "B-1,S1,Assay,99.1,never"));
    rig.take(uploaded("longer", result("r", "S1", "Assay", "99.1")));
    assertThat(rig.seal(rejected("longer", "B-1,S1,Assay,99.1,never")).texts(NOTICES)).hasSize(1);
  }

  @Test
  void aReadingMendsItsRowAndALaterReadingDoesNot() {
    rig.seal(uploaded("bad", readings(1, 3)), rejected("bad", "2026-03-02T08:02:00Z,2.O"));
    assertThat(rig.seal(uploaded("later", readings(3, 4))).texts(NOTICES)).hasSize(1);
    assertThat(rig.seal(uploaded("good", readings(1, 2, 3))).texts(NOTICES)).isEmpty();
  }

  @Test
  void aVoidReachesClaimedAndWaitingDataAndTheRightFileStillCounts() {
    rig.seal(
        allocate(0, "R-1"),
        release(10, "R-1"),
        uploaded("wrong", historian(5, 25, 26)),
        uploaded("wrong", alarm("a", 25, "R-1")));
    voidEverywhere("wrong");
    assertThat(rig.latest(BATCH).rows()).isEmpty();
    assertThat(rig.ledger.all(LedgerMessage::getUnclaimed))
        .extracting(Unclaimed::getWaiting)
        .endsWith(0L, 0L);

    LedgerView.Sealed later =
        rig.seal(
            uploaded("wrong", historian(5, 25, 26)),
            uploaded("right", historian(26)),
            allocate(20, "R-1"),
            release(30, "R-1"));
    assertThat(later.values()).containsExactly(26.0);
    assertThat(later.texts("//Event[EventType='Alarm']")).isEmpty();
  }

  @Test
  void aVoidLeavesARecordAloneThatGotOnlyDuplicates() {
    rig.seal(uploaded("first", result("r", "S1", "Assay", "99.1")));
    rig.seal(uploaded("again", result("r", "S1", "Assay", "99.1")));
    voidEverywhere("again");
    assertThat(rig.versions()).hasSize(1);
  }

  private static Input rejected(String upload, String row) {
    return Rejections.of(
        new Origin(upload + ".csv", 2L, upload, null), row, "it cannot be read", null, BATCH);
  }

  private void voidEverywhere(String upload) {
    Voiding.Builder voiding = Voiding.newBuilder().setUpload(upload).setReason("The wrong file");
    assertThat(
            rig.obey(
                rig.command("qa")
                    .setRecordId("")
                    .setVoiding(voiding.setEquipmentId("R-1").build())))
        .isNull();
    assertThat(
            rig.obey(
                rig.command("qa")
                    .setSeenHash(null)
                    .setVoiding(voiding.setEquipmentId(null).build())))
        .isNull();
    rig.seal();
  }
}
