package io.batchledger.server.transaction;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.CatalogItems;
import io.batchledger.archive.Page;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.batchml.transaction.Wildcard;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Versions;
import io.batchledger.wire.Fragments;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One site's catalog as a transaction sees it: read from the archive when needed, with its own
 * edits.
 */
final class WorkingCatalog {
  private final Supplier<CatalogItems> archive;
  private final @Nullable String site;

  /** The versions in force by kind and ID, as far as they were read or edited. */
  private final Map<Kind, Map<String, List<Item>>> known = new EnumMap<>(Kind.class);

  private final Set<Kind> readWhole = EnumSet.noneOf(Kind.class);

  /** The supplier is asked before each read. */
  WorkingCatalog(Supplier<CatalogItems> archive, @Nullable String site) {
    this.archive = archive;
    this.site = site;
  }

  /**
   * Every version of the item with that ID. The list is the catalog's own: a change to it is seen
   * later.
   */
  List<Item> withId(Kind kind, String id) {
    return byId(kind)
        .computeIfAbsent(
            id, unused -> read(kind, id).collect(Collectors.toCollection(ArrayList::new)));
  }

  /**
   * The item with that ID; or else all of the kind, since the ID may be a pattern or lie nested in
   * one.
   */
  List<Item> candidates(Kind kind, String id) {
    List<Item> exact = id.isEmpty() ? List.of() : withId(kind, id);
    if (!exact.isEmpty()) {
      return exact;
    }
    if (readWhole.add(kind)) {
      read(kind, null)
          .collect(Collectors.groupingBy(Item::id, Collectors.toCollection(ArrayList::new)))
          .forEach(byId(kind)::putIfAbsent);
    }
    return byId(kind).values().stream().flatMap(List::stream).toList();
  }

  /** The latest version of each candidate; or, given a version, each that matches it. */
  List<Item> versions(Kind kind, String id, @Nullable String version) {
    List<Item> candidates = candidates(kind, id);
    return version == null
        ? Catalog.of(candidates).latest(kind)
        : candidates.stream()
            .filter(item -> new Wildcard(version).matches(requireNonNullElse(item.version(), "")))
            .toList();
  }

  static @Nullable String version(Element noun) {
    String version = Fields.text(noun, "Version");
    return version != null
        ? version
        : Versions.ofIdentifier(noun.child(noun.child("ID") == null ? "ConstraintID" : "ID"));
  }

  /** An element and those of its own name inside it, as equipment holds equipment. */
  static Stream<Element> family(Element element) {
    return Stream.concat(
        Stream.of(element),
        element.children(element.name()).stream().flatMap(WorkingCatalog::family));
  }

  /** The kinds that a list holds, and its children of those kinds under the kinds' own names. */
  static Map<Kind, List<Element>> listed(Element list) {
    Map<Kind, List<Element>> listed = new EnumMap<>(Kind.class);
    for (Kind kind : Kind.within(list.name())) {
      listed.put(
          kind,
          list.children(kind.nameInWrapper()).stream()
              .map(child -> Fields.renamed(child, kind.element()))
              .toList());
    }
    return listed;
  }

  private Map<String, List<Item>> byId(Kind kind) {
    return known.computeIfAbsent(kind, unused -> new TreeMap<>());
  }

  private Stream<Item> read(Kind kind, @Nullable String id) {
    CatalogItems items = archive.get();
    return Page.all(cursor -> items.list(site, kind.element(), id, false, cursor, 100))
        .filter(revision -> Objects.equals(revision.getSite(), site))
        .map(CatalogRevision::getItem)
        .map(
            item ->
                Item.parse(
                    item.getKind(),
                    item.getId(),
                    item.getVersion(),
                    Fragments.bytes(item.getXml())));
  }
}
