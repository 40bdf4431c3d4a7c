package io.batchledger.opcua.collect;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.config.ServerConfig;
import io.batchledger.opcua.config.TagConfig;
import io.batchledger.wire.Nanos;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeNotification;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFieldList;
import org.eclipse.milo.opcua.stack.core.types.structured.EventNotificationList;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemNotification;

/**
 * One subscription to a server, from its start until it is lost. On starting, it has {@link
 * Backfill} account for the time since the server was last heard.
 */
final class Watch {
  private static final long SEMANTICS_CHANGED = 1 << 14;
  private static final long RETRY_NANOS = 10 * Nanos.SECOND;

  private final Connection connection;
  private final ServerConfig server;
  private final TrackWriter journal;
  private final OrderedSubscription feed;
  private final Monitors monitors;
  private final Decoder decoder;

  Watch(Connection connection, ServerConfig server, TrackWriter journal, Consumer<String> problems)
      throws ServerException, InterruptedException {
    this.connection = connection;
    this.server = server;
    this.journal = journal;
    feed = new OrderedSubscription(connection, server.interval());
    monitors = new Monitors(connection, feed, server, journal.units, problems);
    decoder = new Decoder(connection);
  }

  /**
   * Subscribes, and accounts for the time since the server was last heard. Gives a line for users.
   */
  String start(String cause) throws ServerException, InterruptedException {
    Map<TagTrack, StatusCode> failed = monitors.watch();
    long now = serverTime();
    long serverStart =
        Times.of(
            connection.value(NodeIds.Server_ServerStatus_StartTime).value().value(), Times.NONE);
    Backfill backfill = new Backfill(connection, journal, decoder, server.interval());
    for (UnitTrack unit : journal.units) {
      long from = unit.isKnown() ? journal.heard() : batchStart(unit, now);
      if (from != Times.NONE) {
        backfill.fill(
            unit,
            new Outage(
                Math.min(from, now),
                now,
                serverStart,
                unit.isKnown() ? cause : "the batch began before the collector"));
      }
    }
    failed.forEach(
        (tag, status) ->
            tag.live(new DataValue(Variant.NULL_VALUE, status, null, null), null, now));
    journal.heard(now);
    return "watching "
        + monitors.count()
        + " of "
        + (monitors.count() + monitors.missing())
        + " nodes at "
        + server.endpoint().url();
  }

  /**
   * Returns when the spool has held it up, since the server's queues are then too short to rely on.
   */
  void follow(Duration flush, Consumer<Instant> caughtUp)
      throws ServerException, InterruptedException {
    long committed = System.nanoTime();
    long retried = committed;
    while (true) {
      Instant asked = Instant.now();
      OrderedSubscription.Delivery delivery = feed.next();
      int unsettled = journal.unsettled();
      for (UaStructuredType notification : delivery.notifications()) {
        take(notification, delivery.time() == Times.NONE ? journal.heard() : delivery.time());
      }
      if (delivery.complete()) {
        journal.heard(delivery.time());
      }
      long waited = System.nanoTime() - committed;
      // The rest of a scan's signals may be in the next delivery.
      boolean calm =
          journal.unsettled() == unsettled
              || waited > 2 * (flush.toNanos() + server.interval().toNanos());
      if ((waited >= flush.toNanos() && calm) || journal.isLarge()) {
        if (journal.commit()) {
          return;
        }
        if (delivery.complete()) {
          caughtUp.accept(asked);
        }
        committed = System.nanoTime();
      }
      if (monitors.isUnfinished() && System.nanoTime() - retried > RETRY_NANOS) {
        monitors.watch();
        retried = System.nanoTime();
      }
    }
  }

  private void take(UaStructuredType notification, long now)
      throws ServerException, InterruptedException {
    if (notification instanceof DataChangeNotification changes) {
      for (MonitoredItemNotification change : Connection.listOf(changes.getMonitoredItems())) {
        if ((change.getValue().statusCode().value() & SEMANTICS_CHANGED) != 0) {
          monitors.describeAgain(change.getClientHandle());
        }
        monitors
            .tag(change.getClientHandle())
            .live(change.getValue(), decoder.decode(change.getValue()), now);
      }
    } else if (notification instanceof EventNotificationList events) {
      for (EventFieldList event : Connection.listOf(events.getEvents())) {
        UnitTrack unit = monitors.notifier(event.getClientHandle());
        AlarmNotice notice =
            AlarmNotice.of(
                Connection.listOf(event.getEventFields()),
                connection.client().getNamespaceTable(),
                now);
        if (notice.isOverflow() || notice.type().equals(NodeIds.RefreshRequiredEventType)) {
          unit.alarmGap(
              journal.heard(),
              now,
              notice.isOverflow()
                  ? "the server's event queue overflowed"
                  : "the server lost track of its alarms");
          monitors.refreshAlarms();
        } else {
          unit.alarm(notice);
        }
      }
    }
  }

  /** When the batch began that the unit shows, if it shows one. */
  private long batchStart(UnitTrack unit, long now) throws ServerException, InterruptedException {
    for (TagConfig tag : unit.config.tags()) {
      NodeId node = tag.node().in(connection.client().getNamespaceTable());
      if (tag.role() == TagConfig.Role.BATCH && node != null) {
        DataValue value = connection.value(node);
        String id = ValueReadings.withoutPadding(ValueText.of(value.value().value())).strip();
        return value.statusCode().isBad() || id.isEmpty() || unit.meansNone(tag.role(), id)
            ? Times.NONE
            : Times.ofValue(value, now);
      }
    }
    return Times.NONE;
  }

  private long serverTime() throws ServerException, InterruptedException {
    DataValue clock = connection.value(NodeIds.Server_ServerStatus_CurrentTime);
    long now = Times.of(clock.serverTime(), Times.of(clock.value().value(), Times.NONE));
    if (now == Times.NONE) {
      throw new ServerException("the server's clock is not set", null);
    }
    return now;
  }
}
