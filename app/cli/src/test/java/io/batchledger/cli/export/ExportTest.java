package io.batchledger.cli.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  private static final Path VERSIONS =
      Path.of(
          System.getProperty("project.dir", ".."),
          "core/batchml/src/test/resources/io/batchledger/batchml/seal");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv"})
  void duckDbReadsBackTheLatestVersion(String format) throws SQLException {
    Run.of("export", VERSIONS, "--out", folder, "--format", format).succeeded();
    String from = " FROM '" + folder + "/%s." + format + "'";
    assertThat(
            query(
                "SELECT record_id, version, open_findings, epoch(ended_at) - epoch(started_at)"
                    + from.formatted("batches")))
        .containsExactly("B-1001 3 3 3600.0");
    assertThat(
            query(
                "SELECT count(*), max(value_number), arg_max(epoch(read_at), value_number)::BIGINT, max(quality), max(unit)"
                    + from.formatted("readings")))
        .containsExactly("4 82.4 1772439600 Bad °C");
    assertThat(query("SELECT message" + from.formatted("events") + " WHERE type = 'Alarm'"))
        .containsExactly("TT-101 > 80 °C & rising", "null");
    assertThat(query("SELECT type, seconds" + from.formatted("phases")))
        .containsExactly("allocation 3535.0", "batch 3600.0");
    assertThat(query("SELECT test, value_number, verdict" + from.formatted("results")))
        .containsExactly("Assay 99.1 pass");
    assertThat(query("SELECT lot_id, quantity" + from.formatted("material_use")))
        .containsExactly("S-889 200.15");
    assertThat(
            query(
                "SELECT finding_id, disposition_by"
                    + from.formatted("findings")
                    + " WHERE kind = 'alarm'"))
        .containsExactly("alarm/e4 qa-2");
    assertThat(folder.toFile().list()).hasSize(7);
  }

  @ParameterizedTest
  @CsvSource({
    "--material, Syrup 120 ml, 1 row",
    "--material, Other, 0 rows",
    "--to, 2026-03-02, 1 row",
    "--to, 2026-03-01, 0 rows",
    "--from, 2026-03-02T10:00:00+01:00, 1 row",
    "--from, 2026-03-02T09:00:01Z, 0 rows"
  })
  void recordsAreFilteredByProductAndTime(String option, String value, String rows) {
    assertThat(Run.of("export", VERSIONS, "--out", folder, option, value).succeeded())
        .contains("batches.csv: " + rows);
  }

  @Test
  void anAlteredRecordLeavesEarlierTablesAsTheyWere() throws IOException {
    Path out = folder.resolve("out");
    Run.of("export", VERSIONS, "--out", out).succeeded();
    Path altered =
        Files.writeString(
            folder.resolve("altered.xml"),
            Files.readString(VERSIONS.resolve("B-1001.v3.xml")).replace("99.10", "99.90"));
    assertThat(Run.of("export", altered, "--out", out).failed(1))
        .contains("altered.xml", "seal is broken");
    assertThat(out.resolve("results.csv")).content().contains("99.10");
    assertThat(out.toFile().list()).hasSize(7);
  }

  private static List<String> query(String sql) throws SQLException {
    Properties offline = new Properties();
    offline.put("autoinstall_known_extensions", "false");
    List<String> rows = new ArrayList<>();
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:", offline);
        ResultSet row = duck.createStatement().executeQuery(sql)) {
      while (row.next()) {
        StringJoiner cells = new StringJoiner(" ");
        for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
          cells.add(row.getString(i));
        }
        rows.add(cells.toString());
      }
    }
    return rows;
  }
}
