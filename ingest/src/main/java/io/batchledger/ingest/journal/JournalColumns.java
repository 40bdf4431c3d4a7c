package io.batchledger.ingest.journal;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.text.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a journal, under the names that the files, the SQL archive and DeltaV Edge give
 * them.
 */
final class JournalColumns {
  /** The order of a file that has no header. */
  static final List<String> USUAL =
      Words.list(
          "Time BatchID Recipe Descript Event PValue EU Area ProcCell Unit Phase PhaseDesc UserID UniqueID Comment");

  final Column recipe;
  final Column event;
  final @Nullable Column description;
  final @Nullable Column value;
  final @Nullable Column unitOfMeasure;
  final @Nullable Column unit;
  final @Nullable Column user;
  final @Nullable Column run;
  final @Nullable Column comment;

  JournalColumns(Columns columns) {
    recipe = requireNonNull(columns.take("recipe recipepath rezept", Field.ELEMENT));
    event = requireNonNull(columns.take("event eventtype ereignis", Field.TYPE));
    description = columns.take("descript description beschreibung", Field.NAME);
    value = columns.take("pvalue value wert", Field.VALUE);
    unitOfMeasure = columns.take("eu engunits engineeringunits", Field.UNIT);
    unit = columns.take("unit teilanlage", Field.EQUIPMENT);
    user = columns.take("userid user username benutzer benutzerid", Field.PERSON);
    run = columns.take("uniqueid eindeutigeid", Field.RUN);
    comment = columns.take("comment kommentar", Field.MESSAGE);
  }

  static boolean areIn(Columns columns) {
    return has(columns, "recipe recipepath rezept", Field.ELEMENT)
        && has(columns, "event eventtype ereignis", Field.TYPE)
        && columns.hasAny("pvalue descript uniqueid eindeutigeid");
  }

  private static boolean has(Columns columns, String keys, Field role) {
    Column given = columns.mapped(role);
    return columns.find(Words.list(keys)) != null
        || (given != null && Words.list(keys).contains(given.key()));
  }

  /**
   * A further column under the name that it has in the files, so that each source gives the same
   * attributes.
   */
  static Column withUsualName(Column column) {
    String key =
        column.key().replace("processcell", "proccell").replace("phasedescription", "phasedesc");
    return column.withName(
        USUAL.stream()
            .filter(name -> Words.key(name).equals(key))
            .findFirst()
            .orElse(column.name()));
  }

  /** The row's run: its UniqueID, or else the number before the recipe's name. */
  String run(Row row) {
    String own = Column.text(run, row);
    String path = recipe.in(row);
    int colon = path.indexOf(':');
    return own != null
        ? own.replaceFirst("^(\\d+)\\.0$", "$1")
        : colon > 0 && path.lastIndexOf('\\', colon) < 0 ? path.substring(0, colon) : "";
  }

  /** The path below the recipe without its loop count, or null at the top. */
  @Nullable String element(Row row) {
    String path = recipe.in(row);
    int top = path.indexOf('\\');
    String element = top < 0 ? "" : path.substring(top + 1).replaceFirst("(:\\d+)-\\d+$", "$1");
    return element.isEmpty() ? null : element;
  }

  /** The recipe's name, from {@code 31:RECIPE\STEP:1}. */
  String recipeId(Row row) {
    return recipe.in(row).replaceFirst("\\\\.*", "").replaceFirst("^[^:]*:", "");
  }
}
