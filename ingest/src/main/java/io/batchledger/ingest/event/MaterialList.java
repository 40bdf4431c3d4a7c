package io.batchledger.ingest.event;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.TimeColumns;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A table of the quantities of lots that batches were made from. Taken for anything else, its
 * materials would replace the batches' products, and the lots would be lost to genealogy.
 */
final class MaterialList {
  private static final String MATERIAL =
      "materialid material materialcode materialdefinitionid materialnumber materialname rawmaterial ingredient rohstoff";
  private static final String QUANTITY =
      "quantity qty amount menge actualquantity actualqty actual dispensed netweight weight einwaage istmenge";

  private MaterialList() {}

  /** Whether a table has materials, lots and quantities, and no tests. */
  static boolean isIn(Table table) {
    Columns columns = table.columns();
    Column material = material(columns);
    return columns.has(Field.USED_MATERIAL)
        || (columns.has(Field.USED_LOT) && table.options().lots().isEmpty())
        || (material != null
            && columns.has(Field.LOT)
            && columns.mapped(Field.SAMPLE) == null
            && quantity(columns) != null
            && (!columns.has(Field.SAMPLE) || mixes(table))
            && (columns.has(Field.BATCH) || table.options().has(Option.BATCH)));
  }

  /** The column of what was used, which may stand beside one of the product. */
  static @Nullable Column material(Columns columns) {
    return columns.find(Words.list(MATERIAL));
  }

  static @Nullable Column quantity(Columns columns) {
    List<String> keys = Words.list(QUANTITY);
    return columns.find(columns.hasAny(MATERIAL) ? keys : keys.subList(0, 4));
  }

  /**
   * Refuses a list that could as well say what each batch made: one material each, in a lot of its
   * own.
   */
  static void requireUse(Table table) {
    Columns columns = table.columns();
    Column material = material(columns);
    Column lot = columns.find(Field.LOT);
    if (material == null
        || lot == null
        || table.options().has(Option.AS)
        || columns.has(Field.TYPE)
        || columns.has(Field.USED_MATERIAL)
        || columns.has(Field.USED_LOT)
        || mixes(table)) {
      return;
    }
    Column batch = columns.find(Field.BATCH);
    long batches = count(table, row -> String.valueOf(Column.text(batch, row)));
    if (count(table, lot::in) == batches && TimeColumns.find(columns) == null) {
      throw new RefusedException(
          0,
          columns.doubt(
              material,
              "names one material and lot for each batch, which it may have used or made",
              Field.USED_MATERIAL,
              Field.MATERIAL));
    }
  }

  /** A column such as "Priority" or "Type" must not turn the use of a lot into another event. */
  static boolean allows(Columns columns, Column column, Field field) {
    return switch (field) {
      case TYPE, SUBTYPE ->
          columns.cells(column).stream()
              .anyMatch(
                  cell ->
                      cell.matches(
                          "(?i)material|consum.*|produc.*|movement|reconciliation|return.*|revers.*|scrap.*|receipt"));
      case PRIORITY, ALARM_TYPE, ALARM_EVENT -> false;
      default -> true;
    };
  }

  private static boolean mixes(Table table) {
    Column batch = table.columns().find(Field.BATCH);
    Column material = material(table.columns());
    return count(table, row -> Column.text(batch, row) + "\n" + Column.text(material, row))
        > count(table, row -> String.valueOf(Column.text(batch, row)));
  }

  private static long count(Table table, Function<Row, String> key) {
    return table.sample().stream().map(key).distinct().count();
  }
}
