package io.batchledger.ingest.lab;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.LimitHeadings;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say what a result must meet, in a sheet with a row a result: limits or a
 * specification, and the sign, unit or tolerance that completes them.
 */
final class LimitColumns {
  private static final List<String> TARGETS = Words.list("target targetvalue nominal soll");

  private final Map<Field, Decimals.NumberColumn> numbers = new EnumMap<>(Field.class);
  private final @Nullable Column sign;
  private final @Nullable Column unit;

  /** Takes these columns. */
  LimitColumns(Table table) {
    Columns columns = table.columns();
    for (Field side : List.of(Field.LOW, Field.HIGH)) {
      take(table, columns.has(side) ? columns.find(side) : LimitHeadings.find(columns, side), side);
    }
    Column expected = columns.find(Field.EXPECTED);
    Column target = expected != null ? expected : columns.find(TARGETS);
    Column tolerance = columns.find(Field.TOLERANCE);
    if (target != null
        && tolerance != null
        && numbers.isEmpty()
        && columns.different(tolerance).stream()
            .allMatch(cell -> cell.matches("±? ?[\\d.,]+ ?%?"))) {
      take(table, tolerance, Field.TOLERANCE);
      expected = target;
    } else if (numbers.isEmpty()) {
      expected = columns.find(Field.EXPECTED, Content.LIMITS);
    }
    take(table, expected, Field.EXPECTED);
    sign = numbers.isEmpty() ? null : columns.take(Field.LIMIT_SIGN);
    unit = numbers.isEmpty() ? null : columns.take(Field.LIMIT_UNIT);
  }

  private void take(Table table, @Nullable Column column, Field role) {
    if (column != null) {
      table.columns().take(column, role);
      numbers.put(role, table.decimals().of(column));
    }
  }

  /** What the row asks of a result in this unit. */
  Limit of(Row row, @Nullable String resultUnit) {
    String ownUnit = unit == null || Words.isMissing(unit.in(row)) ? null : unit.in(row);
    Limit sides =
        new Limit(
            Limit.side(numbers.get(Field.LOW), row, ownUnit, resultUnit),
            Limit.side(numbers.get(Field.HIGH), row, ownUnit, resultUnit),
            null);
    Decimals.NumberColumn expected = numbers.get(Field.EXPECTED);
    if (expected == null) {
      return sides;
    }
    String text = expected.column().in(row);
    Decimals.NumberColumn tolerance = numbers.get(Field.TOLERANCE);
    String before = sign == null ? null : Content.sign(sign.in(row));
    if (Numeral.is(text) && before != null) {
      text = before + " " + text;
    } else if (Numeral.is(text) && tolerance != null && !tolerance.column().in(row).isEmpty()) {
      text += " ± " + tolerance.column().in(row).replaceFirst("± ?", "");
      text += "%".equals(tolerance.column().unit()) && !text.endsWith("%") ? " %" : "";
    }
    text = Limit.withUnit(text, ownUnit != null ? ownUnit : expected.column().unit(), resultUnit);
    return sides.or(Limit.parse(text, resultUnit, expected, row));
  }
}
