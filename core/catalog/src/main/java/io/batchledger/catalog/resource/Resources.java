package io.batchledger.catalog.resource;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Relations.Name;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's resources, with class inheritance and hierarchy worked out. Cycles do no harm. */
public final class Resources {
  /** The kinds of item that define resources. */
  public static final List<Kind> KINDS = Relations.KINDS;

  private final Relations relations;

  private Resources(Relations relations) {
    this.relations = relations;
  }

  /** Items of other kinds are passed over. */
  public static Resources of(Collection<Item> items) {
    return new Resources(new Relations(items));
  }

  public @Nullable Resource get(Kind kind, String id) {
    Name name = new Name(kind, id);
    return relations.definitions.containsKey(name) ? resource(name) : null;
  }

  /** All of one kind by ID, nested ones and those that are only named included. */
  public List<Resource> all(Kind kind) {
    return relations.definitions.keySet().stream()
        .filter(name -> name.kind() == kind)
        .sorted(Comparator.comparing(Name::id))
        .map(this::resource)
        .toList();
  }

  /** The classes that it belongs to directly. */
  public List<Resource> classes(Resource resource) {
    return related(relations.classes, resource);
  }

  /** All that it inherits from, nearest first. */
  public List<Resource> ancestry(Resource resource) {
    return reach(resource, this::classes);
  }

  /** Those of a kind that belong to a class, or to a class derived from it. */
  public List<Resource> members(Kind kind, String classId) {
    return all(kind).stream()
        .filter(member -> ancestry(member).stream().anyMatch(of -> of.id().equals(classId)))
        .toList();
  }

  /** Its own properties and those that it inherits, by ID. The nearest value stands. */
  public Map<String, Property> properties(Resource resource) {
    Map<String, Property> properties = new LinkedHashMap<>();
    for (Resource source : withAncestry(resource)) {
      for (Element definition : definitions(source)) {
        Property.allOf(definition, source.id())
            .forEach(property -> properties.merge(property.id(), property, Property::over));
      }
    }
    return properties;
  }

  /**
   * The EquipmentProceduralElements that it has or inherits, with the parameters of their classes.
   */
  public List<Element> proceduralElements(Resource equipment) {
    Map<String, Element> found = new LinkedHashMap<>();
    for (Resource source : withAncestry(equipment)) {
      for (Element definition : definitions(source)) {
        for (Element element : definition.children("EquipmentProceduralElement")) {
          found.putIfAbsent(Fields.textOrEmpty(element, "ID"), withClassParameters(element));
        }
      }
    }
    return List.copyOf(found.values());
  }

  public List<Resource> parts(Resource resource) {
    return related(relations.parts, resource);
  }

  /** What it is a part of; null if nothing, or if several things have a part of that ID. */
  public @Nullable Resource parent(Resource resource) {
    List<Resource> wholes = related(relations.wholes, resource);
    // A scope that names only the site does not contradict nesting inside a unit of that site.
    List<Resource> nearest =
        wholes.stream()
            .filter(
                whole ->
                    wholes.stream()
                        .noneMatch(
                            other ->
                                reach(other, at -> related(relations.wholes, at)).contains(whole)))
            .toList();
    return nearest.size() == 1 ? nearest.get(0) : null;
  }

  /** Its parts at any depth, without those whose ID also names a part of something else. */
  public List<Resource> below(Resource resource) {
    return reach(
        resource, whole -> parts(whole).stream().filter(part -> parent(part) != null).toList());
  }

  private Element withClassParameters(Element element) {
    String classId = Fields.text(element, "EquipmentProceduralElementClassID");
    return relations.definitions.values().stream()
        .flatMap(List::stream)
        .flatMap(definition -> definition.children("EquipmentProceduralElementClass").stream())
        .filter(candidate -> classId != null && classId.equals(Fields.text(candidate, "ID")))
        .findFirst()
        .map(
            of ->
                Fields.with(
                    element,
                    "EquipmentProceduralElementClassID",
                    of.children("Parameter"),
                    "ID",
                    "Description",
                    "EquipmentProceduralElementType"))
        .orElse(element);
  }

  private List<Resource> withAncestry(Resource resource) {
    return Stream.concat(Stream.of(resource), ancestry(resource).stream()).toList();
  }

  private static List<Resource> reach(Resource from, Function<Resource, List<Resource>> step) {
    List<Resource> found = new ArrayList<>(List.of(from));
    Set<Name> seen = new HashSet<>(Set.of(name(from)));
    for (int i = 0; i < found.size(); i++) {
      for (Resource next : step.apply(found.get(i))) {
        if (seen.add(name(next))) {
          found.add(next);
        }
      }
    }
    return found.subList(1, found.size());
  }

  private List<Resource> related(Map<Name, Set<Name>> relation, Resource resource) {
    return relation.getOrDefault(name(resource), Set.of()).stream().map(this::resource).toList();
  }

  private List<Element> definitions(Resource resource) {
    return relations.definitions.getOrDefault(name(resource), List.of());
  }

  private Resource resource(Name name) {
    List<Element> definitions = relations.definitions.getOrDefault(name, List.of());
    return new Resource(
        name.kind(),
        name.id(),
        definitions.isEmpty()
            ? Element.named(name.kind().element()).text("ID", name.id()).build()
            : definitions.get(0));
  }

  private static Name name(Resource resource) {
    return new Name(resource.kind(), resource.id());
  }
}
