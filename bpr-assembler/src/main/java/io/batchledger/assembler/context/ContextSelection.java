package io.batchledger.assembler.context;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.internal.ContextRequest;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Reference;
import io.batchledger.catalog.Versions;
import io.batchledger.catalog.order.Booking;
import io.batchledger.catalog.recipe.DerivedRecipe;
import io.batchledger.catalog.recipe.Lineage;
import io.batchledger.catalog.resource.Resources;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Selects one record's context. What the record holds stays as long as it answers the request,
 * whatever the catalog has become. It gives way only to what would have been chosen had it arrived
 * first: a version that is dated to have been in effect at the batch's start, or one from the same
 * document.
 */
final class ContextSelection {
  private final CatalogStore store;
  private final ContextRequest request;
  private final Map<String, List<ExcerptRef>> held;
  private final Set<ExcerptRef> chosen = new LinkedHashSet<>();
  private final Set<String> awaited = new HashSet<>();

  ContextSelection(CatalogStore store, ContextRequest request, List<ExcerptRef> held) {
    this.store = store;
    this.request = request;
    this.held = held.stream().collect(Collectors.groupingBy(ExcerptRef::lookup));
    selectPlans();
    selectResources();
  }

  List<ExcerptRef> chosen() {
    return List.copyOf(chosen);
  }

  /** The lookup keys under which a new item could change the selection. */
  Set<String> awaited() {
    return awaited;
  }

  private void selectPlans() {
    BatchHeader header = request.getHeader();
    String batch = request.getBatchId();
    Booking listed = booking(LookupKeys.listEntry(batch));
    String order =
        header.getOrderId() != null
            ? header.getOrderId()
            : listed == null ? null : listed.orderId();
    Booking requested = booking(LookupKeys.requestOfBatch(batch));
    if (requested == null) {
      requested = booking(LookupKeys.requestOfOrder(requireNonNullElse(order, batch)));
    }
    Item control = one(LookupKeys.controlRecipe(batch));
    Reference rule = requested == null ? null : requested.reference();
    Item definition = version(rule, true);

    Reference recipe =
        header.getRecipeId() == null
            ? null
            : new Reference(Kind.MASTER_RECIPE, header.getRecipeId(), null);
    for (Reference other :
        Arrays.asList(
            control == null ? null : Lineage.source(control),
            listed == null ? null : listed.reference(),
            masterOf(rule, definition))) {
      if (other != null
          && other.kind() == Kind.MASTER_RECIPE
          && (recipe == null || (recipe.version() == null && recipe.id().equals(other.id())))) {
        recipe = other;
      }
    }
    if (recipe != null && header.getRecipeVersion() != null) {
      recipe = new Reference(recipe.kind(), recipe.id(), header.getRecipeVersion());
    }
    Item master = version(recipe, true);
    if (master != null) {
      selectSources(master, new HashSet<>());
    }
  }

  /**
   * An order's master recipe is its definition's WorkDefinitionID, or else has the definition's ID.
   */
  private static @Nullable Reference masterOf(@Nullable Reference rule, @Nullable Item definition) {
    String named =
        definition == null ? null : Fields.text(definition.element(), "WorkDefinitionID");
    return rule == null
        ? null
        : new Reference(Kind.MASTER_RECIPE, requireNonNullElse(named, rule.id()), null);
  }

  /** The recipes that one comes from, and the building blocks that it is made of. */
  private void selectSources(Item recipe, Set<Reference> seen) {
    List<@Nullable Reference> sources = new ArrayList<>();
    sources.add(Lineage.source(recipe));
    Fields.descendants(recipe.element(), "RecipeElement")
        .forEach(element -> sources.add(DerivedRecipe.blockOf(element)));
    for (Reference source : sources) {
      Item found = source != null && seen.add(source) ? version(source, false) : null;
      if (found != null) {
        selectSources(found, seen);
      }
    }
  }

  /**
   * With no version named: the one in effect at the batch's start, or for what a recipe refers to,
   * the latest.
   */
  private @Nullable Item version(@Nullable Reference wanted, boolean atStart) {
    if (wanted == null) {
      return null;
    }
    String lookup = LookupKeys.item(wanted.kind(), wanted.id());
    ExcerptRef kept = choose(heldUnder(lookup), wanted, atStart);
    if (kept != null && wanted.version() != null) {
      return take(kept);
    }
    List<ExcerptRef> candidates = refs(lookup);
    if (kept != null) {
      candidates.removeIf(other -> !other.cameWith(kept) && !(atStart && supersedes(other, kept)));
      candidates.add(kept);
    }
    return take(choose(candidates, wanted, atStart));
  }

