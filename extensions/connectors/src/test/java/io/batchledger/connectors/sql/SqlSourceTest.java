package io.batchledger.connectors.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.Postgres;
import io.batchledger.avro.Input;
import io.batchledger.connectors.Collecting;
import io.batchledger.ingest.live.Preview;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlSourceTest {
  private static final String RESULTS =
      "query: SELECT * FROM results WHERE id > :cursor ORDER BY id\ncursor: id\nstart: 0\nmapping: {as: results}\n";

  @TempDir Path folder;
  private String url;

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void missesNoRowThatCommitsLateOrChangesAndKeepsARetestApart(String database) throws Exception {
    results(database);
    try (Collecting lims = collecting(RESULTS).start()) {
      sql("INSERT INTO results VALUES (3, 'B1', 'S1', 'Assay', '99.10')");
      lims.awaitCaughtUp();
      sql("INSERT INTO results VALUES (2, 'B1', 'S1', 'Water', '0.2')");
      lims.awaitCaughtUp();
      sql("UPDATE results SET result = '0.3' WHERE id = 2");
      lims.awaitCaughtUp();
      assertThat(values(lims))
          .containsExactly("1|Assay=80.0", "3|Assay=99.10", "2|Water=0.2", "2|Water=0.3");
      assertThat(lims.report().deliveredAge()).isNotNull();
    }
  }

  @Test
  void aResultThatIsChangedBackIsNoDuplicateAlsoWhileTheCollectorIsDown() throws Exception {
    results("sqlite");
    Collecting lims = collecting(RESULTS);
    for (String value : List.of("80.0", "99.0", "80.0", "80.0")) {
      sql("UPDATE results SET result = '" + value + "'");
      try (Collecting running = lims.start()) {
        running.awaitCaughtUp();
      }
    }
    assertThat(
            lims.inputs.stream().map(Input::getResult).distinct().map(result -> result.getValue()))
        .containsExactly("80.0", "99.0", "80.0");
  }

  @Test
  void aResultThatIsChangedBackLongAfterIsNoDuplicateUnderACursorOfChanges() throws Exception {
    results("sqlite");
    sql("ALTER TABLE results ADD COLUMN change_no integer DEFAULT 1");
    String query =
        "query: SELECT * FROM results WHERE change_no > :cursor ORDER BY change_no\ncursor: change_no\nstart: 0\noverlap: 2\nmapping: {as: results}\n";
    try (Collecting lims = collecting(query).start()) {
      lims.awaitCaughtUp();
      int change = 1;
      for (String value : List.of("99.0", "80.0")) {
        for (int other = 0; other < 4; other++) {
          sql(
              "INSERT INTO results VALUES (%d, 'B2', 'S%<d', 'Water', '0.2', %<d)"
                  .formatted(++change));
        }
        lims.awaitCaughtUp();
        sql(
            "UPDATE results SET result = '%s', change_no = %d WHERE id = 1"
                .formatted(value, ++change));
        lims.awaitCaughtUp();
      }
      assertThat(
              lims.inputs.stream()
                  .map(Input::getResult)
                  .filter(result -> result.getTest().equals("Assay"))
                  .distinct()
                  .map(result -> result.getValue()))
          .containsExactly("80.0", "99.0", "80.0");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void followsRowsThatShareATimeAndABatchAcrossARestart(String database) throws Exception {
    create(database, "CREATE TABLE history (ts timestamptz, tag text, value text)");
    sql(
        "INSERT INTO history VALUES ('2026-01-01T07:59:00Z', 'Lot', '0'), ('2026-01-01T08:00:00Z', 'Lot', 'B7'), ('2026-01-01T08:01:00Z', 'TT', '1'), ('2026-01-01T08:02:00Z', 'TT', '2'), ('2026-01-01T08:03:00Z', 'TT', '3')");
    Collecting historian =
        collecting(
            """
        query: SELECT * FROM history WHERE ts > :cursor ORDER BY ts
        cursor: ts
        start: 2026-01-01T00:00:00Z
        overlap: 2
        mapping: {as: series, equipment: R1, units: [{equipment: R1, batchId: Lot}]}
        """);
    try (Collecting first = historian.start()) {
      first.awaitCaughtUp();
    }
    assertThat(historian.events()).containsExactly("B7 Allocation");
    historian.inputs.clear();
    sql(
        "INSERT INTO history VALUES ('2026-01-01T08:03:00Z', 'PT', '9'), ('2026-01-01T08:04:00Z', 'Lot', '0')");
    try (Collecting second = historian.start()) {
      second.awaitCaughtUp();
    }
    assertThat(historian.readings("TT"))
        .as("only the overlap is read again")
        .containsExactly("2.0", "3.0");
    assertThat(historian.readings("PT")).containsExactly("9.0");
    assertThat(historian.events()).containsExactly("B7 Deallocation");
  }

  @Test
  void holdsItsCursorOverAChangedColumnAndIsNotCaughtUpWhileTheSpoolWaits() throws Exception {
    results("sqlite");
    try (Collecting lims = collecting(RESULTS).start()) {
      lims.awaitCaughtUp();
      sql("ALTER TABLE results RENAME COLUMN result TO amount");
      sql("INSERT INTO results VALUES (2, 'B1', 'S1', 'Water', '0.2')");
      lims.awaitLine(
          "lims: the columns have changed from id, batch, sample, test, result to id, batch, sample, test, amount");
      assertThat(lims.report().failing()).isTrue();
      lims.down = true;
      long since = System.nanoTime();
      sql("ALTER TABLE results RENAME COLUMN amount TO result");
      lims.awaitLine("collecting again");
      long waited = (System.nanoTime() - since) / 1_000_000;
      assertThat(lims.report().caughtUpAge()).isGreaterThanOrEqualTo(waited);
      lims.down = false;
      lims.awaitCaughtUp();
      assertThat(values(lims)).containsExactly("1|Assay=80.0", "2|Water=0.2");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void checkShowsWhatItWouldSendOrWhyNotAndCannotWrite(String database) throws Exception {
    results(database);
    sql("INSERT INTO results VALUES (2, 'B1', 'S1', 'Water', '0.2')");
    Preview good = collecting(RESULTS).check();
    assertThat(good.problems()).isEmpty();
    assertThat(String.join("\n", good.facts()))
        .contains("lims: read 2 rows after 0", "would send 2 inputs", "\"value\":\"80.0\"");
    assertThat(folder.resolve("plant.data")).doesNotExist();
    assertThat(problem(RESULTS.replace("FROM results", "FROM nothing")))
        .contains("lims: the query failed", "nothing");
    assertThat(problem(RESULTS.replace("BY id", "BY id DESC"))).contains("gives 1 after 2");
    assertThat(problem(RESULTS.replace("cursor: id", "cursor: no"))).contains("gives no column no");
    assertThat(
            problem(
                RESULTS.replace(
                    "SELECT * FROM results WHERE id > :cursor ORDER BY id",
                    "WITH x AS (SELECT 1) DELETE FROM results WHERE id > :cursor RETURNING *")))
        .containsPattern("read-?only");
  }

  @Test
  void refusesAServerWithoutTlsAndStopsNoOtherSource() throws Exception {
    results("postgresql");
    String entry = "  - url: %s\n    name: %s\n" + RESULTS.indent(4);
    try (Collecting both =
        new Collecting(
                folder,
                "sql:\n"
                    + entry.formatted(url, "plain")
                    + "    security: none\n"
                    + entry.formatted(url, "strict"))
            .start()) {
      both.awaitLine(
          "strict: cannot connect to "
              + url.replaceFirst("\\?.*", "")
              + " (The server does not support SSL");
      both.await(() -> !values(both).isEmpty());
      assertThat(both.inputs).extracting(Input::getSource).containsExactly("plain");
    }
  }

  private String problem(String settings) throws Exception {
    return String.join("\n", collecting(settings).check().problems());
  }

  private static List<String> values(Collecting lims) {
    return lims.inputs.stream()
        .map(Input::getResult)
        .filter(Objects::nonNull)
        .map(result -> result.getId() + "=" + result.getValue())
        .toList();
  }

  private Collecting collecting(String settings) throws IOException {
    return new Collecting(
        folder,
        "sql:\n  - name: lims\n"
            + ("url: " + url + "\nsecurity: none\nevery: 20ms\n" + settings).indent(4));
  }

  private void results(String database) throws Exception {
    create(
        database,
        "CREATE TABLE results (id integer, batch text, sample text, test text, result text)");
    sql("INSERT INTO results VALUES (1, 'B1', 'S1', 'Assay', '80.0')");
  }

  private void create(String database, String table) throws Exception {
    url =
        database.equals("sqlite")
            ? "jdbc:sqlite:" + folder.resolve("plant.db")
            : Postgres.shared().newDatabase();
    sql(table);
  }

  private void sql(String text) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(text);
    }
  }
}
