package io.batchledger.server.catalog;

import io.batchledger.archive.CatalogItems;
import io.batchledger.archive.Page;
import io.batchledger.assembler.context.CatalogInputs;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The current items that serve one site: its own, and those that came with no site unless it has
 * its own of that kind and ID.
 */
public final class SiteCatalog {
  private final CatalogItems stored;
  private final @Nullable String site;

  public SiteCatalog(CatalogItems stored, @Nullable String site) {
    this.stored = stored;
    this.site = site;
  }

  /** The item that a revision holds. It must not be a withdrawal. */
  public static Item item(CatalogRevision revision) {
    return CatalogInputs.item(revision.getItem());
  }

  /** Every version of one item, or of all of a kind. */
  public Map<Item, CatalogRevision> find(Kind kind, @Nullable String id) {
    List<CatalogRevision> all =
        Page.all(cursor -> stored.list(null, kind.element(), id, false, cursor, 100)).toList();
    Set<String> own =
        all.stream()
            .filter(this::isOwn)
            .map(revision -> revision.getItem().getId())
            .collect(Collectors.toSet());
    Map<Item, CatalogRevision> found = new LinkedHashMap<>();
    all.stream()
        .filter(
            revision ->
                isOwn(revision)
                    || (revision.getSite() == null && !own.contains(revision.getItem().getId())))
        .forEach(revision -> found.put(item(revision), revision));
    return found;
  }

  public Map<Item, CatalogRevision> all(List<Kind> kinds) {
    Map<Item, CatalogRevision> found = new LinkedHashMap<>();
    kinds.forEach(kind -> found.putAll(find(kind, null)));
    return found;
  }

  private boolean isOwn(CatalogRevision revision) {
    return Objects.equals(revision.getSite(), site);
  }
}