  private boolean supersedes(ExcerptRef other, ExcerptRef kept) {
    Instant from = store.item(other).lifeCycle().effective();
    return request.getStart() != null
        && !other.sharesItemWith(kept)
        && from != null
        && from.isAfter(requireNonNullElse(store.item(kept).lifeCycle().effective(), Instant.MIN));
  }

  private @Nullable ExcerptRef choose(List<ExcerptRef> refs, Reference wanted, boolean atStart) {
    List<Item> items = refs.stream().map(store::item).toList();
    Item item =
        atStart
            ? Versions.forBatch(items, wanted.version(), request.getStart())
            : Versions.choose(items, wanted.version(), null);
    return item == null ? null : refs.get(items.indexOf(item));
  }

  private @Nullable Booking booking(String lookup) {
    Item item = one(lookup);
    return item == null ? null : Booking.allOf(item.element()).get(0);
  }

  /**
   * Of several, a plan outranks a bare order, and then the one published last. A batch that has not
   * begun still gets its order's plan.
   */
  private @Nullable Item one(String lookup) {
    List<ExcerptRef> candidates = refs(lookup);
    for (ExcerptRef kept : heldUnder(lookup)) {
      boolean awaitsPlan = request.getStart() == null && !isPlanned(kept);
      candidates.removeIf(other -> !other.cameWith(kept) && !(awaitsPlan && isPlanned(other)));
      candidates.add(kept);
    }
    return take(
        candidates.stream()
            .max(
                Comparator.comparing(this::isPlanned)
                    .thenComparing(
                        ref ->
                            requireNonNullElse(
                                Fields.time(store.item(ref).element(), "PublishedDate"),
                                Instant.MIN))
                    .thenComparing(store::item, Versions.ORDER)
                    .thenComparing(ExcerptRef::id)
                    .thenComparing(ExcerptRef::digest))
            .orElse(null));
  }

  private boolean isPlanned(ExcerptRef ref) {
    return Booking.allOf(store.item(ref).element()).stream().anyMatch(Booking::isPlanned);
  }

  /**
   * The named people and equipment, then their classes and the equipment's parts, until nothing new
   * turns up.
   */
  private void selectResources() {
    Set<Reference> named = new LinkedHashSet<>();
    request
        .getEquipment()
        .forEach(
            path ->
                EquipmentLookup.idsOf(path)
                    .forEach(id -> named.add(new Reference(Kind.EQUIPMENT, id, null))));
    request.getPeople().forEach(id -> named.add(new Reference(Kind.PERSON, id, null)));
    Set<Item> items = new LinkedHashSet<>();
    Set<Reference> seen = new HashSet<>();
    List<Reference> next = List.copyOf(named);
    while (true) {
      int known = items.size();
      next.stream()
          .filter(seen::add)
          .forEach(
              wanted -> items.addAll(resource(LookupKeys.resource(wanted.kind(), wanted.id()))));
      if (items.size() == known) {
        return;
      }
      Resources resources = Resources.of(items);
      next =
          named.stream()
              .flatMap(name -> Stream.ofNullable(resources.get(name.kind(), name.id())))
              .flatMap(
                  resource ->
                      Stream.concat(
                          resources.ancestry(resource).stream(),
                          resources.below(resource).stream()))
              .map(resource -> new Reference(resource.kind(), resource.id(), null))
              .toList();
    }
  }

  private List<Item> resource(String lookup) {
    List<ExcerptRef> kept = heldUnder(lookup);
    List<ExcerptRef> all = refs(lookup);
    all.removeIf(other -> kept.stream().anyMatch(other::sharesItemWith));
    all.addAll(kept);
    all.sort(Comparator.comparing(ExcerptRef::digest));
    chosen.addAll(all);
    return all.stream().map(store::item).toList();
  }

  private List<ExcerptRef> heldUnder(String lookup) {
    return held.getOrDefault(lookup, List.of());
  }

  private List<ExcerptRef> refs(String lookup) {
    awaited.add(lookup);
    return store.refs(requireNonNullElse(request.getSite(), ""), lookup);
  }

  private @Nullable Item take(@Nullable ExcerptRef ref) {
    if (ref == null) {
      return null;
    }
    chosen.add(ref);
    return store.item(ref);
  }
}
