package io.batchledger.archive;

import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Receipt;
import io.batchledger.avro.VoidedUpload;
import io.batchledger.wire.Nanos;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** The uploads that brought something to a record or an equipment, and which of them are voided. */
public final class Uploads {
  /** A publisher may give an upload any name, and only one that can be indexed is listed. */
  private static final int LONGEST_NAME = 256;

  private static final String OF_UPLOAD =
      "LENGTH(t.upload) <= " + LONGEST_NAME + " AND t.upload = ";

  /**
   * One upload. A reading counts as one input.
   *
   * @param name the file's name when it first came
   * @param records how many records it reached
   * @param inRecords how many inputs were new to those records
   * @param onEquipment how many new inputs named only equipment; those that a batch claimed count
   *     in {@code inRecords} too
   * @param voidedAt null unless it was taken out of every record
   */
  public record Received(
      String upload,
      String name,
      @Nullable String sender,
      Instant firstAt,
      Instant lastAt,
      long records,
      long inRecords,
      long onEquipment,
      long duplicates,
      @Nullable Instant voidedAt,
      @Nullable String voidedBy,
      @Nullable String reason) {}

  /** An equipment that has had data. */
  public record Equipment(@Nullable String site, String id) {}

  private final Jdbi jdbi;

  Uploads(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** The newest first. */
  public Page<Received> list(@Nullable String recordId, @Nullable String cursor, int limit) {
    return select()
        .where(
            "upload IN (SELECT upload FROM receipts JOIN records USING (record_no) WHERE record_id = ?)",
            recordId)
        .page(
            new Select.Order(List.of("first_at"), List.of("upload"), true),
            cursor,
            limit,
            Uploads::read);
  }

  public Optional<Received> find(String upload) {
    return select().where("upload = ?", upload).first(Uploads::read);
  }

  /** The IDs of the records that an upload has reached. */
  public List<String> recordsOf(String upload) {
    return new Select(
            jdbi, "SELECT DISTINCT record_id FROM receipts t JOIN records USING (record_no)")
        .where(OF_UPLOAD + "?", upload)
        .list("ORDER BY record_id", row -> row.getString(1));
  }

  /** Each equipment whose data waits for a batch or stands in a sealed version. */
  public List<Equipment> equipment() {
    return new Select(
            jdbi,
            "SELECT site, equipment_id FROM unclaimed UNION SELECT site, equipment_id FROM record_equipment JOIN records USING (record_no)")
        .list("", row -> new Equipment(row.getString(1), row.getString(2)));
  }

  private Select select() {
    return new Select(
        jdbi,
        "SELECT u.*, (SELECT COUNT(DISTINCT record_no) FROM receipts t WHERE "
            + OF_UPLOAD
            + "u.upload) AS reached,"
            + " (SELECT message FROM voided_uploads v WHERE v.upload = u.upload) AS message FROM uploads u");
  }

  private static Received read(ResultSet row) throws SQLException {
    VoidedUpload voided =
        row.getBytes("message") == null
            ? null
            : ColumnValues.message(row, LedgerMessage::getVoidedUpload);
    return new Received(
        row.getString("upload"),
        row.getString("name"),
        row.getString("sender"),
        Nanos.toInstant(row.getLong("first_at")),
        Nanos.toInstant(row.getLong("last_at")),
        row.getLong("reached"),
        row.getLong("record_accepted"),
        row.getLong("equipment_accepted"),
        row.getLong("duplicates"),
        voided == null ? null : voided.getTime(),
        voided == null ? null : voided.getAccount(),
        voided == null ? null : voided.getReason());
  }

  /** The first void stands. */
  static void store(Handle sql, VoidedUpload voided, byte[] message) {
    sql.execute(
        "INSERT INTO voided_uploads (upload, message) VALUES (?, ?) ON CONFLICT DO NOTHING",
        ColumnValues.indexed(voided.getUpload()),
        message);
  }

  /** Adds up the receipts of one transaction, so that each upload costs one write. */
  static final class Sums {
    private static final class Sum {
      final Receipt first;
      final Instant firstAt;
      Instant lastAt;
      long inRecords;
      long onEquipment;
      long duplicates;

      Sum(Receipt first, Instant time) {
        this.first = first;
        firstAt = time;
        lastAt = time;
      }
    }

    /** Sorted, so that two servers lock the rows in one order. */
    private final Map<String, Sum> sums = new TreeMap<>();

    void add(EntryBatch batch) {
      for (Receipt receipt : batch.getReceipts()) {
        String upload = receipt.getUpload();
        if (upload != null && !upload.isEmpty() && upload.length() <= LONGEST_NAME) {
          Sum sum = sums.computeIfAbsent(upload, unused -> new Sum(receipt, batch.getReceivedAt()));
          sum.lastAt = batch.getReceivedAt();
          sum.duplicates += receipt.getDuplicates();
          if (batch.getRecordId().isEmpty()) {
            sum.onEquipment += receipt.getAccepted();
          } else {
            sum.inRecords += receipt.getAccepted();
          }
        }
      }
    }

    void store(Handle sql) {
      sums.forEach(
          (upload, sum) ->
              sql.createUpdate(
                      "INSERT INTO uploads (upload, name, sender, record_accepted, equipment_accepted, duplicates, first_at, last_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?)"
                          + " ON CONFLICT (upload) DO UPDATE SET record_accepted = uploads.record_accepted + excluded.record_accepted,"
                          + " equipment_accepted = uploads.equipment_accepted + excluded.equipment_accepted,"
                          + " duplicates = uploads.duplicates + excluded.duplicates, last_at = excluded.last_at")
                  .bind(0, ColumnValues.text(upload))
                  .bind(1, ColumnValues.text(sum.first.getName()))
                  .bind(2, ColumnValues.text(sum.first.getSender()))
                  .bind(3, sum.inRecords)
                  .bind(4, sum.onEquipment)
                  .bind(5, sum.duplicates)
                  .bind(6, Nanos.of(sum.firstAt))
                  .bind(7, Nanos.of(sum.lastAt))
                  .execute());
    }
  }
}
