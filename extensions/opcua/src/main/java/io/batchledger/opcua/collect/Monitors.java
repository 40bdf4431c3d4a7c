package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.opcua.config.ServerConfig;
import io.batchledger.opcua.config.TagConfig;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DeadbandType;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;

/**
 * What one subscription watches. A node that cannot be watched is named once, and is tried again
 * while the others go on.
 */
final class Monitors {
  private static final int EVENT_QUEUE = 10_000;

  private final Connection connection;
  private final OrderedSubscription feed;
  private final ServerConfig server;
  private final Consumer<String> problems;
  private final List<TagTrack> tags;
  private final List<UnitTrack> notifiers;
  private final Map<Integer, NodeId> watched = new HashMap<>();
  private final Set<Integer> named = new HashSet<>();
  private boolean refreshDue;

  Monitors(
      Connection connection,
      OrderedSubscription feed,
      ServerConfig server,
      List<UnitTrack> units,
      Consumer<String> problems) {
    this.connection = connection;
    this.feed = feed;
    this.server = server;
    this.problems = problems;
    tags = units.stream().flatMap(unit -> unit.tags.stream()).toList();
    notifiers = units.stream().filter(unit -> unit.config.alarms() != null).toList();
  }

  TagTrack tag(UInteger handle) {
    return tags.get(handle.intValue());
  }

  UnitTrack notifier(UInteger handle) {
    return notifiers.get(handle.intValue() - tags.size());
  }

  int count() {
    return watched.size();
  }

  int missing() {
    return tags.size() + notifiers.size() - watched.size();
  }

  /** Watches what is not watched yet, and gives the tags that failed for the first time. */
  Map<TagTrack, StatusCode> watch() throws ServerException, InterruptedException {
    NamespaceTable namespaces = Connection.await(connection.client().readNamespaceTableAsync());
    Map<TagTrack, StatusCode> failed = new LinkedHashMap<>();
    Map<Integer, NodeId> wanted = new LinkedHashMap<>();
    for (int handle = 0; handle < tags.size() + notifiers.size(); handle++) {
      NodeId node = name(handle).in(namespaces);
      if (node == null) {
        refuse(
            handle,
            new StatusCode(StatusCodes.Bad_NodeIdUnknown),
            "; the server's namespaces are " + String.join(", ", namespaces.toArray()),
            failed);
      } else if (!watched.containsKey(handle)) {
        wanted.put(handle, node);
      }
    }
    Iterator<MonitoredItemCreateResult> results =
        feed.monitor(
                wanted.entrySet().stream()
                    .map(one -> request(one.getKey(), one.getValue()))
                    .toList())
            .iterator();
    Map<TagTrack, NodeId> added = new LinkedHashMap<>();

    for (Map.Entry<Integer, NodeId> one : wanted.entrySet()) {
      int handle = one.getKey();
      MonitoredItemCreateResult result = results.next();
      if (result.getStatusCode().isBad()) {
        refuse(handle, result.getStatusCode(), "", failed);
        continue;
      }
      watched.put(handle, one.getValue());
      if (handle < tags.size()) {
        added.put(tags.get(handle), one.getValue());
        noteSampling(handle, result.getRevisedSamplingInterval());
        if (result.getRevisedQueueSize().longValue() < 2 && named.add(-1)) {
          problems.accept(
              "the server keeps only the latest value of "
                  + label(handle)
                  + " and maybe others, and cannot tell when it drops one; set interval no longer than sampling");
        }
      } else {
        refreshDue = true;
      }
    }
    Descriptions.read(connection, added);
    if (refreshDue) {
      refreshAlarms();
    }
    return failed;
  }

  /** Whether {@link #watch} has something to try again. */
  boolean isUnfinished() {
    return missing() > 0 || refreshDue;
  }

  /**
   * Asks for the alarms that stand (Part 9, 5.5.7). If the server refuses, the records are told.
   */
  void refreshAlarms() throws ServerException, InterruptedException {
    StatusCode status = feed.refreshConditions();
    refreshDue = status.value() == StatusCodes.Bad_RefreshInProgress;
    if (status.isBad() && !refreshDue) {
      String cause =
          "the server does not list the alarms that stand ("
              + ServerException.name(status)
              + "), so one that came or ended while the collector was away may be missing";
      problems.accept(cause);
      notifiers.forEach(unit -> unit.caveat("refresh", cause));
    }
  }

  /** Reads a tag's unit and state names again, as the SemanticsChanged bit asks (Part 8, 5.2). */
  void describeAgain(UInteger handle) throws ServerException, InterruptedException {
    Descriptions.read(
        connection, Map.of(tag(handle), requireNonNull(watched.get(handle.intValue()))));
  }

  /** A server may sample more slowly than it was asked to, and says so only here. */
  private void noteSampling(int handle, double revisedMillis) {
    TagTrack tag = tags.get(handle);
    long asked = tag.config.sampling().toMillis();
    if (Math.round(revisedMillis) > asked) {
      String cause =
          "the server samples "
              + label(handle)
              + " every "
              + Math.round(revisedMillis)
              + " ms, not every "
              + asked
              + " ms, and changes in between are not seen";
      if (named.add(-2)) {
        problems.accept(
            cause + "; other tags may be slower too. Set sampling to what the server allows");
      }
      tag.unit().caveat("sampling " + handle, cause);
    }
  }

  private MonitoredItemCreateRequest request(int handle, NodeId node) {
    if (handle >= tags.size()) {
      return feed.item(
          handle,
          Connection.attribute(node, AttributeId.EventNotifier),
          Duration.ZERO,
          AlarmNotice.filter(),
          EVENT_QUEUE);
    }
    TagConfig tag = tags.get(handle).config;
    DataChangeFilter filter =
        tag.deadband() == 0
            ? null
            : new DataChangeFilter(
                DataChangeTrigger.StatusValue,
                uint(DeadbandType.Absolute.getValue()),
                tag.deadband());
    return feed.item(
        handle,
        Connection.attribute(node, AttributeId.Value),
        tag.sampling(),
        filter,
        server.queue());
  }

  private void refuse(
      int handle, StatusCode status, String more, Map<TagTrack, StatusCode> failed) {
    if (named.add(handle)) {
      problems.accept(
          "cannot watch "
              + label(handle)
              + ", the node "
              + name(handle)
              + ": "
              + ServerException.name(status)
              + more);
      if (handle < tags.size()) {
        failed.put(tags.get(handle), status);
      }
    }
  }

  private NodeName name(int handle) {
    return handle < tags.size()
        ? tags.get(handle).config.node()
        : requireNonNull(notifier(uint(handle)).config.alarms());
  }

  private String label(int handle) {
    return handle < tags.size()
        ? tags.get(handle).config.name() + " of " + tags.get(handle).unit().config.equipment()
        : "the alarms of " + notifier(uint(handle)).config.equipment();
  }
}
