package io.batchledger.ingest.historian;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.table.BatchFacts;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.table.Timeline;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.text.Spellings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One row a reading: tag, time, value, and perhaps quality and unit. */
public final class LongReadings implements Layout {
  @Override
  public String rows() {
    return "series";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    Columns columns = table.columns();
    Column value = columns.find(Field.VALUE);
    boolean plain = value != null && (!value.key().startsWith("result") || told);
    boolean ofEvents =
        columns.has(Field.PRIORITY)
            || columns.has(Field.ALARM_EVENT)
            || columns.has(Field.PREVIOUS)
            || columns.find(Words.list("event eventtype")) != null
            || hasMessages(table);
    boolean tagged = columns.has(Field.TAG) || columns.find(List.of("field")) != null;
    boolean ofLab = (columns.has(Field.SAMPLE) && !tagged) || columns.has(Field.TEST);
    return plain
        && columns.given(Field.READING).isEmpty()
        && (told || !(ofEvents || ofLab))
        && (tagColumn(columns) != null || table.options().has(Option.TAG));
  }

  /** Readings may have a column for a remark now and then. */
  private static boolean hasMessages(Table table) {
    Column message = table.columns().find(List.of("message"));
    return message != null
        && table.columns().cells(message).size() * 2 >= Math.min(50, table.sample().size());
  }

  private static @Nullable Column tagColumn(Columns columns) {
    Column tag = columns.find(Field.TAG);
    tag =
        tag != null
            ? tag
            : columns.find(
                Words.list("name parameter parametername field measurement attribute path"));
    if (tag != null
        || columns.rest().stream()
            .anyMatch(
                column ->
                    !Field.isHeading(column.heading()) && columns.mostly(column, Numeral::is))) {
      return tag;
    }
    // Beside a time and a value, the only column of names can only be the tag.
    List<Column> names =
        columns.rest().stream()
            .filter(
                column ->
                    !Field.isHeading(column.heading())
                        && columns.mostly(
                            column, cell -> !Cells.isDate(cell) && !Spellings.isClock(cell)))
            .toList();
    return names.size() == 1 ? names.get(0) : null;
  }

  @Override
  public RowReader reader(Table table) {
    table.out().kind("readings, one a row");
    return new Reader(table);
  }

  private static final class Reader implements RowReader {
    private final Readings readings;
    private final @Nullable Column tag;
    private final String givenTag;
    private final Devices devices;
    private final @Nullable Column equipment;
    private final @Nullable Column unit;
    private final Column value;
    private final ValueColumn values;

    /** Where a database keeps the values of other types. */
    private final List<ValueColumn> otherValues = new ArrayList<>();

    private final @Nullable QualityColumn quality;
    private final Map<String, Column> flags = new LinkedHashMap<>();
    private final Decimals.@Nullable NumberColumn low;
    private final Decimals.@Nullable NumberColumn high;
    private final RowTime time;
    private final BatchFacts facts;
    private final Predicate<String> numeric;

