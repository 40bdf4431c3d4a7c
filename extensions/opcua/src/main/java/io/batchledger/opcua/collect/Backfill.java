package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.wire.Nanos;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEvent;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;

/**
 * Fills an outage from the server's history, and marks as a gap whatever that does not cover.
 *
 * <p>Servers report a value only when it changes, so silence may mean a steady value or lost data.
 * And a history that lives in the server stops with it, and says nothing of that.
 *
 * <pre>
 * live ──────┤            outage            ├────── live
 * history     · · · · ·│ restart │· · · · ·
 * record      readings │   gap   │ readings
 * </pre>
 *
 * <p>Invariant: for each tag, every moment of the outage is either read from the history or marked
 * as a gap.
 */
final class Backfill {
  private static final int PAGE = 5000;

  private final Connection connection;
  private final TrackWriter journal;
  private final Decoder decoder;
  private final Duration interval;
  private boolean unsupported;

  private interface Pages {
    void accept(UaStructuredType page) throws InterruptedException;
  }

  Backfill(Connection connection, TrackWriter journal, Decoder decoder, Duration interval) {
    this.connection = connection;
    this.journal = journal;
    this.decoder = decoder;
    this.interval = interval;
  }

  void fill(UnitTrack unit, Outage outage) throws ServerException, InterruptedException {
    // One request asks which tags have a history. That spares a slow link a history request for
    // each tag that has none.
    NamespaceTable namespaces = connection.client().getNamespaceTable();
    Iterator<DataValue> access =
        connection
            .read(
                unit.tags.stream()
                    .map(
                        tag ->
                            requireNonNullElse(tag.config.node().in(namespaces), NodeId.NULL_VALUE))
                    .toList(),
                AttributeId.AccessLevel)
            .iterator();
    int filled = 0;
    for (TagTrack tag : unit.tags) {
      if (access.next().value().value() instanceof Number level
          && (level.intValue() & AccessLevel.HistoryRead.getValue()) != 0) {
        filled += fill(tag, outage) ? 1 : 0;
      } else {
        tag.markGap(outage.from(), outage.reason());
      }
    }
    String message =
        "No live data from "
            + Nanos.toInstant(outage.from())
            + " to "
            + Nanos.toInstant(outage.until())
            + ": "
            + outage.reason()
            + ". The server's history covers "
            + filled
            + " of "
            + unit.tags.size()
            + " tags";
    NodeName notifier = unit.config.alarms();
    if (notifier != null) {
      message += fillAlarms(unit, notifier, outage) ? ", and the alarms" : ", and not the alarms";
    }
    unit.notice(outage.until(), "resumed", message + ".");
  }

  private boolean fill(TagTrack tag, Outage outage) throws InterruptedException {
    // A change just before the last delivery may not have been sampled yet.
    long from = outage.from() - interval.plus(tag.config.sampling()).toNanos();
    Silence silence = new Silence(outage);
    boolean read =
        read(
            tag.config.node(),
            new ReadRawModifiedDetails(
                false, Times.toDateTime(from), Times.toDateTime(outage.until()), uint(PAGE), false),
            page -> {
              for (DataValue value :
                  page instanceof HistoryData data
                      ? Connection.listOf(data.getDataValues())
                      : List.<DataValue>of()) {
                long time = Times.ofValue(value, Times.NONE);
                if (time != Times.NONE) {
                  tag.replayed(value, decoder.decode(value), time);
                  silence.add(time);
                }
              }
              journal.spillIfLarge();
            });
    if (read && !silence.hidesRestart()) {
      tag.filled(outage);
      return true;
    }
    if (read && silence.end < outage.until()) {
      tag.markGapAfter(silence.start, outage.reason());
    } else {
      tag.markGap(outage.from(), outage.reason());
    }
    return false;
  }

  private boolean fillAlarms(UnitTrack unit, NodeName notifier, Outage outage)
      throws InterruptedException {
    NamespaceTable namespaces = connection.client().getNamespaceTable();
    boolean read =
        read(
            notifier,
            new ReadEventDetails(
                uint(PAGE),
                Times.toDateTime(outage.from()),
                Times.toDateTime(outage.until()),
                AlarmNotice.filter()),
            page -> {
              if (page instanceof HistoryEvent events) {
                Connection.listOf(events.getEvents())
                    .forEach(
                        event ->
                            unit.alarm(
                                AlarmNotice.of(
                                    Connection.listOf(event.getEventFields()),
                                    namespaces,
                                    outage.until())));
              }
            });
    if (!read || outage.spansRestart()) {
      unit.alarmGap(outage.from(), outage.until(), outage.reason());
    }
    return read && !outage.spansRestart();
  }

  /** Whether the server gave every page. */
  private boolean read(NodeName name, HistoryReadDetails details, Pages pages)
      throws InterruptedException {
    OpcUaClient client = connection.client();
    NodeId node = name.in(client.getNamespaceTable());
    if (node == null || unsupported) {
      return false;
    }
    ByteString more = ByteString.NULL_VALUE;
    try {
      do {
        HistoryReadValueId asked =
            new HistoryReadValueId(node, null, QualifiedName.NULL_VALUE, more);
        HistoryReadResult result =
            Connection.listOf(
                    Connection.await(
                            client.historyReadAsync(
                                details, TimestampsToReturn.Source, false, List.of(asked)))
                        .getResults())
                .get(0);
        if (!result.getStatusCode().isGood()) {
          return false;
        }
        if (result.getHistoryData() != null && !result.getHistoryData().isNull()) {
          pages.accept(result.getHistoryData().decode(client.getStaticEncodingContext()));
        }
        more = result.getContinuationPoint();
      } while (more.length() > 0);
      return true;
    } catch (ServerException e) {
      unsupported = true;
      return false;
    }
  }

  /**
   * A history that lives in the server stops with it, and says nothing of that. Only a pause at the
   * restart, longer than the others, shows it.
   */
  private static final class Silence {
    private final Outage outage;
    private long start;
    private long end;
    private long previous;
    private long longestOther;

    Silence(Outage outage) {
      this.outage = outage;
      start = outage.from();
      previous = outage.from();
      end = outage.until();
    }

    void add(long time) {
      if (time <= previous) {
        return;
      }
      if (time < outage.serverStart()) {
        start = time;
      }
      if (previous < outage.serverStart() && time >= outage.serverStart()) {
        end = time;
      } else {
        longestOther = Math.max(longestOther, time - previous);
      }
      previous = time;
    }

    boolean hidesRestart() {
      return outage.spansRestart() && (start == outage.from() || end - start > 2 * longestOther);
    }
  }
}
