package io.batchledger.ingest.historian;

import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Companions;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.Table;
import io.batchledger.input.InputRules;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A column of a wide table that holds one tag's readings. */
final class TagColumn {
  private final Column column;
  private final Readings readings;
  private final ValueColumn values;
  private final @Nullable QualityColumn quality;
  private final @Nullable Column unit;
  private final Decimals.@Nullable NumberColumn low;
  private final Decimals.@Nullable NumberColumn high;
  private final boolean varies;
  private final TimeAxis axis;
  private final Predicate<String> numeric;
  private final Decimals.NumberColumn numbers;
  private Readings.@Nullable Track track;
  private @Nullable Owner lastOwner;

  /** Whose readings a row holds, and what stands before the names of its tags. */
  record Owner(
      @Nullable String site, @Nullable String batch, @Nullable String equipment, String prefix) {}

  TagColumn(
      Table table,
      Column column,
      @Nullable QualityColumn quality,
      Companions companions,
      TimeAxis axis,
      Readings readings) {
    this.column = column;
    this.readings = readings;
    this.quality = quality;
    this.axis = axis;
    unit = companions.of(column, Field.UNIT);
    low =
        Optional.ofNullable(companions.of(column, Field.LOW))
            .map(table.decimals()::of)
            .orElse(null);
    high =
        Optional.ofNullable(companions.of(column, Field.HIGH))
            .map(table.decimals()::of)
            .orElse(null);
    varies = unit != null || low != null || high != null;
    values = new ValueColumn(table, column, readings);
    numbers = table.decimals().of(column);
    boolean numbered = ValueColumn.areNumbers(table.columns().cells(column));
    numeric = tag -> numbered;
    if (!InputRules.isId(column.name())) {
      throw new RefusedException(
          "the heading of column "
              + (column.index() + 1)
              + " cannot be a tag, which has at most 256 characters and no control character");
    }
  }

  String name(String prefix) {
    return prefix + column.name();
  }

  boolean isEmpty(Row row) {
    return values.isEmpty(row);
  }

  /** Adds the row's reading. */
  void read(Row row, long time, Owner owner) {
    Readings.Track current = track;
    if (current == null || !owner.equals(lastOwner) || varies) {
      Limit limit =
          new Limit(Limit.number(low, row), Limit.number(high, row), null)
              .or(Limit.inHeader(numbers, column, row, null));
      String ownUnit = Optional.ofNullable(Column.text(unit, row)).orElse(column.unit());
      current =
          readings.track(
              new Readings.Key(
                  owner.site(),
                  owner.batch(),
                  owner.equipment(),
                  name(owner.prefix()),
                  ownUnit,
                  limit.low(),
                  limit.high(),
                  axis));
      lastOwner = owner;
      track = current;
    }
    values.read(row, time, quality == null ? null : quality.of(row), current, numeric);
  }
}
