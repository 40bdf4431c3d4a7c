package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The batch and site of each row: from a column, from {@code --batch}, or from a pattern over
 * columns.
 */
public final class BatchColumn {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");
  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");

  private static final Pattern NO_ID = Pattern.compile("#[A-ZÜ/0]+[!?]|#{2,}|NaN|nan");

  private final List<Function<Row, String>> parts = new ArrayList<>();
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
      parsePattern(given, table);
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
      parts.add(column::in);
      table.note("batch from column " + column.heading());
    }
  }

  private void parsePattern(String pattern, Table table) {
    int from = 0;
    for (Matcher name = PLACEHOLDER.matcher(pattern); name.find(); from = name.end()) {
      addText(pattern.substring(from, name.start()));
      if (name.group(1).equals("sheet") && !table.sheet().isEmpty()) {
        addText(table.sheet());
      } else {
        Column column = table.columns().named(name.group(1), "--batch");
        table.columns().share(column);
        parts.add(column::in);
      }
    }
    addText(pattern.substring(from));
  }

  private void addText(String text) {
    if (!text.isEmpty()) {
      parts.add(row -> text);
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
    String id = null;
    for (Function<Row, String> part : parts) {
      String text = part.apply(row);
      if (text.isEmpty() || (!text.equals(last) && text.length() > 1 && Words.isMissing(text))) {
        return null;
      }
      id = id == null ? text : id + text;
    }
    return id;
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
