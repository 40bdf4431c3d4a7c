package io.batchledger.opcua.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.isa95.Declaration;
import io.batchledger.opcua.isa95.Isa95;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.StructureDefinition;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Compares what a client sees with the OPC Foundation's file, node by node. */
class NodeSetTest {
  /** The type dictionaries, which OPC UA 1.04 replaced with the attribute DataTypeDefinition. */
  private static final Set<String> DICTIONARIES = Set.of("ns=1;i=4759", "ns=1;i=4765");

  private final Map<String, String> aliases = new HashMap<>();

  @Test
  void theServerHasEveryNodeOfTheStandardAndNoOther() throws Exception {
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(Needs.shared("samples/opcua/Opc.ISA95.NodeSet2.xml").toFile())
            .getDocumentElement();
    Connection connection = ServedPlant.get().connection;
    assertThat(connection.client().getNamespaceTable().get(Isa95.INDEX))
        .isEqualTo(all(root, "Uri").get(0).getTextContent());
    all(root, "Alias")
        .forEach(alias -> aliases.put(alias.getAttribute("Alias"), alias.getTextContent()));
    List<Element> nodes =
        all(root, "*").stream()
            .filter(
                node ->
                    node.hasAttribute("NodeId")
                        && !DICTIONARIES.contains(node.getAttribute("NodeId"))
                        && !DICTIONARIES.contains(node.getAttribute("ParentNodeId")))
            .toList();
    List<NodeId> ids = nodes.stream().map(node -> id(node.getAttribute("NodeId"))).toList();
    assertThat(ids)
        .hasSizeGreaterThan(300)
        .containsAll(
            Isa95.declarations().stream()
                .map(Declaration::node)
                .filter(node -> node.getNamespaceIndex().intValue() == Isa95.INDEX)
                .toList());

    Set<String> stated = new TreeSet<>();
    nodes.forEach(
        node ->
            all(node, "Reference").stream()
                .filter(
                    reference -> !reference.getAttribute("ReferenceType").equals("HasDescription"))
                .forEach(
                    reference ->
                        stated.add(
                            edge(
                                id(node.getAttribute("NodeId")),
                                id(reference.getAttribute("ReferenceType")),
                                id(reference.getTextContent()),
                                !reference.getAttribute("IsForward").equals("false")))));
    Set<String> served = new TreeSet<>();
    Iterator<List<ReferenceDescription>> browsed =
        connection.browse(ids, NodeIds.References, BrowseDirection.Both).iterator();
    ids.forEach(
        id ->
            browsed.next().stream()
                .filter(
                    reference ->
                        connection.local(reference.getNodeId()).getNamespaceIndex().intValue()
                            != Isa95.PLANT_INDEX)
                .forEach(
                    reference ->
                        served.add(
                            edge(
                                id,
                                reference.getReferenceTypeId(),
                                connection.local(reference.getNodeId()),
                                reference.getIsForward()))));
    assertThat(served).isEqualTo(stated);

    Map<AttributeId, Function<Element, Object>> attributes =
        Map.of(
            AttributeId.NodeClass,
                node -> NodeClass.valueOf(node.getTagName().substring(2)).getValue(),
            AttributeId.BrowseName,
                node ->
                    QualifiedName.parse(
                        node.getAttribute("BrowseName").replaceFirst("^1:", Isa95.INDEX + ":")),
            AttributeId.IsAbstract,
                node -> node.getTagName().endsWith("Type") ? node.hasAttribute("IsAbstract") : null,
            AttributeId.DataType,
                node ->
                    node.getTagName().contains("Variable")
                        ? id(attribute(node, "DataType", "i=24"))
                        : null,
            AttributeId.ValueRank,
                node ->
                    node.getTagName().contains("Variable")
                        ? Integer.valueOf(attribute(node, "ValueRank", "-1"))
                        : null,
            AttributeId.InverseName,
                node ->
                    all(node, "InverseName").stream()
                        .map(name -> new LocalizedText(null, name.getTextContent()))
                        .findFirst()
                        .orElse(null));
    for (Map.Entry<AttributeId, Function<Element, Object>> attribute : attributes.entrySet()) {
      assertThat(connection.read(ids, attribute.getKey()))
          .as(attribute.getKey().name())
          .extracting(value -> value.value().value())
          .isEqualTo(nodes.stream().map(attribute.getValue()).toList());
    }
    for (Element node : nodes.stream().filter(one -> !all(one, "Field").isEmpty()).toList()) {
      Object definition =
          ValueText.decoded(
              connection
                  .read(List.of(id(node.getAttribute("NodeId"))), AttributeId.DataTypeDefinition)
                  .get(0)
                  .value()
                  .value(),
              connection.client().getStaticEncodingContext());
      Stream<String> fields =
          definition instanceof StructureDefinition structure
              ? Stream.of(structure.getFields()).map(field -> field.getName() + field.getDataType())
              : Stream.of(((EnumDefinition) definition).getFields())
                  .map(field -> field.getName() + field.getValue());
      assertThat(fields)
          .isEqualTo(
              all(node, "Field").stream()
                  .map(
                      field ->
                          field.getAttribute("Name")
                              + (field.hasAttribute("Value")
                                  ? field.getAttribute("Value")
                                  : id(attribute(field, "DataType", "i=24"))))
                  .toList());
    }
  }

  private static String edge(NodeId node, NodeId type, NodeId other, boolean forward) {
    return Stream.of(forward ? node : other, type, forward ? other : node)
        .map(NodeId::toParseableString)
        .collect(Collectors.joining(" "));
  }

  private NodeId id(String text) {
    return NodeId.parse(
        aliases.getOrDefault(text, text).replace("ns=1;", "ns=" + Isa95.INDEX + ";"));
  }

  private static String attribute(Element element, String name, String otherwise) {
    return element.hasAttribute(name) ? element.getAttribute(name) : otherwise;
  }

  private static List<Element> all(Element within, String name) {
    NodeList found = within.getElementsByTagName(name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }
}
