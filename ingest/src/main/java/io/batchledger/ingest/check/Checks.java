package io.batchledger.ingest.check;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.table.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tries to refute a proposed reading by what the cells show. Each check refuses with the column in
 * doubt and the option that settles it, and passes over what the user has already said.
 */
public final class Checks {

  private Checks() {}

  /** Checks that the row taken for the header names the rows under it. */
  public static void ofHeader(Table table) {
    WrongHeader.refute(table);
  }

  /**
   * Checks the roles that a reader has given, and reads ahead while a later row could refute them.
   *
   * @param rows what the rows are taken for, as {@code --as} says it
   */
  public static void ofRoles(Table table, String rows) {
    LostClock.refute(table, rows);
    LostValues.refute(table, rows);
    if (rows.equals("results")) {
      LostLimits.refute(table);
      UnclearLimits.refute(table);
    }
    List<Question> questions = new ArrayList<>();
    questions.add(new LeftOver(table, rows));
    questions.add(new OtherProduct(table));
    Timeline timeline = table.timeline();
    if (timeline != null) {
      questions.add(new MergedSeries(table, timeline));
    }
    table.settle(questions);
    WrongKind.refute(table, rows);
  }

  /** Checks that the tables of one file, in its sheets and sections, do not run into each other. */
  public static void ofTables(List<Table> tables) {
    if (tables.size() > 1) {
      Overlap.refute(tables);
    }
  }

  /**
   * The columns whose role is only a reader's last resort: a tag, a test, a note, or none. Nothing
   * in their heading or the options vouches for it.
   */
  static List<Column> guessed(Columns columns) {
    return columns.all().stream()
        .filter(column -> !columns.isGiven(column) && !columns.isShared(column))
        .filter(
            column ->
                Arrays.asList(null, Field.READING, Field.RESULT, Field.NOTE)
                    .contains(columns.roleOf(column)))
        .toList();
  }

  /** The role that confirms what a reader proposed for one of the {@link #guessed} columns. */
  static Field proposed(Columns columns, Column column) {
    return requireNonNullElse(columns.roleOf(column), Field.SKIP);
  }
}
