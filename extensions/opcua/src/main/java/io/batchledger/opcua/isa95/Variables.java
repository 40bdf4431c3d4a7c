package io.batchledger.opcua.isa95;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.encoding.DefaultEncodingContext;
import org.eclipse.milo.opcua.stack.core.encoding.binary.OpcUaBinaryEncoder;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.jspecify.annotations.Nullable;

/** Writes a resource's plain fields, values and test results as variables. */
final class Variables {
  private static final String LEVEL_TYPE = "ISA95EquipmentElementLevelEnum";

  /** A field of one text: its name in B2MML, and its name, type and data type in the standard. */
  record Plain(String field, String name, String type, String dataType) {}

  static final List<Plain> PLAIN =
      List.of(
          new Plain("Status", "Status", "BaseDataVariableType", "CDTIdentifier"),
          new Plain("StorageLocation", "StorageLocation", "BaseDataVariableType", "CDTIdentifier"),
          new Plain("AssemblyType", "AssemblyType", "BaseDataVariableType", "CDTCode"),
          new Plain(
              "AssemblyRelationship", "AssemblyRelationship", "BaseDataVariableType", "CDTCode"),
          new Plain("FixedAssetID", "FixedAssetId", "BaseDataVariableType", "CDTIdentifier"),
          new Plain("VendorID", "VendorId", "CompanyType", "String"),
          new Plain("Manufacturer", "Manufacturer", "CompanyType", "String"));

  private Variables() {}

  static void addFields(Part part, ResourceShape shape, Element element, @Nullable String level) {
    for (Plain plain : PLAIN) {
      String text = Fields.text(element, plain.field());
      if (text != null) {
        part.addAttribute(plain.name(), plain.type(), plain.dataType(), text);
      }
    }
    if (shape.isTest()) {
      part.addAttribute("Version", "String", Fields.textOrEmpty(element, "Version"));
    }
    if (level != null
        && (shape == ResourceShape.EQUIPMENT || shape == ResourceShape.EQUIPMENT_CLASS)) {
      part.addAttribute("EquipmentLevel", "PropertyType", LEVEL_TYPE, level(level));
    }
    if (element.child("PhysicalLocation") != null) {
      part.add(
          "LocatedIn",
          new QualifiedName(Isa95.INDEX, "PhysicalLocation"),
          "GeoSpatialLocationType",
          "String",
          Fields.textOrEmpty(element, "PhysicalLocation"));
    }
    if (element.child("PersonName") != null) {
      part.addOwn("PersonName", "String", Fields.textOrEmpty(element, "PersonName"));
    }
    if (element.child("Quantity") != null) {
      Typed quantity = Typed.of(element.children("Quantity"));
      addUnit(part.addAttribute("Quantity", quantity.dataType(), quantity.value()), quantity);
    }
  }

  /** Adds one level of a HierarchyScope, below the resource or the level above. */
  static Part addScope(Part holder, Element scope) {
    String level = Fields.textOrEmpty(scope, "EquipmentElementLevel");
    Part variable =
        holder.add(
            holder.variable ? "HasComponent" : "HasISA95Attribute",
            new QualifiedName(Isa95.PLANT_INDEX, holder.variable ? "SubScope" : "HierarchyScope"),
            "ISA95HierarchyScopeType",
            LEVEL_TYPE,
            level(level));
    if (!Isa95.LEVELS.contains(level)) {
      variable.addOwn("OtherValue", "String", level);
    }
    return variable;
  }

  static void addAssignment(Part holder, Element mapping, Part other) {
    Part assignment =
        holder.add(
            "HasComponent",
            new QualifiedName(Isa95.INDEX, "AssetAssignment"),
            "ISA95AssetAssignmentType",
            "BaseDataType",
            other.id());
    assignment.addAttribute("Id", "NodeId", other.node);
    assignment.addAttribute("AssignmentDescription", "LocalizedText", LocalizedText.NULL_VALUE);
    assignment.addAttribute("StartTime", "DateTime", time(mapping, "StartTime"));
    assignment.addAttribute("StopTime", "DateTime", time(mapping, "EndTime"));
  }

