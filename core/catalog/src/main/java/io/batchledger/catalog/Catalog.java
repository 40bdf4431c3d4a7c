package io.batchledger.catalog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The current items of one site, in memory. */
public final class Catalog {
  private final Map<Kind, Map<String, List<Item>>> items = new EnumMap<>(Kind.class);

  private Catalog() {}

  /** A later item replaces an earlier one of the same kind, ID and version. */
  public static Catalog of(Collection<Item> items) {
    Catalog catalog = new Catalog();
    for (Item item : items) {
      List<Item> versions =
          catalog
              .items
              .computeIfAbsent(item.kind(), kind -> new TreeMap<>())
              .computeIfAbsent(item.id(), id -> new ArrayList<>());
      versions.removeIf(other -> Objects.equals(other.version(), item.version()));
      versions.add(item);
      versions.sort(Versions.ORDER);
    }
    return catalog;
  }

  /** Oldest first. */
  public List<Item> versions(Kind kind, String id) {
    return List.copyOf(items.getOrDefault(kind, Map.of()).getOrDefault(id, List.of()));
  }

  /** The version that is named, or else the latest. */
  public @Nullable Item find(Reference reference) {
    return Versions.choose(versions(reference.kind(), reference.id()), reference.version(), null);
  }

  public @Nullable Item latest(Kind kind, String id) {
    return Versions.latest(versions(kind, id));
  }

  /** The latest version of each item of these kinds, by kind and then ID. */
  public List<Item> latest(Kind... kinds) {
    return Arrays.stream(kinds)
        .flatMap(kind -> items.getOrDefault(kind, Map.of()).values().stream())
        .map(versions -> versions.get(versions.size() - 1))
        .toList();
  }

  /** Every version of every item, by kind, ID and version. */
  public List<Item> all() {
    return items.values().stream()
        .flatMap(byId -> byId.values().stream())
        .flatMap(List::stream)
        .toList();
  }
}
