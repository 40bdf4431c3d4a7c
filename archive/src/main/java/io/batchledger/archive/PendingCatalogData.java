package io.batchledger.archive;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.PendingCatalog;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Catalog data that came after records were decided, and waits for a reviewer to take it in. */
public final class PendingCatalogData {
  private final Jdbi jdbi;

  PendingCatalogData(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** What waits for that record, such as "Person op-7"; empty if nothing does. */
  public List<String> of(String recordId) {
    return new Select(jdbi, "SELECT message FROM pending_catalog")
        .where("record_no = (SELECT record_no FROM records WHERE record_id = ?)", recordId)
        .first(row -> ColumnValues.message(row, LedgerMessage::getPendingCatalog).getItems())
        .orElse(List.of());
  }

  static void store(Handle sql, long record, PendingCatalog pending, byte[] message) {
    sql.execute("DELETE FROM pending_catalog WHERE record_no = ?", record);
    if (!pending.getItems().isEmpty()) {
      sql.execute(
          "INSERT INTO pending_catalog (record_no, message) VALUES (?, ?)", record, message);
    }
  }
}
