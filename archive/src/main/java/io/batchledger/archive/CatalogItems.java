package io.batchledger.archive;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.sql.SearchWords;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.wire.Nanos;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Recipes, resources and schedules, with every revision of each. */
public final class CatalogItems {
  private static final String SELECT =
      "SELECT kind, item_id, item_key, revision, message FROM catalog_revisions";

  private final Jdbi jdbi;

  CatalogItems(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** The latest revision of each item that matches, by kind and ID. Null matches any. */
  public Page<CatalogRevision> list(
      @Nullable String site,
      @Nullable String kind,
      @Nullable String id,
      boolean withWithdrawn,
      @Nullable String cursor,
      int limit) {
    return latest(
        new Select(jdbi, SELECT)
            .where("site = ?", site)
            .where("item_id = ?", ColumnValues.indexed(id))
            .where("withdrawn = ?", withWithdrawn ? null : 0),
        kind,
        cursor,
        limit);
  }

  /** The same for the items whose ID holds some words, withdrawn ones included. */
  public Page<CatalogRevision> search(
      @Nullable String kind, SearchWords id, @Nullable String cursor, int limit) {
    return latest(new Select(jdbi, SELECT).holding("%s", "item_id", id), kind, cursor, limit);
  }

  private static Page<CatalogRevision> latest(
      Select select, @Nullable String kind, @Nullable String cursor, int limit) {
    return select
        .where("latest = 1")
        .where("kind = ?", ColumnValues.indexed(kind))
        .page(
            new Select.Order(List.of(), List.of("kind", "item_id", "item_key"), false),
            cursor,
            limit,
            row -> ColumnValues.message(row, LedgerMessage::getCatalog));
  }

  /** The items in force, of one kind or of all, in every site and version. */
  public Stream<CatalogRevision> current(@Nullable String kind) {
    return Page.all(cursor -> list(null, kind, null, false, cursor, 100));
  }

  /** One revision of an item, or the latest. Here null is no site and no version. */
  public Optional<CatalogRevision> find(
      @Nullable String site,
      String kind,
      String id,
      @Nullable String version,
      @Nullable Integer revision) {
    return new Select(jdbi, SELECT)
        .where("item_key = ?", ColumnValues.key(site, kind, id, version))
        .where(revision == null ? "latest = ?" : "revision = ?", requireNonNullElse(revision, 1))
        .first(row -> ColumnValues.message(row, LedgerMessage::getCatalog));
  }

  static void store(Handle sql, CatalogRevision revision, byte[] message) {
    CatalogItem item = revision.getItem();
    String key =
        ColumnValues.key(revision.getSite(), item.getKind(), item.getId(), item.getVersion());
    sql.execute("UPDATE catalog_revisions SET latest = 0 WHERE item_key = ? AND latest = 1", key);
    sql.createUpdate(
            "INSERT INTO catalog_revisions (item_key, revision, latest, site, kind, item_id, item_version, withdrawn, received_at, message)"
                + " VALUES (?, ?, 1, ?, ?, ?, ?, ?, ?, ?)")
        .bind(0, key)
        .bind(1, revision.getRevision())
        .bind(2, ColumnValues.text(revision.getSite()))
        .bind(3, ColumnValues.indexed(item.getKind()))
        .bind(4, ColumnValues.indexed(item.getId()))
        .bind(5, ColumnValues.text(item.getVersion()))
        .bind(6, item.getWithdrawn() ? 1 : 0)
        .bind(7, Nanos.of(revision.getReceivedAt()))
        .bind(8, message)
        .execute();
  }
}
