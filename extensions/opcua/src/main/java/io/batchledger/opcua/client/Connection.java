package io.batchledger.opcua.client;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.batchledger.opcua.config.NodeName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OperationLimits;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseResultMask;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowsePath;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.RelativePath;
import org.eclipse.milo.opcua.stack.core.types.structured.RelativePathElement;
import org.jspecify.annotations.Nullable;

/** A session. Its calls take any number of nodes, and split them as the server's limits ask. */
public final class Connection implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 40;

  private final OpcUaClient client;

  /** One request for a part of a list. */
  public interface Service<A, R> {
    List<R> call(List<A> part) throws ServerException, InterruptedException;
  }

  Connection(OpcUaClient client) {
    this.client = client;
  }

  public OpcUaClient client() {
    return client;
  }

  /** Milo's blocking calls wait for ever for a server that is gone. */
  public static <T> T await(Future<T> answer) throws ServerException, InterruptedException {
    try {
      return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw ServerException.of("a request failed", e);
    }
  }

  /** Runs a call that Milo has only in its blocking form. */
  public static <T> Future<T> inBackground(Callable<T> call) {
    return org.eclipse.milo.opcua.stack.core.Stack.sharedExecutor().submit(call);
  }

  /** OPC UA sends an empty array as null. */
  public static <T> List<T> listOf(T @Nullable [] array) {
    return array == null ? List.of() : Arrays.asList(array);
  }

  public static ReadValueId attribute(NodeId node, AttributeId attribute) {
    return new ReadValueId(node, attribute.uid(), null, QualifiedName.NULL_VALUE);
  }

  /**
   * Calls a service for parts of at most {@code most} items, and of no more than the server's
   * limit.
   */
  public <A, R> List<R> inParts(
      List<A> all,
      int most,
      Function<OperationLimits, Optional<UInteger>> limit,
      Service<A, R> service)
      throws ServerException, InterruptedException {
    long stated =
        limit
            .apply(await(inBackground(client::getOperationLimits)))
            .map(UInteger::longValue)
            .orElse(0L);
    int size = stated == 0 ? most : (int) Math.min(most, stated);
    List<R> results = new ArrayList<>(all.size());
    for (int from = 0; from < all.size(); from += size) {
      results.addAll(service.call(all.subList(from, Math.min(all.size(), from + size))));
    }
    if (results.size() != all.size()) {
      throw new ServerException(
          "the server gave " + results.size() + " answers to " + all.size() + " questions", null);
    }
    return results;
  }

  public List<DataValue> read(List<NodeId> nodes, AttributeId attribute)
      throws ServerException, InterruptedException {
    return inParts(
        nodes,
        500,
        OperationLimits::maxNodesPerRead,
        part ->
            listOf(
                await(
                        client.readAsync(
                            0,
                            TimestampsToReturn.Both,
                            part.stream().map(node -> attribute(node, attribute)).toList()))
                    .getResults()));
  }

  public DataValue value(NodeId node) throws ServerException, InterruptedException {
    return read(List.of(node), AttributeId.Value).get(0);
  }

  /** The value of each node's standard property of that name; null where it has none. */
  public List<@Nullable Object> property(List<NodeId> nodes, String name)
      throws ServerException, InterruptedException {
    RelativePath path =
        new RelativePath(
            new RelativePathElement[] {
              new RelativePathElement(NodeIds.Aggregates, false, true, new QualifiedName(0, name))
            });
    List<NodeId> properties =
        inParts(
                nodes,
                250,
                OperationLimits::maxNodesPerTranslateBrowsePathsToNodeIds,
                part ->
                    listOf(
                        await(
                                client.translateBrowsePathsAsync(
                                    part.stream().map(node -> new BrowsePath(node, path)).toList()))
                            .getResults()))
            .stream()
            .map(
                found ->
                    listOf(found.getTargets()).stream()
                        .findFirst()
                        .map(target -> local(target.getTargetId()))
                        .orElse(NodeId.NULL_VALUE))
            .toList();
    Iterator<DataValue> values =
        read(properties.stream().filter(NodeId::isNotNull).toList(), AttributeId.Value).iterator();
    List<@Nullable Object> results = new ArrayList<>();
    properties.forEach(
        property -> results.add(property.isNull() ? null : values.next().value().value()));
    return results;
  }

  /** Each node's references of a type and its subtypes, to nodes on this server. */
  public List<List<ReferenceDescription>> browse(
      List<NodeId> nodes, NodeId referenceType, BrowseDirection direction)
      throws ServerException, InterruptedException {
    return inParts(
        nodes,
        50,
        OperationLimits::maxNodesPerBrowse,
        part -> {
          List<BrowseDescription> asked =
              part.stream()
                  .map(
                      node ->
                          new BrowseDescription(
                              node,
                              direction,
                              referenceType,
                              true,
                              uint(0),
                              uint(BrowseResultMask.All.getValue())))
                  .toList();
          List<BrowseResult> results = await(client.browseAsync(asked));
          List<List<ReferenceDescription>> lists = new ArrayList<>();
          for (int i = 0; i < results.size(); i++) {
            boolean crowded =
                results.get(i).getStatusCode().value() == StatusCodes.Bad_NoContinuationPoints;
            lists.add(rest(crowded ? await(client.browseAsync(asked.get(i))) : results.get(i)));
          }
          return lists;
        });
  }

  public NodeId existing(NodeName name) throws ServerException, InterruptedException {
    NodeId node = name.in(client.getNamespaceTable());
    if (node == null || read(List.of(node), AttributeId.NodeClass).get(0).statusCode().isBad()) {
      throw new ServerException("the server has no node " + name, null);
    }
    return node;
  }

  /** The null NodeId for a node on another server. */
  public NodeId local(ExpandedNodeId node) {
    return node.toNodeId(client.getNamespaceTable()).orElse(NodeId.NULL_VALUE);
  }

  @Override
  public void close() {
    client.disconnectAsync().completeOnTimeout(client, 2, TimeUnit.SECONDS).join();
  }

  private List<ReferenceDescription> rest(BrowseResult first)
      throws ServerException, InterruptedException {
    BrowseResult page = first;
    List<ReferenceDescription> references = new ArrayList<>(listOf(page.getReferences()));
    while (page.getContinuationPoint().length() > 0) {
      page =
          listOf(
                  await(client.browseNextAsync(false, List.of(page.getContinuationPoint())))
                      .getResults())
              .get(0);
      references.addAll(listOf(page.getReferences()));
    }
    references.removeIf(reference -> local(reference.getNodeId()).isNull());
    return references;
  }
}
