package io.batchledger.ingest.historian;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.BatchFacts;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.BadInputException;
import io.batchledger.input.text.Plural;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row a time, and a column a tag. A tag may have a column of quality, or one of times, to
 * itself.
 */
public final class WideReadings implements Layout {
  @Override
  public String rows() {
    return "series";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    Columns columns = table.columns();
    return told
        || columns.rest().stream().anyMatch(column -> ValueColumn.areNumbers(columns.cells(column)))
        || (TimeColumns.find(columns) != null && table.width() > 1);
  }

  @Override
  public RowReader reader(Table table) {
    table.out().kind("readings, a column a tag");
    return new Reader(table);
  }

  private static final class Reader implements RowReader {
    private final Table table;
    private final Readings readings;
    private final @Nullable Column equipment;

    private final Devices devices;

    private final BatchFacts facts;
    private TagColumn.@Nullable Owner lastOwner;
    private final Map<RowTime, List<TagColumn>> tagsByTime;

    Reader(Table table) {
      this.table = table;
      readings = new Readings(table);
      table.batch();
      equipment = table.columns().takeText(Field.EQUIPMENT);
      Column device = table.columns().find(Field.TAG);
      // A column that is mostly empty marks some rows, and names no device.
      boolean sparse =
          device != null
              && !table.columns().isGiven(device)
              && table.sample().stream().filter(row -> device.in(row).isEmpty()).count() * 2
                  > table.sample().size();
      devices = Devices.take(table.columns(), sparse ? null : table.columns().takeText(Field.TAG));
      facts = new BatchFacts(table, true);
      tagsByTime =
          new TagColumns(
                  table,
                  readings,
                  row ->
                      table.batch().written(row)
                          + "\n"
                          + Column.text(equipment, row)
                          + "\n"
                          + devices.prefix(row),
                  !devices.columns().isEmpty())
              .byTime();
      List<String> tags =
          tagsByTime.values().stream()
              .flatMap(List::stream)
              .map(tag -> tag.name(devices.prefix(table.sample().get(0))))
              .toList();
      if (tags.isEmpty()) {
        throw new RefusedException(
            0,
            Doubt.of(Option.AS, "no column is left for readings", "results", "events", "batches"));
      }
      tagsByTime
          .keySet()
          .forEach(time -> Readings.requireOwner(table, time.axis(), equipment, tags));
      List<String> ownerless =
          tags.stream().filter(tag -> table.options().equipmentOf(tag) == null).toList();
      if (!table.batch().isKnown() && equipment == null && !ownerless.isEmpty()) {
        throw new RefusedException(
            "no pattern under the mapping's tags matches column "
                + ownerless.get(0)
                + "; add one, skip the column, or give --equipment");
      }
      table.note(
          Plural.count(tags.size(), "tag")
              + (devices.columns().isEmpty()
                  ? ""
                  : " for each cell of column " + Column.list(devices.columns())));
    }

    @Override
    public void read(Row row) {
      String batch = table.batch().of(row);
      String unit = Column.text(equipment, row);
      String site = table.batch().site(row);
      if (batch == null
          && unit == null
          && table.batch().isKnown()
          && table.options().tags().isEmpty()
          && !table.options().has(Option.EQUIPMENT)) {
        throw new BadInputException(
            "it names no batch; give --equipment for such rows to join whichever batch held it");
      }
      TagColumn.Owner own = new TagColumn.Owner(site, batch, unit, devices.prefix(row));
      // Keeping the instance lets each tag see at a glance that nothing has changed.
      TagColumn.Owner owner = own.equals(lastOwner) ? requireNonNull(lastOwner) : own;
      lastOwner = owner;
      tagsByTime.forEach(
          (time, tags) -> {
            if (time.isMissing(row) && tags.stream().allMatch(tag -> tag.isEmpty(row))) {
              return;
            }
            try {
              read(row, time.of(row), tags, owner);
            } catch (BadInputException e) {
              table.reject(row, e.reason());
            }
          });
      facts.read(row);
    }

    private void read(Row row, long time, List<TagColumn> tags, TagColumn.Owner owner) {
      for (int i = 0; i < tags.size(); i++) {
        try {
          tags.get(i).read(row, time, owner);
        } catch (BadInputException e) {
          table.reject(
              row, e.reason() + (tags.size() > 1 ? "; the row's other cells were read" : ""));
        }
      }
    }

    @Override
    public void finish() {
      readings.flush();
    }
  }
}
