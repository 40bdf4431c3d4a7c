package io.batchledger.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.node.Node;
import java.util.List;
import org.jdbi.v3.core.Jdbi;

/** What someone who can write to the databases may do, and what the audit must then say. */
enum Tampering {
  ENTRY_ALTERED(
      "FAILED A version 1: an entry was altered",
      "UPDATE entries SET xml = CAST(REPLACE(xml, 'Complete', 'Aborted') AS BLOB) WHERE $A"),
  ENTRY_DELETED("FAILED A version 1", "DELETE FROM entries WHERE $A AND entry_id = 'Running'"),
  RECORD_DELETED(
      "FAILED A: missing from the archive",
      "DELETE FROM entries WHERE $A",
      "DELETE FROM versions WHERE $A",
      "DELETE FROM records WHERE $A"),
  RECORD_HIDDEN("FAILED A: missing from the archive", "UPDATE records SET version = 0 WHERE $A"),
  FIRST_VERSION_DELETED("FAILED A version 1", "DELETE FROM versions WHERE $A AND version = 1"),
  LAST_VERSION_DELETED(
      "FAILED A: cut short",
      "DELETE FROM versions WHERE $A AND version = 2",
      "UPDATE records SET version = 1, open_version = 1, hash = (SELECT hash FROM versions WHERE $A) WHERE $A"),
  VERSION_SWAPPED(
      "FAILED A version 2",
      "UPDATE versions SET message = (SELECT message FROM versions WHERE $A AND version = 1) WHERE $A"),
  RECORD_STATUS_EDITED(
      "FAILED A version 2: listed as Approved, but sealed as In Review",
      "UPDATE records SET status = 'Approved' WHERE $A"),
  VERSION_STATUS_EDITED(
      "FAILED A version 1: listed as Approved, but sealed as In Review",
      "UPDATE versions SET status = 'Approved' WHERE $A AND version = 1"),
  RECORD_AND_ITS_LEAVES_DELETED(
      "leaves do not give the server's checkpoint",
      "DELETE FROM log_leaves WHERE record_id = 'A'",
      "DELETE FROM records WHERE $A"),
  LEAF_ALTERED(
      "is not the start of today's log",
      "UPDATE log_leaves SET leaf = REPLACE(leaf, 'In Review', 'Approved') WHERE record_id = 'A'"),
  FIRST_ACCESS_LINE_DELETED("FAILED the access log", "DELETE FROM access_log WHERE line_no = 1"),
  LAST_ACCESS_LINE_DELETED("FAILED the access log", "DELETE FROM access_log WHERE line_no = 3"),
  ACCESS_LINE_ALTERED(
      "FAILED the access log", "UPDATE access_log SET who = 'bob' WHERE line_no = 2");

  final String told;
  private final String script;

  Tampering(String told, String... statements) {
    this.told = told;
    script = String.join(";", statements);
  }

  /** Does it, and gives what undoes it. */
  AutoCloseable applyTo(Node node) {
    boolean access = script.contains("access_log");
    Jdbi jdbi = (access ? node.accounts() : node.archive().database()).jdbi();
    List<String> tables =
        access ? List.of("access_log") : List.of("records", "versions", "entries", "log_leaves");
    jdbi.useTransaction(
        sql -> {
          tables.forEach(
              table -> sql.execute("CREATE TABLE old_" + table + " AS SELECT * FROM " + table));
          for (String statement : script.split(";", -1)) {
            String ofA = "record_no = (SELECT record_no FROM old_records WHERE record_id = 'A')";
            assertThat(sql.execute(statement.replace("$A", ofA))).as(statement).isPositive();
          }
        });
    return () ->
        jdbi.useTransaction(
            sql -> {
              for (String table : tables) {
                sql.execute("DELETE FROM " + table);
                sql.execute("INSERT INTO " + table + " SELECT * FROM old_" + table);
                sql.execute("DROP TABLE old_" + table);
              }
            });
  }
}
