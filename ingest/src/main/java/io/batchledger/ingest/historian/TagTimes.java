package io.batchledger.ingest.historian;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.table.Timeline;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import java.util.HashMap;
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
import org.jspecify.annotations.Nullable;

/**
 * The time of each tag in a wide table. Most tables have one for all. Trend exports give each tag a
 * column of times to itself, and chromatograms one of minutes or volumes.
 */
final class TagTimes {
  private static final Pattern TIME_OF =
      Pattern.compile("(?i)(.+?)[ ._:/-]*\\(?(?:time ?stamp|date ?time|time|zeit)\\)?");

  private final Table table;
  private final Columns columns;
  private final NavigableMap<Integer, RowTime> byColumn = new TreeMap<>();
  private final Map<String, RowTime> byName = new HashMap<>();
  private final boolean afterValues;

  /** Takes the columns of times. */
  TagTimes(Table table, Function<Row, String> sequence) {
    this.table = table;
    columns = table.columns();
    TimeColumns finder = new TimeColumns(table, new Ordering(sequence, true));
    List<Column> own = columns.given(Field.OWN_TIME);
    boolean given = !own.isEmpty();
    own = given || columns.mapped(Field.TIME) != null ? own : ownTimes();
    if (own.isEmpty()
        || (given && (columns.has(Field.TIME) || !TimeColumns.dates(columns).isEmpty()))) {
      Column clock = Optional.ofNullable(TimeColumns.find(columns)).orElseGet(this::elapsed);
      RowTime main =
          clock == null ? RowNumbers.of(table, sequence) : finder.take(clock, Field.TIME, "time");
      byColumn.put(0, main);
      table.follows(new Timeline(sequence, main::peek));
    }
    afterValues = byColumn.isEmpty() && standAfterValues(own);
    for (Column column : own) {
      RowTime time = finder.take(column, Field.OWN_TIME, "a tag's own time");
      byColumn.put(column.index(), time);
      Matcher name = TIME_OF.matcher(column.name());
      if (name.matches()) {
        byName.put(Words.key(name.group(1)), time);
      }
    }
  }

  /** Whether tags have times of their own. */
  boolean areOwn() {
    return byColumn.size() > 1;
  }

  /** Whether each tag's times stand after its values. */
  boolean areAfterValues() {
    return afterValues;
  }

  /** The time of a column of readings, whose tag is called {@code name}. */
  RowTime of(Column column, String name) {
    Map.Entry<Integer, RowTime> beside =
        afterValues ? byColumn.ceilingEntry(column.index()) : byColumn.floorEntry(column.index());
    return byName.getOrDefault(
        Words.key(name), (beside != null ? beside : byColumn.firstEntry()).getValue());
  }

  private boolean standAfterValues(List<Column> times) {
    List<Column> values =
        columns.restOr(Field.READING).stream()
            .filter(
                column -> !times.contains(column) && !column.key().matches(".*(quality|status)"))
            .toList();
    return !values.isEmpty()
        && values.get(values.size() - 1).index() < times.get(times.size() - 1).index();
  }

  /** Columns of times that recur at a fixed distance, each with its tag's other columns. */
  private List<Column> ownTimes() {
    List<Column> dates = TimeColumns.dates(columns);
    if (dates.isEmpty()) {
      return axes();
    }
    int stride = dates.size() < 2 ? 0 : dates.get(1).index() - dates.get(0).index();
    int last = dates.get(dates.size() - 1).index();
    boolean paired =
        stride >= 2
            && stride <= 4
            && dates.stream()
                .allMatch(column -> (column.index() - dates.get(0).index()) % stride == 0)
            && (last < table.width() - 1 || (dates.get(0).index() > 0 && areAlike(dates)))
            && columns.rest().stream().allMatch(column -> column.index() < last + stride)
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
    boolean named = dates.size() > 1 && dates.stream().allMatch(this::namesItsTag);
    return paired || named ? dates : List.of();
  }

  private static boolean areAlike(List<Column> dates) {
    return dates.stream().map(column -> column.key().replaceAll("\\d", "")).distinct().count() == 1;
  }

  /** Whether a column is called as "Speed time" is, beside one called "Speed" or "Speed value". */
  private boolean namesItsTag(Column time) {
    Matcher name = TIME_OF.matcher(time.name());
    return name.matches()
        && columns.rest().stream()
            .anyMatch(
                column ->
                    column.key().matches(Pattern.quote(Words.key(name.group(1))) + "(valuey?)?"));
  }

  /** Every second column has the same unit or name and never falls: the axes of several curves. */
  private List<Column> axes() {
    List<Column> rest =
        columns.all().stream().filter(column -> !column.heading().isEmpty()).toList();
    List<Column> axes = IntStream.range(0, rest.size() / 2).mapToObj(i -> rest.get(2 * i)).toList();
    boolean alike =
        axes.stream()
                .map(axis -> requireNonNullElse(axis.unit(), axis.key().replaceAll("\\d", "")))
                .distinct()
                .count()
            == 1;
    return axes.size() > 1
            && rest.size() % 2 == 0
            && alike
            && columns.rest().containsAll(axes)
            && axes.stream().allMatch(axis -> columns.cells(axis).size() < 2 || rises(axis))
            && rises(axes.get(0))
        ? axes
        : List.of();
  }

  /** A first column such as "R.Time (min)", which is called a time and counts up. */
  private @Nullable Column elapsed() {
    return columns.rest().stream()
        .limit(1)
        .filter(
            column ->
                (column.key().matches("wavelength|wavenumber")
                        || TimeColumns.hasTimeUnit(column)
                        || Words.in(column.name()).contains("time"))
                    && rises(column))
        .findFirst()
        .orElse(null);
  }

  private boolean rises(Column column) {
    double[] numbers =
        columns.cells(column).stream()
            .mapToDouble(
                cell ->
                    Numeral.is(cell)
                        ? Double.parseDouble(Numeral.plain(cell, cell.contains(",") ? ',' : '.'))
                        : Double.NaN)
            .toArray();
    return numbers.length > 1
        && numbers[numbers.length - 1] > numbers[0]
        && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] >= numbers[i - 1]);
  }
}
