package io.batchledger.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.assembler.context.CatalogInputs;
import io.batchledger.avro.Input;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Items;

/** Catalog documents as inputs, for tests. */
final class GivenCatalog {
  private GivenCatalog() {}

  /** The items of one document, which is given without its namespace. */
  static Input[] document(String xml) {
    return Items.of(Xml.parse(xml.getBytes(UTF_8))).stream()
        .map(
            item ->
                Input.newBuilder().setCatalogItem(CatalogInputs.of(item, Sha256.hex(xml))).build())
        .toArray(Input[]::new);
  }

  static Input item(String xml) {
    return document(xml)[0];
  }

  /** A version of recipe R for 100 kg, with 40 kg of sugar and a unit procedure Mix. */
  static String recipe(String version, String header, String description) {
    return """
        <MasterRecipe><ID>R</ID><Version>%s</Version><Description>%s</Description>
        <Header>%s<BatchSize><Nominal>100</Nominal><UnitOfMeasure>kg</UnitOfMeasure></BatchSize></Header>
        <Formula><Parameter><ID>Sugar</ID><ParameterType>ProcessInput</ParameterType>
        <Value><ValueString>40</ValueString><DataInterpretation>Constant</DataInterpretation><DataType>decimal</DataType><UnitOfMeasure>kg</UnitOfMeasure></Value>
        <Scaled>Yes</Scaled></Parameter></Formula>
        <RecipeElement><ID>Mix</ID><RecipeElementType>UnitProcedure</RecipeElementType></RecipeElement></MasterRecipe>"""
        .formatted(version, description, header);
  }

  static String effective(String day) {
    return "<EffectiveDate>" + day + "T00:00:00Z</EffectiveDate>";
  }

  static Input step(long minute, String path, String state, String unit) {
    return Given.event(
        path + minute,
        minute,
        "Procedural Execution",
        "State Change",
        event -> {
          event.setElement(path);
          event.setValue(state);
          event.setEquipmentId(unit);
          event.setPersonId("ann");
        });
  }
}
