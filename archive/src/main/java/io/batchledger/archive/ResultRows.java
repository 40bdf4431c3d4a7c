package io.batchledger.archive;

import io.batchledger.archive.sql.Database;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.Container;
import io.batchledger.review.Results;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.limits.Numbers;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the lab results of each record's latest version, with the verdicts of its review.
 *
 * <p>A verdict depends on the recipe and the specification as well as on the result, so it cannot
 * be stored with its entry. A record's rows are made anew whenever a version changes any of the
 * three, and those of all records once after the checks themselves have changed.
 */
final class ResultRows {
  private static final Logger LOG = LoggerFactory.getLogger(ResultRows.class);
  private static final int ROWS_AT_ONCE = 1000;
  private static final int RECORDS_AT_ONCE = 200;
  private static final String BASIS =
      Results.BASIS.stream()
          .map(container -> String.valueOf(container.position()))
          .sorted()
          .collect(Collectors.joining(", "));

  /** The versions that a transaction sealed of one record: the first's number, and the last. */
  private record Sealed(int first, Version last) {}

  private final Database database;
  private final Map<Long, Sealed> sealed = new LinkedHashMap<>();

  ResultRows(Database database) {
    this.database = database;
  }

  void noteSealed(long record, Version version) {
    sealed.merge(
        record,
        new Sealed(version.getVersion(), version),
        (before, now) -> new Sealed(before.first, now.last));
  }

  /** Call it once the entries of the noted versions are written. */
  void store(Handle sql) {
    sealed.forEach(
        (record, versions) -> {
          if (versions.first == 1
              ? hasSamples(versions.last)
              : changed(sql, record, versions.first)) {
            replace(sql, record, versions.last);
          }
        });
  }

  /** Judges all results anew, unless this release of the checks or a later one has done so. */
  void upgrade() {
    String done =
        new Select(database.jdbi(), "SELECT fact FROM archive_facts")
            .where("name = 'verdicts'")
            .first(row -> row.getString(1))
            .orElse("0");
    if (Integer.parseInt(done) >= Findings.CHECKS) {
      return;
    }
    for (long after = 0; after >= 0; ) {
      long from = after;
      after = database.jdbi().inTransaction(sql -> upgradeSome(sql, from));
    }
    database
        .jdbi()
        .useHandle(
            sql ->
                sql.execute(
                    "INSERT INTO archive_facts (name, fact) VALUES ('verdicts', ?) ON CONFLICT (name) DO UPDATE SET fact = excluded.fact",
                    String.valueOf(Findings.CHECKS)));
  }

  /** Gives the last record's number, or -1 if none was left. */
  private long upgradeSome(Handle sql, long after) {
    List<Long> records =
        sql.select(
                "SELECT DISTINCT record_no FROM lab_results WHERE record_no > ? ORDER BY record_no LIMIT "
                    + RECORDS_AT_ONCE,
                after)
            .mapTo(Long.class)
            .list();
    for (long record : records) {
      // The lock keeps another server from sealing a version meanwhile.
      sql.execute("UPDATE records SET version = version WHERE record_no = ?", record);
      sql.select(
              "SELECT message FROM versions WHERE record_no = ? ORDER BY version DESC LIMIT 1",
              record)
          .map((row, unused) -> ColumnValues.message(row, LedgerMessage::getVersion))
          .findFirst()
          .ifPresent(version -> replace(sql, record, version));
    }
    return records.isEmpty() ? -1 : records.get(records.size() - 1);
  }

  private static boolean hasSamples(Version version) {
    return version.getContainers().stream()
        .anyMatch(root -> root.getContainer().equals(Container.SAMPLES.element()));
  }

  private static boolean changed(Handle sql, long record, int since) {
    return sql.select(
            "SELECT 1 FROM entries WHERE record_no = ? AND container IN ("
                + BASIS
                + ") AND (from_version >= ? OR to_version >= ?) LIMIT 1",
            record,
            since,
            since)
        .mapTo(Integer.class)
        .findFirst()
        .isPresent();
  }

  private void replace(Handle sql, long record, Version version) {
    sql.execute("DELETE FROM lab_results WHERE record_no = ?", record);
    if (!hasSamples(version)) {
      return;
    }
    try (PreparedBatch rows =
        sql.prepareBatch(
            "INSERT INTO lab_results (record_no, container, entry_id, from_version, result_id, sample_id, test, tested_at,"
                + " value_text, value_number, unit, limits, verdict) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
      Results.judge(
          new StoredVersion(database, record, version),
          result -> {
            rows.add(row(record, version, result));
            if (rows.size() == ROWS_AT_ONCE) {
              rows.execute();
            }
          });
      if (rows.size() > 0) {
        rows.execute();
      }
    } catch (IOException e) {
      sql.execute("DELETE FROM lab_results WHERE record_no = ?", record);
      // The version itself is stored, and reading it gives the same complaint.
      LOG.warn(
          "The results of {} are left out of the views: {}", version.getRecordId(), e.getMessage());
    }
  }

  private static Object[] row(long record, Version version, LabResult result) {
    return new Object[] {
      record,
      Container.SAMPLES.position(),
      result.entryId(),
      version.getVersion(),
      result.entryId(),
      result.sample(),
      result.test(),
      ColumnValues.nanos(result.time()),
      result.value(),
      Numbers.toDouble(result.value()),
      result.unit(),
      result.limits(),
      result.verdict().code()
    };
  }
}
