package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.GivenCatalog.item;
import static io.batchledger.assembler.GivenCatalog.recipe;
import static io.batchledger.assembler.GivenCatalog.step;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.PendingCatalog;
import io.batchledger.avro.Remark;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Neither a publisher nor the catalog undoes a decision. */
class DecidedRecordsTest {
  private static final Input ANN =
      item(
          "<Person><ID>ann</ID><PersonProperty><ID>GMP</ID><QualificationTestSpecificationID>T-1</QualificationTestSpecificationID></PersonProperty></Person>");
  private static final String STATUS = "//QualificationStatus";

  private final Rig rig = new Rig();

  @BeforeEach
  void reviewABatch() {
    rig.seal(step(0, "Mix", "Running", "U-1"), state(9, "Complete"));
    sign("rita", Meaning.REVIEWED);
  }

  @ParameterizedTest
  @EnumSource(names = {"APPROVED", "REJECTED"})
  void catalogDataWaitsUntilAReviewerTakesItIn(Meaning decision) {
    sign("bob", decision);
    LedgerView.Sealed decided = last();
    assertThat(rig.seal(ANN)).isSameAs(decided);
    assertThat(pending()).containsExactly(List.of("Person ann"));

    assertThat(rig.obey(rig.command("rita").setTakeCatalog("Training file"))).isNull();
    assertThat(last().version().getStatus()).isEqualTo("In Review");
    assertThat(last().texts(STATUS)).containsExactly("Not tested");
    assertThat(pending()).last().isEqualTo(List.of());
    assertThat(rig.obey(rig.command("rita").setTakeCatalog("Again"))).contains("no catalog data");
  }

  @Test
  void whatReopensARecordBringsInTheCatalogDataThatWaited() {
    sign("bob", Meaning.APPROVED);
    rig.seal(ANN);
    assertThat(rig.seal(report("late", 5, "A")).texts(STATUS)).containsExactly("Not tested");
  }

  @Test
  void catalogDataThatWouldChangeNothingIsNotAnnounced() {
    sign("bob", Meaning.APPROVED);
    rig.seal(item("<Person><ID>ann</ID></Person>"));
    assertThat(pending()).isEmpty();
  }

  @Test
  void aFirstImportOfTheRecipeLeavesAnApprovalInForce() {
    rig.seal(header(header -> header.setRecipeId("R")));
    sign("rita", Meaning.REVIEWED);
    sign("bob", Meaning.APPROVED);
    assertThat(rig.seal(item(recipe("1", "", "First"))).version().getStatus())
        .isEqualTo("Approved");
    assertThat(pending()).containsExactly(List.of("MasterRecipe R version 1"));
  }

  @Test
  void catalogDataOutdatesAReviewThatIsNotYetADecision() {
    assertThat(rig.seal(ANN).texts(STATUS)).containsExactly("Not tested");
    assertThat(sign("bob", Meaning.APPROVED)).contains("second person");
  }

  @Test
  void aPublisherCannotCancelEvenAfterItsOwnDataHasReopenedTheRecord() {
    sign("bob", Meaning.APPROVED);
    assertThat(cancel()).contains("is Approved", "approver's signature");
    rig.seal(report("late", 5, "A"));
    assertThat(cancel()).contains("approver's signature");

    assertThat(rig.obey(rig.command("bob").setSign(Meaning.CANCELLED))).contains("reason");
    assertThat(rig.obey(rig.command("bob").setSign(Meaning.CANCELLED).setCancel("Recall")))
        .isNull();
    assertThat(last().version().getStatus()).isEqualTo("Cancelled");
  }

  @Test
  void aPublisherCancelsARecordThatWasOnlyReviewedAndThatOutdatesTheReview() {
    assertThat(cancel()).isNull();
    assertThat(outdated()).containsExactly("sign/000001");
  }

  @Test
  void aDispositionOutdatesTheSignaturesAndACommentDoesNot() {
    sign("bob", Meaning.APPROVED);
    remark(null);
    assertThat(last().version().getStatus()).isEqualTo("Approved");
    remark("finding/alarm/a");
    assertThat(last().version().getStatus()).isEqualTo("In Review");
    assertThat(outdated()).containsExactly("sign/000001", "sign/000002");
  }

  private void remark(String externalReference) {
    Remark remark =
        Remark.newBuilder().setText("Seen").setExternalReference(externalReference).build();
    assertThat(rig.obey(rig.command("eve").setRemarks(List.of(remark)))).isNull();
  }

  private String cancel() {
    return rig.obey(rig.command("mes").setSeenHash(null).setCancel("Withdrawn"));
  }

  private List<String> outdated() {
    return last()
        .texts("//Event[Category='outdated']/UserAttribute[AttributeID='Signatures']/Value");
  }

  private List<List<String>> pending() {
    return rig.ledger.all(LedgerMessage::getPendingCatalog).stream()
        .map(PendingCatalog::getItems)
        .toList();
  }

  private LedgerView.Sealed last() {
    return rig.latest(BATCH);
  }

  private String sign(String account, Meaning meaning) {
    return rig.obey(rig.command(account).setSign(meaning));
  }
}
