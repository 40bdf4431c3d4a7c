package io.batchledger.ingest.lab;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.GivenRole;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns in which a lab judges its results. A sheet may have several, such as a status and a
 * flag "OOS". A failure in any of them is the result's verdict, in a word that review knows.
 */
final class Verdicts {
  private static final Pattern YES = Pattern.compile("(?i)y|yes|t|true|1|x|j|ja|oui|s[ií]|p|wahr");
  private static final Pattern NO = Pattern.compile("(?i)n|no|f|false|0|nein|non|falsch");

  // Keys of headings that a yes or a no answers. Each may follow the name of a test.
  private static final Pattern ASKS_IF_FAILED =
      Pattern.compile("(oos|outof(spec(ification)?|limits?|range)|failed|fail)(flag|yn)?");
  private static final Pattern ASKS_IF_PASSED =
      Pattern.compile(
          "((with)?in(spec(ification)?|limits?|range)|pass(ed)?|passfail|pf|ok|conform[es]?|complies|compliant)(flag|yn)?");

  /** The column whose cell is the verdict while no column tells of a failure. */
  private final @Nullable Column main;

  private final List<Judge> judges;

  /** Takes the columns of verdicts. */
  Verdicts(Columns columns) {
    Column first = columns.find(Field.DISPOSITION, Content.VERDICTS);
    // A column that is given with its passing word stands beside a "Status", not in its place.
    Column found =
        first != null && columns.wordOf(first) != null
            ? columns.find(Field.DISPOSITION.headings())
            : first;
    List<Column> all =
        columns.restOr(Field.DISPOSITION).stream()
            .filter(
                column ->
                    column.equals(found) || columns.isGiven(column) || judges(columns, column))
            .toList();
    all.forEach(column -> columns.take(column, Field.DISPOSITION));
    judges = all.stream().map(column -> Judge.of(columns, column)).toList();
    main =
        all.stream()
            .filter(
                column ->
                    rank(column) < Integer.MAX_VALUE
                        || !(isFlag(columns, column)
                            || columns.mostly(column, Content.HIGH_OR_LOW::allows)))
            .min(Comparator.comparing(Verdicts::rank))
            .orElse(null);
  }

  private static boolean judges(Columns columns, Column column) {
    boolean couldJudge =
        !Field.isHeading(column.heading())
            || Stream.of(Field.DISPOSITION, Field.VALUE)
                .anyMatch(role -> role.headings().contains(column.key()));
    return isFlag(columns, column)
        || (couldJudge && Content.VERDICTS.isIn(columns.different(column)));
  }

  private static boolean isFlag(Columns columns, Column column) {
    Judge judge = Judge.of(columns, column);
    if (judge.lettered()) {
      return true;
    }
    return (judge.ifFailed() || judge.ifPassed() || judge.ifValid())
        && columns.different(column).stream()
            .allMatch(cell -> YES.matcher(cell).matches() || NO.matcher(cell).matches());
  }

  private static int rank(Column column) {
    int rank = Field.DISPOSITION.headings().indexOf(column.key());
    return rank < 0 ? Integer.MAX_VALUE : rank;
  }

  /** The columns whose cells are also kept as descriptions. */
  List<Column> further() {
    return judges.stream().map(Judge::column).filter(column -> !column.equals(main)).toList();
  }

  /** The row's verdict, or null. */
  @Nullable String of(Row row) {
    String own = main == null || Words.isMissing(main.in(row)) ? null : main.in(row);
    return judges.stream()
        .map(
            judge ->
                judge.passing() == null && Content.HIGH_OR_LOW.allows(judge.column().in(row))
                    ? judge.failed(row)
                    : judge.failure(row))
        .filter(Objects::nonNull)
        .min(Comparator.comparing(Judge.INVALID::equals))
        .orElse(own);
  }

  /**
   * One column, and the question that its heading asks, if any.
   *
   * @param lettered whether it holds P and F for passed and failed, or A and R for accepted and
   *     rejected
   * @param passing the only word that passes, if the user has named it
   */
  record Judge(
      Column column,
      boolean ifFailed,
      boolean ifPassed,
      boolean ifValid,
      boolean lettered,
      @Nullable String passing) {
    private static final String INVALID = "Invalid";

    static Judge of(Columns columns, Column column) {
      Set<String> cells = columns.different(column);
      // A column "Failed" with other numbers than 0 and 1 counts something.
      boolean answers = cells.stream().noneMatch(cell -> Numeral.is(cell) && !cell.matches("[01]"));
      boolean ifPassed = answers && asks(column, ASKS_IF_PASSED);
      return new Judge(
          column,
          answers && !ifPassed && asks(column, ASKS_IF_FAILED),
          ifPassed,
          answers && column.key().matches("(is|result)?valid"),
          column.key().matches("result|e?valuation|judge?ment|verdict|outcome")
              && !cells.isEmpty()
              && cells.stream().allMatch(cell -> cell.matches("[PFAR]")),
          columns.wordOf(column));
    }

    private static boolean asks(Column column, Pattern question) {
      List<String> words = Words.in(column.name());
      for (int from = 0; from < words.size() && !words.get(from).matches("not|non?"); from++) {
        if (question.matcher(String.join("", words.subList(from, words.size()))).matches()) {
          return true;
        }
      }
      return false;
    }

    /** What the row's cell says against the result, or null. */
    @Nullable String failure(Row row) {
      String cell = column.in(row);
      if (passing != null) {
        // Where a mark passes, its absence fails. Among words, an empty cell is no verdict yet.
        boolean open = Words.isMissing(cell) && passing.length() > 1;
        return open || GivenRole.matches(passing, cell) ? null : failed(row);
      } else if (cell.isEmpty() || (cell.length() > 1 && Character.isDigit(cell.charAt(0)))) {
        return null;
      } else if (Content.isPlainFailure(cell)) {
        return cell;
      } else if (Content.VERDICTS.isShownBy(cell)
          || (lettered && cell.matches("[FR]"))
          || (ifPassed && NO.matcher(cell).matches())
          || (ifFailed && YES.matcher(cell).matches())) {
        return failed(row);
      }
      return ifValid && NO.matcher(cell).matches() ? INVALID : null;
    }

    private String failed(Row row) {
      return "Fail (" + column.heading() + ": " + column.in(row) + ")";
    }
  }
}
