package io.batchledger.scheduling.plant;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Versions;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.catalog.resource.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's documents. Only what the orders need is read, so a fault elsewhere stops nothing. */
public final class Plant {
  final Catalog catalog;
  final Resources resources;
  final ScheduleClock axis;
  final Calendars calendars;
  final Set<String> descriptive = new TreeSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Workers workers;
  private final Materials materials;
  private final Map<Item, List<Stage>> routings = new HashMap<>();

  public Plant(Catalog catalog, ScheduleClock axis) {
    this.catalog = catalog;
    this.axis = axis;
    resources = Resources.of(catalog.all());
    calendars = new Calendars(this);
    workers = new Workers(this);
    materials = new Materials(this);
    for (Item network : catalog.latest(Kind.RESOURCE_NETWORK)) {
      throw Place.of(network)
          .refuse(
              "connections between resources are not supported; leave the network out to plan without them");
    }
  }

  /** A recipe's steps, each after those that it waits for. A null version is the latest. */
  public List<Stage> routing(String id, @Nullable String version, Place askedAt) {
    Item definition =
        Versions.choose(catalog.versions(Kind.OPERATIONS_DEFINITION, id), version, null);
    if (definition == null) {
      throw askedAt
          .at(id)
          .refuse(
              unknown(
                  "OperationsDefinition",
                  id + (version == null ? "" : "' version '" + version),
                  catalog.latest(Kind.OPERATIONS_DEFINITION).stream().map(Item::id)));
    }
    return routings.computeIfAbsent(definition, key -> new Routing(this, definition).stages());
  }

  public Workers workers() {
    return workers;
  }

  public Materials materials() {
    return materials;
  }

  /** Notes parameters that only describe, and refuses any that looks like a constraint. */
  public void passOver(List<Element> parameters, Place place) {
    Traits.passOverParameters(parameters, place, this);
  }

  /** Keeps something that a planner should know about how the documents were taken. */
  public void note(String note) {
    notes.add(note);
  }

  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (!descriptive.isEmpty()) {
      all.add(
          "these properties and parameters have no effect on the plan: "
              + String.join(", ", descriptive));
    }
    return all;
  }

  Resource resource(Kind kind, String id, Place askedAt) {
    Resource resource = resources.get(kind, id);
    if (resource == null) {
      throw askedAt
          .at(id)
          .refuse(unknown(kind.element(), id, resources.all(kind).stream().map(Resource::id)));
    }
    return resource;
  }

  /** Within the item that defines it, which for nested equipment is the outermost. */
  Place placeOf(Resource resource) {
    Item own = catalog.latest(resource.kind(), resource.id());
    if (own != null) {
      return Place.of(own);
    }
    Item holder =
        catalog.latest(resource.kind()).stream()
            .filter(
                item ->
                    Fields.descendants(item.element(), resource.kind().element())
                        .contains(resource.element()))
            .findFirst()
            .orElse(new Item(resource.kind(), resource.id(), null, resource.element()));
    return new Place(
        holder, resource.kind().element() + " " + resource.id(), List.of(resource.id()));
  }

  static String unknown(String what, String id, Stream<String> known) {
    List<String> some = known.limit(13).toList();
    return "there is no "
        + what
        + " '"
        + id
        + "'; "
        + (some.isEmpty()
            ? "add the document that defines it"
            : "there are "
                + String.join(", ", some.subList(0, Math.min(12, some.size())))
                + (some.size() > 12 ? " and more" : ""));
  }
}
