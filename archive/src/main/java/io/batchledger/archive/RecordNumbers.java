package io.batchledger.archive;

import static java.util.Objects.requireNonNull;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/**
 * The numbers of the records that one transaction writes to. With thousands of batches running,
 * nearly every message names another, so this reads first and writes only what is new.
 */
final class RecordNumbers implements AutoCloseable {
  private record Row(long number, int openVersion, int sealed) {}

  private final PreparedStatement find;
  private final PreparedStatement upsert;
  private final Map<String, Row> known = new HashMap<>();

  RecordNumbers(Handle sql) throws SQLException {
    find =
        sql.getConnection()
            .prepareStatement(
                "SELECT record_no, open_version, version FROM records WHERE record_id = ?");
    upsert =
        sql.getConnection()
            .prepareStatement(
                "INSERT INTO records (record_id, open_version) VALUES (?, ?) ON CONFLICT (record_id)"
                    + " DO UPDATE SET open_version = excluded.open_version RETURNING record_no");
  }

  /**
   * The record's number, which is made if it is new.
   *
   * @param openVersion the version that is being filled; 0 leaves that as it is
   */
  long open(String recordId, int openVersion) throws SQLException {
    Row row = known.get(recordId);
    if (row == null) {
      find.setString(1, ColumnValues.text(recordId));
      try (ResultSet found = find.executeQuery()) {
        row = found.next() ? new Row(found.getLong(1), found.getInt(2), found.getInt(3)) : null;
      }
    }
    if (row == null || (openVersion > 0 && openVersion != row.openVersion())) {
      upsert.setString(1, ColumnValues.text(recordId));
      upsert.setInt(2, openVersion);
      try (ResultSet written = upsert.executeQuery()) {
        written.next();
        row = new Row(written.getLong(1), openVersion, row == null ? 0 : row.sealed());
      }
    }
    known.put(recordId, row);
    return row.number();
  }

  /**
   * Refuses entries for any version but the next of an opened record: a sealed one never changes.
   */
  void requireNext(String recordId, int version) {
    int sealed = requireNonNull(known.get(recordId)).sealed();
    if (version != sealed + 1) {
      throw new UnfitMessageException(
          "it belongs to version "
              + version
              + " of "
              + recordId
              + ", and the next is "
              + (sealed + 1));
    }
  }

  /** Notes that this transaction has stored a version of an opened record. */
  void noteSealed(String recordId, int version) {
    Row row = requireNonNull(known.get(recordId));
    known.put(recordId, new Row(row.number(), row.openVersion(), version));
  }

  @Override
  public void close() throws SQLException {
    find.close();
    upsert.close();
  }
}
