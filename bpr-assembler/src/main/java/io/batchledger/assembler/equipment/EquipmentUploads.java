package io.batchledger.assembler.equipment;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.IdSet;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Receipt;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What uploads bring to one equipment in one unit of work, and which of them are voided. */
final class EquipmentUploads {
  private final UnitOfWork work;
  private final String route;
  private final IdSet voided;
  private final Map<String, Receipt> receipts = new LinkedHashMap<>();

  EquipmentUploads(UnitOfWork work, String route, Scope scope) {
    this.work = work;
    this.route = route;
    this.voided = new IdSet(scope, "voided-uploads");
  }

  void markVoided(String upload) {
    voided.add(upload);
  }

  boolean isVoided(@Nullable Origin origin) {
    return origin != null && origin.getUpload() != null && voided.contains(origin.getUpload());
  }

  void count(@Nullable Origin origin, long accepted, long duplicates) {
    if (origin != null && origin.getUpload() != null) {
      Receipt receipt =
          receipts.computeIfAbsent(
              origin.getUpload(),
              upload -> new Receipt(origin.getName(), upload, origin.getSender(), 0L, 0L));
      receipt.setAccepted(receipt.getAccepted() + accepted);
      receipt.setDuplicates(receipt.getDuplicates() + duplicates);
    }
  }

  /** Counts readings that may be of several sources. */
  void count(List<Reading> all, List<Reading> fresh, SourceStore sources) {
    Map<Integer, Long> accepted = bySource(fresh);
    bySource(all)
        .forEach(
            (source, count) -> {
              long own = accepted.getOrDefault(source, 0L);
              count(sources.get(source).getOrigin(), own, count - own);
            });
  }

  private static Map<Integer, Long> bySource(List<Reading> readings) {
    Map<Integer, Long> counts = new TreeMap<>();
    for (int from = 0, to = 0; from < readings.size(); from = to) {
      while (to < readings.size() && readings.get(to).source() == readings.get(from).source()) {
        to++;
      }
      counts.merge(readings.get(from).source(), (long) to - from, Long::sum);
    }
    return counts;
  }

  /** The receipts go as a batch of no record, which readers of release 0.1.0 can decode. */
  void flush() {
    if (!receipts.isEmpty()) {
      EntryBatch batch =
          new EntryBatch("", 0, work.now(), List.of(), List.of(), List.copyOf(receipts.values()));
      work.ledger(route, message -> message.setEntries(batch));
      receipts.clear();
    }
  }
}
