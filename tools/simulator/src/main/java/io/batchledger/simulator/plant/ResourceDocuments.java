package io.batchledger.simulator.plant;

import io.batchledger.batchml.xml.Element;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plant's equipment, people and materials. */
final class ResourceDocuments {
  static final String SITE = "Site 1";
  static final String CELL = "Liquids";
  static final String ELECTRICITY = "electricity";

  private final Instant tested;
  private final Instant expires;

  /** Everything is qualified for as long as the simulation runs. */
  ResourceDocuments(Instant start, Instant end) {
    tested = start.minus(Duration.ofDays(70));
    expires = end.plus(Duration.ofDays(290));
  }

  Element equipment() {
    Element.Builder cell = equipment(CELL, "ProcessCell");
    for (Unit unit : Unit.values()) {
      cell.add(
          equipment(unit.id, "Unit")
              .add(qualification("EquipmentProperty", "Calibration"))
              .text("EquipmentClassID", unit.stage.equipmentClass)
              .build());
    }
    Element.Builder document =
        Element.named("EquipmentInformation")
            .add(equipment(SITE, "Site").add(cell.build()).build());
    for (ProcessStage stage : ProcessStage.values()) {
      document.add(
          Element.named("EquipmentClass")
              .text("ID", stage.equipmentClass)
              .add(
                  property(
                      "EquipmentClassProperty",
                      "SetupTime",
                      String.valueOf(Unit.SETUP.toMinutes()),
                      "min"))
              .build());
    }
    return document.build();
  }

  Element personnel() {
    Element.Builder document = Element.named("PersonnelInformation");
    for (String id :
        Stream.of(Unit.values())
            .flatMap(unit -> unit.operators.stream())
            .distinct()
            .sorted()
            .toList()) {
      document.add(
          Element.named("Person")
              .text("ID", id)
              .text("Description", "Operator")
              .add(qualification("PersonProperty", "GMP training"))
              .texts(
                  "PersonnelClassID",
                  Stream.of(Unit.values())
                      .filter(unit -> unit.operators.contains(id))
                      .map(Unit::operatorClass)
                      .toList())
              .build());
    }
    return document.build();
  }

  static Element materials() {
    Element.Builder document = Element.named("MaterialInformation");
    Stream.of(SimulatedProduct.values())
        .forEach(
            product ->
                document.add(
                    material(product.material())
                        .text("MaterialClassID", "final products")
                        .build()));
    SimulatedProduct.RAW_MATERIALS.forEach(
        id -> document.add(material(id).text("MaterialClassID", "raw materials").build()));
    return document
        .add(material(SimulatedProduct.WASTE).text("MaterialClassID", "waste").build())
        .add(
            material(ELECTRICITY)
                .add(property("MaterialDefinitionProperty", "Maximum", "2000", "kW"))
                .add(property("MaterialDefinitionProperty", "UseInOptimization", "true", null))
                .text("MaterialClassID", "utilities")
                .build())
        .add(
            Element.named("MaterialLot")
                .text("ID", Floor.STOCK_LOT)
                .text("MaterialDefinitionID", SimulatedProduct.A.material())
                .text("Status", "Released")
                .build())
        .build();
  }

  private Element qualification(String name, String id) {
    return Element.named(name)
        .text("ID", id)
        .add(
            Element.named("TestResult")
                .time("TestDateTime", tested)
                .add(Element.named("Result").text("ValueString", "Qualified").build())
                .time("ExpirationTime", expires)
                .build())
        .build();
  }

  private static Element.Builder equipment(String id, String level) {
    return Element.named("Equipment")
        .text("ID", id)
        .add(
            Element.named("EquipmentLevel")
                .text("EquipmentID", id)
                .text("EquipmentElementLevel", level)
                .build());
  }

  private static Element.Builder material(String id) {
    return Element.named("MaterialDefinition").text("ID", id);
  }

  private static Element property(String name, String id, String value, @Nullable String unit) {
    return Element.named(name)
        .text("ID", id)
        .add(Element.named("Value").text("ValueString", value).text("UnitOfMeasure", unit).build())
        .build();
  }
}
