package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The batch and site of each row: from a column, from {@code --batch}, or from a pattern over
 * columns.
 */
public final class BatchColumn {

  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");

  private static final Pattern NO_ID = Pattern.compile("#[A-ZÜ/0]+[!?]|#{2,}|NaN|nan");

  private final @Nullable Template template;
  private final @Nullable Column site;
  private final @Nullable Column replaced;
  private final boolean known;
  private @Nullable String last;

  BatchColumn(Table table) {
    Columns columns = table.columns();
    site = columns.take(columns.mapped(Field.SITE), Field.SITE);
    String given = table.options().get(Option.BATCH);
    Column own = columns.take(Field.BATCH);
    replaced = given == null ? null : own;
    if (given != null) {
      template = new Template(given, table, "--batch");
      table.note(
          "batch "
              + given
              + (own == null || given.contains("{") ? "" : " in place of column " + own.heading()));
      known = true;
      return;
    }
    Column column =
        own != null || columns.mapped(Field.LOT) != null
            ? own
            : columns.take(columns.find(Field.LOT), Field.BATCH);
    template = column == null ? null : new Template(column);
    known = column != null && (!columns.cells(column).isEmpty() || table.isLongerThanSample());
    if (column != null) {
      List<String> cells = columns.cells(column);
      if (!cells.isEmpty() && cells.stream().allMatch(cell -> cell.matches("\\d+[.,]0"))) {
        String problem =
            "its batch IDs, such as "
                + Words.quote(cells.get(0))
                + ", look like whole numbers that were saved with a decimal";
        String pattern = "{" + column.heading() + "}";
        throw new RefusedException(
            0,
            Doubt.of(Option.BATCH, problem, pattern).about(columns.nameOf(column)),
            "export them as text, or keep them as they are with --batch '" + pattern + "'");
      }

      table.note("batch from column " + column.heading());
    }
  }

  /** The column of batch IDs that {@code --batch} has taken the place of. */
  public @Nullable Column replaced() {
    return replaced;
  }

  /** Whether the options or the table's first rows name any batch. */
  public boolean isKnown() {
    return known;
  }

  /** Refuses a table whose rows have no batch. */
  public void require() {
    if (!known) {
      throw new RefusedException(
          0,
          Doubt.of(Option.BATCH, "it names no batch"),
          "give --batch ID, or --batch-column NAME");
    }
  }

  /**
   * The row's batch, or null if it names none. Throws {@link BadInputException} for one that is no
   * ID.
   */
  public @Nullable String of(Row row) {
    String id = written(row);
    if (id == null || id.equals(last)) {
      return id == null ? null : last;
    } else if (ROUNDED.matcher(id).matches()) {
      throw new BadInputException(
          "a spreadsheet has rounded the batch ID to " + id + "; export the column as text");
    } else if (NO_ID.matcher(id).matches()) {
      throw new BadInputException(
          Words.quote(id) + " stands in place of the batch ID; fill in its cell");
    } else if (!InputRules.isId(id)) {
      throw new BadInputException(
          "the batch ID must be at most 256 characters, with no control character");
    }
    last = id;
    return id;
  }

  /** As {@link #of}, but a row with no batch is bad. */
  public String required(Row row) {
    String id = of(row);
    if (id == null) {
      throw new BadInputException("it names no batch; fill in its cell, or give --batch");
    }
    return id;
  }

  /** The batch as the row has it, unchecked. */
  public @Nullable String written(Row row) {
    return template == null ? null : template.in(row);
  }

  /**
   * The batch whose record should hear that the row was rejected. Slipped cells must not make up a
   * record.
   */
  @Nullable String forNotice(Row row) {
    String id = written(row);
    return id == null
            || ROUNDED.matcher(id).matches()
            || NO_ID.matcher(id).matches()
            || (row.fault() != null && !id.equals(last))
        ? null
        : id;
  }

  /** The row's own site, where a mapping names a column for it. */
  public @Nullable String site(Row row) {
    return Column.text(site, row);
  }
}
