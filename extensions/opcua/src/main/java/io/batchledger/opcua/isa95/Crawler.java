package io.batchledger.opcua.isa95;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.config.NodeName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;

/**
 * Browses a server for its ISA-95 objects. A vendor's subtype counts as the nearest declared type
 * above it.
 */
public final class Crawler {
  private static final int MOST_NODES = 500_000;

  private final Connection connection;
  private final NamespaceTable namespaces;
  private final Map<NodeId, NodeId> types = new HashMap<>();
  private final Map<NodeId, Part> parts = new LinkedHashMap<>();

  /**
   * The resources and their variables, as opposed to the folders and objects on the way to them.
   */
  private final Set<Part> wanted = new LinkedHashSet<>();

  private Crawler(Connection connection) {
    this.connection = connection;
    namespaces = connection.client().getNamespaceTable();
  }

  /** The resources at and below a node, and those that they refer to. */
  public static List<Part> crawl(Connection connection, NodeName root)
      throws ServerException, InterruptedException {
    if (connection.client().getNamespaceTable().getIndex(Isa95.URI) == null) {
      throw new ServerException(
          "the server has no ISA-95 model (no namespace "
              + Isa95.URI
              + "); leave out the setting model",
          null);
    }
    Crawler crawler = new Crawler(connection);
    crawler.browse(connection.existing(root));
    crawler.readAttributes();
    return List.copyOf(crawler.wanted);
  }

  private void browse(NodeId root) throws ServerException, InterruptedException {
    NodeId rootType =
        connection
            .browse(List.of(root), NodeIds.HasTypeDefinition, BrowseDirection.Forward)
            .get(0)
            .stream()
            .findFirst()
            .map(type -> connection.local(type.getNodeId()))
            .orElse(NodeIds.FolderType);
    Object rootName = connection.read(List.of(root), AttributeId.BrowseName).get(0).value().value();
    List<Part> level =
        List.of(
            add(
                new Part(
                    root,
                    new QualifiedName(0, ValueText.of(rootName)),
                    declared(rootType),
                    false)));
    while (!level.isEmpty()) {
      Iterator<List<ReferenceDescription>> found =
          connection
              .browse(
                  level.stream().map(part -> part.node).toList(),
                  NodeIds.References,
                  BrowseDirection.Forward)
              .iterator();
      List<Part> next = new ArrayList<>();
      for (Part source : level) {
        for (ReferenceDescription reference : found.next()) {
          follow(source, reference, next);
        }
      }
      if (parts.size() > MOST_NODES) {
        throw new ServerException(
            "the model has more than "
                + MOST_NODES
                + " nodes; set model to the node that holds the part to read",
            null);
      }
      level = next;
    }
  }

  private void follow(Part source, ReferenceDescription reference, List<Part> next)
      throws ServerException, InterruptedException {
    NodeId node = connection.local(reference.getNodeId());
    boolean variable = reference.getNodeClass() == NodeClass.Variable;
    if (node.getNamespaceIndex().intValue() == 0
        || !(variable ? wanted.contains(source) : reference.getNodeClass() == NodeClass.Object)) {
      return;
    }
    Part target = parts.get(node);
    if (target == null) {
      QualifiedName name = reference.getBrowseName();
      target =
          add(
              new Part(
                  node,
                  new QualifiedName(index(name.getNamespaceIndex()), name.name()),
                  declared(connection.local(reference.getTypeDefinition())),
                  variable));
      next.add(target);
    }
    source.links.add(new Part.Link(declared(reference.getReferenceTypeId()), target));
  }

  private Part add(Part part) {
    parts.put(part.node, part);
    if (part.variable || ResourceShape.of(part) != null) {
      wanted.add(part);
    }
    return part;
  }

  private void readAttributes() throws ServerException, InterruptedException {
    List<Part> described =
        wanted.stream().filter(part -> !part.variable || part.isProperty()).toList();
    Iterator<DataValue> descriptions =
        connection
            .read(described.stream().map(part -> part.node).toList(), AttributeId.Description)
            .iterator();
    described.forEach(part -> part.description = ValueText.of(descriptions.next().value().value()));
    List<Part> variables = wanted.stream().filter(part -> part.variable).toList();
    List<NodeId> nodes = variables.stream().map(part -> part.node).toList();
    Iterator<DataValue> values = connection.read(nodes, AttributeId.Value).iterator();
    Iterator<DataValue> dataTypes = connection.read(nodes, AttributeId.DataType).iterator();
    for (Part variable : variables) {
      DataValue value = values.next();
      variable.value = value.statusCode().isBad() ? null : value.value().value();
      if (dataTypes.next().value().value() instanceof NodeId dataType) {
        variable.dataType = declared(dataType);
      }
    }
  }

  /** The nearest type at or above this one that is declared or built in. */
  private NodeId declared(NodeId type) throws ServerException, InterruptedException {
    NodeId known = types.get(type);
    if (known == null) {
      int index = index(type.getNamespaceIndex());
      known = type.withNamespaceIndex(ushort(index));
      // The type is noted before its supertypes are followed, so that a loop among them ends.
      types.put(type, known);
      if (index != 0 && !Isa95.isDeclared(known)) {
        for (ReferenceDescription above :
            connection.browse(List.of(type), NodeIds.HasSubtype, BrowseDirection.Inverse).get(0)) {
          known = declared(connection.local(above.getNodeId()));
        }
        types.put(type, known);
      }
    }
    return known;
  }

  private int index(UShort remote) {
    int position = Arrays.asList(Isa95.URI, Isa95.PLANT_URI).indexOf(namespaces.get(remote));
    return position >= 0 ? Isa95.INDEX + position : Math.min(1, remote.intValue());
  }
}
