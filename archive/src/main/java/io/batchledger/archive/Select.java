package io.batchledger.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.archive.sql.SearchWords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * A query with optional conditions, read a page at a time. A cursor holds the sort key of the last
 * row, so a late page costs what the first does, and rows that arrive meanwhile shift nothing.
 */
final class Select {
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  private final Jdbi jdbi;
  private final String select;
  private final StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
  private final List<Object> values = new ArrayList<>();

  Select(Jdbi jdbi, String select) {
    this.jdbi = jdbi;
    this.select = select;
  }

  /** Adds a condition, unless one of its values is null. */
  Select where(String condition, @Nullable Object... given) {
    if (Arrays.stream(given).allMatch(Objects::nonNull)) {
      where.add(condition);
      for (Object value : given) {
        values.add(
            value instanceof String text
                ? requireNonNull(ColumnValues.text(text))
                : requireNonNull(value));
      }
    }
    return this;
  }

  /**
   * Adds a condition whose {@code %s} stands for "the column holds the words", if there are any.
   */
  Select holding(String condition, String column, SearchWords words) {
    List<Object> given = new ArrayList<>();
    String holds = words.condition(column, given);
    return words.isEmpty() ? this : where(condition.replace("%s", holds), given.toArray());
  }

  <T> Optional<T> first(Row<T> reader) {
    return list("LIMIT 1", reader).stream().findFirst();
  }

  <T> List<T> list(String tail, Row<T> reader) {
    return jdbi.withHandle(
        sql ->
            sql.select(select + where + " " + tail, values.toArray())
                .map((row, unused) -> reader.read(row))
                .list());
  }

  /** Reads a page in the order of columns that are selected, never null, and together unique. */
  <T> Page<T> page(Order order, @Nullable String cursor, int limit, Row<T> reader) {
    if (cursor != null) {
      where(order.after(), order.parse(cursor));
    }
    List<Map.Entry<T, String>> rows =
        list(
            order.sql() + " LIMIT " + (limit + 1L),
            row -> Map.entry(reader.read(row), order.cursor(row)));
    return new Page<>(
        rows.stream().limit(limit).map(Map.Entry::getKey).toList(),
        rows.size() > limit ? rows.get(limit - 1).getValue() : null);
  }

  /** A sort order: first by numeric columns, then by text columns. */
  record Order(List<String> numbers, List<String> texts, boolean descending) {
    private List<String> columns() {
      return Stream.concat(numbers.stream(), texts.stream()).toList();
    }

    private String sql() {
      return "ORDER BY "
          + String.join(descending ? " DESC, " : ", ", columns())
          + (descending ? " DESC" : "");
    }

    private String after() {
      return "("
          + String.join(", ", columns())
          + (descending ? ") < (" : ") > (")
          + String.join(", ", Collections.nCopies(columns().size(), "?"))
          + ")";
    }

    private String cursor(ResultSet row) throws SQLException {
      StringJoiner parts = new StringJoiner("\0");
      for (String column : columns()) {
        parts.add(row.getString(column));
      }
      return Base64.getUrlEncoder()
          .withoutPadding()
          .encodeToString(parts.toString().getBytes(UTF_8));
    }

    private Object[] parse(String cursor) {
      try {
        String[] parts = new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split("\0", -1);
        if (parts.length == columns().size()) {
          return IntStream.range(0, parts.length)
              .mapToObj(i -> i < numbers.size() ? (Object) Long.valueOf(parts[i]) : parts[i])
              .toArray();
        }
      } catch (IllegalArgumentException e) {
        throw new BadCursorException();
      }
      throw new BadCursorException();
    }
  }
}
