package io.batchledger.node.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.batchledger.archive.sql.Database;
import io.batchledger.archive.sql.Migrations;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.argument.NullArgument;

/**
 * Tables that the ledger cannot give again, in a backup: a line {@code {"table", "row"}} for each
 * row, bytes as {@code {"base64"}}. The same lines fit SQLite and PostgreSQL.
 */
final class TableRows {
  /** Accounts, tokens and the access log. */
  static final TableRows ACCOUNTS = new TableRows("accounts");

  /** The BODIDs of the B2MML transactions that were carried out, with their answers. */
  static final TableRows TRANSACTIONS = new TableRows("transactions");

  private final String name;
  private final Migrations scripts;

  private TableRows(String name) {
    this.name = name;
    scripts = new Migrations(TableRows.class, name);
  }

  /** The format of each kind of table in this release. */
  static Map<String, Integer> formats() {
    return new TreeMap<>(
        Map.of(
            ACCOUNTS.name,
            ACCOUNTS.scripts.format(),
            TRANSACTIONS.name,
            TRANSACTIONS.scripts.format()));
  }

  /** Whether there are accounts, tokens or an access log, which a restore must not erase. */
  static boolean holdsAccounts(Database database) {
    return ACCOUNTS.scripts.formatOf(database) > 0
        && database
            .jdbi()
            .withHandle(
                sql ->
                    sql.select(
                            "SELECT 1 FROM accounts UNION ALL SELECT 1 FROM tokens UNION ALL SELECT 1 FROM access_log LIMIT 1")
                        .mapTo(Integer.class)
                        .findOne()
                        .isPresent());
  }

  String entry() {
    return "tables/" + name + ".jsonl";
  }

  void save(Database database, OutputStream out) throws IOException {
    scripts.apply(database);
    database
        .jdbi()
        .useTransaction(
            sql -> {
              if (database.isShared()) {
                sql.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
                sql.execute("SET LOCAL idle_in_transaction_session_timeout = 0");
              }
              for (String table : scripts.tables()) {
                try (Stream<Map<String, Object>> rows =
                    sql.select("SELECT * FROM " + table).setFetchSize(1000).mapToMap().stream()) {
                  for (Map<String, Object> row : (Iterable<Map<String, Object>>) rows::iterator) {
                    row.replaceAll(
                        (column, value) ->
                            value instanceof byte[] bytes ? Map.of("base64", bytes) : value);
                    out.write(
                        BackupFile.JSON.writeValueAsBytes(Map.of("table", table, "row", row)));
                    out.write('\n');
                  }
                }
              }
            });
  }

  /**
   * Replaces the rows with the backup's, in tables as its release had them, then upgrades those.
   */
  void restore(BackupFile backup, Database database) throws IOException {
    int format = backup.manifest().tables().getOrDefault(name, 0);
    Migrations then = scripts.upTo(Math.max(format, scripts.formatOf(database)));
    then.apply(database);
    database
        .jdbi()
        .useTransaction(
            sql -> {
              then.tables().forEach(table -> sql.execute("DELETE FROM " + table));
              BufferedReader lines =
                  new BufferedReader(new InputStreamReader(backup.read(entry()), UTF_8));
              for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                insert(sql, then.tables(), BackupFile.JSON.readTree(line));
              }
              if (database.isShared()) {
                then.tables().forEach(table -> continueNumbering(sql, table));
              }
            });
    scripts.apply(database);
  }

  private static void insert(Handle sql, List<String> tables, JsonNode line) throws IOException {
    String table = line.path("table").asText();
    List<String> columns = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    for (Map.Entry<String, JsonNode> cell : line.path("row").properties()) {
      JsonNode value = cell.getValue();
      columns.add(cell.getKey());
      values.add(
          value.isNull()
              ? new NullArgument(Types.NULL)
              : value.isObject()
                  ? value.path("base64").binaryValue()
                  : value.isNumber() ? value.numberValue() : value.asText());
    }
    if (!tables.contains(table) || !columns.stream().allMatch(column -> column.matches("\\w+"))) {
      throw new IOException("the backup holds a row that belongs to no known table");
    }
    sql.execute(
        "INSERT INTO "
            + table
            + " ("
            + String.join(", ", columns)
            + ") VALUES ("
            + String.join(", ", Collections.nCopies(columns.size(), "?"))
            + ")",
        values.toArray());
  }

  private static void continueNumbering(Handle sql, String table) {
    for (String column :
        sql.select(
                "SELECT column_name FROM information_schema.columns WHERE table_schema = current_schema() AND table_name = ? AND is_identity = 'YES'",
                table)
            .mapTo(String.class)
            .list()) {
      sql.select(
              "SELECT setval(pg_get_serial_sequence(?, ?), COALESCE(MAX("
                  + column
                  + "), 0) + 1, false) FROM "
                  + table,
              table,
              column)
          .mapTo(Long.class)
          .one();
    }
  }
}