    Reader(Table table) {
      Columns columns = table.columns();
      readings = new Readings(table);
      table.batch();
      // A time-series database may name the sensor in one column, and what it measures in "field".
      Column field =
          columns.mapped(Field.TAG) == null && !table.options().has(Option.TAG)
              ? columns.find(List.of("field"))
              : null;
      Column sensor =
          columns.has(Field.TAG)
              ? columns.find(Field.TAG)
              : columns.find(Words.list("probe device deviceid"));
      boolean both =
          field != null
              && sensor != null
              && columns.different(columns.has(Field.TAG) ? field : sensor).size() > 1;
      devices = Devices.take(columns, both ? sensor : null);
      tag =
          table.options().has(Option.TAG)
              ? columns.take(Field.TAG)
              : columns.take(both ? field : tagColumn(columns), Field.TAG);
      givenTag = requireNonNullElse(table.options().get(Option.TAG), "");
      equipment = columns.take(Field.EQUIPMENT);
      unit = columns.take(columns.find(Field.UNIT, Content.UNITS), Field.UNIT);
      value = requireNonNull(columns.take(Field.VALUE));
      values = new ValueColumn(table, value, readings);
      List<Column> others = new ArrayList<>(columns.given(Field.VALUE));
      Words.list("intvalue stringvalue textvalue boolvalue vvalue").stream()
          .map(key -> columns.find(List.of(key)))
          .filter(Objects::nonNull)
          .forEach(others::add);
      for (Column column : others) {
        columns.take(column, Field.VALUE);
        otherValues.add(new ValueColumn(table, column, readings));
      }
      Column qualities = QualityColumn.find(columns);
      quality = qualities == null ? null : new QualityColumn(table, qualities);
      for (String flag : List.of("Questionable", "Substituted")) {
        Optional.ofNullable(
                columns.take(
                    Words.key(flag),
                    flag.equals("Substituted") ? Field.SUBSTITUTED : Field.QUESTIONABLE))
            .ifPresent(
                column -> flags.put(flag.equals("Substituted") ? flag : "Uncertain", column));
      }
      low = limit(table, Field.LOW);
      high = limit(table, Field.HIGH);
      Function<Row, String> sequence =
          row ->
              table.batch().written(row) + "\n" + Column.text(equipment, row) + "\n" + tagOf(row);

      RowTime own = new TimeColumns(table, new Ordering(sequence, true)).main();
      time = own != null ? own : RowNumbers.of(table, sequence);
      facts = new BatchFacts(table, true);
      table.follows(new Timeline(sequence, time::peek));
      numeric = ValueColumn.numericTags(table, this::tagOf, value);
      Readings.requireOwner(
          table,
          time.axis(),
          equipment,
          table.options().tags().isEmpty()
              ? table.sample().stream().map(this::tagOf).distinct().toList()
              : List.of());
      table.note(
          (tag == null ? "tag " + givenTag : "tags from column " + tag.heading())
              + (qualities == null ? "" : ", quality from column " + qualities.heading()));
    }

    /** "Min" and "Max" are left alone, since a historian's summary has them too. */
    private static Decimals.@Nullable NumberColumn limit(Table table, Field field) {
      Column column = table.columns().find(field);
      boolean sure =
          column != null
              && (table.columns().mapped(field) != null
                  || !column.key().matches("(min|max)(imum)?"));
      return column == null || !sure
          ? null
          : table.decimals().of(requireNonNull(table.columns().take(column, field)));
    }

    private String tagOf(Row row) {
      String own = tag == null ? givenTag : tag.in(row);
      return devices.columns().isEmpty() || own.isEmpty() ? own : devices.prefix(row) + own;
    }

    @Override
    public void read(Row row) {
      Readings.Key key =
          readings.key(
              row,
              equipment,
              tagOf(row),
              unit == null ? value.unit() : Column.text(unit, row),
              time.axis());
      if (low != null || high != null) {
        key =
            new Readings.Key(
                key.site(),
                key.batchId(),
                key.equipmentId(),
                key.tag(),
                key.unit(),
                Limit.number(low, row),
                Limit.number(high, row),
                key.axis());
      }
      valuesOf(row).read(row, time.of(row), qualityOf(row), readings.track(key), numeric);
      facts.read(row);
    }

    private ValueColumn valuesOf(Row row) {
      return otherValues.isEmpty() || !values.isEmpty(row)
          ? values
          : otherValues.stream().filter(other -> !other.isEmpty(row)).findFirst().orElse(values);
    }

    private @Nullable String qualityOf(Row row) {
      String own = quality == null ? null : quality.of(row);
      if (own != null || flags.isEmpty()) {
        return own;
      }
      return flags.entrySet().stream()
          .filter(flag -> flag.getValue().in(row).matches("(?i)true|wahr|yes|-?1"))
          .map(Map.Entry::getKey)
          .findFirst()
          .orElse(null);
    }

    @Override
    public void finish() {
      readings.flush();
    }
  }
}
