package io.batchledger.ingest.check;

import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Table;
import java.util.ArrayList;
import java.util.List;

/** Refuses a role that the options give and the reader has not taken: its column would be lost. */
final class UnusedRoles {
  private UnusedRoles() {}

  static void refute(Table table, String rows) {
    Columns columns = table.columns();
    for (Field role : Field.values()) {
      for (Column column : role == Field.SKIP ? List.<Column>of() : columns.given(role)) {
        if (!columns.isShared(column) && table.options().controlTag(column.name()) == null) {
          String problem =
              "has the role "
                  + role.mappingName()
                  + (columns.withRole(role).isEmpty()
                      ? ", which this table of " + rows + " cannot use"
                      : ", which column " + Column.list(columns.withRole(role)) + " has already");
          throw new RefusedException(
              0, columns.doubt(column, problem, others(columns, role, rows)));
        }
      }
    }
  }

  private static Field[] others(Columns columns, Field role, String rows) {
    List<Field> others = new ArrayList<>();
    if (!rows.equals("series")) {
      others.add(Field.NOTE);
    } else if (role == Field.QUALIFIER) {
      others.add(Field.QUALITY);
    } else if (columns.withRole(Field.VALUE).isEmpty()) {
      others.add(Field.READING);
    }
    others.remove(role);
    others.add(Field.SKIP);
    return others.toArray(Field[]::new);
  }
}
