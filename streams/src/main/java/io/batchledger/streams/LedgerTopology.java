package io.batchledger.streams;

import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.wire.Framing;
import io.batchledger.wire.Topics;
import java.util.Map;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology.
 *
 * <pre>
 * six input topics -> route -> routed -> assemble -> ledger, outbox, rejected
 *                                ^          |
 *                                +----------+  claims, readings, context, barriers
 * </pre>
 */
final class LedgerTopology {
  static final String STATE = "state";
  static final String INBOX = "inbox";

  static final String TO_ROUTED = "to-routed";
  static final String TO_LEDGER = "to-ledger";
  static final String TO_OUTBOX = "to-outbox";
  static final String TO_REJECTED = "to-rejected";

  private LedgerTopology() {}

  /** Builds it for that many partitions of the ledger, with no schema registry. */
  static Topology build(Topics topics, int partitions, Policy policy, SealKeys keys) {
    return build(topics, partitions, policy, keys, Framing.of(Map.of(), topics));
  }

  static Topology build(
      Topics topics, int partitions, Policy policy, SealKeys keys, Framing framing) {
    Topology topology = new Topology();
    // A policy of its own makes Streams see each bad offset, and so StrictClients too.
    topology.addSource(
        AutoOffsetReset.earliest(),
        "inputs",
        new WallclockTimestampExtractor(),
        new ByteArrayDeserializer(),
        framing::read,
        topics.inputs().toArray(String[]::new));
    topology.addProcessor("route", () -> new RouteProcessor(topics, partitions), "inputs");
    sink(topology, framing, "routed-inputs", topics.routed(), "route");

    topology.addSource(
        AutoOffsetReset.earliest(),
        "routed",
        new WallclockTimestampExtractor(),
        new StringDeserializer(),
        new ByteArrayDeserializer(),
        topics.routed());
    topology.addProcessor(
        "assemble",
        () -> new AssembleProcessor(topics.routed(), policy, keys, partitions),
        "routed");
    topology.addStateStore(
        Stores.keyValueStoreBuilder(
            Stores.persistentKeyValueStore(STATE), Serdes.Bytes(), Serdes.ByteArray()),
        "assemble");
    topology.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.inMemoryKeyValueStore(INBOX), Serdes.Integer(), Serdes.ByteArray())
            .withCachingEnabled(),
        "assemble");
    sink(topology, framing, TO_ROUTED, topics.routed(), "assemble");
    sink(topology, framing, TO_LEDGER, topics.ledger(), "assemble");
    sink(topology, framing, TO_OUTBOX, topics.outbox(), "assemble");
    sink(topology, framing, TO_REJECTED, topics.rejected(), "assemble");
    return topology;
  }

  private static void sink(
      Topology topology, Framing framing, String name, String topic, String parent) {
    topology.addSink(name, topic, SinkAddress.KEY, framing::write, SinkAddress.PARTITION, parent);
  }
}
