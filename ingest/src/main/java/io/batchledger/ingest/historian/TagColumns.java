package io.batchledger.ingest.historian;

import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Sequences;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.text.Plural;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Sorts the columns of a wide table into times, tags and qualities. */
final class TagColumns {
  private static final Pattern QUALITY_OF =
      Pattern.compile(
          "(?i)(.*?)[ ._:/-]*\\(?(?:opc ?quality|quality|qualität|status|(?<=[ ._])q)\\)?(?: #\\d+)?");
  private static final Pattern VALUE_OF = Pattern.compile("(?i)(.+?)[ .]+value ?y?");

  private final Table table;
  private final Columns columns;
  private final Readings readings;
  private final boolean prefixed;
  private final Function<Row, String> sequence;

  TagColumns(Table table, Readings readings, Function<Row, String> sequence, boolean prefixed) {
    this.prefixed = prefixed;
    this.table = table;
    this.columns = table.columns();
    this.readings = readings;
    this.sequence = sequence;
  }

  /** Takes all the table's other columns. */
  Map<RowTime, List<TagColumn>> byTime() {
    NavigableMap<Integer, RowTime> times = times();
    List<Column> otherTimes = TimeColumns.dates(columns);
    if (!otherTimes.isEmpty()) {
      otherTimes.forEach(column -> columns.take(column, Field.SKIP));
      table.note("further columns of times skipped: " + Column.list(otherTimes));
    }
    List<Column> rest = columns.takeRest(Field.READING);
    Map<Column, QualityColumn> qualities = qualities(rest);
    Map<RowTime, List<TagColumn>> tags = new LinkedHashMap<>();
    for (Column column : rest) {
      Map.Entry<Integer, RowTime> left = times.floorEntry(column.index());
      RowTime time = (left != null ? left : times.firstEntry()).getValue();
      tags.computeIfAbsent(time, unused -> new ArrayList<>())
          .add(
              new TagColumn(
                  table,
                  named(column, times.size() > 1),
                  qualities.get(column),
                  time.axis(),
                  readings));
    }
    return tags;
  }

  private Column named(Column column, boolean paired) {

    Matcher value = VALUE_OF.matcher(column.name());
    if (Field.VALUE.headings().contains(column.key())
        && !prefixed
        && !paired
        && columns.mostly(column, Numeral::is)
        && table.width() < 8) {
      throw new RefusedException(
          "no column is known to name the tag of column "
              + column.heading()
              + "; give --tag NAME, or map a column to tag under columns in a mapping");
    }
    return value.matches() && (paired || column.name().endsWith("ValueY"))
        ? column.withName(value.group(1))
        : column;
  }

  /** Phases, states and qualities may change within one time, and numbers are readings. */
  private boolean holdsNames(Column column) {
    return (!Field.isHeading(column.heading()) || column.key().equals("name"))
        && !columns.mostly(column, QualityColumn::isQuality)
        && (!ValueColumn.areNumbers(columns.cells(column))
            || column.heading().matches(".*([a-z _]I[Dd]|[ _]id)"));
  }

  /** By column. Trend exports give each tag its own times, to the left of its values. */
  private NavigableMap<Integer, RowTime> times() {
    TimeColumns finder = new TimeColumns(table, new Ordering(sequence, true));
    NavigableMap<Integer, RowTime> times = new TreeMap<>();
    List<Column> dates = TimeColumns.dates(columns);
    int stride = dates.size() < 2 ? 0 : dates.get(1).index() - dates.get(0).index();
    boolean paired =
        stride >= 2
            && stride <= 4
            && columns.mapped(Field.TIME) == null
            && IntStream.range(1, dates.size())
                .allMatch(i -> (dates.get(i).index() - dates.get(0).index()) % stride == 0)
            && dates.get(dates.size() - 1).index() < table.width() - 1
            && columns.rest().stream()
                .allMatch(column -> column.index() < dates.get(dates.size() - 1).index() + stride)
            && dates.stream()
                .noneMatch(
                    column ->
                        Field.START.headings().contains(column.key())
                            || Field.END.headings().contains(column.key()))
            && dates.stream()
                .allMatch(
                    column ->
                        Set.copyOf(columns.cells(column)).size() * 2
                            > columns.cells(column).size());
    if (paired) {
      dates.forEach(
          column ->
              times.put(column.index(), finder.take(column, Field.OWN_TIME, "a tag's own time")));
      return times;
    }
    Column clock = TimeColumns.find(columns);
    List<Column> parts = new ArrayList<>(columns.rest());
    RowTime main = finder.main();
    if (clock != null && main != null && main.axis() == TimeAxis.INSTANT) {
      parts.removeAll(columns.rest());
      parts.add(clock);
      Sequences.requireApart(
          table,
          columns.rest().stream().filter(this::holdsNames).toList(),
          row -> sequence.apply(row) + parts.stream().map(part -> part.in(row)).toList());
    }
    times.put(0, main != null ? main : RowNumbers.of(table, sequence));
    return times;
  }

  /**
   * Takes the columns of quality out of the list. One that names no tag is for the tag before it,
   * or for all if it is the only one.
   */
  private Map<Column, QualityColumn> qualities(List<Column> tags) {
    Map<Column, QualityColumn> qualities = new HashMap<>();
    List<Column> unnamed = new ArrayList<>();
    for (Column column : List.copyOf(tags)) {
      Matcher name = QUALITY_OF.matcher(column.name());
      if (!name.matches()) {
        continue;
      }
      Optional<Column> owner =
          tags.stream()
              .filter(
                  tag ->
                      !tag.equals(column)
                          && List.of(tag.key(), tag.key().replaceFirst("value.?$", ""))
                              .contains(Words.key(name.group(1))))
              .findFirst();
      // A pump's "Status" and a lab's "Quality" are readings in their own right.
      boolean sure =
          columns.mostly(column, QualityColumn::isQuality)
              || (owner.isPresent()
                  && !column.key().endsWith("status")
                  && !column.key().endsWith("q"));
      if (sure && owner.isPresent() && !name.group(1).isEmpty()) {
        qualities.put(owner.get(), new QualityColumn(table, column));
        tags.remove(column);
      } else if (name.group(1).isEmpty()
          && (sure || columns.cells(column).stream().anyMatch(QualityColumn::isQuality))) {
        unnamed.add(column);
        tags.remove(column);
      }
    }
    Optional.ofNullable(columns.mapped(Field.QUALITY)).ifPresent(unnamed::add);
    for (Column column : unnamed) {
      QualityColumn quality = new QualityColumn(table, column);
      tags.stream()
          .filter(tag -> unnamed.size() == 1 || tag.index() == column.index() - 1)
          .forEach(tag -> qualities.putIfAbsent(tag, quality));
    }
    if (!qualities.isEmpty()) {
      table.note("quality columns for " + Plural.count(qualities.size(), "tag"));
    }
    return qualities;
  }
}
