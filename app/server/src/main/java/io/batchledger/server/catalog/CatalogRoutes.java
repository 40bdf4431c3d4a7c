package io.batchledger.server.catalog;

import static java.util.Objects.requireNonNull;

import io.batchledger.archive.Archive;
import io.batchledger.archive.CatalogItems;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Versions;
import io.batchledger.catalog.recipe.Lineage;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.catalog.resource.Resources;
import io.batchledger.remote.Urls;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Route;
import io.batchledger.server.http.Routes;
import io.batchledger.wire.Fragments;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists and returns catalog items. */
public final class CatalogRoutes {
  private static final String ITEM = "/api/v1/catalog/{kind}/{id}";

  /**
   * Where a recipe came from, and what was made of it.
   *
   * @param ancestors nearest first
   * @param missing the ID at which the line breaks off, because the catalog lacks it
   */
  record RecipeLineage(
      CatalogEntry recipe,
      List<CatalogEntry> ancestors,
      @Nullable String missing,
      List<CatalogEntry> derived) {}

  /** Oldest first. */
  record Revisions(List<CatalogEntry> revisions) {}

  private final CatalogItems stored;

  public CatalogRoutes(Archive archive) {
    this.stored = archive.catalog();
  }

  public void addTo(Routes routes) {
    routes
        .get(
            "/api/v1/catalog",
            Access.READ,
            "Lists recipes, resources and schedules, each version at its latest revision.")
        .query("kind", "The V0600 element's name, such as MasterRecipe.")
        .query("id", "The item's ID.")
        .query("site", "The site.")
        .query("withdrawn", "`true` to include withdrawn items.")
        .answersPageOf(CatalogEntry.class)
        .handle(this::list);
    ofVersion(routes.get(ITEM, Access.READ, "Gives a catalog item."))
        .query(
            "revision", "Counts from 1 each time the version was changed; by default the latest.")
        .answers(200, "The item as V0600.", "application/xml")
        .handle(this::item);
    ofVersion(
            routes.get(
                ITEM + "/revisions", Access.READ, "Lists every change of one version of an item."))
        .answers(200, "Its revisions.", Revisions.class)
        .handle(this::revisions);
    ofVersion(
            routes.get(
                ITEM + "/lineage",
                Access.READ,
                "Follows a recipe up to its site and general recipe, and down to those derived from it."))
        .answers(200, "Its lineage.", RecipeLineage.class)
        .handle(this::lineage);
    routes
        .get(
            "/api/v1/resources/{kind}/{id}",
            Access.READ,
            "Gives equipment, an asset, a person, a material, a lot or a class, nested ones too, with what it inherits.")
        .query("site", "The site.")
        .answers(200, "The resource.", ResourceView.class)
        .handle(this::resource);
  }

  private static Route ofVersion(Route route) {
    return route
        .query("version", "The item's own version; by default the highest.")
        .query("at", "A time: the version that was in effect then.")
        .query("site", "The site.");
  }

  private void list(Context request) {
    String kind = Requests.text(request, "kind");
    request.json(
        stored
            .list(
                Requests.text(request, "site"),
                kind == null ? null : kind(kind, List.of(Kind.values())).element(),
                Requests.text(request, "id"),
                Requests.flag(request, "withdrawn"),
                Requests.cursor(request),
                Requests.limit(request))
            .map(CatalogEntry::of));
  }

  private void item(Context request) {
    String number = Requests.text(request, "revision");
    CatalogRevision latest = chosen(request);
    CatalogRevision found =
        number == null
            ? latest
            : revision(latest, Requests.number("revision", number, Integer.MAX_VALUE));
    request
        .contentType("application/xml")
        .result(Fragments.bytes(inForce(found).getItem().getXml()));
  }

  private void revisions(Context request) {
    CatalogRevision latest = chosen(request);
    request.json(
        new Revisions(
            IntStream.rangeClosed(1, latest.getRevision())
                .mapToObj(number -> CatalogEntry.of(revision(latest, number)))
                .toList()));
  }

