package io.batchledger.node.log;

import io.batchledger.archive.LogTables;
import io.batchledger.archive.follow.PartitionReader;
import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.failure.Failure;
import io.batchledger.node.keys.TrustedSeals;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One server's copy of the log: its last step and the edge of its tree in memory, the rest in the
 * archive's tables.
 *
 * <p>A message of the topic counts if a seal key signed it and it follows the last one that
 * counted. So every reader, at any time, comes to the same log. What is held in memory has come
 * from the topic alone: whoever edits the tables can spoil a proof, but gets no checkpoint signed.
 */
final class LogReplica {
  private static final Logger LOG = LoggerFactory.getLogger(LogReplica.class);

  private final LogTables tables;
  private final TrustedSeals seals;
  private LogStep.Signed last;
  private MerkleTree tree = new MerkleTree();
  private long nextOffset = -1;

  /** The origin names the log only if the topic holds none yet. */
  LogReplica(LogTables tables, TrustedSeals seals, String originIfNew) {
    this.tables = tables;
    this.seals = seals;
    last = LogStep.beforeFirst(originIfNew);
  }

  LogStep last() {
    return last.step();
  }

  StepDraft draft() {
    return new StepDraft(last, tree);
  }

  /** Takes all that the topic holds now, and tells of each step that counts. */
  void catchUp(PartitionReader topic, Consumer<LogStep> taken) throws IOException {
    long end = topic.end();
    if (nextOffset < 0) {
      nextOffset = resume(topic, end);
    }
    if (nextOffset > end) {
      throw lost("it ends at offset " + end + ", and was read to offset " + nextOffset);
    }
    topic.seek(nextOffset);
    while (nextOffset < end) {
      for (ConsumerRecord<byte[], byte[]> message : topic.next()) {
        take(message, taken);
        nextOffset = message.offset() + 1;
      }
      nextOffset = topic.position();
    }
  }

  /** Goes on from the tables if they give the root of a signed step, or else from the start. */
  private long resume(PartitionReader topic, long end) throws IOException {
    long offset = tables.offset().orElse(-1L);
    if (offset >= end) {
      throw lost("it ends at offset " + end + ", and the archive has read offset " + offset);
    }
    if (offset < 0) {
      return 0;
    }
    topic.seek(offset);
    for (ConsumerRecord<byte[], byte[]> message : topic.next().stream().limit(1).toList()) {
      LogStep.Signed signed = LogStep.read(message.value(), seals).orElse(null);
      if (signed != null) {
        Checkpoint after = signed.step().after();
        MerkleTree stored = tables.tree(after.size()).orElse(null);
        if (stored != null && Checkpoint.of(after.origin(), stored).equals(after)) {
          last = signed;
          tree = stored;
          return message.offset() + 1;
        }
      }
    }
    LOG.warn("The log's tables do not match its topic, so they are filled again");
    return 0;
  }

  private void take(ConsumerRecord<byte[], byte[]> message, Consumer<LogStep> taken)
      throws IOException {
    LogStep.Signed signed = LogStep.read(message.value(), seals).orElse(null);
    if (signed == null) {
      LOG.warn(
          "Passing over offset {} of {}: no seal key of this ledger signed it",
          message.offset(),
          message.topic());
    } else if (signed.step().previous().equals(last.digest())) {
      List<LogLeaf> leaves = signed.step().leaves().stream().map(LogLeaf::parse).toList();
      tables.store(message.offset(), tree, leaves, signed.step().stamps());
      leaves.forEach(leaf -> tree.addLeafHash(leaf.leafHash()));
      last = signed;
      taken.accept(signed.step());
    } else if (last.digest().isEmpty()) {
      throw lost("it lacks the steps before offset " + message.offset());
    }
  }

  private static Failure lost(String how) {
    return new Failure(
        Failure.FAILED,
        "the log's topic has lost messages ("
            + how
            + "), and going on would fork the log: recover Kafka, or restore a backup");
  }
}
