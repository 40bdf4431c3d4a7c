package io.batchledger.opcua.publish;

import io.batchledger.opcua.isa95.Part;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A set of nodes that is replaced as a whole. Only what differs is touched, so subscriptions to the
 * rest go on undisturbed.
 */
final class Layer {
  private final ReadOnlySpace space;
  private Set<NodeId> nodes = Set.of();

  /** The references from each node, in order: B2MML's lists come back in it. */
  private Map<NodeId, List<Edge>> edges = Map.of();

  private record Edge(NodeId type, NodeId target) {}

  Layer(ReadOnlySpace space) {
    this.space = space;
  }

  /** Shows these nodes in the Objects folder, with all that they refer to. */
  void show(List<Part> roots) {
    Map<NodeId, List<Edge>> wanted = new HashMap<>();
    wanted.put(
        NodeIds.ObjectsFolder,
        roots.stream().map(root -> new Edge(NodeIds.Organizes, root.node)).toList());
    Set<NodeId> shown = new HashSet<>();
    Deque<Part> waiting = new ArrayDeque<>(roots);
    while (!waiting.isEmpty()) {
      Part part = waiting.remove();
      if (shown.add(part.node)) {
        put(part);
        List<Edge> from = new ArrayList<>(List.of(new Edge(NodeIds.HasTypeDefinition, part.type)));
        for (Part.Link link : part.links) {
          from.add(new Edge(link.type(), link.target().node));
          waiting.add(link.target());
        }
        wanted.put(part.node, from);
      }
    }
    Set<NodeId> sources = new HashSet<>(edges.keySet());
    sources.addAll(wanted.keySet());
    // Browsing takes the same lock, and so never sees a node's references half replaced.
    synchronized (space.getNodeManager()) {
      sources.forEach(
          source ->
              relink(
                  source,
                  edges.getOrDefault(source, List.of()),
                  wanted.getOrDefault(source, List.of())));
    }
    nodes.stream()
        .filter(node -> !shown.contains(node))
        .forEach(space.getNodeManager()::removeNode);
    nodes = shown;
    edges = wanted;
  }

  /** Sets a variable that is shown already. Its timestamp is that of its last change. */
  void set(NodeId node, @Nullable Object value) {
    if (space.getNodeManager().get(node) instanceof UaVariableNode variable
        && !Objects.deepEquals(variable.getValue().value().value(), value)) {
      variable.setValue(new DataValue(new Variant(value)));
    }
  }

  private void relink(NodeId source, List<Edge> before, List<Edge> after) {
    if (!before.equals(after)) {
      before.forEach(edge -> space.unlink(source, edge.type(), edge.target()));
      after.forEach(edge -> space.link(source, edge.type(), edge.target()));
    }
  }

  private void put(Part part) {
    UaNode node = space.getNodeManager().get(part.node);
    boolean same =
        node != null
            && node.getBrowseName().equals(part.name)
            && (!(node instanceof UaVariableNode variable)
                || (variable.getDataType().equals(part.dataType)
                    && Objects.deepEquals(variable.getValue().value().value(), part.value)));
    if (node == null || !same) {
      node =
          part.variable
              ? space.variable(part.node, part.name, part.dataType, part.value)
              : space.object(part.node, part.name);
      space.getNodeManager().addNode(node);
    }
    node.setDescription(
        part.description.isEmpty()
            ? LocalizedText.NULL_VALUE
            : new LocalizedText(null, part.description));
  }
}
