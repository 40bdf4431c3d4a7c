package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.alarm;
import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.at;
import static io.batchledger.assembler.Given.corrected;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.result;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.Given.uploaded;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Amendment;
import io.batchledger.avro.Command;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Remark;
import io.batchledger.avro.Voiding;
import io.batchledger.batchml.Judges;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReviewActionsTest {
  private final Rig rig = new Rig();

  @BeforeEach
  void finishABatch() {
    rig.seal(
        uploaded("u1", report("e1", 1, "A")),
        uploaded("u1", readings(1, 2, 3)),
        result("r1", "S", "Assay", "99"),
        state(9, "Complete"));
  }

  @Test
  void approvalNeedsASecondPersonsReview() {
    assertThat(sign("ann", Meaning.APPROVED)).contains("second person");
    assertThat(sign("ann", Meaning.REVIEWED)).isNull();
    assertThat(sign("ann", Meaning.APPROVED)).contains("second person");
    assertThat(sign("bob", Meaning.APPROVED)).isNull();
    assertThat(rig.versions())
        .extracting(each -> each.version().getStatus() + " " + each.version().getPublished())
        .containsExactly("In Review true", "In Review false", "Approved true");
  }

  @Test
  void newPlantDataReopensAnApprovedRecordAndOutdatesItsSignatures() {
    sign("ann", Meaning.REVIEWED);
    sign("bob", Meaning.APPROVED);
    var record = rig.seal(result("r2", "S", "Assay", "80"));
    assertThat(record.version().getStatus()).isEqualTo("In Review");
    assertThat(
            record.texts(
                "//Event[Category='outdated']/UserAttribute[AttributeID='Signatures']/Value"))
        .containsExactly("sign/000001", "sign/000002");
    assertThat(sign("bob", Meaning.APPROVED)).contains("second person");
  }

  @Test
  void nobodySignsForDataThatTheyHaveNotSeen() {
    rig.queue(List.of(result("r2", "S", "Assay", "80")));
    assertThat(sign("ann", Meaning.REVIEWED))
        .contains("new data has arrived, and is sealed as version 2");
    assertThat(last().texts("//Results | //PersonnelIdentification")).containsExactly("99", "80");
  }

  @Test
  void aCommandOnAnOldVersionIsRefused() {
    Command.Builder stale = rig.command("ann").setSign(Meaning.REVIEWED);
    rig.seal(report("e2", 2, "B"));
    assertThat(rig.obey(stale)).contains("moved on to version 2");
  }

  @Test
  void aForgedOrReplayedCommandDoesNothing() {
    Command command = rig.command("ann").setSign(Meaning.REJECTED).build();
    rig.raw(Rig.signed(command, SealKey.generate()), true)
        .raw(Rig.signed(command, Rig.KEY), false)
        .seal();
    assertThat(rig.rejections())
        .hasSize(2)
        .anyMatch(reason -> reason.contains("not signed by a server"));
    assertThat(rig.versions()).hasSize(1);
    rig.raw(Rig.signed(command, Rig.KEY), true)
        .run()
        .raw(Rig.signed(command, Rig.KEY), true)
        .seal();
    assertThat(rig.versions()).hasSize(2);
    assertThat(rig.ledger.all(LedgerMessage::getOutcome)).hasSize(1);
  }

  @Test
  void aReviewerCorrectsEntriesAndTheHeader() {
    assertThat(correct("r1", "value", "99.5")).isNull();
    assertThat(correct("e1", "time", "2026-03-02T09:02:00+01:00")).isNull();
    assertThat(correct("record", "lotId", "L-1")).isNull();
    assertThat(correct("record", "lotId", "")).isNull();
    assertThat(last().texts("//PrechangeData/ValueString"))
        .containsExactly("99", "2026-03-02T08:01:00Z", "", "L-1");
    assertThat(last().texts("/*/LotID | //Results | //Event[EntryID='e1']/TimeStamp"))
        .containsExactly("2026-03-02T08:02:00Z", "99.5");
  }

  @ParameterizedTest
  @CsvSource({
    "e1,colour,red,not a field",
    "e1,time,noon,not a time",
    "e1,time,'',time is missing",
    "e1,value,A,changes nothing",
    "e9,value,B,no entry e9",
    "sample/S,value,B,product's own"
  })
  void aCorrectionThatCannotBeMadeIsRefused(
      String entry, String field, String text, String refusal) {
    assertThat(correct(entry, field, text)).contains(refusal);
    assertThat(rig.seal()).isSameAs(rig.versions().get(0));
  }

  @Test
  void whatIsVoidedLeavesThroughAChangeAndDoesNotComeBack() {
    assertThat(voiding(Voiding.newBuilder().setEntryId("e1"))).isNull();
    assertThat(
            voiding(
                Voiding.newBuilder()
                    .setTag("TT-1")
                    .setEquipmentId("R-1")
                    .setFrom(Nanos.of(at(2)))
                    .setTo(Nanos.of(at(2)))))
        .isNull();
    var record = last();
    assertThat(record.values()).containsExactly(1.0, 3.0);
    assertThat(record.texts("//Event/EntryID")).containsExactly("Complete9");
    assertThat(
            record.texts(
                "//Change[Description='Voided by ann' and Reason='wrong']/PrechangeData/ValueString"))
        .contains("A", "2.0");
    assertThat(rig.seal(uploaded("u2", report("e1", 1, "A")), uploaded("u2", readings(2))))
        .isSameAs(record);
  }

  @Test
  void voidingAnUploadKeepsWhatAnotherBroughtAndRestoresWhatItReplaced() {
    rig.seal(
        uploaded("u2", report("e1", 1, "B")),
        uploaded("u2", report("e2", 2, "C")),
        uploaded("u2", readings(3, 4)));
    assertThat(voiding(Voiding.newBuilder().setUpload("u2"))).isNull();
    var record = last();
    assertThat(record.values()).containsExactly(1.0, 2.0, 3.0);
    assertThat(record.texts("//Event/Value")).containsExactly("A", "Complete");
    assertThat(record.texts("//PrechangeData/ValueString")).contains("B", "C", "4.0");
    assertThat(rig.seal(uploaded("u2", report("e2", 2, "C")), uploaded("u2", readings(4))))
        .isSameAs(record);
  }

  @Test
  void aCancelledRecordKeepsItsDataAndTakesMore() {
    assertThat(rig.obey(rig.command("mes").setSeenHash(null).setCancel("Order withdrawn")))
        .isNull();
    var record = rig.seal(readings(4));
    assertThat(record.version().getStatus()).isEqualTo("Cancelled");
    assertThat(record.values()).hasSize(4);
    assertThat(sign("ann", Meaning.REVIEWED)).contains("Cancelled");
  }

  @Test
  void voidingTheEndReopensTheBatchUntilSomeoneClosesIt() {
    voiding(Voiding.newBuilder().setEntryId("Complete9"));
    assertThat(last().version().getStatus()).isEqualTo("In Process");
    assertThat(rig.obey(rig.command("ann").setClose("The PLC was reset"))).isNull();
    assertThat(last().version().getStatus()).isEqualTo("In Review");
  }

  @Test
  void everyVersionOfAReviewPassesTheIndependentCheck(@TempDir Path folder) throws IOException {
    rig.seal(
        header(
            header -> {
              header.setExpectedTests(List.of("Assay"));
              header.setExpirationDate(at(99));
              header.setLanguage("not a language <&>");
            }),
        allocate(0, "R-1"),
        alarm("a", 1, "R-1"),
        report("nul", 1, "a\u0000b\uFFFF"),
        corrected(5, report("lone", 1, "x")),
        report("record/x", 1, "x"),
        report("", 1, "x"));
    correct("e1", "attributes.Scale", "W-2");
    voiding(Voiding.newBuilder().setEntryId("r1"));
    rig.obey(
        rig.command("ann")
            .setRemarks(List.of(new Remark("a", "No effect.", "finding/alarm/a", null))));
    sign("ann", Meaning.REVIEWED);
    sign("bob", Meaning.APPROVED);
    rig.seal(readings(5));
    List<Path> files = new ArrayList<>();
    for (LedgerView.Sealed each : rig.versions()) {
      files.add(
          Files.writeString(
              folder.resolve("v" + each.version().getVersion() + ".xml"), each.xml()));
    }
    assertThat(files).hasSize(8);
    Judges.assertSealed(null, files);
  }

  private LedgerView.Sealed last() {
    return rig.latest(BATCH);
  }

  private String sign(String account, Meaning meaning) {
    return rig.obey(rig.command(account).setSign(meaning));
  }

  private String correct(String entry, String field, String text) {
    return rig.obey(
        rig.command("ann").setCorrect(new Amendment(entry, Map.of(field, text), "typo")));
  }

  private String voiding(Voiding.Builder voiding) {
    return rig.obey(rig.command("ann").setVoiding(voiding.setReason("wrong").build()));
  }
}
