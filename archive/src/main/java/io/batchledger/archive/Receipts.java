package io.batchledger.archive;

import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.Receipt;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** What each upload or topic has brought to a record, duplicates included. */
public final class Receipts {
  /**
   * The sum of one source's receipts.
   *
   * @param upload the name by which a reviewer can void it
   * @param firstVersion the first version that can show what it brought
   */
  public record Total(
      String name,
      @Nullable String upload,
      @Nullable String sender,
      long accepted,
      long duplicates,
      int firstVersion,
      Instant firstAt,
      Instant lastAt) {}

  private final Jdbi jdbi;

  Receipts(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** In the order of first arrival. */
  public Page<Total> of(String recordId, @Nullable String cursor, int limit) {
    return new Select(jdbi, "SELECT * FROM receipts")
        .where("record_no = (SELECT record_no FROM records WHERE record_id = ?)", recordId)
        .page(
            new Select.Order(List.of("first_at"), List.of("receipt_key"), false),
            cursor,
            limit,
            row ->
                new Total(
                    row.getString("name"),
                    row.getString("upload"),
                    row.getString("sender"),
                    row.getLong("accepted"),
                    row.getLong("duplicates"),
                    row.getInt("first_version"),
                    Nanos.toInstant(row.getLong("first_at")),
                    Nanos.toInstant(row.getLong("last_at"))));
  }

  /** Adds up the receipts of one transaction, so that each source costs one write. */
  static final class Sums {
    private record Source(
        long recordNumber, String name, @Nullable String upload, @Nullable String sender) {}

    private final Map<Source, Total> totals = new HashMap<>();

    void add(long recordNumber, EntryBatch batch) {
      for (Receipt receipt : batch.getReceipts()) {
        totals.merge(
            new Source(recordNumber, receipt.getName(), receipt.getUpload(), receipt.getSender()),
            new Total(
                receipt.getName(),
                receipt.getUpload(),
                receipt.getSender(),
                receipt.getAccepted(),
                receipt.getDuplicates(),
                batch.getVersion(),
                batch.getReceivedAt(),
                batch.getReceivedAt()),
            (a, b) ->
                new Total(
                    a.name(),
                    a.upload(),
                    a.sender(),
                    a.accepted() + b.accepted(),
                    a.duplicates() + b.duplicates(),
                    a.firstVersion(),
                    a.firstAt(),
                    b.lastAt()));
      }
    }

    void store(Handle sql) {
      if (totals.isEmpty()) {
        return;
      }
      try (PreparedBatch batch =
          sql.prepareBatch(
              "INSERT INTO receipts (record_no, receipt_key, name, upload, sender, accepted, duplicates, first_version, first_at, last_at)"
                  + " VALUES (:record, :key, :name, :upload, :sender, :accepted, :duplicates, :version, :first, :last)"
                  + " ON CONFLICT (record_no, receipt_key) DO UPDATE SET accepted = receipts.accepted + excluded.accepted,"
                  + " duplicates = receipts.duplicates + excluded.duplicates, last_at = excluded.last_at")) {
        totals.forEach(
            (source, total) ->
                batch
                    .bind("record", source.recordNumber())
                    .bind("key", ColumnValues.key(source.name(), source.upload(), source.sender()))
                    .bind("name", ColumnValues.text(total.name()))
                    .bind("upload", ColumnValues.text(total.upload()))
                    .bind("sender", ColumnValues.text(total.sender()))
                    .bind("accepted", total.accepted())
                    .bind("duplicates", total.duplicates())
                    .bind("version", total.firstVersion())
                    .bind("first", Nanos.of(total.firstAt()))
                    .bind("last", Nanos.of(total.lastAt()))
                    .add());
        batch.execute();
      }
    }
  }
}
