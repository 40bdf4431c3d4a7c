package io.batchledger.archive.follow;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.LedgerSlice;
import io.batchledger.avro.SetAside;
import io.batchledger.input.Rejections;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.MalformedMessageException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * What has been read of one ledger partition and not yet stored. The archive's offset never stands
 * inside a fragmented message, so a fragment whose rest never comes has to be given up.
 */
final class PartitionReading {
  /** A transaction is seen whole, so at the partition's end no true piece is still to come. */
  private static final long PATIENCE_AT_END = Duration.ofSeconds(3).toNanos();

  private final TopicPartition partition;
  private final Fragments fragments = new Fragments();
  private List<LedgerSlice.Message> messages = new ArrayList<>();
  private List<SetAside> strays = new ArrayList<>();
  private long stored;
  private long lastSettled = System.nanoTime();

  PartitionReading(TopicPartition partition, long stored) {
    this.partition = partition;
    this.stored = stored;
  }

  void take(ConsumerRecord<byte[], byte[]> message) {
    byte[] value = requireNonNullElse(message.value(), new byte[0]);
    try {
      byte[] whole = fragments.join(value, message.offset());
      if (whole != null) {
        messages.add(new LedgerSlice.Message(message.partition(), message.offset(), whole));
      }
    } catch (MalformedMessageException e) {
      setAside(message.offset(), value, String.valueOf(e.getMessage()));
    }
    if (fragments.isOpen()) {
      dropOrphans(message.offset() - Fragments.ORPHAN_DISTANCE);
    }
  }

  /**
   * Takes out what can be stored now.
   *
   * @param position the consumer's, which unlike the last offset also passes transaction markers
   */
  Optional<LedgerSlice> slice(long position, boolean atEnd) {
    if (!atEnd || !fragments.isOpen()) {
      lastSettled = System.nanoTime();
    } else if (System.nanoTime() - lastSettled > PATIENCE_AT_END) {
      dropOrphans(position);
    }
    if (position <= stored || fragments.isOpen()) {
      return Optional.empty();
    }
    LedgerSlice slice =
        new LedgerSlice(
            partition.topic(), partition.partition(), stored, position, messages, strays);
    stored = position;
    messages = new ArrayList<>();
    strays = new ArrayList<>();
    return Optional.of(slice);
  }

  private void dropOrphans(long since) {
    fragments
        .dropOrphans(since)
        .forEach(
            (offset, piece) ->
                setAside(offset, piece, "the rest of this fragment's message never came"));
  }

  private void setAside(long offset, byte[] value, String reason) {
    strays.add(
        Rejections.setAside(
            partition.topic(), partition.partition(), offset, value, reason, Instant.now()));
  }
}
