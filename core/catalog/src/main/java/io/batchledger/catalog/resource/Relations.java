package io.batchledger.catalog.resource;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What resource documents say about who is defined where, is a part of what and belongs to which
 * class. Either side may say so: a member may name its class, or a class its members.
 */
final class Relations {
  /** A resource's identity. */
  record Name(Kind kind, String id) {}

  static final List<Kind> KINDS =
      List.of(
          Kind.EQUIPMENT,
          Kind.EQUIPMENT_CLASS,
          Kind.EQUIPMENT_ELEMENT,
          Kind.PHYSICAL_ASSET,
          Kind.PHYSICAL_ASSET_CLASS,
          Kind.PERSON,
          Kind.PERSONNEL_CLASS,
          Kind.MATERIAL_CLASS,
          Kind.MATERIAL_DEFINITION,
          Kind.MATERIAL_LOT,
          Kind.MATERIAL_SUBLOT);
  private static final Pattern PARENT_CLASS = Pattern.compile("(?i)(.*\\.Parent|ParentClass(ID)?)");

  /** V0600 has no field for V0700's base class, so a converted document has it as a description. */
  private static final Pattern BASE_CLASS = Pattern.compile("\\w+ClassBaseID: (.+)");

  final Map<Name, List<Element>> definitions = new LinkedHashMap<>();
  final Map<Name, Set<Name>> classes = new HashMap<>();
  final Map<Name, Set<Name>> parts = new HashMap<>();
  final Map<Name, Set<Name>> wholes = new HashMap<>();

  Relations(Collection<Item> items) {
    List<Item> resources =
        items.stream()
            .filter(item -> KINDS.contains(item.kind()))
            .map(Relations::withId)
            .sorted(Comparator.comparing(Item::kind).thenComparing(Item::id))
            .toList();
    // An item of its own outranks a mention inside another.
    resources.forEach(item -> define(item.kind(), item.element()));
    resources.forEach(item -> read(item.kind(), item.element()));
    for (Item item : resources) {
      Fields.descendants(item.element(), "ClassInstanceAssociation").forEach(this::associate);
    }
  }

  /** An element that only holds connections may have no ID but the one that the catalog gave it. */
  private static Item withId(Item item) {
    return Fields.text(item.element(), "ID") != null
        ? item
        : new Item(
            item.kind(),
            item.id(),
            null,
            Fields.with(item.element(), "ID", List.of(Element.leaf("ID", item.id()))));
  }

  private Name define(Kind kind, Element element) {
    Kind as = kind;
    if (kind == Kind.EQUIPMENT_ELEMENT) {
      as =
          "Class".equals(Fields.text(element, "EquipmentElementType"))
              ? Kind.EQUIPMENT_CLASS
              : Kind.EQUIPMENT;
    }
    Name name = name(as, Fields.textOrEmpty(element, "ID"));
    List<Element> known = definitions.computeIfAbsent(name, key -> new ArrayList<>());
    if (!known.contains(element)) {
      known.add(element);
    }
    return name;
  }

  private Name read(Kind kind, Element element) {
    Name name = define(kind, element);
    Kind classKind = Resource.classOf(name.kind);
    Fields.texts(element, classKind.element() + "ID")
        .forEach(id -> link(classes, name, name(classKind, id)));
    for (Kind member : KINDS) {
      if (member != name.kind && Resource.classOf(member) == name.kind) {
        Fields.texts(element, member.element() + "ID")
            .forEach(id -> link(classes, name(member, id), name));
      }
    }
    if (classKind == name.kind) {
      Fields.texts(element, "Description").stream()
          .map(BASE_CLASS::matcher)
          .filter(Matcher::matches)
          .forEach(base -> link(classes, name, name(classKind, base.group(1))));
      for (Property property : Property.allOf(element, name.id)) {
        Property.Value value = property.value();
        if (value != null
            && !value.text().isEmpty()
            && PARENT_CLASS.matcher(property.id()).matches()) {
          link(classes, name, name(classKind, value.text()));
        }
      }
    }
    Kind partKind = kind == Kind.MATERIAL_LOT ? Kind.MATERIAL_SUBLOT : kind;
    for (Element child : element.children(partKind.element())) {
      Name part = read(partKind, child);
      contain(name, part);
      if (kind == Kind.MATERIAL_LOT) {
        link(classes, part, name);
      }
    }
    Fields.texts(element, "EquipmentElementID")
        .forEach(id -> contain(name, name(Kind.EQUIPMENT, id)));
    if (name.kind == Kind.EQUIPMENT) {
      scope(name, element);
    }
    return name;
  }

  /**
   * A HierarchyScope runs from the outermost equipment inwards, and may end with the thing itself.
   */
  private void scope(Name name, Element element) {
    Name above = null;
    for (Element scope = element.child("HierarchyScope");
        scope != null;
        scope = scope.child("HierarchyScope")) {
      String id = Fields.text(scope, "EquipmentID");
      if (id == null || id.equals(name.id)) {
        break;
      }
      Name next = name(Kind.EQUIPMENT, id);
      if (above != null) {
        contain(above, next);
      }
      above = next;
    }
    if (above != null) {
      contain(above, name);
    }
  }

  private void associate(Element association) {
    String member = Fields.textOrEmpty(association, "MemberEquipmentID");
    boolean isClass =
        !definitions.getOrDefault(new Name(Kind.EQUIPMENT_CLASS, member), List.of()).isEmpty();
    link(
        classes,
        name(isClass ? Kind.EQUIPMENT_CLASS : Kind.EQUIPMENT, member),
        name(Kind.EQUIPMENT_CLASS, Fields.textOrEmpty(association, "ClassEquipmentID")));
  }

  private void contain(Name whole, Name part) {
    if (part.kind != Kind.EQUIPMENT_CLASS) {
      link(parts, whole, part);
      link(wholes, part, whole);
    }
  }

  private Name name(Kind kind, String id) {
    Name name = new Name(kind, id);
    definitions.computeIfAbsent(name, key -> new ArrayList<>());
    return name;
  }

  private static void link(Map<Name, Set<Name>> relation, Name from, Name to) {
    relation.computeIfAbsent(from, key -> new LinkedHashSet<>()).add(to);
  }
}
