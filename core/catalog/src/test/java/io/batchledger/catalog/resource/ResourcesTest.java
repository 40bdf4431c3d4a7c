package io.batchledger.catalog.resource;

import static io.batchledger.catalog.Documents.items;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ResourcesTest {
  private static String property(String element, String id, String value) {
    return "<%s><ID>%s</ID><Value><ValueString>%s</ValueString></Value></%1$s>"
        .formatted(element, id, value);
  }

  @Test
  void theNearestClassGivesAPropertyItsValueEvenWhereClassesFormACycle() {
    Resources plant =
        Resources.of(
            items(
                "<EquipmentClass><ID>vessel</ID>"
                    + property("EquipmentClassProperty", "Steel", "304")
                    + property("EquipmentClassProperty", "Volume", "1")
                    + property("EquipmentClassProperty", "ParentClass", "reactor")
                    + "</EquipmentClass>",
                "<EquipmentClass><ID>reactor</ID>"
                    + property("EquipmentClassProperty", "Ampla.Parent", "vessel")
                    + property("EquipmentClassProperty", "Steel", "316")
                    + "<EquipmentID>R-1</EquipmentID></EquipmentClass>",
                "<Equipment><ID>R-1</ID>"
                    + property("EquipmentProperty", "Volume", "500")
                    + "</Equipment>"));
    Map<String, Property> properties = plant.properties(plant.get(Kind.EQUIPMENT, "R-1"));
    assertThat(properties.get("Volume").value().text()).isEqualTo("500");
    assertThat(properties.get("Steel").value().text()).isEqualTo("316");
    assertThat(properties.get("Steel").definedBy()).isEqualTo("reactor");
    assertThat(plant.members(Kind.EQUIPMENT, "vessel")).map(Resource::id).containsExactly("R-1");
  }

  @Test
  void aPartWhoseIdTwoUnitsShareIsBelowNeither() {
    Resources plant =
        Resources.of(
            items(
                "<Equipment><ID>R-1</ID><Equipment><ID>Jacket</ID><Equipment><ID>TT-1</ID></Equipment></Equipment><Equipment><ID>Agitator</ID></Equipment></Equipment>",
                "<Equipment><ID>R-2</ID><Equipment><ID>Agitator</ID></Equipment></Equipment>",
                "<Equipment><ID>PT-1</ID><HierarchyScope><EquipmentID>Site</EquipmentID><HierarchyScope><EquipmentID>R-1</EquipmentID></HierarchyScope></HierarchyScope></Equipment>"));
    assertThat(plant.below(plant.get(Kind.EQUIPMENT, "R-1")))
        .map(Resource::id)
        .containsExactlyInAnyOrder("Jacket", "TT-1", "PT-1");
    assertThat(plant.parent(plant.get(Kind.EQUIPMENT, "R-1")).id()).isEqualTo("Site");
  }

  @Test
  void anEquipmentElementInheritsThePhasesOfItsClass() {
    Resources plant =
        Resources.of(
            items(
                """
        <EquipmentElement><ID>Cell</ID>
          <ClassInstanceAssociation><ClassEquipmentID>mixers</ClassEquipmentID><MemberEquipmentID>M-1</MemberEquipmentID></ClassInstanceAssociation>
          <EquipmentProceduralElementClass><ID>stirring</ID><Parameter><ID>Speed</ID></Parameter></EquipmentProceduralElementClass>
          <EquipmentElement><ID>mixers</ID><EquipmentElementType>Class</EquipmentElementType>
            <EquipmentProceduralElement><ID>Stir</ID><EquipmentProceduralElementClassID>stirring</EquipmentProceduralElementClassID></EquipmentProceduralElement></EquipmentElement>
          <EquipmentElement><ID>M-1</ID><EquipmentElementLevel>Unit</EquipmentElementLevel></EquipmentElement>
        </EquipmentElement>"""));
    Resource mixer = plant.get(Kind.EQUIPMENT, "M-1");
    assertThat(mixer.level()).isEqualTo("Unit");
    assertThat(plant.proceduralElements(mixer))
        .map(phase -> phase.textAt("Parameter", "ID"))
        .containsExactly("Speed");
  }

  @Test
  void aLotInheritsFromItsMaterialAndThatOnesClass() {
    Resources plant =
        Resources.of(
            items(
                "<MaterialClass><ID>sugars</ID>"
                    + property("MaterialClassProperty", "Storage", "dry")
                    + "</MaterialClass>",
                "<MaterialDefinition><ID>Sucrose</ID><MaterialClassID>sugars</MaterialClassID></MaterialDefinition>",
                "<MaterialLot><ID>S-1</ID><MaterialDefinitionID>Sucrose</MaterialDefinitionID></MaterialLot>"));
    assertThat(plant.properties(plant.get(Kind.MATERIAL_LOT, "S-1"))).containsOnlyKeys("Storage");
  }

  @Test
  void aClassOfV0700InheritsFromItsBase() throws IOException {
    Document document =
        Document.read(
            """
        <EquipmentInformation xmlns="http://www.mesa.org/xml/B2MML">
        <EquipmentClass><ID>Vessels</ID><EquipmentClassProperty><ID>Volume</ID></EquipmentClassProperty></EquipmentClass>
        <EquipmentClass><ID>Reactors</ID><EquipmentClassBaseID>Vessels</EquipmentClassBaseID></EquipmentClass>
        </EquipmentInformation>"""
                .getBytes(UTF_8));
    Resources converted = Resources.of(Items.of(document.root()));
    assertThat(converted.properties(converted.get(Kind.EQUIPMENT_CLASS, "Reactors")))
        .containsKey("Volume");
  }
}
