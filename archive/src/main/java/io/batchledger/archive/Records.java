package io.batchledger.archive;

import io.batchledger.archive.sql.Database;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Version;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** Records and their sealed versions. */
public final class Records {
  /** A subquery, so that the search can use its index on either database. */
  private static final String LATEST =
      "SELECT r.record_id, r.sealed_at, (SELECT message FROM versions v"
          + " WHERE v.record_no = r.record_no AND v.version = r.version) AS message FROM records r";

  private static final String VERSIONS = "SELECT record_no, version, message FROM versions";
  private static final String OF_RECORD =
      "record_no = (SELECT record_no FROM records WHERE record_id = ?)";

  private final Database database;

  Records(Database database) {
    this.database = database;
  }

  /** The latest version of each record that matches. */
  public Page<Version> search(RecordQuery query, @Nullable String cursor, int limit) {
    return query
        .narrow(select(LATEST).where("r.version > 0"))
        .page(
            query.order(),
            cursor,
            limit,
            row -> ColumnValues.message(row, LedgerMessage::getVersion));
  }

  /** The same without pages. It holds no connection while the caller works. */
  public Stream<Version> all(RecordQuery query) {
    return Page.all(cursor -> search(query, cursor, 200));
  }

  public Optional<StoredVersion> latest(String recordId) {
    return select(VERSIONS)
        .where(OF_RECORD, recordId)
        .list("ORDER BY version DESC LIMIT 1", this::stored)
        .stream()
        .findFirst();
  }

  public Optional<StoredVersion> version(String recordId, int version) {
    return select(VERSIONS)
        .where(OF_RECORD, recordId)
        .where("version = ?", version)
        .first(this::stored);
  }

  /** A record's versions, oldest first. */
  public Page<StoredVersion> versions(String recordId, @Nullable String cursor, int limit) {
    return select(VERSIONS)
        .where(OF_RECORD, recordId)
        .page(new Select.Order(List.of("version"), List.of(), false), cursor, limit, this::stored);
  }

  public Stream<StoredVersion> versions(String recordId) {
    return Page.all(cursor -> versions(recordId, cursor, 200));
  }

  /** The IDs of the records that hold entries which no version shows yet. */
  public Page<String> unsealed(@Nullable String cursor, int limit) {
    return select("SELECT record_id FROM records")
        .where("open_version > version")
        .page(
            new Select.Order(List.of(), List.of("record_id"), false),
            cursor,
            limit,
            row -> row.getString(1));
  }

  public boolean isUnsealed(String recordId) {
    return select("SELECT 1 FROM records")
        .where("record_id = ?", recordId)
        .where("open_version > version")
        .first(row -> true)
        .isPresent();
  }

  /** How many versions all records have together. */
  public long countVersions() {
    return new Select(database.jdbi(), "SELECT COUNT(*) FROM versions")
        .first(row -> row.getLong(1))
        .orElseThrow();
  }

  /** A version as the columns have it, by which searches and the SQL views go. */
  public record Listing(int version, String status, String hash) {}

  /** Each row that lists a version of the record, so the latest twice. None of this is sealed. */
  public List<Listing> listings(String recordId) {
    return select(
            "SELECT * FROM (SELECT record_no, version, status, hash FROM versions UNION ALL"
                + " SELECT record_no, version, status, hash FROM records WHERE version > 0) listed")
        .where(OF_RECORD, recordId)
        .list(
            "ORDER BY version",
            row ->
                new Listing(
                    row.getInt("version"),
                    String.valueOf(row.getString("status")),
                    String.valueOf(row.getString("hash"))));
  }

  /** Whether it is undecided again after an approval or a rejection. */
  public boolean isReopened(String recordId) {
    return select("SELECT 1 FROM records r")
        .where("r.record_id = ?", recordId)
        .where(RecordQuery.REOPENED)
        .first(row -> true)
        .isPresent();
  }

  /** How many records have each status. */
  public Map<String, Long> countByStatus() {
    Map<String, Long> counts = new TreeMap<>();
    select("SELECT status, COUNT(*) FROM records")
        .where("status IS NOT NULL")
        .list("GROUP BY status", row -> Map.entry(row.getString(1), row.getLong(2)))
        .forEach(count -> counts.put(count.getKey(), count.getValue()));
    return counts;
  }

  static void store(Handle sql, long number, Version version, byte[] message) {
    BatchHeader header = version.getHeader();
    Long sealedAt = ColumnValues.nanos(version.getSealedAt());
    int added =
        sql.execute(
            "INSERT INTO versions (record_no, version, status, hash, sealed_at, message) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
            number,
            version.getVersion(),
            version.getStatus(),
            version.getHash(),
            sealedAt,
            message);
    if (added == 0) {
      throw new UnfitMessageException(
          "the ledger holds version "
              + version.getVersion()
              + " of "
              + version.getRecordId()
              + " twice, so the topology's state was lost or something else writes to the ledger");
    }
    String searchText =
        Stream.of(
                version.getRecordId(),
                header.getLotId(),
                header.getMaterialId(),
                header.getCampaignId(),
                header.getRecipeId(),
                header.getOrderId())
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n"))
            .toLowerCase(Locale.ROOT);
    sql.createUpdate(
            "UPDATE records SET version = :version, status = :status, hash = :hash, sealed_at = :sealed, site = :site, batch_id = :batch,"
                + " lot_id = :lot, material_id = :material, campaign_id = :campaign, recipe_id = :recipe, order_id = :order,"
                + " started_at = :start, ended_at = :end, search_text = :text WHERE record_no = :number")
        .bind("version", version.getVersion())
        .bind("status", version.getStatus())
        .bind("hash", version.getHash())
        .bind("sealed", sealedAt)
        .bind("site", ColumnValues.indexed(version.getSite()))
        .bind("batch", ColumnValues.indexed(version.getBatchId()))
        .bind("lot", ColumnValues.indexed(header.getLotId()))
        .bind("material", ColumnValues.indexed(header.getMaterialId()))
        .bind("campaign", ColumnValues.indexed(header.getCampaignId()))
        .bind("recipe", ColumnValues.indexed(header.getRecipeId()))
        .bind("order", ColumnValues.indexed(header.getOrderId()))
        .bind("start", ColumnValues.nanos(version.getStart()))
        .bind("end", ColumnValues.nanos(version.getEnd()))
        .bind("text", ColumnValues.text(searchText))
        .bind("number", number)
        .execute();
    storeEquipment(sql, number, version);
    UnloggedVersions.add(sql, number, version.getVersion());
  }

  private static void storeEquipment(Handle sql, long number, Version version) {
    sql.execute("DELETE FROM record_equipment WHERE record_no = ?", number);
    try (PreparedBatch batch =
        sql.prepareBatch("INSERT INTO record_equipment (record_no, equipment_id) VALUES (?, ?)")) {
      Stream.concat(
              version.getEquipment().stream(),
              Stream.ofNullable(version.getHeader().getEquipmentId()))
          .map(ColumnValues::indexed)
          .distinct()
          .forEach(equipment -> batch.add(number, equipment));
      if (batch.size() > 0) {
        batch.execute();
      }
    }
  }

  private Select select(String select) {
    return new Select(database.jdbi(), select);
  }

  private StoredVersion stored(ResultSet row) throws SQLException {
    return new StoredVersion(
        database, row.getLong("record_no"), ColumnValues.message(row, LedgerMessage::getVersion));
  }
}
