package io.batchledger.ingest.check;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.LimitHeadings;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Units;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Doubts the columns that were taken for limits in a sheet with a row a result, where another
 * column gives other limits, or the sign, side or unit that they need.
 */
final class UnclearLimits {
  private static final Pattern NUMBER = Pattern.compile("\\d+(?:[.,]\\d+)?");

  private final Table table;
  private final Columns columns;
  private final List<Column> sides;
  private final List<Column> texts;

  private UnclearLimits(Table table) {
    this.table = table;
    columns = table.columns();
    sides = Stream.of(Field.LOW, Field.HIGH).map(columns::withRole).flatMap(List::stream).toList();
    texts = columns.withRole(Field.EXPECTED);
  }

  static void refute(Table table) {
    Columns columns = table.columns();
    if (!columns.withRole(Field.VALUE).isEmpty() && LostLimits.hasLimits(columns)) {
      UnclearLimits check = new UnclearLimits(table);
      check.refuteSign();
      check.refuteBareNumbers();
      check.sides.stream().filter(side -> !columns.isGiven(side)).forEach(check::refuteRivals);
      check.refuteUnit();
    }
  }

  private void refuteSign() {
    for (Column sign : columns.withRole(Field.QUALIFIER)) {
      if (!columns.isGiven(sign)
          && !Field.QUALIFIER.headings().contains(sign.key())
          && Stream.concat(sides.stream(), texts.stream())
              .anyMatch(
                  limit ->
                      limit.index() == sign.index() + 1
                          && columns.mostly(limit, Numeral::is)
                          && table.sample().stream()
                              .allMatch(
                                  row -> !Numeral.is(limit.in(row)) || !sign.in(row).isEmpty()))) {
        throw doubt(sign, "holds a sign before each limit", Field.LIMIT_SIGN, Field.QUALIFIER);
      }
    }
  }

  private void refuteBareNumbers() {
    for (Column text : texts) {
      if (sides.isEmpty()
          && !columns.isGiven(text)
          && text.key().matches("limits?|grenzwert")
          && columns.withRole(Field.LIMIT_SIGN).isEmpty()
          && !columns.cells(text).isEmpty()
          && columns.different(text).stream().allMatch(Numeral::is)) {
        throw doubt(
            text, "holds limits, but not which side", Field.HIGH, Field.LOW, Field.EXPECTED);
      }
    }
  }

  /**
   * A bare "Min" may be the least of the values measured, or a wider limit than that of release.
   */
  private void refuteRivals(Column side) {
    Column value = columns.withRole(Field.VALUE).get(0);
    if (value.key().matches("(mean|average|avg|mittelwert)(value)?")
        && side.key().matches("(min|max)(imum)?")) {
      throw doubt(
          side,
          "may hold values that were measured, as it stands beside a mean",
          Field.NOTE,
          requireNonNull(columns.roleOf(side)));
    }
    for (Column text : texts) {
      if (!columns.isGiven(text)
          && table.sample().stream().anyMatch(row -> differ(side, text, row))) {
        throw doubt(
            side,
            "holds other limits than " + columns.nameOf(text) + ", which it would outrank",
            Field.NOTE,
            requireNonNull(columns.roleOf(side)));
      }
    }
    for (Column other : Checks.guessed(columns)) {
      Field called = LimitHeadings.side(other);
      if (called != null
          && called == columns.roleOf(side)
          && !LimitHeadings.isOtherFigure(other)
          && !other.key().matches(".*(alert|warn|control|trend|measured|observed).*")
          && (!LimitHeadings.isLimit(side) || other.key().matches(".*(release|freigabe|spec).*"))
          && columns.mostly(other, cell -> Measure.of(cell) != null)
          && !columns.cells(other).equals(columns.cells(side))) {
        throw doubt(other, "holds other limits than " + columns.nameOf(side), called, Field.NOTE);
      }
    }
  }

  /** Whether the row's specification has limits, and none of its numbers is the side's. */
  private static boolean differ(Column side, Column text, Row row) {
    List<Double> own = numbersIn(side.in(row));
    return own.size() == 1
        && own.get(0) != 0
        && Content.LIMITS.allows(text.in(row))
        && !text.in(row).matches(".*(±|\\^|[²³⁴⁵⁶]|\\d[eE][-+]?\\d).*")
        && !withoutMarks(text.in(row)).contains(withoutMarks(side.in(row)).get(0))
        && !numbersIn(text.in(row)).containsAll(own);
  }

  /** The numbers of a cell if its marks divide thousands. */
  private static List<Double> withoutMarks(String cell) {
    return numbersIn(cell.replaceAll("(?<=\\d)[.,' ](?=\\d{3}(?!\\d))", ""));
  }

  private static List<Double> numbersIn(String cell) {
    return NUMBER
        .matcher(cell)
        .results()
        .map(number -> Double.valueOf(number.group().replace(',', '.')))
        .toList();
  }

  private void refuteUnit() {
    for (Column unit : columns.withRole(Field.UNIT)) {
      for (Column other : Checks.guessed(columns)) {
        if (!LimitHeadings.isOtherFigure(other)
            && Stream.concat(sides.stream(), texts.stream())
                .anyMatch(limit -> limit.index() == other.index() - 1)
            && columns.shows(other, Content.UNITS)
            && table.sample().stream()
                .anyMatch(
                    row -> Units.isUnit(other.in(row)) && !other.in(row).equals(unit.in(row)))) {
          throw doubt(
              other,
              "holds other units than " + columns.nameOf(unit),
              Field.LIMIT_UNIT,
              Field.NOTE);
        }
      }
    }
  }

  private RefusedException doubt(Column column, String problem, Field... roles) {
    return new RefusedException(0, columns.doubt(column, problem, roles));
  }
}
