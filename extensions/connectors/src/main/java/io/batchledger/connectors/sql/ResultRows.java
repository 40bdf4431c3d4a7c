package io.batchledger.connectors.sql;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.table.Field;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query's answer as cells of text, in forms that the table readers cannot mistake. */
final class ResultRows {
  /** One row. {@code key} is null if the answer has no column that names its rows. */
  record Fetched(Cursor cursor, @Nullable String key, List<String> cells, BitSet numbers) {
    /** FNV-1a, with a last mixing so that hashes can be added up in any order. */
    long hash() {
      long hash = 0xcbf29ce484222325L ^ Objects.hashCode(key);
      for (String cell : cells) {
        for (int i = 0; i <= cell.length(); i++) {
          hash = (hash ^ (i < cell.length() ? cell.charAt(i) : 0x10000)) * 0x100000001b3L;
        }
      }
      hash = (hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L;
      return hash ^ (hash >>> 29);
    }
  }

  final List<String> names = new ArrayList<>();

  /** The columns for the readers: all but the numbers that only count rows. */
  final List<String> shown = new ArrayList<>();

  private final ResultSet rows;
  private final List<Cursor.Kind> kinds = new ArrayList<>();
  private final BitSet hidden = new BitSet();
  private final boolean untyped;
  private final int cursor;
  private final int key;

  ResultRows(ResultSet rows, SqlSource source) throws SQLException, IOException {
    this.rows = rows;
    untyped = source.database.url.startsWith(Database.SQLITE);
    ResultSetMetaData columns = rows.getMetaData();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      names.add(columns.getColumnLabel(i));
      kinds.add(kind(columns.getColumnType(i), String.valueOf(columns.getColumnTypeName(i))));
    }
    cursor = require(source.cursor);
    key = source.key != null ? require(source.key) : find("id");
    Options mapping = source.settings().mapping();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      boolean mapped =
          Stream.concat(mapping.columns().keySet().stream(), mapping.values().values().stream())
              .anyMatch(name::equalsIgnoreCase);
      boolean counts =
          (i == cursor || i == key)
              && (kinds.get(i) == Cursor.Kind.NUMBER || kinds.get(i) == Cursor.Kind.BYTES);
      hidden.set(i, counts && !mapped && (name.equalsIgnoreCase("id") || !Field.isHeading(name)));
      if (!hidden.get(i)) {
        shown.add(name);
      }
    }
  }

  /** The next row, or null after the last. */
  @Nullable Fetched next() throws SQLException, IOException {
    if (!rows.next()) {
      return null;
    }
    String[] cells = new String[shown.size()];
    BitSet numbers = new BitSet();
    Cursor position = null;
    String name = null;
    for (int i = 0, at = 0; i < names.size(); i++) {
      Cursor.Kind kind = kinds.get(i);
      String text;
      if (untyped) {
        // In SQLite each value has a type of its own.
        Object value = rows.getObject(i + 1);
        kind =
            value instanceof Number
                ? Cursor.Kind.NUMBER
                : value instanceof byte[] ? Cursor.Kind.BYTES : Cursor.Kind.TEXT;
        text = text(value);
      } else {
        text =
            text(
                switch (kind) {
                  case INSTANT -> rows.getObject(i + 1, OffsetDateTime.class);
                  case LOCAL_TIME -> rows.getObject(i + 1, LocalDateTime.class);
                  case BYTES -> rows.getBytes(i + 1);
                  default -> rows.getString(i + 1);
                });
      }
      position = i == cursor && text != null ? new Cursor(kind, text) : position;
      name = i == key ? text : name;
      if (!hidden.get(i)) {
        numbers.set(at, kind == Cursor.Kind.NUMBER && text != null);
        cells[at++] = text == null ? "" : Row.clean(text);
      }
    }
    if (position == null) {
      throw new IOException("a row has no value in the cursor's column " + names.get(cursor));
    }
    return new Fetched(position, name, Arrays.asList(cells), numbers);
  }

  private static @Nullable String text(@Nullable Object value) {
    if (value instanceof OffsetDateTime time) {
      return time.toInstant().toString();
    } else if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    return value instanceof byte[] bytes
        ? "0x" + HexFormat.of().formatHex(bytes)
        : value == null ? null : value.toString();
  }

  private static Cursor.Kind kind(int type, String typeName) {
    if (typeName.equalsIgnoreCase("timestamptz") || typeName.equalsIgnoreCase("datetimeoffset")) {
      return Cursor.Kind.INSTANT;
    }
    return switch (type) {
      case Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE,
          Types.NUMERIC,
          Types.DECIMAL ->
          Cursor.Kind.NUMBER;
      case Types.TIMESTAMP_WITH_TIMEZONE -> Cursor.Kind.INSTANT;
      case Types.TIMESTAMP -> Cursor.Kind.LOCAL_TIME;
      case Types.BINARY, Types.VARBINARY -> Cursor.Kind.BYTES;
      default -> Cursor.Kind.TEXT;
    };
  }

  private int require(String column) throws IOException {
    if (find(column) < 0) {
      throw new IOException(
          "the query gives no column " + column + ", only " + String.join(", ", names));
    }
    return find(column);
  }

  private int find(String column) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(column))
        .findFirst()
        .orElse(-1);
  }
}
