package io.batchledger.server.transaction;

import io.batchledger.batchml.transaction.Wildcard;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The parts of a noun that have an ID of their own, such as properties, a library's specifications
 * or a schedule's requests. ISA-95.05 lets a transaction name these, and leave the rest alone.
 */
final class Members {
  private Members() {}

  /** The ID of a noun or member; empty if it has none. */
  static String id(Element element) {
    return Stream.of("ID", "ConstraintID", "Name")
        .map(field -> Fields.text(element, field))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  static List<Element> of(Element noun) {
    return noun.children().stream().filter(child -> !id(child).isEmpty()).toList();
  }

  /** Whether the member is one of those asked for, by name and ID pattern. */
  static boolean isAsked(Element member, List<Element> asked) {
    return asked.stream()
        .anyMatch(
            wanted ->
                wanted.name().equals(member.name())
                    && new Wildcard(id(wanted)).matches(id(member)));
  }

  /**
   * The noun with only those members that are asked for, among the sorts that are asked for at all.
   */
  static Element narrowed(Element noun, List<Element> asked) {
    Set<String> sorts = asked.stream().map(Element::name).collect(Collectors.toSet());
    return noun.withChildren(
        noun.children().stream()
            .filter(child -> !sorts.contains(child.name()) || isAsked(child, asked))
            .toList());
  }

  static Element without(Element noun, List<Element> asked) {
    return noun.withChildren(
        noun.children().stream().filter(child -> !isAsked(child, asked)).toList());
  }

  /** What is given replaces the member of that ID, or all fields of that name. The rest stays. */
  static Element merged(Element held, Element given) {
    Map<List<String>, List<Element>> byPlace = byPlace(held);
    byPlace.putAll(byPlace(given));
    return held.withChildren(byPlace.values().stream().flatMap(List::stream).toList());
  }

  private static Map<List<String>, List<Element>> byPlace(Element noun) {
    return noun.children().stream()
        .collect(
            Collectors.groupingBy(
                child -> List.of(child.name(), id(child)),
                LinkedHashMap::new,
                Collectors.toList()));
  }
}
