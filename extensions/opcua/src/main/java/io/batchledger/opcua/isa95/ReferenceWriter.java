package io.batchledger.opcua.isa95;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import java.util.List;
import java.util.stream.Stream;

/** Turns the IDs by which one element names others into references. */
final class ReferenceWriter {
  private final ModelWriter model;
  private final Part part;
  private final ResourceShape shape;

  ReferenceWriter(ModelWriter model, Part part, ResourceShape shape) {
    this.model = model;
    this.part = part;
    this.shape = shape;
  }

  void addNamedIn(Element element) {
    List<Part> tests = named(element, shape.test().element() + "ID", shape.test());
    tests.forEach(test -> part.link(shape.testedBy(), test));
    if (tests.size() == 1) {
      part.links.stream()
          .filter(link -> Isa95.isA(link.type(), "HasTestResult"))
          .forEach(link -> link.target().link("ResultsForSpecification", tests.get(0)));
    }
    if (part.variable) {
      return;
    }
    for (ResourceShape other :
        List.of(
            ResourceShape.MATERIAL_CLASS,
            ResourceShape.MATERIAL_DEFINITION,
            ResourceShape.MATERIAL_LOT,
            ResourceShape.MATERIAL_SUBLOT)) {
      named(element, other.assemblyField(), other)
          .forEach(target -> part.link(other.assembledFrom(), target));
    }
    Part above = part;
    for (Element scope = element.child("HierarchyScope");
        scope != null;
        scope = scope.child("HierarchyScope")) {
      above = Variables.addScope(above, scope);
      for (Part equipment : named(scope, "EquipmentID", ResourceShape.EQUIPMENT)) {
        above.link("ToEquipmentScope", equipment);
      }
    }
    element.children("EquipmentAssetMapping").forEach(this::addMapping);
    if (shape.isTest()) {
      Stream.of(ResourceShape.values())
          .forEach(
              tested ->
                  element
                      .children("Tested" + tested.element() + "Property")
                      .forEach(property -> addTested(tested, property)));
    }
  }

  /** A mapping with an end is history, and has no ImplementedBy. */
  private void addMapping(Element mapping) {
    for (Part equipment : named(mapping, "EquipmentID", ResourceShape.EQUIPMENT)) {
      for (Part asset : named(mapping, "PhysicalAssetID", ResourceShape.PHYSICAL_ASSET)) {
        Variables.addAssignment(
            part, mapping, shape == ResourceShape.EQUIPMENT ? asset : equipment);
        if (Fields.text(mapping, "EndTime") == null) {
          equipment.link("ImplementedBy", asset);
        }
      }
    }
  }

  private void addTested(ResourceShape tested, Element property) {
    String id = Fields.textOrEmpty(property, "PropertyID");
    for (Part resource : named(property, tested.element() + "ID", tested)) {
      resource.links.stream()
          .map(Part.Link::target)
          .filter(target -> target.isProperty() && target.id().equals(id))
          .findFirst()
          .orElse(resource)
          .link(shape.testedBy(), part);
    }
  }

  private List<Part> named(Element element, String field, ResourceShape of) {
    return Fields.texts(element, field).stream().map(id -> model.named(of, id)).toList();
  }
}
