package io.batchledger.ingest.check;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Doubts a column that was left as a tag, a test or a note although its cells are signs, units,
 * limits, verdicts or qualities. Each of these changes what a value beside it means. The first such
 * cell may come late, so a column that is empty so far keeps the file being read ahead.
 */
final class LeftOver implements Question {
  private static final int ENOUGH = 12;

  private final Table table;
  private final Columns columns;
  private final boolean series;
  private final boolean wide;
  private final List<Content> feared;
  private final Map<Column, Set<String>> cells = new LinkedHashMap<>();
  private final Set<Column> undecided = new HashSet<>();
  private final Set<Column> gapped = new HashSet<>();

  LeftOver(Table table, String rows) {
    this.table = table;
    columns = table.columns();
    series = rows.equals("series");
    wide = columns.withRole(Field.VALUE).isEmpty();
    feared =
        series
            ? List.of(Content.SIGNS, Content.UNITS, Content.QUALITIES)
            : !rows.equals("results")
                ? List.of()
                : wide
                    ? List.of(Content.SIGNS, Content.UNITS, Content.LIMITS)
                    : List.of(
                        Content.SIGNS,
                        Content.UNITS,
                        Content.LIMITS,
                        Content.VERDICTS,
                        Content.HIGH_OR_LOW);
    Set<Column> suspects = new LinkedHashSet<>(Checks.guessed(columns));
    suspects.addAll(Checks.notes(columns));
    for (Column column : feared.isEmpty() ? Set.<Column>of() : suspects) {
      if (!columns.mostly(column, Numeral::is)
          && (!column.heading().isEmpty() || !columns.cells(column).isEmpty())) {
        cells.put(column, new HashSet<>());
        undecided.add(column);
      }
    }
  }

  @Override
  public void see(Row row) {
    cells.forEach(
        (column, seen) -> {
          String cell = column.in(row);
          if (Words.isMissing(cell)) {
            gapped.add(column);
          } else if (seen.size() < ENOUGH
              && seen.add(cell)
              && (seen.size() == ENOUGH
                  || (!isCode(cell)
                      && feared.stream().noneMatch(content -> content.allows(cell))))) {
            undecided.remove(column);
          }
        });
  }

  @Override
  public boolean isOpen() {
    return !undecided.isEmpty();
  }

  @Override
  public void settle() {
    cells.forEach(
        (column, seen) -> {
          for (Content content : feared) {
            if (content.isIn(seen)
                && !isAccountedFor(column, content)
                && Checks.mayDoubt(table, column)) {
              throw doubt(column, content.problem(), roleFor(content), seen);
            }
          }
          if (series && seen.equals(Set.of("C", "F"))) {
            throw doubt(column, Content.UNITS.problem(), Field.UNIT, seen);
          }
          if (series
              && !seen.isEmpty()
              && seen.stream().allMatch(LeftOver::isCode)
              && marksReadings(column)) {
            throw doubt(
                column, "holds letters that may mark readings as not good", Field.QUALITY, seen);
          }
        });
  }

  private static boolean isCode(String cell) {
    return cell.length() == 1 && !Character.isDigit(cell.charAt(0));
  }

  /** Letters are marks if they are called so, or stand now and then after a column of values. */
  private boolean marksReadings(Column column) {
    boolean afterValues =
        column.index() > 0
            && Arrays.asList(Field.READING, Field.VALUE)
                .contains(columns.roleOf(columns.all().get(column.index() - 1)));
    return columns.withRole(Field.QUALITY).isEmpty()
        && (column.key().matches(".*(status|sts|flag|qual).*")
            || (afterValues && gapped.contains(column)));
  }

  /** Whether another column has that role already, or a known heading explains the cells. */
  private boolean isAccountedFor(Column column, Content content) {
    if (content == Content.HIGH_OR_LOW) {
      return !column.key().matches(".*(flag|abnormal|mark|indicator|interpret).*|hl|");
    } else if (content == Content.VERDICTS && !Field.isHeading(column.heading())) {
      // A failure counts although another column holds verdicts too.
      return false;
    }
    boolean taken =
        content == Content.LIMITS
            ? LostLimits.hasLimits(columns)
            : !columns.withRole(roleFor(content)).isEmpty();
    boolean measured =
        wide
            && content == Content.LIMITS
            && columns.cells(column).stream().allMatch(cell -> Measure.of(cell) != null)
            && !column.key().matches(".*(spec|limit).*");
    return (taken && !wide)
        || measured
        || (content != Content.SIGNS
            && Field.isHeading(column.heading())
            && !roleFor(content).headings().contains(column.key()));
  }

  private Field roleFor(Content content) {
    return switch (content) {
      case SIGNS -> series ? Field.QUALITY : Field.QUALIFIER;
      case UNITS -> Field.UNIT;
      case QUALITIES -> Field.QUALITY;
      case VERDICTS, HIGH_OR_LOW -> Field.DISPOSITION;
      case LIMITS -> Field.EXPECTED;
    };
  }

  private RefusedException doubt(Column column, String problem, Field role, Set<String> seen) {
    String examples =
        seen.stream().sorted().limit(3).map(Words::quote).collect(Collectors.joining(", "));
    return new RefusedException(
        0,
        columns.doubt(
            column, problem + " (" + examples + ")", role, Checks.proposed(columns, column)));
  }
}
