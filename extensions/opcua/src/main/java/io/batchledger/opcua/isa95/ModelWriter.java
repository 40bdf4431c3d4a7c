package io.batchledger.opcua.isa95;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.catalog.resource.Resources;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One site's resources as nodes: a folder for each kind, in which an object's BrowseName is its ID.
 */
public final class ModelWriter {
  /** The kinds of item that it shows. */
  public static final List<Kind> KINDS =
      Stream.concat(
              Stream.of(ResourceShape.values()).map(shape -> shape.kind),
              Stream.of(Kind.EQUIPMENT_ELEMENT))
          .toList();

  private final @Nullable String site;
  private final String prefix;
  private final Resources resources;
  private final Map<ResourceShape, Part> folders = new EnumMap<>(ResourceShape.class);
  private final Map<String, Part> byPath = new HashMap<>();
  private final Set<Part> items = new HashSet<>();
  private final Set<Part> nested = new HashSet<>();

  /** Each stands after the nodes inside it, whose supplements its own depends on. */
  private final List<Written> written = new ArrayList<>();

  private record Written(Part part, ResourceShape shape, Element element) {}

  /**
   * Builds the nodes.
   *
   * @param prefix what the NodeIds start with, to keep sites apart
   */
  public ModelWriter(@Nullable String site, String prefix, Collection<Item> catalog) {
    this.site = site;
    this.prefix = prefix;
    List<Item> latest = Catalog.of(catalog).latest(KINDS.toArray(Kind[]::new));
    resources = Resources.of(latest);
    for (ResourceShape shape : ResourceShape.values()) {
      folders.put(shape, Part.object(prefix + shape.folder, shape.folder, "FolderType"));
    }
    Map<Part, Element> definitions = new LinkedHashMap<>();
    for (Item item : latest) {
      ResourceShape shape = ResourceShape.of(item.kind());
      if (shape != null) {
        definitions.put(listed(shape, item.id()), item.element());
      }
    }
    for (ResourceShape shape : List.of(ResourceShape.EQUIPMENT, ResourceShape.EQUIPMENT_CLASS)) {
      resources.all(shape.kind).stream()
          .filter(resource -> resource.element().name().equals(Kind.EQUIPMENT_ELEMENT.element()))
          .forEach(
              resource ->
                  definitions.putIfAbsent(
                      listed(shape, resource.id()), asResource(shape, resource)));
    }
    items.addAll(definitions.keySet());
    definitions.forEach(
        (part, element) -> fill(part, requireNonNull(ResourceShape.of(part)), element));
    written.forEach(
        one -> new ReferenceWriter(this, one.part(), one.shape()).addNamedIn(one.element()));
    for (ResourceShape shape : ResourceShape.values()) {
      resources.all(shape.kind).forEach(resource -> relate(shape, resource));
    }
    supplement();
  }

  public List<Part> folders() {
    return List.copyOf(folders.values());
  }

  /** The equipment that an event names by its ID or path. It is added if the catalog lacks it. */
  public Part equipment(String idOrPath) {
    Part last =
        byPath.get(
            path(ResourceShape.EQUIPMENT, idOrPath.substring(idOrPath.lastIndexOf('\\') + 1)));
    return last != null && !byPath.containsKey(path(ResourceShape.EQUIPMENT, idOrPath))
        ? last
        : named(ResourceShape.EQUIPMENT, idOrPath);
  }

  /** The equipment that can hold a batch by its level. */
  public List<Part> units() {
    return resources.all(Kind.EQUIPMENT).stream()
        .filter(
            resource ->
                Set.of("Unit", "WorkCell", "WorkUnit").contains(String.valueOf(resource.level())))
        .map(resource -> named(ResourceShape.EQUIPMENT, resource.id()))
        .toList();
  }

  /**
   * The node of a resource. One that is only named gets an empty one, so that references to it
   * resolve.
   */
  Part named(ResourceShape shape, String id) {
    Part part = byPath.get(path(shape, id));
    if (part == null) {
      part = listed(shape, id);
      Element empty = Element.named(shape.element()).build();
      Variables.addFields(part, shape, empty, null);
      Supplement.attach(part, empty, empty, Map.of(Supplement.ITEM, "no"));
    }
    return part;
  }

  private Part listed(ResourceShape shape, String id) {
    return byPath.computeIfAbsent(
        path(shape, id),
        path -> {
          Part part = Part.object(path, id, shape.objectType());
          requireNonNull(folders.get(shape)).link("Organizes", part);
          return part;
        });
  }

