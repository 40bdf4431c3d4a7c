package io.batchledger.opcua.publish;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.Collections;
import java.util.List;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.jspecify.annotations.Nullable;

/** A namespace that refuses every write, and samples its variables for subscribers. */
final class ReadOnlySpace extends ManagedNamespaceWithLifecycle {
  private static final double FASTEST_SAMPLING_MILLIS = 100;
  private static final int LONGEST_QUEUE = 1000;

  private final SubscriptionModel subscriptions;

  ReadOnlySpace(OpcUaServer server, String uri, int expectedIndex) {
    super(server, uri);
    if (getNamespaceIndex().intValue() != expectedIndex) {
      throw new IllegalStateException(uri + " got the index " + getNamespaceIndex());
    }
    subscriptions = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(subscriptions);
  }

  /** Adds a reference in both directions. */
  void link(NodeId source, NodeId type, NodeId target) {
    getNodeManager()
        .addReferences(
            new Reference(source, type, target.expanded(), true), getServer().getNamespaceTable());
  }

  void unlink(NodeId source, NodeId type, NodeId target) {
    getNodeManager()
        .removeReferences(
            new Reference(source, type, target.expanded(), true), getServer().getNamespaceTable());
  }

  UaObjectNode object(NodeId node, QualifiedName name) {
    return new UaObjectNode(
        getNodeContext(),
        node,
        name,
        label(name),
        LocalizedText.NULL_VALUE,
        uint(0),
        uint(0),
        ubyte(0));
  }

  UaVariableNode variable(
      NodeId node, QualifiedName name, NodeId dataType, @Nullable Object value) {
    boolean array = value instanceof Object[];
    return new UaVariableNode(
        getNodeContext(),
        node,
        name,
        label(name),
        LocalizedText.NULL_VALUE,
        uint(0),
        uint(0),
        new DataValue(new Variant(value)),
        dataType,
        array ? 1 : -1,
        array ? new UInteger[] {uint(0)} : null,
        ubyte(1),
        ubyte(1),
        FASTEST_SAMPLING_MILLIS,
        false);
  }

  static LocalizedText label(QualifiedName name) {
    return new LocalizedText(null, name.name());
  }

  @Override
  public List<StatusCode> write(WriteContext context, List<WriteValue> values) {
    return Collections.nCopies(values.size(), new StatusCode(StatusCodes.Bad_NotWritable));
  }

  @Override
  public RevisedDataItemParameters onCreateDataItem(
      ReadValueId item, Double sampling, UInteger queue) {
    return new RevisedDataItemParameters(
        Math.max(sampling, FASTEST_SAMPLING_MILLIS),
        uint(Math.min(queue.longValue(), LONGEST_QUEUE)));
  }

  @Override
  public RevisedDataItemParameters onModifyDataItem(
      ReadValueId item, Double sampling, UInteger queue) {
    return onCreateDataItem(item, sampling, queue);
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    subscriptions.onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    subscriptions.onDataItemsModified(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    subscriptions.onDataItemsDeleted(items);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    subscriptions.onMonitoringModeChanged(items);
  }
}
