package io.batchledger.server.transaction;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.grammar.Warning;
import io.batchledger.batchml.transaction.Action;
import io.batchledger.batchml.transaction.Wildcard;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.CatalogException;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out the revisions that one noun asks of the catalog. A {@link CatalogException} refuses the
 * noun, and then nothing of it is applied.
 */
final class CatalogEdits {
  /** The general recipe specification has these sent whole, and allows them no wildcard. */
  private static final Set<Kind> GENERAL =
      EnumSet.of(
          Kind.GENERAL_RECIPE,
          Kind.PROCESS_ELEMENT,
          Kind.RESOURCE_CONSTRAINT,
          Kind.PROCESS_ELEMENT_LIBRARY,
          Kind.RESOURCE_CONSTRAINT_LIBRARY);

  private final WorkingCatalog catalog;
  private final Action action;

  /** By the item's label: its new content, or the item itself if it is withdrawn. */
  private final Map<String, Edit> edits = new LinkedHashMap<>();

  record Edit(Item item, boolean withdrawn) {}

  private CatalogEdits(WorkingCatalog catalog, Action action) {
    this.catalog = catalog;
    this.action = action;
  }

  /** The edits, which the catalog shows from now on. */
  static Collection<Edit> of(Element noun, Action action, WorkingCatalog catalog) {
    CatalogEdits planned = new CatalogEdits(catalog, action);
    planned.noun(noun);
    for (Edit edit : planned.edits.values()) {
      List<Item> items = catalog.withId(edit.item().kind(), edit.item().id());
      items.removeIf(item -> item.label().equals(edit.item().label()));
      if (!edit.withdrawn()) {
        items.add(edit.item());
      }
    }
    return planned.edits.values();
  }

  /** A sentence for each name that the noun gives to different items, of which the last stays. */
  static List<String> repeated(Element noun) {
    Map<String, Item> last = new HashMap<>();
    Set<String> sentences = new LinkedHashSet<>();
    for (Item item : Items.of(noun)) {
      Item earlier = last.put(item.label(), item);
      if (earlier != null && !earlier.equals(item)) {
        sentences.add(item.label() + " is given more than once; the last one replaces the others");
      }
    }
    return List.copyOf(sentences);
  }

  /** Refuses a noun that lacks an ID, or has a wildcard where it must name one thing. */
  static void checkIds(Element noun) {
    for (Item item : Items.of(noun)) {
      for (Element named :
          Stream.concat(Stream.of(item.element()), Members.of(item.element()).stream()).toList()) {
        String id = Members.id(named);
        // Elsewhere % and ? are common in real IDs, such as NaCl 0.9%.
        if (GENERAL.contains(item.kind()) ? new Wildcard(id).isPattern() : id.contains("*")) {
          throw new CatalogException(
              named.name() + " " + Warning.quote(id) + ": a wildcard is not allowed here");
        }
      }
      if (isLibrary(item.kind())
          && WorkingCatalog.listed(item.element()).values().stream()
              .flatMap(List::stream)
              .anyMatch(spec -> Members.id(spec).isEmpty())) {
        throw new CatalogException("each specification of " + item.label() + " needs an ID");
      }
    }
  }

  private void noun(Element noun) {
    if (action != Action.CANCEL) {
      checkIds(noun);
    }
    List<Item> items = Items.of(noun);
    if (items.isEmpty()) {
      throw new CatalogException(noun.name() + " names nothing; give an ID");
    }
    for (Item given : items) {
      switch (action) {
        case CANCEL -> cancel(given);
        case CHANGE -> change(given);
        default -> put(given.kind(), isLibrary(given.kind()) ? extended(given) : given.element());
      }
    }
  }

  private Element extended(Item library) {
    return held(library, false).stream()
        .filter(item -> item.id().equals(library.id()))
        .findFirst()
        .map(item -> Members.merged(item.element(), library.element()))
        .orElse(library.element());
  }

  private void change(Item given) {
    boolean whole = GENERAL.contains(given.kind()) && !isLibrary(given.kind());
    Function<Element, @Nullable Element> change =
        held -> whole ? given.element() : Members.merged(held, given.element());
    List<Item> candidates = held(given, false);
    if (candidates.stream().noneMatch(item -> item.id().equals(given.id()))
        && given.version() != null) {
      // A Change may bring a new version, which starts from the latest.
      candidates = catalog.versions(given.kind(), given.id(), null);
    }
    revise(given, candidates, given.id()::equals, change);
  }

  /** With members named, only they go. An ID that exists as it is written is no pattern. */
  private void cancel(Item given) {
    List<Element> members = Members.of(given.element());
    List<Item> candidates = held(given, members.isEmpty());
    boolean exact =
        candidates.stream()
            .flatMap(item -> WorkingCatalog.family(item.element()))
            .anyMatch(held -> Members.id(held).equals(given.id()));
    Predicate<String> named = exact ? given.id()::equals : new Wildcard(given.id())::matches;
    revise(
        given,
        candidates,
        named,
        held -> members.isEmpty() ? null : Members.without(held, members));
  }

  private void revise(
      Item given,
      List<Item> candidates,
      Predicate<String> named,
      Function<Element, @Nullable Element> edit) {
    boolean found = false;
    for (Item item : candidates) {
      if (named.test(item.id())
          || WorkingCatalog.family(item.element()).anyMatch(held -> named.test(Members.id(held)))) {
        Element after =
            named.test(item.id())
                ? edit.apply(item.element())
                : inside(item.element(), named, edit);
        found |= action == Action.CHANGE || !item.element().equals(after);
        if (after == null) {
          edits.put(item.label(), new Edit(item, true));
        } else {
          put(item.kind(), after);
        }
      }
    }
    if (!found) {
      throw new CatalogException(
          "the catalog has no "
              + given.label()
              + (action == Action.CANCEL && !Members.of(given.element()).isEmpty()
                  ? " with those parts"
                  : ""));
    }
  }

  private static Element inside(
      Element holder, Predicate<String> named, Function<Element, @Nullable Element> edit) {
    Element.Builder revised = Element.named(holder.name());
    for (Element child : holder.children()) {
      if (!child.name().equals(holder.name())) {
        revised.add(child);
      } else {
        revised.add(named.test(Members.id(child)) ? edit.apply(child) : inside(child, named, edit));
      }
    }
    return revised.build();
  }

  /** The items that may be meant, with the edits that this noun has made so far. */
  private List<Item> held(Item given, boolean everyVersion) {
    List<Item> items =
        everyVersion && given.version() == null
            ? catalog.candidates(given.kind(), given.id())
            : catalog.versions(given.kind(), given.id(), given.version());
    return items.stream()
        .map(item -> edits.getOrDefault(item.label(), new Edit(item, false)))
        .filter(edit -> !edit.withdrawn())
        .map(Edit::item)
        .toList();
  }

  private void put(Kind kind, Element element) {
    Element arranged = Document.arranged(Items.document(new Item(kind, "", null, element)));
    for (Item item : Items.of(arranged)) {
      edits.put(item.label(), new Edit(item, false));
    }
  }

  private static boolean isLibrary(Kind kind) {
    return kind.element().endsWith("Library");
  }
}
