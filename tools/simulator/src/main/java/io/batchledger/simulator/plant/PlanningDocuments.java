package io.batchledger.simulator.plant;

import io.batchledger.batchml.xml.Element;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;

/** What a scheduler needs: the stages, each product's choices of unit, and the orders. */
final class PlanningDocuments {
  private PlanningDocuments() {}

  static Element segments() {
    Element.Builder document = Element.named("ProcessSegmentInformation");
    for (ProcessStage stage : ProcessStage.values()) {
      document.add(
          Element.named("ProcessSegment")
              .text("ID", stage.segment())
              .add(
                  Element.named("EquipmentSegmentSpecification")
                      .text("EquipmentClassID", stage.equipmentClass)
                      .build())
              .add(
                  switch (stage) {
                    case MIXING -> null;
                    case REACTION -> after(ProcessStage.MIXING, 0, 30);
                    case PACKAGING ->
                        after(ProcessStage.REACTION, ProcessStage.SETTLING.toMinutes(), 60);
                  })
              .build());
    }
    return document.build();
  }

  static Element definitions() {
    Element.Builder document = Element.named("OperationsDefinitionInformation");
    for (SimulatedProduct product : SimulatedProduct.values()) {
      document.add(
          Element.named("OperationsDefinition")
              .text("ID", product.name())
              .text("OperationsType", "Production")
              .text("WorkDefinitionID", product.recipeId())
              .addAll(
                  Stream.of(ProcessStage.values()).map(stage -> segment(stage, product)).toList())
              .build());
    }
    return document.build();
  }

  static Element orders(Map<String, SimulatedProduct> orders, Instant start) {
    Element.Builder schedule =
        Element.named("OperationsSchedule").text("ID", "Week 10").time("StartTime", start);
    orders.forEach(
        (id, product) ->
            schedule.add(
                Element.named("OperationsRequest")
                    .text("ID", id)
                    .text("OperationsDefinitionID", product.name())
                    .build()));
    return schedule.build();
  }

  private static Element after(ProcessStage before, long least, long most) {
    return Element.named("SegmentDependency")
        .text("ID", "after " + before.segment())
        .text("Dependency", "AfterEnd")
        .add(minutes("Min", least))
        .add(minutes("Max", most))
        .text("ProcessSegmentID", before.segment())
        .build();
  }

  private static Element minutes(String key, long minutes) {
    return Element.named("TimingFactor")
        .text("ValueString", String.valueOf(minutes))
        .text("UnitOfMeasure", "min")
        .text("Key", key)
        .build();
  }

  private static Element segment(ProcessStage stage, SimulatedProduct product) {
    Element.Builder segment =
        Element.named("OperationsSegment")
            .text("ID", stage.segment())
            .text("ProcessSegmentID", stage.segment())
            .add(one("EquipmentSpecification", "EquipmentClassID", stage.equipmentClass));
    switch (stage) {
      case MIXING ->
          product
              .charges()
              .forEach((id, amount) -> segment.add(material(id, "Consumed", amount, "kg")));
      case REACTION ->
          segment.add(material(SimulatedProduct.WASTE, "Produced", product.waste, "kg"));
      case PACKAGING -> segment.add(material(product.material(), "Produced", product.size, "kg"));
    }
    for (Unit unit : stage.unitsFor(product)) {
      segment.add(
          Element.named("OperationsSegment")
              .text("ID", stage.segment() + " on " + unit.id)
              .text("Duration", "PT" + unit.minutes(product) + "M")
              .add(one("PersonnelSpecification", "PersonnelClassID", unit.operatorClass()))
              .add(Element.named("EquipmentSpecification").text("EquipmentID", unit.id).build())
              .add(
                  material(
                      ResourceDocuments.ELECTRICITY, "Consumable", unit.kilowatts(product), "kW"))
              .build());
    }
    return segment.build();
  }

  private static Element one(String name, String field, String classId) {
    return Element.named(name)
        .text(field, classId)
        .add(Element.named("Quantity").text("QuantityString", "1").build())
        .build();
  }

  private static Element material(String id, String use, int amount, String unit) {
    return Element.named("MaterialSpecification")
        .text("ID", id)
        .text("MaterialDefinitionID", id)
        .text("MaterialUse", use)
        .add(
            Element.named("Quantity")
                .text("QuantityString", String.valueOf(amount))
                .text("UnitOfMeasure", unit)
                .build())
        .build();
  }
}
