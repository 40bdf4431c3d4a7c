package io.batchledger.opcua.publish;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.batchledger.opcua.isa95.Declaration;
import io.batchledger.opcua.isa95.Isa95;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaReferenceTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableTypeNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.StructureType;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumField;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureField;

/** Puts the declared types into a server. */
final class TypeNodes {
  private static final UInteger NO_WRITING = uint(0);

  private final ReadOnlySpace space;
  private final Declaration declared;
  private final NodeId node;
  private final QualifiedName name;

  private TypeNodes(ReadOnlySpace space, Declaration declared) {
    this.space = space;
    this.declared = declared;
    node = declared.node();
    name = new QualifiedName(node.getNamespaceIndex(), declared.name());
  }

  static void add(OpcUaServer server, ReadOnlySpace standard, ReadOnlySpace plant) {
    for (Declaration declared : Isa95.declarations()) {
      new TypeNodes(
              declared.node().getNamespaceIndex().intValue() == Isa95.INDEX ? standard : plant,
              declared)
          .add();
    }
    server.updateReferenceTypeTree();
    server.updateDataTypeTree();
    server.updateObjectTypeTree();
    server.updateVariableTypeTree();
  }

  private void add() {
    space.getNodeManager().addNode(create());
    Declaration parent = declared.parent();
    if (parent == null) {
      space.link(Isa95.node(declared.basis()), NodeIds.HasSubtype, node);
      return;
    }
    space.link(node, NodeIds.HasTypeDefinition, Isa95.node(declared.basis()));
    space.link(
        node,
        NodeIds.HasModellingRule,
        declared.has("mandatory")
            ? NodeIds.ModellingRule_Mandatory
            : declared.has("optional")
                ? NodeIds.ModellingRule_Optional
                : NodeIds.ModellingRule_OptionalPlaceholder);
    if (declared.has("by")) {
      space.link(parent.node(), declared.option("by", NodeId.NULL_VALUE), node);
    }
  }

  private UaNode create() {
    UaNodeContext context = space.getNodeContext();
    LocalizedText label = ReadOnlySpace.label(name);
    LocalizedText none = LocalizedText.NULL_VALUE;
    boolean isAbstract = declared.has("abstract");
    NodeId dataType = declared.option("of", NodeIds.BaseDataType);
    return switch (declared.kind()) {
      case "reference-type" ->
          new UaReferenceTypeNode(
              context,
              node,
              name,
              label,
              none,
              NO_WRITING,
              NO_WRITING,
              isAbstract,
              false,
              new LocalizedText(null, declared.options().get("inverse")));
      case "object-type" ->
          new UaObjectTypeNode(
              context, node, name, label, none, NO_WRITING, NO_WRITING, isAbstract);
      case "variable-type" ->
          new UaVariableTypeNode(
              context,
              node,
              name,
              label,
              none,
              NO_WRITING,
              NO_WRITING,
              new DataValue(Variant.NULL_VALUE),
              dataType,
              Integer.valueOf(declared.options().getOrDefault("rank", "-1")),
              null,
              isAbstract);
      case "data-type" ->
          defined(
              new UaDataTypeNode(
                  context, node, name, label, none, NO_WRITING, NO_WRITING, isAbstract));
      case "object" -> space.object(node, name);
      case "variable" -> space.variable(node, name, dataType, null);
      default -> throw new IllegalStateException("types.txt has no kind " + declared.kind());
    };
  }

  private UaDataTypeNode defined(UaDataTypeNode type) {
    if (declared.has("values")) {
      LocalizedText[] names =
          declared.list("values").stream()
              .map(value -> new LocalizedText(null, value))
              .toArray(LocalizedText[]::new);
      type.setDataTypeDefinition(
          new EnumDefinition(
              IntStream.range(0, names.length)
                  .mapToObj(
                      i ->
                          new EnumField(
                              (long) i, names[i], LocalizedText.NULL_VALUE, names[i].text()))
                  .toArray(EnumField[]::new)));
      attach(
          space.variable(
              declared.numbered("strings"),
              new QualifiedName(0, "EnumStrings"),
              NodeIds.LocalizedText,
              names),
          NodeIds.HasProperty,
          NodeIds.PropertyType);
      space.link(
          declared.numbered("strings"), NodeIds.HasModellingRule, NodeIds.ModellingRule_Mandatory);
    } else if (declared.has("fields")) {
      StructureField[] fields =
          declared.list("fields").stream()
              .map(field -> field.split(":", -1))
              .map(
                  field ->
                      new StructureField(
                          field[0],
                          LocalizedText.NULL_VALUE,
                          Isa95.node(field[1].replace("[]", "")),
                          field[1].endsWith("[]") ? 1 : -1,
                          null,
                          uint(0),
                          false))
              .toArray(StructureField[]::new);
      type.setDataTypeDefinition(
          new StructureDefinition(
              declared.numbered("binary"), NodeIds.Structure, StructureType.Structure, fields));
      attach(
          space.object(declared.numbered("binary"), new QualifiedName(0, "Default Binary")),
          NodeIds.HasEncoding,
          NodeIds.DataTypeEncodingType);
      attach(
          space.object(declared.numbered("xml"), new QualifiedName(0, "Default XML")),
          NodeIds.HasEncoding,
          NodeIds.DataTypeEncodingType);
    }
    return type;
  }

  private void attach(UaNode child, NodeId reference, NodeId childType) {
    space.getNodeManager().addNode(child);
    space.link(node, reference, child.getNodeId());
    space.link(child.getNodeId(), NodeIds.HasTypeDefinition, childType);
  }
}
