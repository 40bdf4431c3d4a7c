package io.batchledger.node.log;

import io.batchledger.archive.sql.Database;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.seal.Sha256;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;

/**
 * Chains the lines of the access log into one hash. The chain only ever goes on from a mark that is
 * in the log, so a line that is altered or deleted afterwards stays a mismatch for good.
 */
public final class AccessChain {
  /** The hash of the first {@code lines} lines, of which the last has that number. */
  record Mark(long lines, long lastNumber, String hash) {
    LogLeaf.AccessLines leaf() {
      return new LogLeaf.AccessLines(lines, hash);
    }
  }

  static final Mark START = new Mark(0, 0, "0".repeat(64));
  private static final int PAGE = 5_000;
  private static final String LOCK_NOT_AVAILABLE = "55P03";

  private final Database accounts;

  /** Creates the accounts' tables if they are missing. */
  public AccessChain(Database accounts) {
    this.accounts = accounts;
    accounts.migrate(AccessChain.class, "accounts");
  }

  /** Adds the line that tells of a restore, which runs with no server. */
  public void noteRestore(Instant time, String detail) {
    accounts
        .jdbi()
        .useHandle(
            sql ->
                sql.execute(
                    "INSERT INTO access_log (logged_at, who, source, deed, failed, detail) VALUES (?, ?, 'bpr restore', 'restore', 0, ?)",
                    time.toEpochMilli(),
                    "os:" + System.getProperty("user.name"),
                    detail));
  }

  /** The mark after the next lines; the same if there are none. */
  Mark extend(Mark from) {
    List<Mark> marks = accounts.jdbi().withHandle(sql -> after(sql, from));
    if (!marks.isEmpty() && accounts.isShared()) {
      marks = settledAfter(from);
    }
    return marks.isEmpty() ? from : marks.get(marks.size() - 1);
  }

  /** What the table gives today for each count of lines. A count that it lacks is left out. */
  List<LogLeaf.AccessLines> hashesAt(Set<Long> counts) {
    List<LogLeaf.AccessLines> hashes = new ArrayList<>();
    for (List<Mark> page = List.of(START); !page.isEmpty(); ) {
      page.stream()
          .filter(mark -> counts.contains(mark.lines()))
          .forEach(mark -> hashes.add(mark.leaf()));
      Mark last = page.get(page.size() - 1);
      page = accounts.jdbi().withHandle(sql -> after(sql, last));
    }
    return hashes;
  }

  /**
   * In PostgreSQL line 11 can commit before line 10, which the chain would then skip. The lock
   * waits for every line that has its number already.
   */
  private List<Mark> settledAfter(Mark from) {
    try {
      return accounts
          .jdbi()
          .inTransaction(
              sql -> {
                sql.execute("SET LOCAL lock_timeout = '300ms'");
                sql.execute("LOCK TABLE access_log IN SHARE MODE");
                return after(sql, from);
              });
    } catch (JdbiException e) {
      if (e.getCause() instanceof SQLException cause
          && LOCK_NOT_AVAILABLE.equals(cause.getSQLState())) {
        return List.of();
      }
      throw e;
    }
  }

  private static List<Mark> after(Handle sql, Mark from) {
    return sql.select(
            "SELECT line_no, logged_at, who, source, deed, failed, detail FROM access_log WHERE line_no > ? ORDER BY line_no LIMIT "
                + PAGE,
            from.lastNumber())
        .scanResultSet((rows, unused) -> chain(from, rows.get()));
  }

  private static List<Mark> chain(Mark from, ResultSet row) throws SQLException {
    List<Mark> marks = new ArrayList<>();
    for (Mark mark = from; row.next(); marks.add(mark)) {
      StringBuilder text = new StringBuilder(mark.hash());
      for (int column = 1; column <= row.getMetaData().getColumnCount(); column++) {
        text.append('\n').append(row.getString(column));
      }
      mark = new Mark(mark.lines() + 1, row.getLong(1), Sha256.hex(text.toString()));
    }
    return marks;
  }
}
