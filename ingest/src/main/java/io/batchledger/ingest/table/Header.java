package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Units;
import io.batchledger.ingest.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows above a table's data: names, and under them any rows of aspects (Value, Setpoint),
 * units, descriptions or limits.
 */
final class Header {
  private static final List<String> MEASURED = Words.list("value pv processvalue wert istwert");
  private static final List<String> ASPECTS =
      Words.list("setpoint sp output op out mode sollwert stellwert quality status time timestamp");
  private static final List<String> DESCRIPTIONS =
      Words.list("description descriptor beschreibung comment type datatype method");

  final List<Column> columns = new ArrayList<>();

  /** The header's own rows, the names first. None if the table has no header. */
  final List<Row> rows = new ArrayList<>();

  /** The lines under the data that give its limits. */
  final Set<Long> footerLines = new HashSet<>();

  /** How many rows stand above the header. */
  int titles;

  /** How many rows stand above the data. */
  int length;

  Header(List<Row> first, @Nullable String givenLine) {
    boolean none = "none".equals(givenLine);
    int at =
        givenLine == null
            ? NameRow.find(first)
            : none ? -1 : place(first, Long.parseLong(givenLine));
    titles = none ? firstOfData(first) : 0;
    length = titles;
    int width = first.stream().skip(at + 1L + titles).mapToInt(Row::width).max().orElse(0);
    if (at < 0) {
      IntStream.range(0, width).forEach(i -> columns.add(Column.of(i, String.valueOf(i + 1))));
      while (length < first.size() && first.get(length).filled().size() * 4 < width) {
        titles = ++length;
      }
      return;
    }
    Row names = first.get(at);
    Row above =
        at > 0 && givenLine == null && first.get(at - 1).line() == names.line() - 1
            ? first.get(at - 1)
            : null;
    titles = at;
    length = at + 1;
    rows.add(names);
    IntStream.range(0, names.size()).forEach(i -> columns.add(Column.of(i, names.get(i))));
    if (above != null && !Cells.hasValue(above) && above.width() > 1 && needsNamesFrom(names)) {
      takeNamesFrom(above, names);
      while (titles > 0
          && at - titles < 3
          && namesGroups(first.get(titles - 1), first.get(titles))) {
        takeGroupsFrom(first.get(titles - 1));
      }
    }
    while (length < first.size() && length <= at + 6 && takeLowerRow(first.get(length))) {
      rows.add(first.get(length++));
    }
    for (int i = first.size() - 1; i > Math.max(length, first.size() - 12); i--) {
      takeFooter(first.get(i));
    }
  }

  /** Which limits a row among the data is labelled as, or null. A bare "Min" is a total. */
  @Nullable Field limitsIn(Row row) {
    String label = Words.key(row.get(0));
    if (rows.isEmpty()
        || !LimitHeadings.isLimit(Column.of(0, row.get(0)))
        || Stream.of(Field.TAG, Field.TEST, Field.NAME, Field.TYPE)
            .anyMatch(role -> role.headings().contains(columns.get(0).key()))
        || row.cells().stream().anyMatch(Cells::isDate)
        || row.cells().stream().noneMatch(Measure::isIn)) {
      return null;
    }
    return Stream.of(Field.LOW, Field.HIGH, Field.EXPECTED)
        .filter(limit -> limit.headings().contains(label))
        .findFirst()
        .orElse(null);
  }

  private void takeFooter(Row row) {
    Field limit = limitsIn(row);
    if (limit != null
        && row.size() == columns.size()
        && columns.stream().noneMatch(column -> column.limits().containsKey(limit))) {
      columns.replaceAll(
          column -> column.index() == 0 ? column : column.withLimit(limit, column.in(row)));
      footerLines.add(row.line());
    }
  }

  /** With no header, the data starts with the first row of values that has the usual width. */
  private static int firstOfData(List<Row> rows) {
    int[] sizes = rows.stream().mapToInt(Row::size).sorted().toArray();
    return IntStream.range(0, rows.size())
        .filter(i -> rows.get(i).size() == sizes[sizes.length / 2] && Cells.hasValue(rows.get(i)))
        .findFirst()
        .orElse(0);
  }

  /** Whether headings still repeat, and the row above them names groups of columns. */
  private boolean namesGroups(Row row, Row below) {
    List<String> headings =
        columns.stream().map(Column::heading).filter(heading -> !heading.isEmpty()).toList();
    return row.line() == below.line() - 1
        && row.filled().size() > 1
        && !Cells.hasValue(row)
        && Set.copyOf(headings).size() * 2 <= headings.size() + 1
        && columns.stream().allMatch(column -> column.unit() == null);
  }

  private void takeGroupsFrom(Row row) {
    titles--;
    rows.add(row);
    String group = "";
    for (int i = 1; i < columns.size(); i++) {
      group = row.get(i).isEmpty() ? group : row.get(i);
      if (!group.isEmpty()) {
        columns.set(i, withAspect(Column.of(i, group), columns.get(i).heading()));
      }
    }
  }

  /** Moves the columns from this one on a place to the right. */
  void insertUnnamed(int index) {
    columns.add(index, Column.of(index, ""));
    for (int i = index + 1; i < columns.size(); i++) {
      Column moved = columns.get(i);
      columns.set(i, new Column(i, moved.heading(), moved.name(), moved.unit(), moved.limits()));
    }
  }

