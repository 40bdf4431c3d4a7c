package io.batchledger.ingest.check;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.GivenRole;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.table.Timeline;
import io.batchledger.ingest.text.Words;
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

  /** Checks that the reader has a use for every role that the options give. */
  public static void ofGivenRoles(Table table, String rows) {
    UnusedRoles.refute(table, rows);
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
    if (rows.equals("results")) {
      questions.addAll(LostVerdicts.in(table));
    } else if (rows.equals("events")) {
      questions.addAll(Reversals.in(table));
    }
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

  /** The notes, guessed or given, that could turn out to be more. */
  static List<Column> notes(Columns columns) {
    return columns.withRole(Field.NOTE).stream()
        .filter(column -> !columns.isKeptAsNote(column) && !columns.isShared(column))
        .toList();
  }

  /**
   * Whether a column whose cells are suspect may be doubted. A note that a saved mapping pins may,
   * since it held other cells then. One that the user gave for these cells is settled for good.
   */
  static boolean mayDoubt(Table table, Column column) {
    boolean settled = table.columns().isGiven(column) && !table.isPinned();
    if (settled) {
      table.columns().keepAsNote(column);
    }
    return !settled;
  }

  /**
   * A doubt about a note, which a role with one of the column's words would settle.
   *
   * @param meaning what such an answer says, with %s for the word
   */
  static Doubt doubtWithWords(
      Table table, Column column, String problem, Field role, List<String> words, String meaning) {
    Columns columns = table.columns();
    Doubt note = columns.doubt(column, problem, proposed(columns, column));
    List<Doubt.Choice> choices = new ArrayList<>();
    for (String word : words) {
      choices.add(
          new Doubt.Choice(
              columns.nameOf(column) + "=" + new GivenRole(role, word).written(),
              meaning.replace(
                  "%s", word.equals(Columns.BLANK) ? "an empty cell" : Words.quote(word))));
    }
    choices.addAll(note.choices());
    return new Doubt(note.problem(), note.column(), note.option(), choices);
  }

  /** The role that confirms what a reader proposed for one of the {@link #guessed} columns. */
  static Field proposed(Columns columns, Column column) {
    Field role = requireNonNullElse(columns.roleOf(column), Field.SKIP);
    return role == Field.NOTE && columns.isGiven(column) ? Field.ANY_NOTE : role;
  }
}
