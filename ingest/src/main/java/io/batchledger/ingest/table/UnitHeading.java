package io.batchledger.ingest.table;

import io.batchledger.ingest.text.Units;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Tells whether a column "Unit" holds units of measure, or ISA-88's units of equipment. */
final class UnitHeading {
  private static final Pattern EQUIPMENT_NAME =
      Pattern.compile(".*\\p{L}[-_ ]?\\d+\\p{L}?|.*_.*|\\p{L}{7,}");

  private UnitHeading() {}

  static boolean namesEquipment(Columns columns, Column column) {
    List<String> keys = columns.all().stream().map(Column::key).toList();
    List<String> cells = columns.cells(column);
    if (!keys.get(column.index()).equals("unit")
        || cells.stream().anyMatch(cell -> Units.isUnit(cell) || cell.matches(".*[%°].*"))
        || Collections.frequency(keys, "unit") > 1) {
      return false;
    }
    boolean otherUnit =
        keys.stream().anyMatch(key -> !key.equals("unit") && Field.UNIT.headings().contains(key));
    boolean noValue =
        Field.VALUE.headings().stream().noneMatch(keys::contains)
            && columns.mapped(Field.VALUE) == null;
    return otherUnit || noValue || Cells.mostly(cells, EQUIPMENT_NAME.asMatchPredicate());
  }
}
