package io.batchledger.catalog;

import static io.batchledger.catalog.Documents.items;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ItemsTest {
  private static final String BATCH_INFORMATION =
      """
      <BatchInformation>
        <MasterRecipe><ID>Syrup </ID><Version>2</Version></MasterRecipe>
        <ControlRecipe><ID>Syrup</ID><BatchID>B-1</BatchID></ControlRecipe>
        <ControlRecipe><ID>Syrup</ID><BatchID>B-2</BatchID></ControlRecipe>
        <RecipeBuildingBlock><RecipeElement><ID>Heat</ID><RecipeElementType>Phase</RecipeElementType></RecipeElement></RecipeBuildingBlock>
        <BatchList><ListHeader><ID>week 10</ID></ListHeader></BatchList>
        <BatchList><BatchListEntry><ID>1</ID><BatchListEntryType>Batch</BatchListEntryType><BatchID>B-3</BatchID></BatchListEntry></BatchList>
        <EnumerationSet><ID>grades</ID></EnumerationSet>
      </BatchInformation>""";

  @Test
  void aDocumentGivesEachOfItsItemsUnderItsOwnName() {
    assertThat(items(BATCH_INFORMATION))
        .map(Item::label)
        .containsExactly(
            "MasterRecipe Syrup version 2",
            "ControlRecipe B-1/Syrup",
            "ControlRecipe B-2/Syrup",
            "RecipeElement Heat",
            "BatchList week 10",
            "BatchListEntry B-3/1",
            "EnumerationSet grades");
  }

  @Test
  void itemsPutTogetherAreAValidDocumentWithTheSameItems() throws Exception {
    List<Item> items = items(BATCH_INFORMATION);
    Element document = Items.document("BatchInformation", items);
    assertThat(Items.of(document)).isEqualTo(items);
    Judges.assertValid(Canonical.bytes(document));
  }

  @Test
  void aScheduleWithNoIdGivesItsRequests() {
    String request =
        "<ProductionRequest><ID>7</ID><Version>3</Version></ProductionRequest></ProductionSchedule>";
    assertThat(
            items("<ProductionSchedule>" + request, "<ProductionSchedule><ID>March</ID>" + request))
        .map(Item::label)
        .containsExactly("ProductionRequest 7", "ProductionSchedule March");
  }

  @Test
  void aGeneralRecipeHasItsVersionInItsIdAndALifeCycleState() {
    Item recipe =
        items(
                "<GRecipeInformation><Recipe><ID schemeVersionID='4'>G</ID><LifeCycleState>Draft</LifeCycleState></Recipe></GRecipeInformation>")
            .get(0);
    assertThat(recipe.label()).isEqualTo("GRecipe G version 4");
    assertThat(recipe.element().name()).isEqualTo("GRecipe");
    assertThat(recipe.lifeCycle().inEffectAt(Instant.EPOCH)).isFalse();
  }

  @Test
  void anItemWithNoIdIsRefusedByName() {
    assertThatThrownBy(
            () ->
                items(
                    "<ResourceConstraintLibrary><ResourceConstraintSpec/></ResourceConstraintLibrary>"))
        .isInstanceOf(CatalogException.class)
        .hasMessageStartingWith("ResourceConstraint has no ConstraintID");
  }

  @Test
  void capabilitiesWithNoIdDoNotReplaceEachOther() {
    String capability = "<OperationsCapability><Reason>%s</Reason></OperationsCapability>";
    assertThat(
            Catalog.of(
                    items(
                        capability.formatted("a"),
                        capability.formatted("b"),
                        capability.formatted("a")))
                .all())
        .hasSize(2);
  }
}
