package io.batchledger.catalog;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.seal.Sha256;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes documents apart into items, and puts items together as documents. */
public final class Items {
  private static final Set<Kind> NAMED_BY_CONTENT =
      EnumSet.of(
          Kind.BATCH_LIST_ENTRY,
          Kind.EQUIPMENT_ELEMENT,
          Kind.OPERATIONS_CAPABILITY,
          Kind.PRODUCTION_CAPABILITY,
          Kind.WORK_CAPABILITY,
          Kind.WORK_ALERT);

  private Items() {}

  /** Whether {@link #of} can take an element of that name. */
  public static boolean takes(String element) {
    return Kind.named(element) != null || !Kind.within(element).isEmpty();
  }

  /**
   * The items of a V0600 document or of a transaction's noun. A list, schedule or library with an
   * ID is one item; one with no ID gives its entries. Nested equipment stays in its outermost
   * element.
   *
   * @throws CatalogException if something that needs an ID has none
   */
  public static List<Item> of(Element noun) {
    Kind kind = Kind.named(noun.name());
    String id = kind == null ? null : id(kind, noun);
    if (kind != null && id != null) {
      return List.of(new Item(kind, id, version(kind, noun), noun));
    }
    List<Kind> members = Kind.within(noun.name());
    if (members.isEmpty()) {
      throw new CatalogException(
          kind == null
              ? noun.name() + " is nothing that the catalog holds"
              : noun.name()
                  + " has no "
                  + idField(kind)
                  + "; give it one, so that it can be found and changed");
    }
    List<Item> items = new ArrayList<>();
    for (Element child : noun.children()) {
      if (child.name().equals("RecipeBuildingBlock") || child.name().equals(noun.name())) {
        items.addAll(of(child));
      }
      for (Kind member : members) {
        if (child.name().equals(member.nameInWrapper()) && !child.nil()) {
          items.addAll(of(Fields.renamed(child, member.element())));
        }
      }
    }
    return items;
  }

  /**
   * A document such as EquipmentInformation or BatchInformation that lists these items, in the
   * schema's order. Items that it cannot hold are left out.
   */
  public static Element document(String wrapper, Collection<Item> items) {
    Element.Builder document = Element.named(wrapper);
    for (Kind kind : Kind.values()) {
      List<Element> members =
          items.stream()
              .filter(item -> item.kind() == kind)
              .map(item -> Fields.renamed(item.element(), kind.nameInWrapper()))
              .toList();
      String holder = kind.wrapper();
      if (wrapper.equals(holder)) {
        document.addAll(members);
      } else if (wrapper.equals("BatchInformation")
          && (kind == Kind.BUILDING_BLOCK || kind == Kind.BATCH_LIST_ENTRY)
          && !members.isEmpty()) {
        document.add(Element.named(requireNonNull(holder)).addAll(members).build());
      }
    }
    return document.build();
  }

  /** The smallest document that holds the item. */
  public static Element document(Item item) {
    String wrapper =
        switch (item.kind()) {
          case BUILDING_BLOCK, BATCH_LIST_ENTRY -> "BatchInformation";
          default -> item.kind().wrapper();
        };
    return wrapper == null ? item.element() : document(wrapper, List.of(item));
  }

  /** The ID that the catalog knows an element by; null if it has none. */
  public static @Nullable String id(Kind kind, Element element) {
    if (kind == Kind.BATCH_LIST) {
      return Fields.text(element, "ListHeader", "ID");
    }
    String id = Fields.text(element, idField(kind));
    String batch = Fields.text(element, "BatchID");
    if (batch != null && !batch.equals(id)) {
      // Control recipes often bear their master's ID, and list entries a line number.
      return id == null ? batch : batch + "/" + id;
    }
    if (id == null && NAMED_BY_CONTENT.contains(kind)) {
      return HexFormat.of().formatHex(Sha256.of(Canonical.bytes(element)), 0, 8);
    }
    return id;
  }

  private static String idField(Kind kind) {
    return switch (kind) {
      case EQUIPMENT_TEST, PHYSICAL_ASSET_TEST, MATERIAL_TEST -> "Name";
      case RESOURCE_CONSTRAINT -> "ConstraintID";
      default -> "ID";
    };
  }

  private static @Nullable String version(Kind kind, Element element) {
    return switch (kind) {
      // In a request or response, Version is that of the production rule.
      case PRODUCTION_REQUEST, PRODUCTION_RESPONSE -> null;
      case GENERAL_RECIPE,
          PROCESS_ELEMENT,
          PROCESS_ELEMENT_LIBRARY,
          RESOURCE_CONSTRAINT,
          RESOURCE_CONSTRAINT_LIBRARY ->
          Versions.ofIdentifier(element.child(idField(kind)));
      default -> Fields.text(element, "Version");
    };
  }
}
