package io.batchledger.connectors.sql;

import io.batchledger.avro.Input;
import io.batchledger.connectors.sql.ResultRows.Fetched;
import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Outlet;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the query again and again, and sends the rows that are new or changed.
 *
 * <p>Asking only for what follows the newest row would miss a row that commits late, shares that
 * row's cursor value, or is changed. So each query starts at a floor that stays {@code overlap}
 * rows behind. Rows with one cursor value form a group, which is sent whole whenever its content
 * differs.
 *
 * <pre>
 * … spooled for good │ floor │ the overlap: read again, and compared │ new rows
 * </pre>
 *
 * <p>Invariant: every row at or below the floor has been spooled, and the newest group is above it.
 */
final class SqlPoller implements LiveSource.Session {
  private static final int ROWS_AT_ONCE = 20_000;
  private static final int CELLS_AT_ONCE = 200_000;

  /**
   * What outlasts a restart. It holds only for the {@code cursor} and {@code start} that it names.
   */
  record Position(
      String cursor,
      String start,
      String query,
      List<String> columns,
      Cursor floor,
      Map<String, RowRevisions.Known> rows) {}

  private record Group(Cursor cursor, long content, long rows) {}

  private final SqlSource source;
  private final Outlet outlet;
  private final Map<Cursor, Long> spooled = new HashMap<>();
  private final RowRevisions revisions;
  private Position position;

  SqlPoller(SqlSource source, Outlet outlet) throws IOException {
    this.source = source;
    this.outlet = outlet;
    position =
        outlet
            .recall(Position.class)
            .filter(
                known -> known.cursor().equals(source.cursor) && known.start().equals(source.start))
            .orElse(
                new Position(
                    source.cursor,
                    source.start,
                    source.query,
                    List.of(),
                    Cursor.ofStart(source.start),
                    Map.of()));
    revisions = new RowRevisions(position.rows(), 2 * source.overlap);
  }

  @Override
  public void run() throws IOException, InterruptedException {
    try (Connection connection = source.database.connect()) {
      while (true) {
        Instant began = Instant.now();
        try (PreparedStatement query = source.prepare(connection, position.floor())) {
          new Pass(new ResultRows(query.executeQuery(), source)).read();
        } finally {
          if (!connection.isClosed()) {
            connection.rollback();
          }
        }
        outlet.caughtUp(began);
        Thread.sleep(source.every.toMillis());
      }
    } catch (SQLException e) {
      throw SqlSource.failure(e);
    }
  }

  /** One answer of the query, streamed. */
  private final class Pass {
    private final ResultRows rows;
    private final int atOnce;
    private final Deque<Group> window = new ArrayDeque<>();
    private final List<Fetched> waiting = new ArrayList<>();
    private long rowsInWindow;

    Pass(ResultRows rows) throws IOException {
      this.rows = rows;
      atOnce = Math.min(ROWS_AT_ONCE, CELLS_AT_ONCE / rows.names.size());
      if (position.query().equals(source.query)
          && !position.columns().isEmpty()
          && !position.columns().equals(rows.names)) {
        throw new IOException(
            "the columns have changed from "
                + String.join(", ", position.columns())
                + " to "
                + String.join(", ", rows.names)
                + "; if that is meant, name the columns in the query, and start the collector again");
      }
    }

    void read() throws SQLException, IOException, InterruptedException {
      for (Fetched row = rows.next(); row != null; ) {
        row = readGroup(row);
        if (waiting.size() >= atOnce || rowsInWindow > (long) source.overlap + atOnce) {
          commit();
        }
      }
      commit();
    }

    /** Gives the first row of the next group. */
    private @Nullable Fetched readGroup(Fetched first)
        throws SQLException, IOException, InterruptedException {
      Cursor cursor = first.cursor();
      int from = waiting.size();
      long content = 0;
      long count = 0;
      Fetched row = first;
      for (; row != null && row.cursor().equals(cursor); row = rows.next()) {
        waiting.add(row);
        content += row.hash();
        if (++count % atOnce == 0) {
          // A group too large to hold is sent without being compared.
          commit();
          from = 0;
        }
      }
      if (row != null) {
        source.requireOrder(cursor, row.cursor());
      }
      if (Objects.equals(spooled.get(cursor), content)) {
        waiting.subList(from, waiting.size()).clear();
      }
      window.add(new Group(cursor, content, count));
      rowsInWindow += count;
      return row;
    }

    private Position positionAt(Cursor floor) {
      return new Position(
          source.cursor, source.start, source.query, rows.names, floor, revisions.newest());
    }

    private void commit() throws IOException, InterruptedException {
      Cursor floor = position.floor();
      while (!window.isEmpty() && rowsInWindow - window.getFirst().rows() >= source.overlap) {
        rowsInWindow -= window.getFirst().rows();
        floor = window.removeFirst().cursor();
        spooled.remove(floor);
      }
      List<Input> inputs =
          RowInputs.of(source.settings(), rows.shown, waiting, revisions, summary -> {});
      if (revisions.takeChanged()) {
        // Kept first: after a crash, no count may be given to other content than it was spooled
        // with.
        outlet.send(List.of(), positionAt(position.floor()));
      }
      Position next = positionAt(floor);
      outlet.send(inputs, next);
      position = next;
      waiting.clear();
      window.forEach(group -> spooled.put(group.cursor(), group.content()));
    }
  }
}
