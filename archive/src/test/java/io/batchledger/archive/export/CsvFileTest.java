package io.batchledger.archive.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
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

class CsvFileTest {
  @TempDir Path folder;

  @Test
  void noCsvCellCanBecomeAFormula() throws IOException, SQLException {
    List<String> texts =
        List.of(
            "=1+1",
            "+cmd|' /C x'!A0",
            "-2+3",
            "@SUM(A1)",
            " =1",
            "a;=1",
            "x\n=1",
            "-5.20",
            "a, \"b\" = c");
    try (CsvFile file =
        new CsvFile(
            new ExportTable<String>("t").text("text", text -> text), folder.resolve("t.csv"))) {
      for (String text : texts) {
        file.write("=id", List.of(text));
      }
    }
    assertThat(
            query(
                "SELECT text FROM read_csv('"
                    + folder.resolve("t.csv")
                    + "', header = true, delim = ',', quote = '\"') WHERE record_id = '''=id'"))
        .containsExactly(
            "'=1+1",
            "'+cmd|' /C x'!A0",
            "'-2+3",
            "'@SUM(A1)",
            "' =1",
            "a;'=1",
            "x\n'=1",
            "-5.20",
            "a, \"b\" = c");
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
