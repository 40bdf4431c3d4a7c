package io.batchledger.server.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.batchml.grammar.Grammar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTransactionsTest {
  private final Peer erp = new Peer("site-" + UUID.randomUUID());
  @TempDir Path folder;

  @AfterEach
  void everyAnswerValidates() throws IOException {
    erp.assertAnswersValid(folder);
  }

  private static String property(String id, String value) {
    return "<EquipmentProperty><ID>"
        + id
        + "</ID><Value><ValueString>"
        + value
        + "</ValueString></Value></EquipmentProperty>";
  }

  @Test
  void aTransactionMayNameNestedEquipmentAndSingleProperties() throws Exception {
    String unit =
        "<Equipment><ID>R-1</ID>"
            + property("Volume", "500")
            + property("Lining", "glass")
            + "</Equipment>";
    assertThat(
            erp.send(
                    "Process",
                    "EquipmentInformation",
                    "<Equipment><ID>Hall</ID>" + unit + "</Equipment>")
                .codes())
        .containsExactly("Accepted");
    assertThat(erp.send("Change", "Equipment", "<ID>R-1</ID>" + property("Volume", "750")).codes())
        .containsExactly("Accepted");

    Peer.Reply shown = erp.send("Get", "Equipment", "<ID>R-*</ID>");
    assertThat(shown.ids("Equipment")).containsExactly("R-1");
    assertThat(shown.text()).contains("750", "glass").doesNotContain(">500<");
    assertThat(
            erp.send("Get", "Equipment", "<ID>R-1</ID>" + property("Lin*", ""))
                .ids("EquipmentProperty"))
        .containsExactly("Lining");

    erp.send("Cancel", "Equipment", "<ID>R-1</ID>" + property("Lining", ""));
    Peer.Reply all = erp.send("Get", "EquipmentInformation", "");
    assertThat(all.ids("Equipment")).containsExactly("Hall", "R-1");
    assertThat(all.ids("EquipmentProperty")).containsExactly("Volume");

    assertThat(erp.send("Sync Delete", "Equipment", "<ID>Hall</ID>").codes())
        .containsExactly("Accepted");
    assertThat(erp.send("Get", "Equipment", "<ID>*</ID>").root().name()).isEqualTo("ConfirmBOD");
    assertThat(erp.send("Change", "Equipment", "<ID>Hall</ID>").codes())
        .containsExactly("Rejected");
  }

  @Test
  void ofTwoItemsWithOneIdTheLaterStaysAndTheSenderIsTold() throws Exception {
    String twice =
        "<Person><ID>%s</ID><Description>early</Description></Person><Person><ID>%1$s</ID><Description>late</Description></Person>";
    Peer.Reply answer = erp.send("Process", "PersonnelInformation", twice.formatted("P-1"));
    assertThat(answer.codes()).containsExactly("Modified");
    assertThat(answer.text()).contains("Person P-1 is given more than once");

    erp.post("<PersonnelInformation>" + twice.formatted("P-2") + "</PersonnelInformation>");
    Peer.Reply shown = erp.send("Get", "Person", "<ID>P-*</ID>");
    assertThat(shown.ids("Person")).containsExactly("P-1", "P-2");
    assertThat(shown.text()).contains(">late<").doesNotContain(">early<");
  }

  @Test
  void generalRecipesNeedAnIdAndTakeWildcardsOnlyInGetAndCancel() throws Exception {
    String noun = "GRecipeInformation";
    for (String verb : List.of("Process", "Change", "Cancel")) {
      assertThat(erp.send(verb, noun, "<Recipe><Description>x</Description></Recipe>").codes())
          .containsExactly("Rejected");
      assertThat(erp.send(verb, noun, "<Recipe><ID>G%</ID></Recipe>").codes())
          .containsExactly("Rejected");
    }
    erp.send(
        "Sync",
        noun,
        "<Recipe><ID>G1</ID><Description>old</Description></Recipe><Recipe><ID>G2</ID></Recipe><Recipe><ID>H1</ID></Recipe>");
    erp.send(
        "Change", noun, "<Recipe><ID>G1</ID><LifeCycleState>Released</LifeCycleState></Recipe>");
    Peer.Reply shown = erp.send("Get", noun, "<Recipe><ID>G*</ID></Recipe>");
    assertThat(shown.ids("Recipe")).containsExactly("G1", "G2");
    assertThat(shown.text()).contains("Released").doesNotContain(">old<");
    erp.send("Cancel", noun, "<Recipe><ID>G?</ID></Recipe>");
    assertThat(erp.send("Get", noun, "").ids("Recipe")).containsExactly("H1");
  }

  @Test
  void aLibraryGainsAndLosesSpecificationsOneByOne() throws Exception {
    String noun = "ResourceConstraintLibrary";
    Function<String, String> spec =
        id ->
            "<ResourceConstraintSpec><ConstraintID>"
                + id
                + "</ConstraintID></ResourceConstraintSpec>";
    erp.send("Process", noun, "<ID>Lib</ID>" + spec.apply("steel-1") + spec.apply("glass"));
    erp.send("Process", noun, "<ID>Lib</ID>" + spec.apply("steel-2"));
    erp.send("Process", noun, spec.apply("steel-loose"));
    assertThat(erp.send("Process", noun, "<ID>Lib</ID>" + spec.apply("steel-*")).codes())
        .containsExactly("Rejected");
    assertThat(erp.send("Get", noun, spec.apply("steel-*")).text())
        .contains("steel-1", "steel-2", "steel-loose")
        .doesNotContain("glass");
    erp.send("Cancel", noun, "<ID>Lib</ID>" + spec.apply("steel-*"));
    assertThat(erp.send("Get", noun, "<ID>Lib</ID>").text())
        .contains("glass")
        .doesNotContain("steel");
  }

  @Test
  void everyVerbOnEveryNounGetsAValidAnswer() throws Exception {
    for (String noun : Grammar.nouns()) {
      for (String verb : Grammar.VERBS) {
        // With no ID nothing is stored, which keeps these hundreds of requests quick.
        boolean stores = noun.matches(".*(Capability|Alert)") && !verb.equals("Get");
        if (!stores
            && !verb.equals("Show")
            && !(verb.equals("Get")
                && noun.matches("BatchProductionRecord|OperationsPerformance"))) {
          assertThat(erp.send(verb, noun, "").status()).as(verb + noun).isIn(200, 422);
        }
      }
    }
    assertThat(erp.send("Get", "TransactionProfile", "").text())
        .contains("OtherValue=\"GRECIPEINFORMATION\"", "MATERIAL TEST", "SYNC DELETE");
  }

  @Test
  void theSamplesTransactionsAreTakenAndShownAgain() throws Exception {
    for (String sample :
        List.of(
            "v0400-show-equipment", "v0401-sync-material-lot", "v0401-sync-production-schedule")) {
      assertThat(
              erp.post(Files.readString(Needs.shared("samples/b2mml/" + sample + ".xml"))).codes())
          .containsExactly("Accepted");
    }
    assertThat(erp.send("Get", "MaterialLot", "<ID/><Status>Valid</Status>").ids("MaterialLot"))
        .containsExactly("CRBN0001_LOT01");
    assertThat(erp.send("Get", "ProductionSchedule", "").ids("ProductionRequest"))
        .containsExactly("258456");
    erp.send("Process", "MaterialTestSpec", "<Name>Assay</Name>");
    assertThat(erp.send("Get", "MaterialTestSpec", "<Name>A*</Name>").text()).contains(">Assay<");
  }
}
