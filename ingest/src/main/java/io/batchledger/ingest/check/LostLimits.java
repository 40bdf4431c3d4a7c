package io.batchledger.ingest.check;

import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Companions;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.LimitHeadings;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Doubts columns of numbers that behave as limits but were not taken for any. A result that loses
 * its limits can never fail.
 */
final class LostLimits {
  private final Table table;
  private final Columns columns;
  private final List<Column> numbers;

  private LostLimits(Table table) {
    this.table = table;
    columns = table.columns();
    numbers =
        Checks.guessed(columns).stream()
            .filter(column -> columns.mostly(column, cell -> Measure.of(cell) != null))
            .toList();
  }

  static void refute(Table table) {
    Columns columns = table.columns();
    LostLimits check = new LostLimits(table);
    List<Column> values = columns.withRole(Field.VALUE);
    if (values.isEmpty()) {
      check.refuteWide();
    } else if (columns.withRole(Field.LOW).isEmpty() || columns.withRole(Field.HIGH).isEmpty()) {
      check.refuteLong(values.get(0), columns.withRole(Field.TEST).get(0));
    }
  }

  /** Whether any column has been taken for limits. */
  static boolean hasLimits(Columns columns) {
    return Stream.of(Field.LOW, Field.HIGH, Field.EXPECTED)
        .anyMatch(role -> !columns.withRole(role).isEmpty());
  }

  private void refuteLong(Column value, Column test) {
    boolean limited = hasLimits(columns);
    for (Column column : numbers) {
      if (LimitHeadings.isOtherFigure(column)
          || (!columns.withRole(Field.EXPECTED).isEmpty() && LimitHeadings.side(column) == null)) {
        continue;
      }
      Field side = side(column, value);
      if (!columns.withRole(side).isEmpty()) {
        continue;
      }
      boolean bracket =
          numbers.stream()
              .anyMatch(
                  other ->
                      !other.equals(column)
                          && Math.abs(other.index() - column.index()) <= 2
                          && isFixedFor(other, test)
                          && !LimitHeadings.isOtherFigure(other)
                          && (brackets(column, value, other) || brackets(other, value, column)));
      boolean partner =
          limited
              && Stream.of(Field.LOW, Field.HIGH)
                  .flatMap(role -> columns.withRole(role).stream())
                  .anyMatch(
                      other -> brackets(column, value, other) || brackets(other, value, column));
      if (LimitHeadings.isLimit(column)
          || ((bracket || partner || (!limited && follows(column, value)))
              && isFixedFor(column, test))) {
        throw doubt(column, "holds numbers that could be limits of " + columns.nameOf(value), side);
      }
    }
  }

  private void refuteWide() {
    List<Column> results = columns.withRole(Field.RESULT);
    for (Column column : numbers) {
      Column named = Companions.namedBy(column, results);
      List<Column> before =
          results.stream()
              .filter(other -> other.index() < column.index() && !LimitHeadings.isLimit(other))
              .toList();
      Column owner =
          named != null ? named : before.isEmpty() ? null : before.get(before.size() - 1);
      if (owner == null || !results.contains(column) || LimitHeadings.isOtherFigure(column)) {
        continue;
      }
      boolean fixed = columns.different(column).size() == 1;
      boolean called =
          (LimitHeadings.isLimit(column) && (fixed || LimitHeadings.isBare(column)))
              || (fixed
                  && LimitHeadings.side(column) != null
                  && (named != null || Words.in(column.name()).size() == 1));
      if (called || (fixed && bracketsWithNeighbour(column, owner))) {
        throw doubt(
            column,
            "holds numbers that could be limits of " + columns.nameOf(owner),
            side(column, owner));
      }
    }
  }

