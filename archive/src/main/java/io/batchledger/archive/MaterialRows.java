package io.batchledger.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.review.limits.Numbers;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.wire.Fragments;
import java.util.ArrayList;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Keeps the table of material uses in step with the entries that they come from. */
final class MaterialRows {
  private static final String MATERIAL_EVENT = "<EventType>Material</EventType>";

  private MaterialRows() {}

  static void store(Handle sql, long record, EntryBatch batch) {
    for (EntryKey key : batch.getRemoved()) {
      if (showsUses(container(key))) {
        sql.execute(
            "UPDATE material_uses SET to_version = ? WHERE record_no = ? AND entry_id = ? AND container = ? AND to_version IS NULL",
            batch.getVersion(),
            record,
            ColumnValues.text(key.getEntryId()),
            container(key).position());
      }
    }
    List<Object[]> uses = new ArrayList<>();

    for (LedgerEntry entry : batch.getAdded()) {
      Container container = container(entry.getKey());
      if (!showsUses(container)) {
        continue;
      }
      byte[] xml = Fragments.bytes(entry.getXml());
      String id = ColumnValues.text(entry.getKey().getEntryId());
      if (container != Container.EVENTS || new String(xml, ISO_8859_1).contains(MATERIAL_EVENT)) {
        // Parsing every event would slow the archive's hottest path.
        for (MaterialUse use : MaterialUse.of(container, Xml.parse(xml))) {
          uses.add(
              new Object[] {
                record,
                container.position(),
                id,
                batch.getVersion(),
                use.direction().code(),
                ColumnValues.indexed(use.material()),
                ColumnValues.indexed(use.lot()),
                Numbers.toDouble(use.quantity()),
                use.unit(),
                ColumnValues.nanos(use.time()),
                use.step(),
                use.equipment()
              });
        }
      }
    }
    if (!uses.isEmpty()) {
      try (PreparedBatch rows =
          sql.prepareBatch(
              "INSERT INTO material_uses (record_no, container, entry_id, from_version, direction, material_id, lot_id,"
                  + " quantity, unit, used_at, step, equipment_id) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
        uses.forEach(rows::add);
        rows.execute();
      }
    }
  }

  private static boolean showsUses(Container container) {
    return switch (container) {
      case EVENTS, OPERATIONS_PERFORMANCES, PRODUCTION_PERFORMANCES, WORK_PERFORMANCES -> true;
      default -> false;
    };
  }

  private static Container container(EntryKey key) {
    return requireNonNull(Container.named(key.getContainer()));
  }
}