  private static int place(List<Row> rows, long line) {
    return IntStream.range(0, rows.size())
        .filter(i -> rows.get(i).line() == line)
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "--header-row names line "
                        + line
                        + ", which is empty or not among the first 1,000 rows"));
  }

  /**
   * Whether the row alone does not tell its columns apart, as in "Time, °C, bar" or "Time, Value,
   * Quality, Value, Quality".
   */
  private static boolean needsNamesFrom(Row names) {
    List<String> cells = names.filled();
    List<String> others = cells.subList(1, cells.size());
    return cells.stream().distinct().count() < cells.size()
        || (!others.isEmpty()
            && others.stream().allMatch(cell -> isUnit(cell) && !cell.equals("pH")));
  }

  private void takeNamesFrom(Row above, Row lower) {
    titles--;
    rows.add(above);
    String group = "";
    for (int i = 0; i < columns.size(); i++) {
      group = above.get(i).isEmpty() ? group : above.get(i);
      String cell = lower.get(i);
      boolean key = i == 0 && Field.isHeading(cell);
      // A group's name that stands over an unnamed column belongs to those after it.
      boolean unnamed =
          cell.isEmpty()
              && (above.get(i).isEmpty() || (above.get(i + 1).isEmpty() && i + 1 < lower.width()));
      if (!group.isEmpty() && !key && !unnamed) {
        Column column = Column.of(i, group);
        columns.set(
            i,
            isUnit(cell) && !cell.matches("pH|N2")
                ? column.withUnit(Units.unbracketed(cell))
                : withAspect(column, cell));
      }
    }
  }

  private boolean takeLowerRow(Row row) {
    int keyColumn =
        IntStream.range(0, columns.size())
            .filter(i -> !columns.get(i).heading().isEmpty() || !row.get(i).isEmpty())
            .findFirst()
            .orElse(0);
    String label = Words.key(row.get(keyColumn));
    List<String> cells =
        row.cells().stream().skip(keyColumn + 1L).filter(cell -> !Words.isMissing(cell)).toList();
    for (Field limit : List.of(Field.LOW, Field.HIGH, Field.EXPECTED)) {
      if (limit.headings().contains(label)
          && !Field.TAG.headings().contains(columns.get(keyColumn).key())
          && row.cells().stream().noneMatch(Cells::isDate)) {
        columns.replaceAll(
            column ->
                column.index() == keyColumn ? column : column.withLimit(limit, column.in(row)));
        return true;
      }
    }
    // A row of aspects may also give the time at which the run started.
    boolean aspects =
        label.isEmpty()
            && cells.stream().filter(cell -> isAspect(Words.key(cell))).count() * 2 > cells.size()
            && cells.stream().noneMatch(Numeral::is);
    if (Cells.hasValue(row) && !aspects && !Field.UNIT.headings().contains(label)) {
      return false;
    }
    boolean labelled = Field.UNIT.headings().contains(label) || DESCRIPTIONS.contains(label);
    // The first cell of a row of data names a batch, a tag or a time.
    boolean noData =
        labelled
            || label.isEmpty()
            || isUnit(row.get(keyColumn))
            || isAspect(label)
            || Field.isHeading(label)
            || label.matches("[ymdhs]{4,}|utc")
            || (cells.size() > 3 && Cells.mostly(cells, Header::isUnit));
    if (!noData) {
      return false;
    } else if (Cells.mostly(cells, cell -> isAspect(Words.key(cell)))) {
      String group = "";
      for (int i = 0; i < columns.size(); i++) {
        Column column = columns.get(i);
        group = column.heading().isEmpty() ? group : column.heading();
        if (!row.get(i).isEmpty()
            && !Cells.isValue(row.get(i))
            && !(i == keyColumn && !group.isEmpty())) {
          columns.set(
              i,
              group.isEmpty()
                  ? Column.of(i, row.get(i))
                  : withAspect(Column.of(i, group), row.get(i)));
        }
      }
    } else if (Field.UNIT.headings().contains(label) || Cells.mostly(cells, Header::isUnit)) {
      columns.replaceAll(
          column ->
              labelled && column.index() == keyColumn
                  ? column
                  : column.withUnit(Units.unbracketed(column.in(row))));
    } else {
      return labelled
          || (cells.isEmpty() && Words.isMissing(row.get(keyColumn)))
          || (Words.isMissing(row.get(keyColumn))
              && !Field.BATCH.headings().contains(columns.get(keyColumn).key()));
    }
    return true;
  }

  private static Column withAspect(Column column, String written) {
    Column aspect = Column.of(column.index(), written);
    String name =
        aspect.name().isEmpty() || MEASURED.contains(aspect.key())
            ? column.name()
            : column.name() + "." + aspect.name();
    return new Column(
        column.index(),
        name,
        name,
        aspect.unit() != null ? aspect.unit() : column.unit(),
        Map.of());
  }

  private static boolean isAspect(String key) {
    return MEASURED.contains(key) || ASPECTS.contains(key);
  }

  private static boolean isUnit(String cell) {
    return Units.isUnit(cell) || !Units.unbracketed(cell).equals(cell);
  }
}
