package io.batchledger.archive.follow;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.archive.Projection;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.input.Route;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;

/**
 * Sets aside a record's entries and versions that stand on another partition than the record's own.
 * Partitions have no common order, so at a rebuild such a stray could be read before the genuine
 * message, and take its place in a version that was sealed long before.
 */
record PartitionCheck(Projection.Check other, int partitions) implements Projection.Check {
  @Override
  public Optional<String> fault(LedgerMessage message) {
    return other.fault(message);
  }

  @Override
  public Optional<String> fault(LedgerMessage message, int partition) {
    String recordId =
        message.getEntries() != null
            ? message.getEntries().getRecordId()
            : message.getVersion() != null ? message.getVersion().getRecordId() : "";
    // A record writes to the ledger's partition with the number on which Kafka places its route.
    int own = Utils.toPositive(Utils.murmur2(Route.record(recordId).getBytes(UTF_8))) % partitions;
    Optional<String> fault = fault(message);
    return fault.isPresent() || recordId.isEmpty() || partition == own
        ? fault
        : Optional.of("it is about " + recordId + ", whose messages stand on partition " + own);
  }
}
