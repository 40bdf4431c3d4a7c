package io.batchledger.archive.export;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One exported table. Its first column is always {@code record_id}.
 *
 * @param <T> what a row is made from
 */
public record Table<T>(String name, List<Column<T>> columns) {
  /** A column's values are String, Double, Long or Instant. */
  enum Type {
    TEXT,
    NUMBER,
    COUNT,
    TIME
  }

  record Column<T>(String name, Type type, Function<T, @Nullable Object> value) {}

  Table(String name) {
    this(name, List.of());
  }

  Table<T> text(String column, Function<T, @Nullable String> value) {
    return with(
        column,
        Type.TEXT,
        row -> Optional.ofNullable(value.apply(row)).filter(text -> !text.isEmpty()).orElse(null));
  }

  Table<T> number(String column, Function<T, @Nullable Double> value) {
    return with(column, Type.NUMBER, value::apply);
  }

  Table<T> count(String column, Function<T, Long> value) {
    return with(column, Type.COUNT, value::apply);
  }

  Table<T> time(String column, Function<T, @Nullable Instant> value) {
    return with(column, Type.TIME, value::apply);
  }

  private Table<T> with(String column, Type type, Function<T, @Nullable Object> value) {
    return new Table<>(
        name,
        Stream.concat(columns.stream(), Stream.of(new Column<>(column, type, value))).toList());
  }
}
