package io.batchledger.opcua.simulation;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.batchledger.opcua.simulation.SimulatedPlc.Variable;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/** The simulated controller's nodes, subscriptions and history in one start of its server. */
final class PlcSpace extends ManagedNamespaceWithLifecycle {
  /** Small, so that clients must follow continuation points. */
  private static final int HISTORY_PAGE = 10;

  private final Map<NodeId, Variable> variables = new HashMap<>();

  PlcSpace(OpcUaServer server, Map<String, Variable> tags) {
    super(server, SimulatedPlc.NAMESPACE);
    tags.values().forEach(this::add);
  }

  private void add(Variable tag) {
    String[] path = tag.name.split("\\.", 2);
    NodeId unit = newNodeId(path[0]);
    if (!getNodeManager().containsNode(unit)) {
      add(
          NodeIds.ObjectsFolder,
          NodeIds.Organizes,
          new UaObjectNode(
              getNodeContext(),
              unit,
              newQualifiedName(path[0]),
              LocalizedText.english(path[0]),
              LocalizedText.NULL_VALUE,
              uint(0),
              uint(0),
              ubyte(1)),
          NodeIds.BaseObjectType);
    }
    UaVariableNode node = variable(tag.name, newQualifiedName(path[1]));
    node.getFilterChain()
        .addLast(
            org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters.getValue(
                context -> tag.value));
    add(unit, NodeIds.HasComponent, node, NodeIds.BaseDataVariableType);
    variables.put(node.getNodeId(), tag);
    tag.properties.forEach(
        (name, content) -> {
          UaVariableNode property = variable(tag.name + "." + name, new QualifiedName(0, name));
          property.setValue(new DataValue(new Variant(content)));
          add(node.getNodeId(), NodeIds.HasProperty, property, NodeIds.PropertyType);
        });
  }

  private UaVariableNode variable(String id, QualifiedName name) {
    return new UaVariableNode(
        getNodeContext(),
        newNodeId(id),
        name,
        LocalizedText.english(name.name()),
        LocalizedText.NULL_VALUE,
        uint(0),
        uint(0),
        new DataValue(Variant.NULL_VALUE),
        NodeIds.BaseDataType,
        -2,
        null,
        ubyte(5),
        ubyte(5),
        0.0,
        false);
  }

  private void add(NodeId parent, NodeId reference, UaNode node, NodeId type) {
    getNodeManager().addNode(node);
    node.addReference(new Reference(node.getNodeId(), reference, parent.expanded(), false));
    node.addReference(
        new Reference(node.getNodeId(), NodeIds.HasTypeDefinition, type.expanded(), true));
  }

  @Override
  public List<HistoryReadResult> historyRead(
      HistoryReadContext context,
      HistoryReadDetails details,
      TimestampsToReturn timestamps,
      List<HistoryReadValueId> asked) {
    return asked.stream().map(one -> history(details, one)).toList();
  }

  private HistoryReadResult history(HistoryReadDetails details, HistoryReadValueId asked) {
    Variable tag = variables.get(asked.getNodeId());
    if (tag == null || tag.history == null || !(details instanceof ReadRawModifiedDetails span)) {
      return new HistoryReadResult(
          new StatusCode(StatusCodes.Bad_HistoryOperationUnsupported), ByteString.NULL_VALUE, null);
    }
    int skipped =
        asked.getContinuationPoint().length() == 0
            ? 0
            : ByteBuffer.wrap(asked.getContinuationPoint().bytesOrEmpty()).getInt();
    DataValue[] page;
    synchronized (tag) {
      page =
          tag.history.stream()
              .filter(
                  value ->
                      value.sourceTime() != null
                          && value.sourceTime().utcTime() >= span.getStartTime().utcTime()
                          && value.sourceTime().utcTime() < span.getEndTime().utcTime())
              .skip(skipped)
              .limit(HISTORY_PAGE)
              .toArray(DataValue[]::new);
    }
    ByteString more =
        page.length < HISTORY_PAGE
            ? ByteString.NULL_VALUE
            : ByteString.of(ByteBuffer.allocate(4).putInt(skipped + HISTORY_PAGE).array());
    return new HistoryReadResult(
        StatusCode.GOOD,
        more,
        ExtensionObject.encode(getServer().getStaticEncodingContext(), new HistoryData(page)));
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    for (DataItem item : items) {
      Variable tag = variables.get(item.getReadValueId().getNodeId());
      if (tag != null) {
        synchronized (tag) {
          item.setValue(tag.value);
          tag.subscribers.add(item);
        }
      }
    }
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    for (DataItem item : items) {
      Variable tag = variables.get(item.getReadValueId().getNodeId());
      if (tag != null) {
        tag.subscribers.remove(item);
      }
    }
  }

  /** Nothing is sampled, so no interval or mode matters. */
  @Override
  public void onDataItemsModified(List<DataItem> items) {}

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {}
}