  private void fill(Part part, ResourceShape shape, Element element) {
    part.description = Fields.textOrEmpty(element, "Description");
    Variables.addFields(part, shape, element, new Resource(shape.kind, part.id(), element).level());
    addProperties(part, shape, element);
    ResourceShape inner = shape.part();
    for (Element child : inner == null ? List.<Element>of() : element.children(inner.element())) {
      String id = Fields.textOrEmpty(child, "ID");
      Part known = byPath.get(path(requireNonNull(inner), id));
      if (known != null && items.contains(known)) {
        contain(part, shape, known);
        continue;
      }
      // Several units may each have an agitator of the same ID.
      String path = known == null ? path(inner, id) : part.path() + "/" + Part.step(id);
      Part own =
          Part.object(
              byPath.containsKey(path) ? path + "#" + part.links.size() : path,
              id,
              inner.objectType());
      byPath.put(own.path(), own);
      contain(part, shape, own);
      fill(own, inner, child);
    }
    written.add(new Written(part, shape, element));
  }

  private void addProperties(Part holder, ResourceShape shape, Element element) {
    for (Element property : element.children(shape.propertyField(holder.variable))) {
      Part part = Variables.addProperty(holder, shape, property);
      addProperties(part, shape, property);
      property
          .children("TestResult")
          .forEach(
              result ->
                  written.add(
                      new Written(Variables.addResult(part, shape, result), shape, result)));
      written.add(new Written(part, shape, property));
    }
  }

  /**
   * Adds what only the other side says: a class that lists its members, or a scope that names the
   * whole.
   */
  private void relate(ResourceShape shape, Resource resource) {
    Part part = named(shape, resource.id());
    for (Resource of : resources.classes(resource)) {
      if (shape == ResourceShape.MATERIAL_SUBLOT) {
        adopt(named(ResourceShape.MATERIAL_LOT, of.id()), ResourceShape.MATERIAL_LOT, part);
      } else {
        part.link(
            "DefinedBy" + of.kind().element(),
            named(requireNonNull(ResourceShape.of(of.kind())), of.id()));
      }
    }
    Resource whole = shape == ResourceShape.EQUIPMENT ? resources.parent(resource) : null;
    if (whole != null && whole.kind() == shape.kind) {
      adopt(named(shape, whole.id()), shape, part);
    }
  }

  private void adopt(Part whole, ResourceShape shape, Part part) {
    if (!nested.contains(part) && !whole.equals(part)) {
      contain(whole, shape, part);
    }
  }

  private void contain(Part whole, ResourceShape shape, Part part) {
    nested.add(part);
    whole.link(shape.madeUpOf(), part);
    if (shape == ResourceShape.PHYSICAL_ASSET) {
      // The NodeSet has a reference type for this, and yet declares an asset's parts with this
      // other one.
      whole.link("HasISA95Property", part);
    }
  }

  private void supplement() {
    ModelReader reader = new ModelReader(items);
    for (Written one : written) {
      Map<String, String> notes = new HashMap<>();
      if (items.contains(one.part()) && nested.contains(one.part())) {
        notes.put(Supplement.ITEM, "yes");
      }
      if (items.contains(one.part()) && site != null) {
        notes.put(Supplement.SITE, site);
      }
      Supplement.attach(
          one.part(),
          one.element(),
          reader.read(one.part(), one.shape(), one.element().name()),
          notes);
    }
  }

  private String path(ResourceShape shape, String id) {
    return prefix + shape.folder + "/" + Part.step(id);
  }

  /** BatchML's EquipmentElement in ISA-95's words. */
  private static Element asResource(ResourceShape shape, Resource resource) {
    Element.Builder element =
        Element.named(shape.element())
            .text("ID", resource.id())
            .text("Description", resource.description());
    String level = resource.level();
    if (level != null) {
      element.add(
          Element.named("EquipmentLevel")
              .text("EquipmentID", resource.id())
              .add(Element.code("EquipmentElementLevel", level, Set.copyOf(Isa95.LEVELS)))
              .build());
    }
    for (Element property : resource.element().children("Property")) {
      List<Element> values =
          property.children("Value").stream()
              .map(
                  value ->
                      value.withChildren(
                          value.children().stream()
                              .filter(
                                  field ->
                                      field.name().matches("ValueString|DataType|UnitOfMeasure"))
                              .toList()))
              .toList();
      element.add(
          Element.named(shape.propertyField(false))
              .text("ID", Fields.textOrEmpty(property, "ID"))
              .text("Description", Fields.text(property, "Description"))
              .addAll(values)
              .build());
    }
    return element.build();
  }
}
