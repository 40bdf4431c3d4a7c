package io.batchledger.connectors.sql;

import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Outlet;
import io.batchledger.ingest.live.Preview;
import io.batchledger.ingest.live.SourceEntry;
import io.batchledger.ingest.live.SourceKind;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.live.UnitNumbers;
import io.batchledger.ingest.live.YamlSection;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A query with a cursor, as the collector's file gives it. */
public final class SqlSource implements LiveSource {
  public static final SourceKind KIND =
      new SourceKind("sql", entry -> List.of(new SqlSource(entry)));

  private static final int ROWS_CHECKED = 1000;
  private static final Pattern PLACEHOLDER = Pattern.compile("(?<!:):cursor\\b");
  private static final Pattern LIMITED =
      Pattern.compile(
          "(?is)\\s*select\\s+(distinct\\s+)?top\\b.*|.*\\b(limit\\s+\\d+|rows\\s+only)\\s*;?\\s*");

  final Database database;
  final String query;
  final String cursor;
  final @Nullable String key;
  final String start;
  final Duration every;
  final int overlap;
  private final SourceSettings settings;

  private SqlSource(SourceEntry entry) {
    settings =
        entry.settings(
            "SQL", "mapping", "trust", "drivers", "query", "cursor", "key", "start", "every",
            "overlap");
    YamlSection section = entry.section();
    database = new Database(entry, settings);
    query = section.required("query");
    if (!query.matches("(?is)(\\s|--[^\n]*\n)*(select|with)\\b.*")
        || !PLACEHOLDER.matcher(query).find()) {
      throw section.refusal(
          "query",
          "must be a SELECT with :cursor, such as SELECT * FROM results WHERE id > :cursor ORDER BY id");
    } else if (LIMITED.matcher(query).matches()) {
      throw section.refusal(
          "query",
          "must not limit its rows, or it would never get past the overlap; they are streamed");
    }
    cursor = section.required("cursor");
    key = section.text("key");
    start = section.required("start");
    every = section.parsed("every", UnitNumbers::period, Duration.ofSeconds(10));
    overlap = section.parsed("overlap", UnitNumbers::count, 10_000);
  }

  @Override
  public SourceSettings settings() {
    return settings;
  }

  @Override
  public Session open(Outlet outlet) throws IOException {
    return new SqlPoller(this, outlet);
  }

  @Override
  public void check(Preview preview) throws IOException {
    try (Connection connection = database.connect();
        PreparedStatement statement = prepare(connection, Cursor.ofStart(start))) {
      statement.setMaxRows(ROWS_CHECKED);
      ResultRows rows = new ResultRows(statement.executeQuery(), this);
      List<ResultRows.Fetched> first = new ArrayList<>();
      for (ResultRows.Fetched row = rows.next(); row != null; row = rows.next()) {
        if (!first.isEmpty()) {
          requireOrder(first.get(first.size() - 1).cursor(), row.cursor());
        }
        first.add(row);
      }
      connection.rollback();
      preview.fact(
          "read "
              + Plural.count(first.size(), "row")
              + " after "
              + start
              + ", with the columns "
              + String.join(", ", rows.names));
      preview.wouldSend(
          RowInputs.of(
              settings,
              rows.shown,
              first,
              new RowRevisions(Map.of(), 0),
              summary -> preview.fact(summary.describe().substring(settings.name().length() + 2))));
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  PreparedStatement prepare(Connection connection, Cursor after) throws SQLException {
    PreparedStatement statement =
        connection.prepareStatement(PLACEHOLDER.matcher(query).replaceAll("?"));
    statement.setFetchSize(5000);
    for (int i = 1; i <= PLACEHOLDER.matcher(query).results().count(); i++) {
      after.bind(statement, i, database.url);
    }
    return statement;
  }

  void requireOrder(Cursor before, Cursor next) throws IOException {
    if (next.precedes(before)) {
      throw new IOException(
          "the query gives "
              + next.text()
              + " after "
              + before.text()
              + "; end it with ORDER BY "
              + cursor);
    }
  }

  static IOException failure(SQLException cause) {
    return new IOException("the query failed: " + cause.getMessage(), cause);
  }
}
