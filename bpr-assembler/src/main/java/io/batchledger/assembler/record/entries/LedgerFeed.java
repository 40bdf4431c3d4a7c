package io.batchledger.assembler.record.entries;

import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Receipt;
import io.batchledger.avro.internal.RecordState;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects what joins and leaves a record, and writes it to the ledger in batches of a bounded
 * size.
 */
public final class LedgerFeed {
  private static final int BATCH_BYTES = 200_000;

  private final UnitOfWork work;
  private final String recordId;
  private final RecordState state;
  private List<EntryKey> removed = new ArrayList<>();
  private List<LedgerEntry> added = new ArrayList<>();
  private final Map<Integer, Receipt> receipts = new LinkedHashMap<>();
  private int bytes;

  public LedgerFeed(UnitOfWork work, String recordId, RecordState state) {
    this.work = work;
    this.recordId = recordId;
    this.state = state;
  }

  public void add(EntryPosition place, byte[] xml, List<Input> inputs) {
    added.add(new LedgerEntry(place.onLedger(), ByteBuffer.wrap(xml), inputs));
    grow(xml.length);
  }

  public void remove(EntryPosition place) {
    EntryKey key = place.onLedger();
    // A batch removes before it adds, so what it has yet to add is simply left out.
    if (!added.removeIf(
        entry -> entry.getKey().getEntryId().equals(place.id()) && entry.getKey().equals(key))) {
      removed.add(key);
      grow(place.id().length() + 32);
    }
  }

  /** Counts an input, or the readings of a series, for the source that brought it. */
  public void count(int source, @Nullable Origin origin, long accepted, long duplicates) {
    Receipt receipt =
        receipts.computeIfAbsent(
            source,
            unused ->
                origin == null
                    ? new Receipt("unknown", null, null, 0L, 0L)
                    : new Receipt(
                        origin.getName(), origin.getUpload(), origin.getSender(), 0L, 0L));
    receipt.setAccepted(receipt.getAccepted() + accepted);
    receipt.setDuplicates(receipt.getDuplicates() + duplicates);
  }

  public void flush() {
    if (added.isEmpty() && removed.isEmpty() && receipts.isEmpty()) {
      return;
    }
    EntryBatch batch =
        new EntryBatch(
            recordId,
            state.getVersion() + 1,
            work.now(),
            removed,
            added,
            List.copyOf(receipts.values()));
    work.ledger(recordId, message -> message.setEntries(batch));
    removed = new ArrayList<>();
    added = new ArrayList<>();
    receipts.clear();
    bytes = 0;
  }

  private void grow(int more) {
    bytes += more;
    if (bytes > BATCH_BYTES) {
      flush();
    }
  }
}
