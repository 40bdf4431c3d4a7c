package io.batchledger.assembler;

import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.corrected;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.Given.with;
import static io.batchledger.assembler.GivenCatalog.document;
import static io.batchledger.assembler.GivenCatalog.effective;
import static io.batchledger.assembler.GivenCatalog.item;
import static io.batchledger.assembler.GivenCatalog.recipe;
import static io.batchledger.assembler.GivenCatalog.step;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.batchml.Judges;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeContextTest {
  private static final String DESCRIPTION = "//MasterRecipe/Description";
  private static final Input NAMES_R = header(fields -> fields.setRecipeId("R"));
  private static final Input NAMES_R1 = header(fields -> fields.setRecipeVersion("1"));
  private static final Input RUNNING = state(0, "Running");

  private final Rig rig = new Rig();

  @Test
  void theRecordGetsTheVersionThatItNames() {
    assertThat(
            rig.seal(item(recipe("1", "", "one")), item(recipe("2", "", "two")), NAMES_R, NAMES_R1)
                .texts(DESCRIPTION))
        .containsExactly("one");
  }

  @Test
  void otherContentUnderAUsedVersionIsSaidInTheBatchesThatGetIt() {
    String notice = "//Event[starts-with(EntryID, 'record/revised/')]/MessageText";
    rig.take(sentBy("ann", recipe("1", "", "draft")), sentBy("bob", recipe("1", "", "one")));
    assertThat(rig.seal(NAMES_R, NAMES_R1).texts(notice)).as("no batch used the draft").isEmpty();

    rig.take(sentBy("eve", recipe("1", "", "wider limits")));
    rig.seal(RUNNING, Given.with(NAMES_R, input -> input.setBatchId("later")));
    assertThat(rig.latest(Given.BATCH).texts(notice)).isEmpty();
    assertThat(rig.latest("later").texts(DESCRIPTION)).containsExactly("wider limits");
    assertThat(rig.latest("later").texts(notice))
        .containsExactly(
            "Recipe R version 1 was given other content after batches had used it. This batch has revision 3."
                + " Revision 1 came from ann (r.xml). Revision 2 came from bob (r.xml). Revision 3 came from eve (r.xml).");
  }

  private static Input sentBy(String sender, String recipe) {
    return Given.with(
        item(recipe), input -> input.setOrigin(new Origin("r.xml", null, null, sender)));
  }

  @Test
  void inAnyOrderItGetsTheVersionInEffectAtItsStart() {
    List<Input> inputs =
        new ArrayList<>(
            List.of(
                item(recipe("1", effective("2025-01-01"), "old")),
                item(recipe("2", effective("2026-01-01"), "current")),
                item(recipe("3", effective("2026-04-01"), "future")),
                NAMES_R,
                RUNNING,
                step(1, "Mix", "Running", "R-1")));
    Set<String> hashes = new HashSet<>();
    for (int seed = 0; seed < 20; seed++) {
      Collections.shuffle(inputs, new Random(seed));
      Rig shuffled = new Rig();
      inputs.forEach(shuffled::take);
      LedgerView.Sealed sealed = shuffled.seal();
      assertThat(sealed.texts(DESCRIPTION)).containsExactly("current");
      hashes.add(sealed.texts("/*/ChangeIndication").get(0).replaceAll(".*(entries=\\w+).*", "$1"));
    }
    assertThat(hashes).hasSize(1);
  }

  @Test
  void aBatchWithNoStartYetGetsNoneOfSeveralDatedVersions() {
    rig.take(
        item(recipe("1", effective("2026-01-01"), "current")),
        item(recipe("2", effective("2026-04-01"), "future")));
    assertThat(rig.seal(NAMES_R).texts(DESCRIPTION)).isEmpty();
    LedgerView.Sealed sealed = rig.seal(RUNNING);
    assertThat(sealed.texts(DESCRIPTION)).containsExactly("current");
    assertThat(sealed.texts("//Change")).isEmpty();
  }

  @Test
  void aRecipeThatComesLateGivesANewVersionAndNoChange() {
    assertThat(rig.seal(NAMES_R, RUNNING).texts(DESCRIPTION)).isEmpty();
    LedgerView.Sealed sealed = rig.seal(item(recipe("1", "", "one")));
    assertThat(sealed.texts(DESCRIPTION)).containsExactly("one");
    assertThat(sealed.texts("//Change")).isEmpty();
  }

  @Test
  void laterChangesOfTheCatalogLeaveARecordAsItWas() {
    rig.seal(item(recipe("1", "", "one")), NAMES_R, RUNNING);
    rig.seal(item(recipe("1", "", "edited")), item(recipe("2", "", "two")), withdrawal("1"));
    assertThat(rig.versions()).hasSize(1);
    assertThat(
            rig.seal(allocate(-5, "R-1"), with(NAMES_R, input -> input.setBatchId("B-2")))
                .texts(DESCRIPTION))
        .containsExactly("one");
    assertThat(rig.latest("B-2").texts(DESCRIPTION)).containsExactly("two");
  }

  @Test
  void versionsOfOneDocumentArriveTogether() {
    rig.seal(NAMES_R, RUNNING);
    Stream.of(
            document(
                "<BatchInformation>"
                    + recipe("1", "", "one")
                    + recipe("2", "", "two")
                    + "</BatchInformation>"))
        .forEach(rig::take);
    assertThat(rig.seal().texts(DESCRIPTION)).containsExactly("two");
  }

  @Test
  void aCorrectedRecipeIdReplacesTheRecipeWithAChange() {
    rig.seal(item(recipe("1", "", "one")), NAMES_R, RUNNING);
    LedgerView.Sealed sealed =
        rig.seal(corrected(9, header(fields -> fields.setRecipeId("unknown"))));
    assertThat(sealed.texts(DESCRIPTION)).isEmpty();
    assertThat(sealed.texts("//Change/RecordReference")).contains("record/master-recipe");
  }

  @Test
  void theDerivedControlRecipeIsScaledAndBoundUntilOneIsSent() throws IOException {
    LedgerView.Sealed sealed =
        rig.seal(
            item(recipe("1", "", "one")),
            NAMES_R,
            header(fields -> fields.setBatchSize("250")),
            step(1, "Mix", "Running", "R-1"));
    assertThat(sealed.texts("//ControlRecipe/Formula//ValueString")).containsExactly("100");
    assertThat(sealed.texts("//ControlRecipe//ActualEquipmentID")).containsExactly("R-1");
    assertThat(sealed.texts("//ControlRecipe/OtherInformation/ID")).contains("Derived");
    assertThat(
            rig.seal(item("<ControlRecipe><ID>CR</ID><BatchID>B-1</BatchID></ControlRecipe>"))
                .texts("//ControlRecipe/ID"))
        .containsExactly("CR");
    Judges.assertValid(sealed.xml().getBytes(UTF_8));
  }

  @Test
  void theRecordHoldsItsRecipesBuildingBlocksAndLineage() throws IOException {
    LedgerView.Sealed sealed =
        rig.seal(
            NAMES_R,
            RUNNING,
            item(
                """
            <MasterRecipe><ID>R</ID><RecipeElement><ID>Heat</ID><RecipeElementType>Phase</RecipeElementType><BuildingBlockElementID>HEAT</BuildingBlockElementID></RecipeElement>
            <OtherInformation><ID>DerivedFromID</ID><Value><ValueString>S</ValueString><DataInterpretation>Constant</DataInterpretation><DataType>string</DataType><UnitOfMeasure/></Value></OtherInformation></MasterRecipe>"""),
            item(
                "<RecipeElement><ID>HEAT</ID><RecipeElementType>Phase</RecipeElementType></RecipeElement>"),
            item(
                "<GRecipe><ID>S</ID><GRecipeType>Site</GRecipeType><Header><DerivedFromID>G</DerivedFromID></Header></GRecipe>"),
            item("<GRecipe><ID>G</ID><GRecipeType>General</GRecipeType></GRecipe>"));
    assertThat(sealed.texts("//RecipeElementRecord/RecipeElementType/ID")).containsExactly("HEAT");
    assertThat(sealed.texts("//UserAttribute[AttributeID='SourceRecipeID']/Value/ValueString"))
        .containsExactly("S", "G");
    Judges.assertValid(sealed.xml().getBytes(UTF_8));
  }

  @Test
  void aSitesOwnRecipeOutranksOneWithNoSite() {
    rig.take(
        item(recipe("1", "", "anywhere")),
        with(item(recipe("1", "", "Cork's")), input -> input.setSite("Cork")));
    rig.seal(
        with(NAMES_R, input -> input.setSite("Cork")),
        with(NAMES_R, input -> input.setSite("Lyon")));
    assertThat(rig.latest("Cork:B-1").texts(DESCRIPTION)).containsExactly("Cork's");
    assertThat(rig.latest("Lyon:B-1").texts(DESCRIPTION)).containsExactly("anywhere");
  }

  @Test
  void aReplayMakesNoRevisionWhileANewDocumentMayRestoreOldContent() {
    Input[] history = {
      item(recipe("1", "", "one")), item(recipe("1", "", "edited")), withdrawal("1")
    };
    rig.take(history).take(history);
    assertThat(revisions()).containsExactly(1, 2, 3);
    rig.take(document("<BatchInformation>" + recipe("1", "", "one") + "</BatchInformation>"));
    assertThat(revisions()).containsExactly(1, 2, 3, 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Recipe       | <MasterRecipe><ID>R</ID></MasterRecipe>                                                   | has no kind 'Recipe'
      MasterRecipe | <MasterRecipe><ID>R</ID>                                                                  | not well-formed
      MasterRecipe | <Person><ID>R</ID></Person>                                                               | its XML is a Person
      MasterRecipe | <MasterRecipe><ID>S</ID></MasterRecipe>                                                   | another ID or version
      MasterRecipe | <MasterRecipe><ID>R</ID><VersionDate>May</VersionDate></MasterRecipe>                     | not valid V0600
      MasterRecipe | <MasterRecipe><ID>R</ID><Colour>red</Colour></MasterRecipe>                               | Colour
      """)
  void aBadItemIsRejectedWithItsCause(String kind, String xml, String cause) {
    rig.take(
        Input.newBuilder()
            .setCatalogItem(
                new CatalogItem(kind, "R", null, ByteBuffer.wrap(xml.getBytes(UTF_8)), false, null))
            .build());
    assertThat(rig.rejections()).singleElement().asString().contains(cause);
    assertThat(revisions()).isEmpty();
  }

  private List<Integer> revisions() {
    return rig.ledger.messages.stream()
        .flatMap(message -> Stream.ofNullable(message.getCatalog()))
        .map(CatalogRevision::getRevision)
        .toList();
  }

  private static Input withdrawal(String version) {
    return Input.newBuilder()
        .setCatalogItem(
            new CatalogItem("MasterRecipe", "R", version, ByteBuffer.allocate(0), true, null))
        .build();
  }
}
