package io.batchledger.catalog.recipe;

import static io.batchledger.catalog.Documents.items;
import static io.batchledger.catalog.Documents.xml;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
  private static String parameter(String id, String value, String rest) {
    return """
        <Parameter><ID>%s</ID><ParameterType>ProcessParameter</ParameterType>
        <Value><ValueString>%s</ValueString><DataInterpretation>Constant</DataInterpretation><DataType>decimal</DataType><UnitOfMeasure>kg</UnitOfMeasure></Value>
        %s</Parameter>"""
        .formatted(id, value, rest);
  }

  private static final Item MASTER =
      items(
              """
          <MasterRecipe><ID>Syrup</ID><Version>2</Version>
            <Header><BatchSize><Nominal>1000</Nominal><Max>2000</Max><UnitOfMeasure>kg</UnitOfMeasure></BatchSize></Header>
            <Formula>%s</Formula>
            <RecipeElement><ID>p1</ID><Description>Procedure</Description><RecipeElementType>Procedure</RecipeElementType>
              <RecipeElement><ID>u1</ID><Description>Blend</Description><RecipeElementType>UnitProcedure</RecipeElementType>
                <RecipeElement><ID>Charge</ID><RecipeElementType>Phase</RecipeElementType>
                  <Parameter><ID>Sugar</ID><ParameterType>ProcessInput</ParameterType><ParameterSubType>CPP</ParameterSubType></Parameter></RecipeElement>
                <RecipeElement><ID>Heat</ID><RecipeElementType>Phase</RecipeElementType><BuildingBlockElementID>heating</BuildingBlockElementID></RecipeElement>
              </RecipeElement>
              <RecipeElement><ID>Fill</ID><RecipeElementType>UnitProcedure</RecipeElementType>
                <RecipeElement><ID>Charge</ID><RecipeElementType>Phase</RecipeElementType></RecipeElement>
              </RecipeElement>
            </RecipeElement>
            <OtherInformation><ID>DerivedFromID</ID><Value><ValueString>site</ValueString></Value></OtherInformation>
          </MasterRecipe>"""
                  .formatted(
                      parameter(
                              "Sugar",
                              "200.0",
                              "<Scaled>Yes</Scaled>"
                                  + parameter("Low", "198", "")
                                  + parameter("High", "202", ""))
                          + parameter(
                              "Yield",
                              "&gt;=90",
                              "<Scaled>Yes</Scaled><ScaleReference>100</ScaleReference>")
                          + parameter("Time", "30", "<Scaled>No</Scaled>")))
          .get(0);
  private static final Catalog BLOCKS =
      Catalog.of(
          items(
              "<RecipeElement><ID>heating</ID><RecipeElementType>Phase</RecipeElementType>"
                  + parameter("Steam", "10", "<Scaled>Yes</Scaled>")
                  + "</RecipeElement>"));

  private static Element derive(String size, String unit, Element... given) {
    return DerivedRecipe.of(
        MASTER,
        new DerivedRecipe.Batch(
            "B-1", size, unit, List.of(given), Map.of("Blend\\Heat", Set.of("R-101"))),
        BLOCKS);
  }

  @ParameterizedTest
  @CsvSource({
    "Blend\\Charge,p1 u1 Charge",
    "31:SYRUP\\BLEND:1\\HEAT:1-2,p1 u1 Heat",
    "Heat,p1 u1 Heat",
    "Charge,''",
    "Blend\\Cool,''"
  })
  void aPathNamesAnElementByIdOrDescriptionUnlessSeveralFit(String path, String ids) {
    assertThat(
            Recipe.of(MASTER.element()).find(path).stream()
                .map(RecipeElement::id)
                .collect(Collectors.joining(" ")))
        .isEqualTo(ids);
  }

  @Test
  void aStepsParameterTakesValueAndLimitsFromTheFormula() {
    Parameter sugar =
        Recipe.of(derive("1500", "KG")).find("Blend\\Charge").get(2).parameters().get(0);
    assertThat(List.of(sugar.value(), sugar.low(), sugar.high()))
        .containsExactly("300.0", "297", "303");
    assertThat(sugar.critical()).isTrue();
  }

  @Test
  void aDerivedRecipeIsScaledBoundMarkedAndValid() throws Exception {
    Element control = derive("1500", "kg");
    Recipe recipe = Recipe.of(control);
    assertThat(recipe.root().parameters())
        .map(Parameter::value)
        .containsExactly("300.0", ">=1350", "30");
    RecipeElement heat = recipe.find("Heat").get(2);
    assertThat(heat.equipment()).containsExactly("R-101");
    assertThat(heat.parameters()).map(Parameter::value).containsExactly("15");
    assertThat(control.textAt("OtherInformation", "ID")).isEqualTo(DerivedRecipe.MARK);
    Judges.assertValid(Canonical.bytes(control));
  }

  @Test
  void aSizeInAnotherUnitScalesNothingAndSaysSo() {
    Element control = derive("1.5", "t");
    assertThat(Recipe.of(control).root().parameters().get(0).value()).isEqualTo("200.0");
    assertThat(control.textAt("OtherInformation", "Description"))
        .isEqualTo("Nothing is scaled: the batch size is in t and the recipe's in kg.");
  }

  @Test
  void aBatchListsValueReplacesTheScaledOneAndKeepsItsLimits() {
    Parameter sugar =
        Recipe.of(derive("500", "kg", xml(parameter("Sugar", "100.5", ""))))
            .root()
            .parameters()
            .get(0);
    assertThat(List.of(sugar.value(), sugar.high())).containsExactly("100.5", "101");
  }

  @Test
  void lineageLeadsFromControlToGeneralAndBack() {
    List<Item> all =
        new ArrayList<>(
            items(
                "<GRecipe><ID>general</ID><Header><DerivedFromID>lab</DerivedFromID></Header></GRecipe>",
                "<GRecipe><ID>site</ID><GRecipeType>Site</GRecipeType><Header><DerivedFromID>general</DerivedFromID></Header></GRecipe>"));
    all.add(MASTER);
    Lineage lineage = Lineage.of(Items.of(derive("1000", "kg")).get(0), Catalog.of(all));
    assertThat(lineage.ancestors())
        .map(Lineage::level)
        .containsExactly("Master", "Site", "General");
    assertThat(lineage.missing()).isEqualTo("lab");
    assertThat(Lineage.of(all.get(1), Catalog.of(all)).derived()).containsExactly(MASTER);
  }
}
