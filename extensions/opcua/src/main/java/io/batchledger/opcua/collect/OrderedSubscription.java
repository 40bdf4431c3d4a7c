package io.batchledger.opcua.collect;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.wire.Nanos;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OperationLimits;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.StatusChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import org.jspecify.annotations.Nullable;

/**
 * One subscription, read in order and without holes on the caller's thread. Milo's own
 * subscriptions hide the sequence numbers and the server's clock, which are what tells until when
 * nothing was missed.
 */
final class OrderedSubscription {
  private static final long GRACE_NANOS = 10 * Nanos.SECOND;

  private final Connection connection;
  private final OpcUaClient client;
  private final NodeId session;
  private final UInteger id;
  private final long silenceMillis;
  private final Deque<CompletableFuture<PublishResponse>> asked = new ArrayDeque<>();
  private final List<SubscriptionAcknowledgement> received = new ArrayList<>();
  private int depth = 2;
  private final Sequence sequence = new Sequence(1);

  /**
   * What the server sent at one time.
   *
   * @param complete whether it held nothing back
   */
  record Delivery(List<UaStructuredType> notifications, long time, boolean complete) {}

  OrderedSubscription(Connection connection, Duration interval)
      throws ServerException, InterruptedException {
    this.connection = connection;
    client = connection.client();
    session = Connection.await(client.getSessionAsync()).getSessionId();
    long millis = interval.toMillis();
    CreateSubscriptionResponse created =
        Connection.await(
            client.createSubscriptionAsync(
                (double) millis,
                uint(60_000 / millis),
                uint(Math.max(1, 500 / millis)),
                uint(20_000),
                true,
                ubyte(0)));
    id = created.getSubscriptionId();
    silenceMillis =
        5000
            + 2
                * Math.round(
                    created.getRevisedPublishingInterval()
                        * created.getRevisedMaxKeepAliveCount().doubleValue());
  }

  /**
   * A full queue keeps its oldest values, since servers agree only then on which value bears the
   * overflow bit.
   */
  MonitoredItemCreateRequest item(
      int handle,
      ReadValueId what,
      Duration sampling,
      @Nullable UaStructuredType filter,
      int queue) {
    ExtensionObject encoded =
        filter == null ? null : ExtensionObject.encode(client.getStaticEncodingContext(), filter);
    return new MonitoredItemCreateRequest(
        what,
        MonitoringMode.Reporting,
        new MonitoringParameters(
            uint(handle), (double) sampling.toMillis(), encoded, uint(queue), false));
  }

  List<MonitoredItemCreateResult> monitor(List<MonitoredItemCreateRequest> items)
      throws ServerException, InterruptedException {
    return connection.inParts(
        items,
        1000,
        OperationLimits::maxMonitoredItemsPerCall,
        part ->
            Connection.listOf(
                Connection.await(
                        client.createMonitoredItemsAsync(id, TimestampsToReturn.Both, part))
                    .getResults()));
  }

  /** Asks for the alarms that stand now. A server that cannot tell still reports what changes. */
  StatusCode refreshConditions() throws ServerException, InterruptedException {
    try {
      return Connection.listOf(
              Connection.await(
                      client.callAsync(
                          List.of(
                              new CallMethodRequest(
                                  NodeIds.ConditionType,
                                  NodeIds.ConditionType_ConditionRefresh,
                                  new Variant[] {new Variant(id)}))))
                  .getResults())
          .get(0)
          .getStatusCode();
    } catch (ServerException e) {
      // A server may lack the Call service altogether.
      return UaException.extractStatusCode(e).orElseThrow(() -> e);
    }
  }

  /** Waits for the next delivery, which may be empty. Throws once something is lost for good. */
  Delivery next() throws ServerException, InterruptedException {
    PublishResponse response = publish();
    NotificationMessage message = response.getNotificationMessage();
    List<UaStructuredType> notifications = new ArrayList<>();
    long own = message.getSequenceNumber().longValue();
    for (long due : sequence.due(own, Connection.listOf(message.getNotificationData()).isEmpty())) {
      open(
          due == own
              ? message
              : Connection.await(client.republishAsync(id, uint(due))).getNotificationMessage(),
          notifications);
    }
    long time =
        Times.of(
            message.getPublishTime(),
            Times.of(response.getResponseHeader().getTimestamp(), Times.NONE));
    return new Delivery(
        notifications, time, !Objects.equals(response.getMoreNotifications(), true));
  }

  private void open(NotificationMessage message, List<UaStructuredType> notifications)
      throws ServerException {
    for (ExtensionObject data : Connection.listOf(message.getNotificationData())) {
      UaStructuredType notification = data.decode(client.getStaticEncodingContext());
      if (notification instanceof StatusChangeNotification change) {
        throw new ServerException(
            "the server ended the subscription (" + ServerException.name(change.getStatus()) + ")",
            null);
      }
      notifications.add(notification);
    }
    received.add(new SubscriptionAcknowledgement(id, message.getSequenceNumber()));
  }

  /**
   * A session outlives a short break in the network, and then the server's queues have kept
   * everything.
   */
  private PublishResponse publish() throws ServerException, InterruptedException {
    long failingSince = 0;
    for (int failures = 0; ; failures++) {
      while (asked.size() < depth) {
        asked.add(client.publishAsync(List.copyOf(received)));
        received.clear();
      }
      try {
        return asked.remove().get(silenceMillis, TimeUnit.MILLISECONDS);
      } catch (ExecutionException | TimeoutException e) {
        long status = UaException.extractStatusCode(e).orElse(StatusCode.BAD).value();
        failingSince = failures == 0 ? System.nanoTime() : failingSince;
        if (status == StatusCodes.Bad_NoSubscription
            || !sessionLives(GRACE_NANOS - (System.nanoTime() - failingSince))) {
          throw ServerException.of("the connection was lost", e);
        }
        if (status == StatusCodes.Bad_TooManyPublishRequests) {
          depth = 1;
        }
        Thread.sleep(100);
      }
    }
  }

  private boolean sessionLives(long patienceNanos) throws InterruptedException {
    try {
      return patienceNanos > 0
          && client
              .getSessionAsync()
              .get(patienceNanos, TimeUnit.NANOSECONDS)
              .getSessionId()
              .equals(session);
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }
}
