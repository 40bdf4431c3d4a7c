package io.batchledger.opcua.isa95;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.jspecify.annotations.Nullable;

/**
 * What an element says beyond its nodes, such as the digits of {@code 99.10} or a second
 * description. It stands as XML in the node's property B2MML, and replaces the fields that it lists
 * when the node is read back.
 */
final class Supplement {
  static final String PROPERTY = "B2MML";

  /**
   * Says that the node is an item of its own although it is a part of another, or that it is only
   * named and no item at all.
   */
  static final String ITEM = "item";

  static final String SITE = "site";

  private static final String REPLACES = "replaces";

  private Supplement() {}

  /** Adds the fields in which the original differs from what its nodes give back. */
  static void attach(Part part, Element original, Element readBack, Map<String, String> notes) {
    List<String> differing =
        Stream.concat(original.children().stream(), readBack.children().stream())
            .map(Element::name)
            .distinct()
            .filter(
                name -> !byName(original.children(name)).equals(byName(readBack.children(name))))
            .toList();
    Map<String, String> attributes = new HashMap<>(notes);
    if (!differing.isEmpty()) {
      attributes.put(REPLACES, String.join(" ", differing));
    }
    if (!attributes.isEmpty()) {
      Element fields =
          new Element(
              "Fields",
              attributes,
              "",
              original.children().stream()
                  .filter(child -> differing.contains(child.name()))
                  .toList(),
              false);
      part.add(
          "HasProperty",
          new QualifiedName(Isa95.PLANT_INDEX, PROPERTY),
          "PropertyType",
          "String",
          new String(Canonical.bytes(fields), UTF_8));
    }
  }

  static Element apply(Part part, Element fromNodes) {
    Element fields = of(part);
    if (fields == null) {
      return fromNodes;
    }
    List<String> replaced = List.of(fields.attributes().getOrDefault(REPLACES, "").split(" ", -1));
    return fromNodes.withChildren(
        Stream.concat(
                fromNodes.children().stream().filter(child -> !replaced.contains(child.name())),
                fields.children().stream())
            .toList());
  }

  static @Nullable String note(Part part, String name) {
    Element fields = of(part);
    return fields == null ? null : fields.attributes().get(name);
  }

  private static @Nullable Element of(Part part) {
    Part property = part.attribute(PROPERTY);
    return property != null
            && property.name.getNamespaceIndex().intValue() == Isa95.PLANT_INDEX
            && property.value instanceof String xml
        ? Xml.parse(xml.getBytes(UTF_8))
        : null;
  }

  /**
   * Fields of different names are put in the schema's order last, so their order says nothing here.
   */
  private static List<Element> byName(List<Element> elements) {
    return elements.stream()
        .sorted(Comparator.comparing(Element::name))
        .map(
            element ->
                element.children().isEmpty()
                    ? element
                    : element.withChildren(byName(element.children())))
        .toList();
  }
}
