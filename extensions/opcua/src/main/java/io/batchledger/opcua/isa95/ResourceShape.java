package io.batchledger.opcua.isa95;

import io.batchledger.catalog.Kind;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How each kind of resource stands in the address space. Where the NodeSet and the standard's text
 * differ, this follows the NodeSet.
 */
enum ResourceShape {
  EQUIPMENT(Kind.EQUIPMENT, "Equipment", "Equipment", "HasISA95ClassProperty"),
  EQUIPMENT_CLASS(Kind.EQUIPMENT_CLASS, "EquipmentClasses", "Equipment", "HasISA95ClassProperty"),
  EQUIPMENT_TEST(Kind.EQUIPMENT_TEST, "EquipmentTests", "Equipment", ""),
  PHYSICAL_ASSET(Kind.PHYSICAL_ASSET, "PhysicalAssets", "PhysicalAsset", "HasISA95Property"),
  PHYSICAL_ASSET_CLASS(
      Kind.PHYSICAL_ASSET_CLASS, "PhysicalAssetClasses", "PhysicalAsset", "HasISA95ClassProperty"),
  PHYSICAL_ASSET_TEST(Kind.PHYSICAL_ASSET_TEST, "PhysicalAssetTests", "PhysicalAsset", ""),
  PERSON(Kind.PERSON, "Personnel", "Qualification", "HasISA95Property"),
  PERSONNEL_CLASS(
      Kind.PERSONNEL_CLASS, "PersonnelClasses", "Qualification", "HasISA95ClassProperty"),
  QUALIFICATION_TEST(Kind.QUALIFICATION_TEST, "QualificationTests", "Qualification", ""),
  MATERIAL_CLASS(Kind.MATERIAL_CLASS, "MaterialClasses", "Material", "HasISA95ClassProperty"),
  MATERIAL_DEFINITION(
      Kind.MATERIAL_DEFINITION, "MaterialDefinitions", "Material", "HasISA95ClassProperty"),
  MATERIAL_LOT(Kind.MATERIAL_LOT, "MaterialLots", "Material", "HasISA95Property"),
  MATERIAL_SUBLOT(Kind.MATERIAL_SUBLOT, "MaterialSublots", "Material", "HasISA95Property"),
  MATERIAL_TEST(Kind.MATERIAL_TEST, "MaterialTests", "Material", "");

  final Kind kind;
  final String folder;

  /** The reference from a resource to its properties. */
  final String hasProperty;

  private final String family;

  ResourceShape(Kind kind, String folder, String family, String hasProperty) {
    this.kind = kind;
    this.folder = folder;
    this.family = family;
    this.hasProperty = hasProperty;
  }

  static @Nullable ResourceShape of(Kind kind) {
    return Stream.of(values()).filter(shape -> shape.kind == kind).findFirst().orElse(null);
  }

  static @Nullable ResourceShape of(Part part) {
    return part.variable
        ? null
        : Stream.of(values())
            .filter(shape -> Isa95.isA(part.type, shape.objectType()))
            .findFirst()
            .orElse(null);
  }

  String element() {
    return kind.element();
  }

  String objectType() {
    return (this == MATERIAL_SUBLOT ? "MaterialSublot" : element()) + "Type";
  }

  boolean isTest() {
    return hasProperty.isEmpty();
  }

  String idField() {
    return isTest() && this != QUALIFICATION_TEST ? "Name" : "ID";
  }

  String propertyField(boolean nested) {
    return this == MATERIAL_SUBLOT
        ? (nested ? "MaterialLotProperty" : "MaterialSublotProperty")
        : element() + "Property";
  }

  String propertyType() {
    return propertyField(true) + "Type";
  }

  /** A lot's property is itself a test result in the NodeSet, with its value in Result. */
  boolean hasResultsAsProperties() {
    return this == MATERIAL_LOT || this == MATERIAL_SUBLOT;
  }

  String hasNestedProperty() {
    return Isa95.isA(Isa95.node(propertyType()), "ISA95ClassPropertyType")
        ? "HasISA95ClassProperty"
        : "HasISA95Property";
  }

  ResourceShape test() {
    return Stream.of(values())
        .filter(shape -> shape.isTest() && shape.family.equals(family))
        .findFirst()
        .orElseThrow();
  }

  String testedBy() {
    return "TestedBy" + family + "Test";
  }

  String resultType() {
    return test().element().replace("Specification", "ResultType");
  }

  /** The shape that may be nested in this one. */
  @Nullable ResourceShape part() {
    return switch (this) {
      case EQUIPMENT, PHYSICAL_ASSET, MATERIAL_SUBLOT -> this;
      case MATERIAL_LOT -> MATERIAL_SUBLOT;
      default -> null;
    };
  }

  String madeUpOf() {
    return "MadeUpOf" + (hasResultsAsProperties() ? "MaterialSublot" : element());
  }

  /** The field by which an assembly names a part of this shape. */
  String assemblyField() {
    // "AssemblylDefinitionID" is misspelt in the B2MML schema itself.
    return this == MATERIAL_DEFINITION
        ? "AssemblylDefinitionID"
        : element().replace("Material", "Assembly") + "ID";
  }

  String assembledFrom() {
    return hasResultsAsProperties()
        ? "AssembledFromLot"
        : element().replace("Material", "AssembledFrom");
  }
}