  /** Two columns that never change, straight after one that does and mostly lies between them. */
  private boolean bracketsWithNeighbour(Column column, Column owner) {
    return columns.different(owner).size() > 1
        && columns.cells(column).size() == columns.cells(owner).size()
        && columns.cells(column).size() > 1
        && column.index() - owner.index() <= 2
        && columns.all().stream()
            .anyMatch(
                other ->
                    other.index() > owner.index()
                        && other.index() - owner.index() <= 2
                        && !other.equals(column)
                        && columns.different(other).size() == 1
                        && columns.cells(other).size() == columns.cells(owner).size()
                        && (column.index() < other.index()
                            ? brackets(column, owner, other)
                            : brackets(other, owner, column)));
  }

  /** Whether low is below high in every row, and the value between them or near in most. */
  private boolean brackets(Column low, Column value, Column high) {
    List<double[]> rows = rows(low, value, high);
    return !rows.isEmpty()
        && rows.stream().allMatch(row -> row[0] < row[2] && (row[0] <= 0 || row[2] <= 100 * row[0]))
        && rows.stream()
                    .filter(
                        row -> Math.abs(row[1] - (row[0] + row[2]) / 2) <= (row[2] - row[0]) * 1.5)
                    .count()
                * 3
            >= rows.size() * 2L;
  }

  /** Whether a column has another number for each test, and always one of the value's size. */
  private boolean follows(Column column, Column value) {
    List<double[]> rows = rows(column, value);
    return columns.different(column).size() > 1
        && !isCount(column)
        && rows.stream().anyMatch(row -> row[0] != row[1])
        && rows.stream()
            .allMatch(
                row ->
                    Math.abs(row[0]) <= Math.abs(row[1]) * 20
                        && Math.abs(row[1]) <= Math.abs(row[0]) * 2);
  }

  private boolean isCount(Column column) {
    return IntStream.rangeClosed(1, columns.different(column).size())
        .allMatch(n -> columns.different(column).contains(String.valueOf(n)));
  }

  /** A limit stays the same for a test, but for the few products that a file may mix. */
  private boolean isFixedFor(Column column, Column test) {
    long tests = table.sample().stream().map(test::in).distinct().count();
    long pairs =
        table.sample().stream().map(row -> test.in(row) + "\n" + column.in(row)).distinct().count();
    return (pairs - tests) * 3 <= table.sample().size() - tests;
  }

  private Field side(Column column, Column value) {
    Field called = LimitHeadings.side(column);
    if (called != null) {
      return called;
    }
    for (Column other : columns.all()) {
      if (!other.equals(value)
          && (numbers.contains(other)
              || Arrays.asList(Field.LOW, Field.HIGH).contains(columns.roleOf(other)))) {
        if (brackets(column, value, other) || brackets(other, value, column)) {
          return brackets(column, value, other) ? Field.LOW : Field.HIGH;
        }
      }
    }
    List<double[]> rows = rows(column, value);
    return rows.stream().filter(row -> row[0] < row[1]).count() * 2 > rows.size()
        ? Field.LOW
        : Field.HIGH;
  }

  /** The first rows that have a number in each of these columns. */
  private List<double[]> rows(Column... wanted) {
    return table.sample().stream()
        .limit(200)
        .map(row -> Stream.of(wanted).mapToDouble(column -> number(column.in(row))).toArray())
        .filter(row -> Arrays.stream(row).noneMatch(Double::isNaN))
        .toList();
  }

  /** Near enough to compare, although the decimal mark may still be open. */
  private static double number(String cell) {
    Measure measure = Measure.of(cell);
    if (measure == null) {
      return Double.NaN;
    }
    Numeral numeral = Numeral.of(measure.number());
    return Double.parseDouble(
        Numeral.plain(
            measure.number(),
            numeral == Numeral.COMMA || numeral == Numeral.OPEN_COMMA ? ',' : '.'));
  }

  private RefusedException doubt(Column column, String problem, Field side) {
    return new RefusedException(
        0,
        columns.doubt(
            column,
            problem,
            side,
            side == Field.LOW ? Field.HIGH : Field.LOW,
            Checks.proposed(columns, column)));
  }
}
