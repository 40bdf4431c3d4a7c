package io.batchledger.server.monitoring;

import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Receipt;
import io.batchledger.avro.Version;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Counts what this server stores in the archive. Only the follower's thread calls it. */
final class LedgerMeters implements Consumer<LedgerMessage> {
  private static final int RECORDS_TIMED = 50_000;

  private final Counter entries;
  private final Counter accepted;
  private final Counter duplicates;
  private final Counter rejected;
  private final Counter versions;
  private final Timer sealTime;
  private final Map<String, Instant> lastChange = new HashMap<>();

  LedgerMeters(MeterRegistry meters) {
    entries = Counter.builder("bpr.entries").description("Entries stored").register(meters);
    accepted = inputs(meters, "accepted");
    duplicates = inputs(meters, "duplicate");
    rejected = inputs(meters, "rejected");
    versions = Counter.builder("bpr.versions").description("Versions stored").register(meters);
    sealTime =
        Timer.builder("bpr.seal.time")
            .description("From a record's last change to its version being sealed")
            .serviceLevelObjectives(
                LongStream.of(1, 5, 11, 15, 30, 61, 120, 600, 3700)
                    .mapToObj(Duration::ofSeconds)
                    .toArray(Duration[]::new))
            .register(meters);
  }

  @Override
  public void accept(LedgerMessage message) {
    EntryBatch batch = message.getEntries();
    Version version = message.getVersion();
    if (batch != null && !batch.getRecordId().isEmpty()) {
      entries.increment(batch.getAdded().size());
      for (Receipt receipt : batch.getReceipts()) {
        accepted.increment((double) receipt.getAccepted());
        duplicates.increment((double) receipt.getDuplicates());
      }
      if (!batch.getAdded().isEmpty() && lastChange.size() < RECORDS_TIMED) {
        lastChange.put(batch.getRecordId(), batch.getReceivedAt());
      }
    } else if (version != null) {
      versions.increment();
      Instant changed = lastChange.remove(version.getRecordId());
      if (changed != null) {
        sealTime.record(Duration.between(changed, version.getSealedAt()).abs());
      }
    } else if (message.getRejection() != null) {
      rejected.increment();
    }
  }

  private static Counter inputs(MeterRegistry meters, String outcome) {
    return Counter.builder("bpr.inputs")
        .description("Inputs that reached the ledger; a reading counts as one")
        .tag("outcome", outcome)
        .register(meters);
  }
}
