package io.batchledger.archive;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.sql.SearchWords;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Rejection;
import io.batchledger.batchml.record.Container;
import io.batchledger.input.Rejections;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Refused inputs. One that is refused again is listed once, at its latest time. */
public final class RejectedInputs {
  private final Jdbi jdbi;

  RejectedInputs(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** Those of one record or of any, from a time or from the start. */
  public Page<Rejection> list(
      @Nullable String recordId,
      @Nullable Instant since,
      boolean newestFirst,
      @Nullable String cursor,
      int limit) {
    return page(
        select().where("record_id = ?", recordId).where("last_at >= ?", ColumnValues.nanos(since)),
        newestFirst,
        cursor,
        limit);
  }

  /** Those whose record's ID holds some words, the newest first. */
  public Page<Rejection> search(SearchWords record, @Nullable String cursor, int limit) {
    return page(select().holding("%s", "record_id", record), true, cursor, limit);
  }

  private Select select() {
    return new Select(jdbi, "SELECT rejection_id, last_at, line, message FROM rejections");
  }

  private static Page<Rejection> page(
      Select select, boolean newestFirst, @Nullable String cursor, int limit) {
    return select.page(
        new Select.Order(List.of("last_at", "line"), List.of("rejection_id"), newestFirst),
        cursor,
        limit,
        row -> ColumnValues.message(row, LedgerMessage::getRejection));
  }

  /** Whether a later upload has brought the row, which has ended its notice in its record. */
  public boolean isMended(Rejection rejection) {
    if (rejection.getRecordId() == null) {
      return false;
    }
    String notice = Rejections.noticeId(rejection);
    String change = Rejections.mendedId(notice);
    return holds(rejection.getRecordId(), Container.CHANGE_HISTORY, change + "0", change + ":")
        && !holds(rejection.getRecordId(), Container.EVENTS, notice, notice);
  }

  private boolean holds(String recordId, Container container, String firstId, String lastId) {
    return new Select(jdbi, "SELECT 1 FROM entries")
        .where("record_no = (SELECT record_no FROM records WHERE record_id = ?)", recordId)
        .where("container = ? AND entry_time = ?", container.position(), ColumnValues.NO_TIME)
        .where("entry_id BETWEEN ? AND ? AND to_version IS NULL", firstId, lastId)
        .first(row -> true)
        .isPresent();
  }

  public long count(@Nullable Instant since) {
    return new Select(jdbi, "SELECT COUNT(*) FROM rejections")
        .where("last_at >= ?", ColumnValues.nanos(since))
        .first(row -> row.getLong(1))
        .orElseThrow();
  }

  static void store(Handle sql, Rejection rejection, byte[] message) {
    sql.createUpdate(
            "INSERT INTO rejections (rejection_id, record_id, last_at, line, message) VALUES (?, ?, ?, ?, ?)"
                + " ON CONFLICT (rejection_id) DO UPDATE SET last_at = excluded.last_at, message = excluded.message")
        .bind(0, ColumnValues.key(rejection.getId(), rejection.getRecordId()))
        .bind(1, ColumnValues.text(rejection.getRecordId()))
        .bind(2, ColumnValues.nanos(requireNonNullElse(rejection.getReceivedAt(), Instant.EPOCH)))
        .bind(3, requireNonNullElse(rejection.getLine(), 0L))
        .bind(4, message)
        .execute();
  }
}