  static Part addProperty(Part holder, ResourceShape shape, Element property) {
    Typed typed = Typed.of(property.children("Value"));
    String reference = holder.variable ? shape.hasNestedProperty() : shape.hasProperty;
    Part part =
        holder.add(
            reference,
            new QualifiedName(Isa95.PLANT_INDEX, Fields.textOrEmpty(property, "ID")),
            shape.propertyType(),
            typed.dataType(),
            typed.value());
    part.description = Fields.textOrEmpty(property, "Description");
    if (shape.hasResultsAsProperties()) {
      fillResult(part, property, typed);
    } else {
      addUnit(part, typed);
    }
    if (typed.key() != null) {
      part.addAttribute("Key", "CDTIdentifier", typed.key());
    }
    return part;
  }

  static Part addResult(Part property, ResourceShape shape, Element result) {
    String type = shape.hasResultsAsProperties() ? shape.propertyType() : shape.resultType();
    Part part =
        property.add(
            "HasTestResult",
            new QualifiedName(
                Isa95.PLANT_INDEX, requireNonNullElse(Fields.text(result, "ID"), "TestResult")),
            type,
            "BaseDataType",
            null);
    fillResult(part, result, Typed.of(result.children("Result")));
    return part;
  }

  /**
   * A result's fields stand both in its own value, as an ISA95TestResultDataType, and one by one
   * below it.
   */
  private static void fillResult(Part part, Element source, Typed result) {
    LocalizedText description = new LocalizedText(null, Fields.text(source, "Description"));
    DateTime tested = time(source, "TestDateTime");
    DateTime expires = time(source, "ExpirationTime");
    part.addAttribute("Id", "NodeId", part.node);
    part.addAttribute("ResultDescription", "LocalizedText", description);
    part.addAttribute("TestDate", "DateTime", tested);
    part.addAttribute("Result", result.dataType(), result.value());
    part.addAttribute("ResultUnitOfMeasure", "String", result.unit());
    part.addAttribute("Expiration", "DateTime", expires);
    ByteBuf body = Unpooled.buffer();
    OpcUaBinaryEncoder encoder =
        new OpcUaBinaryEncoder(DefaultEncodingContext.INSTANCE).setBuffer(body);
    encoder.encodeNodeId(part.node);
    encoder.encodeLocalizedText(description);
    encoder.encodeDateTime(tested);
    encoder.encodeVariant(new Variant(result.value()));
    encoder.encodeString(result.unit());
    encoder.encodeDateTime(expires);
    Declaration structure = Isa95.type("ISA95TestResultDataType");
    part.dataType = structure.node();
    part.value =
        ExtensionObject.of(ByteString.of(ByteBufUtil.getBytes(body)), structure.numbered("binary"));
  }

  /** B2MML's units are free text, so they have no UNECE code. */
  private static void addUnit(Part variable, Typed typed) {
    if (typed.unit() != null) {
      Object unit =
          ExtensionObject.encode(
              DefaultEncodingContext.INSTANCE,
              new EUInformation(
                  null, -1, new LocalizedText(null, typed.unit()), LocalizedText.NULL_VALUE));
      variable.add(
          "HasProperty",
          new QualifiedName(0, "EngineeringUnits"),
          "PropertyType",
          "EUInformation",
          unit);
      if (typed.dataType().startsWith("CDTMeasure")) {
        variable.add(
            "HasCDTSupplemental",
            new QualifiedName(Isa95.INDEX, "Unit"),
            "PropertyType",
            "EUInformation",
            unit);
      }
    }
  }

  private static DateTime time(Element element, String field) {
    return requireNonNullElse(Typed.time(Fields.text(element, field)), DateTime.NULL_VALUE);
  }

  private static int level(String name) {
    return Isa95.LEVELS.indexOf(Isa95.LEVELS.contains(name) ? name : "Other");
  }
}
