package io.batchledger.server.transaction;

import io.batchledger.batchml.transaction.Wildcard;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a Get asks of the catalog. A noun is an example: each field that it gives must match.
 */
public final class CatalogSearch {
  private static final Set<String> NO_CONSTRAINT =
      Set.of("Description", "PublishedDate", "Version", "StartTime", "EndTime");

  private final WorkingCatalog catalog;

  CatalogSearch(WorkingCatalog catalog) {
    this.catalog = catalog;
  }

  List<Element> find(Element noun) {
    Kind kind = Kind.named(noun.name());
    List<Element> found = new ArrayList<>(kind == null ? List.of() : find(kind, noun));
    if (kind == null || Members.id(noun).isEmpty()) {
      found.addAll(gathered(noun));
    }
    return found;
  }

  /** A list of the items that stand in the catalog on their own; none if no item matches. */
  private List<Element> gathered(Element list) {
    Map<Kind, List<Element>> listed = WorkingCatalog.listed(list);
    boolean everything = listed.values().stream().allMatch(List::isEmpty);
    List<Element> times =
        list.children().stream().filter(field -> field.name().endsWith("Time")).toList();
    Set<Element> members = new LinkedHashSet<>();
    listed.forEach(
        (kind, asked) -> {
          for (Element wanted :
              everything ? List.of(Element.named(kind.element()).addAll(times).build()) : asked) {
            find(kind, wanted)
                .forEach(member -> members.add(Fields.renamed(member, kind.nameInWrapper())));
          }
        });
    return members.isEmpty()
        ? List.of()
        : List.of(Element.named(list.name()).addAll(List.copyOf(members)).build());
  }

  private List<Element> find(Kind kind, Element wanted) {
    List<Element> members = Members.of(wanted);
    List<Element> found = new ArrayList<>();
    catalog
        .versions(kind, Members.id(wanted), WorkingCatalog.version(wanted))
        .forEach(item -> collect(item.element(), wanted, found));
    return found.stream()
        .filter(
            element ->
                members.isEmpty()
                    || element.children().stream()
                        .anyMatch(child -> Members.isAsked(child, members)))
        .map(element -> Members.narrowed(element, members))
        .toList();
  }

  /**
   * A match brings all that is nested in it, so the search goes deeper only where there is none.
   */
  private static void collect(Element element, Element wanted, List<Element> found) {
    if (matches(element, wanted)) {
      found.add(element);
    } else {
      element.children(element.name()).forEach(nested -> collect(nested, wanted, found));
    }
  }

  /** Whether the element has every field that is wanted, and overlaps the wanted span of time. */
  public static boolean matches(Element element, Element wanted) {
    for (Element field : wanted.children()) {
      String text = field.value().strip();
      if (!text.isEmpty()
          && !NO_CONSTRAINT.contains(field.name())
          // A required code that the Get left out was filled in as a bare Other.
          && !text.equals("Other")
          && Fields.texts(element, field.name()).stream().noneMatch(new Wildcard(text)::matches)) {
        return false;
      }
    }
    String scope = Fields.text(wanted, "HierarchyScope", "EquipmentID");
    return (scope == null
            || new Wildcard(scope)
                .matches(Fields.textOrEmpty(element, "HierarchyScope", "EquipmentID")))
        && inOrder(Fields.time(wanted, "StartTime"), Fields.time(element, "EndTime"))
        && inOrder(Fields.time(element, "StartTime"), Fields.time(wanted, "EndTime"));
  }

  private static boolean inOrder(@Nullable Instant first, @Nullable Instant last) {
    return first == null || last == null || !first.isAfter(last);
  }
}
