package io.batchledger.node;

import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.wire.Topics;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Sends this server's barriers, and knows whether the latest still stands behind every input.
 *
 * <p>A barrier takes six transactions in a row. A review action needs one that follows every input,
 * and on an idle server the last one still does. A barrier adds one message to each partition of
 * the input topics, so their ends tell:
 *
 * <pre>
 * ends before it was sent   7  3  9
 * ends now                  8  4 10    nothing else was written: it stands for a new one
 *                           8  5 10    something was, by anyone: a new one is needed
 * </pre>
 *
 * <p>Invariant: {@link #behindAllInputs} names a barrier that follows all that Kafka had
 * acknowledged when it was called. The ends count open transactions too.
 */
final class LatestBarrier {
  private record Sent(String id, Map<TopicPartition, Long> endsAfter) {}

  private final Offsets offsets;
  private final Topics topics;
  private final Publisher publisher;
  private volatile @Nullable Sent latest;

  LatestBarrier(Offsets offsets, Topics topics, Publisher publisher) {
    this.offsets = offsets;
    this.topics = topics;
    this.publisher = publisher;
  }

  /** Sends a barrier, and gives its ID. */
  String send(Sealing sealing) {
    return send(sealing, ends());
  }

  /** The ID of the latest barrier, or of a new one if anything was written since. */
  String behindAllInputs() {
    Sent sent = latest;
    Map<TopicPartition, Long> ends = ends();
    return sent != null && sent.endsAfter().equals(ends) ? sent.id() : send(Sealing.NONE, ends);
  }

  private String send(Sealing sealing, Map<TopicPartition, Long> endsBefore) {
    String id = publisher.session().barrier(sealing);
    Map<TopicPartition, Long> endsAfter = new HashMap<>(endsBefore);
    endsAfter.replaceAll((partition, end) -> end + 1);
    latest = new Sent(id, endsAfter);
    return id;
  }

  private Map<TopicPartition, Long> ends() {
    return offsets.ends(offsets.partitions(topics.inputs()));
  }
}
