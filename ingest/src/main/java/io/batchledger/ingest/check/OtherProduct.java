package io.batchledger.ingest.check;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Doubts a column that a heading such as "Material" or "Lot" would make the batch's own product or
 * lot, where the rows show that it is something that the batch used. It would replace the right
 * ones in the record.
 */
final class OtherProduct implements Question {
  private static final int MOST_BATCHES = 50_000;

  private final Table table;
  private final Columns columns;
  private final List<Column> guessed;
  private final Map<List<String>, String> firstCells = new HashMap<>();

  OtherProduct(Table table) {
    this.table = table;
    columns = table.columns();
    guessed =
        Stream.of(Field.MATERIAL, Field.LOT)
            .flatMap(role -> columns.withRole(role).stream())
            .filter(column -> !columns.isGiven(column))
            .toList();
  }

  @Override
  public void see(Row row) {
    String batch = guessed.isEmpty() ? null : table.batch().written(row);
    if (batch == null) {
      return;
    } else if (firstCells.size() > MOST_BATCHES) {
      firstCells.clear();
    }
    for (Column column : guessed) {
      String cell = column.in(row);
      String first =
          Words.isMissing(cell)
              ? null
              : firstCells.putIfAbsent(
                  List.of(String.valueOf(table.batch().site(row)), batch, column.heading()), cell);
      if (first != null && !first.equals(cell)) {
        throw doubt(
            row.line(),
            column,
            "has both " + Words.quote(first) + " and " + Words.quote(cell) + " for batch " + batch);
      }
    }
  }

  @Override
  public boolean isOpen() {
    return !guessed.isEmpty();
  }

  @Override
  public void settle() {
    Column lot = columns.withRole(Field.LOT).stream().findFirst().orElse(null);
    boolean ofMaterial =
        columns.all().stream()
            .anyMatch(
                column ->
                    column.key().startsWith("material")
                        && !column.equals(columns.mapped(Field.MATERIAL)));
    if (lot == null || guessed.isEmpty() || !ofMaterial) {
      return;
    }
    long batches =
        table.sample().stream()
            .filter(row -> !lot.in(row).isEmpty())
            .map(table.batch()::written)
            .distinct()
            .count();
    long lots =
        table.sample().stream().map(lot::in).filter(cell -> !cell.isEmpty()).distinct().count();
    String given = table.options().get(Option.BATCH);
    boolean otherThanBatch =
        given != null
            && !given.contains("{")
            && table.batch().replaced() == null
            && !columns.different(lot).contains(given);
    if (lots < batches || otherThanBatch) {
      throw doubt(
          0,
          guessed.get(0),
          "may be about a material that the batch used, as "
              + (otherThanBatch
                  ? "the file names the lot and not the batch"
                  : "several batches share a lot"));
    }
  }

  private RefusedException doubt(long line, Column column, String problem) {
    Field role = requireNonNull(columns.roleOf(column));
    return new RefusedException(
        line,
        columns.doubt(
            column,
            problem + ", and would replace " + role.meaning(),
            table.timeline() == null ? Field.NOTE : Field.READING,
            role));
  }
}
