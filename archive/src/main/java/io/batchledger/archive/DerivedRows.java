package io.batchledger.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.review.lab.Lab;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.limits.Numbers;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.wire.Fragments;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the tables of material uses and lab results in step with the entries that they come from.
 */
final class DerivedRows {
  private static final String MATERIAL_EVENT = "<EventType>Material</EventType>";

  private DerivedRows() {}

  static void store(Handle sql, long record, EntryBatch batch) {
    for (EntryKey key : batch.getRemoved()) {
      String table = tableOf(container(key));
      if (table != null) {
        sql.execute(
            "UPDATE "
                + table
                + " SET to_version = ? WHERE record_no = ? AND entry_id = ? AND container = ? AND to_version IS NULL",
            batch.getVersion(),
            record,
            ColumnValues.text(key.getEntryId()),
            container(key).position());
      }
    }
    List<Object[]> uses = new ArrayList<>();
    List<Object[]> results = new ArrayList<>();
    for (LedgerEntry entry : batch.getAdded()) {
      Container container = container(entry.getKey());
      if (tableOf(container) == null) {
        continue;
      }
      byte[] xml = Fragments.bytes(entry.getXml());
      String id = ColumnValues.text(entry.getKey().getEntryId());
      if (container == Container.SAMPLES) {
        for (LabResult result : Lab.resultsOf(Xml.parse(xml))) {
          results.add(
              new Object[] {
                record,
                container.position(),
                id,
                batch.getVersion(),
                result.entryId(),
                result.sample(),
                result.test(),
                ColumnValues.nanos(result.time()),
                result.value(),
                Numbers.toDouble(result.value()),
                result.unit(),
                result.limits(),
                result.verdict().code()
              });
        }
      } else if (container != Container.EVENTS
          || new String(xml, ISO_8859_1).contains(MATERIAL_EVENT)) {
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
    insert(
        sql,
        "material_uses",
        "direction, material_id, lot_id, quantity, unit, used_at, step, equipment_id",
        uses);
    insert(
        sql,
        "lab_results",
        "result_id, sample_id, test, tested_at, value_text, value_number, unit, limits, verdict",
        results);
  }

  private static void insert(Handle sql, String table, String columns, List<Object[]> rows) {
    if (!rows.isEmpty()) {
      String marks = String.join(", ", Collections.nCopies(rows.get(0).length, "?"));
      try (PreparedBatch batch =
          sql.prepareBatch(
              "INSERT INTO "
                  + table
                  + " (record_no, container, entry_id, from_version, "
                  + columns
                  + ") VALUES ("
                  + marks
                  + ")")) {
        rows.forEach(batch::add);
        batch.execute();
      }
    }
  }

  private static @Nullable String tableOf(Container container) {
    return switch (container) {
      case SAMPLES -> "lab_results";
      case EVENTS, OPERATIONS_PERFORMANCES, PRODUCTION_PERFORMANCES, WORK_PERFORMANCES ->
          "material_uses";
      default -> null;
    };
  }

  private static Container container(EntryKey key) {
    return requireNonNull(Container.named(key.getContainer()));
  }
}
