package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Grid;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.grid.Section;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.input.Rejections;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Divides a file or sheet into the tables that stand below each other in it. Most have one. */
public final class Sections {
  private static final int MOST = 100;

  /** Tables of an instrument's settings that end above this line are details of the export. */
  private static final int DETAILS_END = 200;

  private Sections() {}

  /** The tables to read: all that hold data, or the one that {@code --section} names. */
  public static List<Table> of(Grid grid, Options options, Output out) throws IOException {
    List<Table> tables = split(grid, options, out);
    String wanted = options.get(Option.SECTION);
    if (wanted != null && Integer.parseInt(wanted) > tables.size()) {
      throw new RefusedException(0, doubt(tables, "it has no section " + wanted));
    } else if (tables.size() == 1) {
      return tables;
    }
    IntStream.range(0, tables.size()).forEach(i -> tables.get(i).isSection(i + 1));
    if (wanted != null) {
      out.note("section " + wanted + " of " + tables.size());
      return List.of(tables.get(Integer.parseInt(wanted) - 1));
    }
    int first =
        IntStream.range(0, tables.size())
            .filter(i -> holdsData(tables.get(i)))
            .findFirst()
            .orElse(isForm(tables.get(0)) ? 1 : 0);
    first = tables.get(first).headerLine() > DETAILS_END ? 0 : first;
    tables
        .subList(0, first)
        .forEach(
            table -> out.note(table.part() + " skipped, as it has no time, sample, test or batch"));
    return tables.subList(first, tables.size());
  }

  /** A doubt that reading only one of these tables would settle. */
  public static Doubt doubt(List<Table> tables, String problem) {
    List<Doubt.Choice> choices = new ArrayList<>();
    tables.stream()
        .sorted(Comparator.comparing(table -> -table.sample().size()))
        .limit(8)
        .forEach(
            table ->
                choices.add(
                    new Doubt.Choice(
                        String.valueOf(table.section()),
                        "line "
                            + table.headerLine()
                            + ": "
                            + Rejections.shorten(Column.list(table.columns().all()), 50))));
    return new Doubt(problem, null, Option.SECTION.key(), choices);
  }

  private static List<Table> split(Grid grid, Options options, Output out) throws IOException {
    List<Table> tables = new ArrayList<>();
    Options own = options;
    for (long from = 0; ; own = options.without(Option.HEADER_ROW)) {
      Table table = new Table(from == 0 ? grid : new Section(grid, from, Long.MAX_VALUE), own, out);
      long until = own.has(Option.HEADER_ROW) ? 0 : endOfTableAbove(table, from > 0);
      until = until > 0 ? until : table.nextTable();
      if (until <= from) {
        tables.add(table);
        return tables;
      } else if (tables.size() == MOST) {
        throw new RefusedException(
            until, "it passes the limit of 100 tables below each other; split it");
      }
      tables.add(new Table(new Section(grid, from, until), own, out));
      from = until;
    }
  }

  /**
   * The widest header is taken for a table's own, and a narrower table above it would pass for
   * titles. This gives the line after such a table, or 0.
   *
   * @param any whether a table above counts even if it looks like an instrument's settings
   */
  private static long endOfTableAbove(Table table, boolean any) {
    List<Row> titles = table.titles();
    int at = table.hasHeader() ? NameRow.find(titles) : -1;
    if (at < 0) {
      return 0;
    }
    Row names = titles.get(at);
    int end = at + 1;
    while (end < titles.size()
        && Cells.hasValue(titles.get(end))
        && titles.get(end).width() > 1
        && titles.get(end).width() <= names.width()
        && titles.get(end).line() == titles.get(end - 1).line() + 1) {
      end++;
    }
    List<Row> rows = titles.subList(at + 1, end);
    boolean timed = rows.size() > 1 && rows.stream().allMatch(row -> Cells.isDate(row.get(0)));
    long known = names.filled().stream().filter(Field::isHeading).count();
    boolean form =
        names.filled().stream().anyMatch(cell -> cell.endsWith(":"))
            || rows.stream().anyMatch(row -> Field.isHeading(row.get(0)));
    boolean named =
        !form
            && names.width() > 2
            && namesRows(names.get(0))
            && (rows.size() > 1 || (known > 2 && hasValues(names)));
    return !rows.isEmpty() && (any || timed || named) ? titles.get(end - 1).line() + 1 : 0;
  }

  private static boolean hasValues(Row names) {
    return names.filled().stream()
        .map(cell -> Column.of(0, cell).key())
        .anyMatch(key -> Field.VALUE.headings().contains(key));
  }

  private static boolean namesRows(String heading) {
    String key = Column.of(0, heading).key();
    return Stream.of(Field.TIME, Field.BATCH, Field.SAMPLE, Field.TEST, Field.LOT)
        .anyMatch(field -> field.headings().contains(key));
  }

  private static boolean isForm(Table table) {
    return table.columns().all().stream().anyMatch(column -> column.heading().equals(":"));
  }

  private static boolean holdsData(Table table) {
    Columns columns = table.columns();
    return !table.sample().isEmpty()
        && !isForm(table)
        && columns.all().stream()
            .anyMatch(
                column -> namesRows(column.heading()) || columns.mostly(column, Cells::isDate));
  }

  /**
   * False for a sheet of notes: one with a single column, or with two that have no known heading.
   */
  public static boolean looksLikeData(Table table) {
    List<Row> sample = table.sample();
    boolean known =
        table.columns().all().stream()
            .anyMatch(
                column ->
                    Field.isHeading(column.heading())
                        && !Field.MESSAGE.headings().contains(column.key()));
    boolean values = sample.stream().filter(Cells::hasValue).count() * 2 > sample.size();
    int width = sample.stream().mapToInt(row -> row.filled().size()).max().orElse(0);
    return width > 1
        && (values ? known || width > 2 || sample.size() > 20 : table.columns().has(Field.BATCH));
  }
}
