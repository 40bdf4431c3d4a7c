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
public record ExportTable<T>(String name, List<Column<T>> columns) {
  /** A column's values are String, Double, Long or Instant. */
  enum Type {
    TEXT,
    NUMBER,
    COUNT,
    TIME
  }

  record Column<T>(String name, Type type, Function<T, @Nullable Object> value) {}

  ExportTable(String name) {
    this(name, List.of());
  }

  ExportTable<T> text(String column, Function<T, @Nullable String> value) {
    return with(
        column,
        Type.TEXT,
        row -> Optional.ofNullable(value.apply(row)).filter(text -> !text.isEmpty()).orElse(null));
  }

  ExportTable<T> number(String column, Function<T, @Nullable Double> value) {
    return with(column, Type.NUMBER, value::apply);
  }

  ExportTable<T> count(String column, Function<T, Long> value) {
    return with(column, Type.COUNT, value::apply);
  }

  ExportTable<T> time(String column, Function<T, @Nullable Instant> value) {
    return with(column, Type.TIME, value::apply);
  }

  private ExportTable<T> with(String column, Type type, Function<T, @Nullable Object> value) {
    return new ExportTable<>(
        name,
        Stream.concat(columns.stream(), Stream.of(new Column<>(column, type, value))).toList());
  }
}
