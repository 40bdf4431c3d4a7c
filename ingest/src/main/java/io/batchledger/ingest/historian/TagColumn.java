package io.batchledger.ingest.historian;

import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.Table;
import io.batchledger.input.InputRules;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A column of a wide table that holds one tag's readings. */
final class TagColumn {
  private final Column column;
  private final Readings readings;
  private final ValueColumn values;
  private final @Nullable QualityColumn quality;
  private final TimeAxis axis;
  private final Predicate<String> numeric;
  private final Decimals.NumberColumn numbers;
  private Readings.@Nullable Track track;

  TagColumn(
      Table table,
      Column column,
      @Nullable QualityColumn quality,
      TimeAxis axis,
      Readings readings) {
    this.column = column;
    this.readings = readings;
    this.quality = quality;
    this.axis = axis;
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

  String name(@Nullable String device) {
    return device == null ? column.name() : device + "." + column.name();
  }

  boolean isEmpty(Row row) {
    return values.isEmpty(row);
  }

  void read(
      Row row,
      long time,
      @Nullable String site,
      @Nullable String batch,
      @Nullable String equipment,
      @Nullable String device) {
    Readings.Track current = track;
    if (current == null
        || !current.key.tag().equals(name(device))
        || !Objects.equals(batch, current.key.batchId())
        || !Objects.equals(equipment, current.key.equipmentId())
        || !Objects.equals(site, current.key.site())) {
      Limit limit = Limit.inHeader(numbers, column, row);
      current =
          readings.track(
              new Readings.Key(
                  site,
                  batch,
                  equipment,
                  name(device),
                  column.unit(),
                  limit.low(),
                  limit.high(),
                  axis));
      track = current;
    }
    values.read(row, time, quality == null ? null : quality.of(row), current, numeric);
  }
}