  private void lineage(Context request) {
    kind(request.pathParam("kind"), Lineage.KINDS);
    CatalogRevision recipe = inForce(chosen(request));
    Map<Item, CatalogRevision> recipes = site(request).all(Lineage.KINDS);
    Lineage lineage = Lineage.of(SiteCatalog.item(recipe), Catalog.of(recipes.keySet()));
    Function<List<Item>, List<CatalogEntry>> entries =
        items ->
            items.stream().map(item -> CatalogEntry.of(requireNonNull(recipes.get(item)))).toList();
    request.json(
        new RecipeLineage(
            CatalogEntry.of(recipe),
            entries.apply(lineage.ancestors()),
            lineage.missing(),
            entries.apply(lineage.derived())));
  }

  private void resource(Context request) {
    Kind named = kind(request.pathParam("kind"), Resources.KINDS);
    Resources resources = Resources.of(site(request).all(Resources.KINDS).keySet());
    Resource resource =
        resources.get(
            named == Kind.EQUIPMENT_ELEMENT ? Kind.EQUIPMENT : named, request.pathParam("id"));
    if (resource == null) {
      throw new Problem(
          404, "the catalog has no " + named.element() + " '" + request.pathParam("id") + "'");
    }
    request.json(ResourceView.of(resource, resources));
  }

  /** The latest revision of the version that the request means. It may be a withdrawal. */
  private CatalogRevision chosen(Context request) {
    Kind kind = kind(request.pathParam("kind"), List.of(Kind.values()));
    String id = request.pathParam("id");
    String version = Requests.text(request, "version");
    Instant at = Requests.time(request, "at");
    if (version != null && at != null) {
      throw new Problem(400, "give version or at, not both");
    }
    Map<Item, CatalogRevision> versions = site(request).find(kind, id);
    Item item = Versions.choose(versions.keySet(), version, at);
    // A list's links give a revision and no version for an item that has none.
    boolean exact = at == null && (item == null || Requests.text(request, "revision") != null);
    Optional<CatalogRevision> named =
        exact
            ? stored.find(Requests.text(request, "site"), kind.element(), id, version, null)
            : Optional.empty();
    return named
        .or(() -> Optional.ofNullable(versions.get(item)))
        .orElseThrow(
            () ->
                new Problem(
                    404,
                    "the catalog has no "
                        + kind.element()
                        + " '"
                        + id
                        + "'"
                        + (version == null ? "" : " of version " + version)
                        + (at == null ? "" : " in effect at " + at)
                        + ": see /api/v1/catalog?withdrawn=true&id="
                        + Urls.escape(id)
                        + (Resources.KINDS.contains(kind)
                            ? ", or /api/v1/resources/"
                                + kind.element()
                                + "/"
                                + Urls.escape(id)
                                + " for one that stands inside another"
                            : "")));
  }

  private CatalogRevision revision(CatalogRevision latest, int number) {
    CatalogItem item = latest.getItem();
    return stored
        .find(latest.getSite(), item.getKind(), item.getId(), item.getVersion(), number)
        .orElseThrow(
            () ->
                new Problem(
                    404,
                    item.getKind()
                        + " '"
                        + item.getId()
                        + "' has revisions up to "
                        + latest.getRevision()));
  }

  private SiteCatalog site(Context request) {
    return new SiteCatalog(stored, Requests.text(request, "site"));
  }

  private static CatalogRevision inForce(CatalogRevision revision) {
    CatalogItem item = revision.getItem();
    if (item.getWithdrawn()) {
      throw new Problem(
          410,
          item.getKind()
              + " '"
              + item.getId()
              + "' was withdrawn in revision "
              + revision.getRevision()
              + "; earlier revisions can still be read");
    }
    return revision;
  }

  private static Kind kind(String name, List<Kind> allowed) {
    return allowed.stream()
        .filter(kind -> kind.element().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new Problem(
                    400,
                    "the kind '"
                        + name
                        + "' is none of "
                        + allowed.stream().map(Kind::element).collect(Collectors.joining(", "))));
  }
}
