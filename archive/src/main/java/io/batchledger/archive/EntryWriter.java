package io.batchledger.archive;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.packing.PackedEntry;
import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.batchml.record.Container;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Nanos;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;
import org.jdbi.v3.core.Handle;

/** Stores the entries of one transaction. This is the hot path, so it batches on plain JDBC. */
final class EntryWriter implements AutoCloseable {
  private static final String AT_KEY =
      " WHERE record_no = ? AND container = ? AND entry_time = ? AND entry_id = ?";

  private final Handle sql;
  private final PreparedStatement insert;
  private final PreparedStatement forget;
  private final PreparedStatement retire;
  private final RecordNumbers numbers;
  private final Set<Long> recordsInBatch = new HashSet<>();
  private final Receipts.Sums receipts = new Receipts.Sums();
  private final Uploads.Sums uploads = new Uploads.Sums();

  EntryWriter(Handle sql, RecordNumbers numbers) throws SQLException {
    this.sql = sql;
    this.numbers = numbers;
    insert =
        sql.getConnection()
            .prepareStatement(
                "INSERT INTO entries (record_no, container, entry_time, entry_id, from_version, xml, readings) VALUES (?, ?, ?, ?, ?, ?, ?)");
    forget =
        sql.getConnection()
            .prepareStatement("DELETE FROM entries" + AT_KEY + " AND from_version = ?");
    retire =
        sql.getConnection()
            .prepareStatement(
                "UPDATE entries SET to_version = ? " + AT_KEY + " AND to_version IS NULL");
  }

  void store(EntryBatch batch) throws SQLException {
    uploads.add(batch);
    if (batch.getRecordId().isEmpty()) {
      if (batch.getReceipts().isEmpty() || !batch.getAdded().isEmpty()) {
        throw new UnfitMessageException("its entries name no record");
      }
      return;
    }
    // A header and readings bring no entry until they are sealed, and their new record must be
    // seen.
    boolean changes =
        !batch.getAdded().isEmpty() || !batch.getRemoved().isEmpty() || batch.getVersion() == 1;
    long number = numbers.open(batch.getRecordId(), changes ? batch.getVersion() : 0);
    numbers.requireNext(batch.getRecordId(), batch.getVersion());
    if (!batch.getRemoved().isEmpty()) {
      remove(number, batch);
    }
    for (LedgerEntry entry : batch.getAdded()) {
      bind(insert, 1, number, entry.getKey());
      insert.setInt(5, batch.getVersion());
      PackedEntry packed = PackedEntry.of(Fragments.bytes(entry.getXml()));
      insert.setBytes(6, packed.xml());
      insert.setString(7, packed.readings());
      insert.addBatch();
      recordsInBatch.add(number);
    }
    MaterialRows.store(sql, number, batch);
    DispositionOutcomes.store(sql, number, batch);
    receipts.add(number, batch);
  }

  void finish() throws SQLException {
    flush();
    receipts.store(sql);
    uploads.store(sql);
  }

  /** An entry that no version has shown is deleted; any other stays for the versions that have. */
  private void remove(long number, EntryBatch batch) throws SQLException {
    if (recordsInBatch.contains(number)) {
      flush();
    }
    for (EntryKey key : batch.getRemoved()) {
      bind(forget, 1, number, key);
      forget.setInt(5, batch.getVersion());
      forget.addBatch();
      retire.setInt(1, batch.getVersion());
      bind(retire, 2, number, key);
      retire.addBatch();
    }
    forget.executeBatch();
    retire.executeBatch();
  }

  private void flush() throws SQLException {
    if (!recordsInBatch.isEmpty()) {
      insert.executeBatch();
      recordsInBatch.clear();
    }
  }

  private static void bind(PreparedStatement statement, int first, long number, EntryKey key)
      throws SQLException {
    statement.setLong(first, number);
    statement.setInt(first + 1, requireNonNull(Container.named(key.getContainer())).position());
    statement.setLong(
        first + 2, key.getTime() == null ? ColumnValues.NO_TIME : Nanos.of(key.getTime()));
    statement.setString(first + 3, ColumnValues.text(key.getEntryId()));
  }

  @Override
  public void close() throws SQLException {
    insert.close();
    forget.close();
    retire.close();
  }
}
