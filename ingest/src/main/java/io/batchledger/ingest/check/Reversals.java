package io.batchledger.ingest.check;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Doubts a note of a few codes in a table of materials, where a row repeats an earlier row's use
 * under another code. It may take that use back, and would be counted as a second one.
 */
final class Reversals implements Question {
  private static final int MOST_CODES = 6;
  private static final int MOST_USES = 50_000;
  private static final Pattern CODE =
      Pattern.compile("\\w{1,4}|[^\\d=]{1,30}|\\d{3} [^\\d=]{1,40}");
  private static final Pattern MOVES =
      Pattern.compile(
          ".*(mov|mvt|bwa|beweg|debit|credit|shkzg|storn|revers|cancel|direction|transaction).*|dc|sh|drcr");

  /** Headings of what tells two equal portions apart. */
  private static final Pattern PORTIONS =
      Pattern.compile(
          ".*(bag|sack|drum|container|gebinde|pallet|portion|scale|balance|waage|shift|room|location"
              + "|supplier|comment|remark|note|method|instrument).*|.*(by|no|nr|id)|bin|line|item|pos|seq|row|");

  private final Table table;
  private final Column column;
  private final List<Column> use;
  private final boolean moves;
  private final Map<List<String>, String> firstCodes = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private List<String> pair = List.of();
  private long line;
  private boolean coded = true;

  private Reversals(Table table, Column column, List<Column> use) {
    this.table = table;
    this.column = column;
    this.use = use;
    moves = MOVES.matcher(column.key()).matches();
  }

  /** A question for each note of a table with lots and quantities. */
  static List<Reversals> in(Table table) {
    Columns columns = table.columns();
    if (columns.withRole(Field.USED_LOT).isEmpty()
        || columns.withRole(Field.VALUE).isEmpty()
        || !columns.withRole(Field.REVERSAL).isEmpty()) {
      return List.of();
    }
    List<Column> use =
        Stream.of(Field.USED_MATERIAL, Field.USED_LOT, Field.VALUE)
            .flatMap(role -> columns.withRole(role).stream())
            .toList();
    return Checks.notes(columns).stream()
        .map(column -> new Reversals(table, column, use))
        .filter(check -> check.moves || !PORTIONS.matcher(check.column.key()).matches())
        .sorted(Comparator.comparing(check -> !check.moves))
        .toList();
  }

  @Override
  public void see(Row row) {
    if (!coded) {
      return;
    }
    String code = Words.isMissing(column.in(row)) ? Columns.BLANK : column.in(row);
    counts.merge(code, 1, Integer::sum);
    coded = CODE.matcher(code).matches() && counts.size() <= (moves ? 50 : MOST_CODES);
    if (firstCodes.size() > MOST_USES) {
      firstCodes.clear();
    }
    List<String> key = new ArrayList<>(use.stream().map(part -> part.in(row)).toList());
    key.add(String.valueOf(table.batch().written(row)));
    String first = firstCodes.putIfAbsent(key, code);
    if (first != null && !first.equals(code) && pair.isEmpty() && mayReverse(first, code)) {
      pair = List.of(code, first);
      line = row.line();
    }
  }

  /** Small numbers count portions. */
  private boolean mayReverse(String first, String later) {
    return moves || !(first.matches("\\d\\d?") && later.matches("\\d\\d?"));
  }

  @Override
  public boolean isOpen() {
    return coded;
  }

  @Override
  public void settle() {
    if (!pair.isEmpty() && (coded || moves) && Checks.mayDoubt(table, column)) {
      throw new RefusedException(
          line,
          Checks.doubtWithWords(
              table,
              column,
              "has "
                  + Words.quote(pair.get(0))
                  + " where a row repeats the material, lot and quantity of one with "
                  + Words.quote(pair.get(1))
                  + ", so one may reverse the other",
              Field.REVERSAL,
              pair.stream()
                  .sorted(
                      Comparator.comparing(Columns.BLANK::equals)
                          .thenComparing(code -> counts.getOrDefault(code, 0)))
                  .toList(),
              "rows with %s take their quantity back"));
    }
  }
}
