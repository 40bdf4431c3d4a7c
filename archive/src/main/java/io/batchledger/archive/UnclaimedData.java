package io.batchledger.archive;

import io.batchledger.archive.sql.SearchWords;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Unclaimed;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Readings and events that name only equipment, and that no batch has claimed. */
public final class UnclaimedData {
  /** How many readings and events wait for a batch, and how many expired without one. */
  public record Totals(long waiting, long expired) {}

  private static final String UNCLAIMED = "waiting + expired > 0";

  private final Jdbi jdbi;

  UnclaimedData(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** One item for each equipment, tag and day with unclaimed data, the latest day first. */
  public Page<Unclaimed> list(
      @Nullable String equipmentId, boolean expiredOnly, @Nullable String cursor, int limit) {
    return list(equipmentId, expiredOnly, false, cursor, limit);
  }

  /** The same, and if {@code withClaimed} also the days that have only duplicates to report. */
  public Page<Unclaimed> list(
      @Nullable String equipmentId,
      boolean expiredOnly,
      boolean withClaimed,
      @Nullable String cursor,
      int limit) {
    return page(
        select()
            .where("equipment_id = ?", equipmentId)
            .where(expiredOnly ? "expired > 0" : withClaimed ? "1 = 1" : UNCLAIMED),
        cursor,
        limit);
  }

  /** The unclaimed data of the equipment whose ID holds some words. */
  public Page<Unclaimed> search(SearchWords equipment, @Nullable String cursor, int limit) {
    return page(select().holding("%s", "equipment_id", equipment).where(UNCLAIMED), cursor, limit);
  }

  private Select select() {
    return new Select(jdbi, "SELECT epoch_day, unclaimed_key, message FROM unclaimed");
  }

  private static Page<Unclaimed> page(Select select, @Nullable String cursor, int limit) {
    return select.page(
        new Select.Order(List.of("epoch_day"), List.of("unclaimed_key"), true),
        cursor,
        limit,
        row -> ColumnValues.message(row, LedgerMessage::getUnclaimed));
  }

  /** How many readings of a tag, or else events, of one UTC day wait for a batch. */
  public long waiting(@Nullable String site, String equipmentId, @Nullable String tag, int day) {
    return new Select(jdbi, "SELECT waiting FROM unclaimed")
        .where("unclaimed_key = ?", ColumnValues.key(site, equipmentId, tag, day))
        .first(row -> row.getLong(1))
        .orElse(0L);
  }

  public Totals totals() {
    return new Select(jdbi, "SELECT SUM(waiting), SUM(expired) FROM unclaimed")
        .first(row -> new Totals(row.getLong(1), row.getLong(2)))
        .orElseThrow();
  }

  static void store(Handle sql, Unclaimed data, byte[] message) {
    String key =
        ColumnValues.key(data.getSite(), data.getEquipmentId(), data.getTag(), data.getDay());
    sql.execute("DELETE FROM unclaimed WHERE unclaimed_key = ?", key);
    if (data.getWaiting() > 0 || data.getExpired() > 0 || data.getDuplicates() > 0) {
      sql.createUpdate(
              "INSERT INTO unclaimed (unclaimed_key, site, equipment_id, tag, epoch_day, waiting, expired, message) VALUES (?, ?, ?, ?, ?, ?, ?, ?)")
          .bind(0, key)
          .bind(1, ColumnValues.text(data.getSite()))
          .bind(2, ColumnValues.text(data.getEquipmentId()))
          .bind(3, ColumnValues.text(data.getTag()))
          .bind(4, data.getDay())
          .bind(5, data.getWaiting())
          .bind(6, data.getExpired())
          .bind(7, message)
          .execute();
    }
  }
}
