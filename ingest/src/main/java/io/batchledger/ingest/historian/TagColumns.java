package io.batchledger.ingest.historian;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Companions;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.RowCounter;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Units;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.text.Plural;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sorts the columns of a wide table into times, tags and qualities. */
final class TagColumns {
  private static final Pattern QUALITY_OF =
      Pattern.compile(
          "(?i)(.*?)[ ._:/-]*\\(?(?:opc ?quality|quality|qualität|status|(?<![a-z])(?:sts|flag|qc|qf)|(?<=[ ._])q)\\)?(?:[ _]?\\d+)?(?: #\\d+)?");
  private static final Pattern VALUE_OF = Pattern.compile("(?i)(.+?)([ .]+|_)value ?y?");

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
    columns.rest().stream()
        .filter(
            column -> RowCounter.is(column, table.sample()) && TimeColumns.find(columns) != null)
        .forEach(column -> columns.take(column, Field.SKIP));
    TagTimes times = new TagTimes(table, sequence);
    List<Column> otherTimes = TimeColumns.dates(columns);
    if (!otherTimes.isEmpty()) {
      otherTimes.forEach(column -> columns.take(column, Field.SKIP));
      table.note("further columns of times skipped: " + Column.list(otherTimes));
    }
    List<Column> rest = columns.takeRest(Field.READING, Field.QUALITY);
    Map<Column, QualityColumn> qualities = qualities(rest);
    Map<Column, Field> roles = new LinkedHashMap<>();
    rest.stream().filter(this::holdsUnits).forEach(column -> roles.put(column, Field.UNIT));
    rest.removeAll(roles.keySet());
    Stream.of(Field.UNIT, Field.LOW, Field.HIGH)
        .forEach(role -> columns.given(role).forEach(column -> roles.put(column, role)));
    Companions companions = new Companions(columns, rest, roles);
    Map<RowTime, List<TagColumn>> tags = new LinkedHashMap<>();
    for (Column column : rest) {
      Column named = named(column, times);
      RowTime time = times.of(column, named.name());
      tags.computeIfAbsent(time, unused -> new ArrayList<>())
          .add(
              new TagColumn(
                  table, named, qualities.get(column), companions, time.axis(), readings));
    }
    return tags;
  }

  private boolean holdsUnits(Column column) {
    boolean called =
        !columns.isGiven(column)
            && column.unit() == null
            && Words.in(column.name()).stream().anyMatch(Field.UNIT.headings()::contains);
    return (column.heading().isEmpty() && columns.shows(column, Content.UNITS))
        || (called
            && columns.mostly(
                column,
                column.key().matches("units?\\d*") ? cell -> !Numeral.is(cell) : Units::isUnit));
  }

  private Column named(Column column, TagTimes times) {
    boolean paired = times.areOwn();

    Matcher value = VALUE_OF.matcher(column.name());
    if (Field.VALUE.headings().contains(column.key())
        && !columns.isGiven(column)
        && !prefixed
        && !paired
        && columns.mostly(column, Numeral::is)
        && table.width() < 8) {
      String problem = "no column is known to name the tag of column " + column.heading();
      throw new RefusedException(
          0,
          Doubt.of(Option.TAG, problem).about(columns.nameOf(column)),
          "give --tag NAME, or --column NAME=tag for the column that does");
    }
    return value.matches()
            && (times.areAfterValues() || !value.group(2).equals("_"))
            && (paired || column.name().endsWith("ValueY"))
        ? column.withName(value.group(1))
        : column;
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
      boolean given = columns.roleOf(column) == Field.QUALITY;
      if (!given && (!name.matches() || columns.isGiven(column))) {
        continue;
      }
      String stem = name.matches() ? name.group(1) : "";
      Optional<Column> owner =
          tags.stream()
              .filter(
                  tag ->
                      !tag.equals(column)
                          && List.of(tag.key(), tag.key().replaceFirst("value.?$", ""))
                              .contains(Words.key(stem)))
              .findFirst();
      // A pump's "Status" and a lab's "Quality" are readings in their own right.
      boolean sure =
          given
              || holdsMarks(column)
              || columns.mostly(column, QualityColumn::isQuality)
              || (owner.isPresent()
                  && !column.key().endsWith("status")
                  && !column.key().endsWith("q"));
      if (sure && owner.isPresent() && !stem.isEmpty()) {
        qualities.put(owner.get(), new QualityColumn(table, column));
        tags.remove(column);
      } else if (given
          || (stem.isEmpty()
              && (sure || columns.cells(column).stream().anyMatch(QualityColumn::isQuality)))) {
        unnamed.add(column);
        tags.remove(column);
      }
    }

    for (Column column : unnamed) {
      QualityColumn quality = new QualityColumn(table, column);
      tags.stream()
          .filter(
              tag ->
                  (unnamed.size() == 1 && !standsAmongTags(column, tags))
                      || tag.index() == column.index() - 1)
          .forEach(tag -> qualities.putIfAbsent(tag, quality));
    }
    if (!qualities.isEmpty()) {
      table.note("quality columns for " + Plural.count(qualities.size(), "tag"));
    }
    return qualities;
  }

  /** A column whose cells are all empty or single letters, and some of them empty. */
  private boolean holdsMarks(Column column) {
    Set<String> cells = columns.different(column);
    return cells.stream().allMatch(cell -> cell.matches("\\p{L}"))
        && (cells.isEmpty()
            ? !column.key().endsWith("status")
            : table.sample().stream().anyMatch(row -> column.in(row).isEmpty()));
  }

  /** A quality that the user has named between two tags is for the first of them. */
  private boolean standsAmongTags(Column quality, List<Column> tags) {
    return !Field.isHeading(quality.heading())
        && tags.stream().anyMatch(tag -> tag.index() == quality.index() - 1)
        && tags.stream().anyMatch(tag -> tag.index() > quality.index());
  }
}
