package io.batchledger.benchmarks;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import io.batchledger.ingest.live.Collector;
import io.batchledger.ingest.live.CollectorConfig;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.opcua.simulation.SimulatedPlc;
import io.batchledger.wire.Nanos;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;

/** The collector's top rate, through its spool, against a Milo subscriber that only counts. */
public final class CollectorRate implements Benchmark {
  @Override
  public String name() {
    return "opcua-rate";
  }

  @Override
  public int heapMiB() {
    return 768;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int rounds = (int) Math.max(10, 800 * scale);
    try (TagLoad load = new TagLoad(scratch, 5000)) {
      double bare;
      try (Connection connection =
          new Connector(CollectorConfig.pkiIn(scratch)).connect(load.endpoint())) {
        OpcUaSubscription subscription =
            new OpcUaSubscription(connection.client(), (double) TagLoad.INTERVAL.toMillis());
        subscription.create();
        load.restartTally();
        for (int i = 0; i < load.names.size(); i++) {
          int tag = i;
          String name = load.names.get(tag);
          OpcUaMonitoredItem item =
              OpcUaMonitoredItem.newDataItem(
                  new NodeName(SimulatedPlc.NAMESPACE, "s=" + name)
                      .in(connection.client().getNamespaceTable()));
          item.setSamplingInterval(0);
          item.setQueueSize(uint(TagLoad.QUEUE));
          item.setDataValueListener(
              (unused, value) -> load.tally(tag, value.getValue().getValue()));
          subscription.addMonitoredItem(item);
        }
        subscription.synchronizeMonitoredItems();
        load.awaitArrival(load.names.size());
        bare = rate(load, rounds);
      }
      // The load waits for arrivals, so any holding back would measure that wait and not the rate.
      try (Collector collector = load.collect(Duration.ZERO)) {
        double collected = rate(load, rounds);
        report.accept(
            new Figure(
                "OPC UA collector against a bare Milo subscriber, encrypted, 5,000 tags",
                String.format(
                    Locale.ROOT,
                    "%.2f (%,.0f against %,.0f values/s)",
                    collected / bare,
                    collected,
                    bare),
                "at least 0.5"));
      }
    }
  }

  /** A first quarter warms the JVM up. */
  private static double rate(TagLoad load, int rounds) throws InterruptedException {
    drive(load, rounds / 4);
    long start = System.nanoTime();
    drive(load, rounds);
    return (double) rounds * load.names.size() * Nanos.SECOND / (System.nanoTime() - start);
  }

  /** Changes the tags as fast as the server's queues allow without overflowing. */
  private static void drive(TagLoad load, int rounds) throws InterruptedException {
    long before = load.arrived.get();
    long tags = load.names.size();
    for (int round = 0; round < rounds; round++) {
      load.awaitSlowest(TagLoad.QUEUE * 3 / 5);
      load.change();
    }
    load.awaitArrival(before + rounds * tags);
  }
}
