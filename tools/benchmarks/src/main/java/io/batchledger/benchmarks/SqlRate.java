package io.batchledger.benchmarks;

import io.batchledger.connectors.sql.SqlSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * A first run over a historian's table, through the readers and the spool, against a loop that only
 * fetches its cells.
 */
public final class SqlRate implements Benchmark {
  private static final String QUERY = "SELECT * FROM history WHERE id > :cursor ORDER BY id";

  @Override
  public String name() {
    return "sql-rate";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    long rows = (long) Math.max(10_000, 10_000_000 * scale);
    long bare;
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + scratch.resolve("plant.db"));
        Statement sql = connection.createStatement()) {
      sql.execute("CREATE TABLE history (id integer PRIMARY KEY, time text, tag text, value real)");
      sql.execute(
          "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < "
              + rows
              + ") INSERT INTO history"
              + " SELECT i, strftime('%Y-%m-%dT%H:%M:%SZ', 1767225600 + i / 50, 'unixepoch'), 'TT-' || (i % 50), (i * 7919 % 10000) / 100.0 FROM n");
      long start = System.nanoTime();
      try (var answer = sql.executeQuery(QUERY.replace(":cursor", "0"))) {
        while (answer.next()) {
          for (int column = 1; column <= 4; column++) {
            answer.getObject(column);
          }
        }
      }
      bare = System.nanoTime() - start;
    }
    long start = System.nanoTime();
    try (CountingCollector collector =
        new CountingCollector(
            scratch,
            SqlSource.KIND,
            "sql: [{name: historian, url: 'jdbc:sqlite:plant.db', query: '"
                + QUERY
                + "', cursor: id, start: 0, mapping: {as: series, equipment: R-101}}]")) {
      collector.await(collector.readings, rows);
      report.accept(
          CountingCollector.figure(
              String.format(
                  Locale.ROOT, "SQL source against a bare JDBC read of SQLite, %,d rows", rows),
              rows,
              System.nanoTime() - start,
              bare));
    }
  }
}
