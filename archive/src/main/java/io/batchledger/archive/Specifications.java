package io.batchledger.archive;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.SpecificationRevision;
import io.batchledger.avro.SpecificationState;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** The product specifications: each draft, and each version in force. */
public final class Specifications {
  private static final String SELECT =
      "SELECT specification_id, specification_version, message FROM specifications";

  private final Jdbi jdbi;

  Specifications(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** By name, and then by version as text. */
  public Page<SpecificationRevision> list(@Nullable String cursor, int limit) {
    return new Select(jdbi, SELECT)
        .page(
            new Select.Order(
                List.of(), List.of("specification_id", "specification_version"), false),
            cursor,
            limit,
            row -> ColumnValues.message(row, LedgerMessage::getSpecification));
  }

  public List<SpecificationRevision> all() {
    return Page.all(cursor -> list(cursor, 100)).toList();
  }

  public Optional<SpecificationRevision> find(String id, String version) {
    return new Select(jdbi, SELECT)
        .where("specification_key = ?", ColumnValues.key(id, version))
        .first(row -> ColumnValues.message(row, LedgerMessage::getSpecification));
  }

  static void store(Handle sql, SpecificationRevision revision, byte[] message) {
    String key = ColumnValues.key(revision.getId(), revision.getVersion());
    sql.execute("DELETE FROM specifications WHERE specification_key = ?", key);
    if (revision.getState() != SpecificationState.DISCARDED) {
      sql.execute(
          "INSERT INTO specifications (specification_key, specification_id, specification_version, message) VALUES (?, ?, ?, ?)",
          key,
          ColumnValues.text(revision.getId()),
          ColumnValues.text(revision.getVersion()),
          message);
    }
  }
}
