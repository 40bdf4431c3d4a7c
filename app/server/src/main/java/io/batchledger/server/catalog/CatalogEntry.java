package io.batchledger.server.catalog;

import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.avro.Origin;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.LifeCycle;
import io.batchledger.catalog.recipe.Lineage;
import io.batchledger.remote.Urls;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A revision of an item, as lists show it.
 *
 * @param level General, Site, Master or Control, for a recipe
 * @param state its life-cycle state
 * @param document the SHA-256 of the document that it came in
 */
record CatalogEntry(
    String kind,
    String id,
    @Nullable String version,
    @Nullable String site,
    @Nullable String description,
    @Nullable String level,
    @Nullable String state,
    @Nullable Instant effective,
    @Nullable Instant expires,
    int revision,
    boolean withdrawn,
    Instant receivedAt,
    @Nullable String source,
    @Nullable String sender,
    @Nullable String document,
    String url) {
  static CatalogEntry of(CatalogRevision revision) {
    CatalogItem sent = revision.getItem();
    Item item = sent.getWithdrawn() ? null : SiteCatalog.item(revision);
    LifeCycle life = item == null ? new LifeCycle(null, null, null) : item.lifeCycle();
    Origin origin = revision.getOrigin();
    String url =
        "/api/v1/catalog/"
            + Urls.escape(sent.getKind())
            + "/"
            + Urls.escape(sent.getId())
            + "?revision="
            + revision.getRevision()
            + (sent.getVersion() == null ? "" : "&version=" + Urls.escape(sent.getVersion()))
            + (revision.getSite() == null ? "" : "&site=" + Urls.escape(revision.getSite()));
    return new CatalogEntry(
        sent.getKind(),
        sent.getId(),
        sent.getVersion(),
        revision.getSite(),
        item == null ? null : item.description(),
        item != null && Lineage.KINDS.contains(item.kind()) ? Lineage.level(item) : null,
        life.state(),
        life.effective(),
        life.expires(),
        revision.getRevision(),
        sent.getWithdrawn(),
        revision.getReceivedAt(),
        origin == null ? null : origin.getName(),
        origin == null ? null : origin.getSender(),
        sent.getDocumentDigest(),
        url);
  }
}
