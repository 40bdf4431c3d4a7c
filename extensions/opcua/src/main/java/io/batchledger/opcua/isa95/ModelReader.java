package io.batchledger.opcua.isa95;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.grammar.Converter;
import io.batchledger.batchml.grammar.Grammar;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.CatalogException;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.opcua.client.ValueText;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads ISA-95 objects back into B2MML. It goes by the types of what it finds, so it takes the
 * standard's text and its NodeSet alike.
 */
public final class ModelReader {
  private static final int DEEPEST = 60;

  private final Set<Part> ownItems;
  private final Set<Part> open = new HashSet<>();

  /** The own items are not nested in what they are a part of */
  ModelReader(Set<Part> ownItems) {
    this.ownItems = ownItems;
  }

  /**
   * The catalog items among these nodes, as valid V0600. One that cannot be read is named, and
   * stops no other.
   */
  public static List<SiteItem> items(Collection<Part> nodes, Consumer<String> problems) {
    Set<Part> inner = new HashSet<>();
    List<Part> resources = nodes.stream().filter(part -> ResourceShape.of(part) != null).toList();
    resources.forEach(whole -> inner.addAll(parts(whole, requireNonNull(ResourceShape.of(whole)))));
    Set<Part> items = new LinkedHashSet<>();
    for (Part part : resources) {
      attempt(
          part,
          problems,
          () -> {
            String stated = Supplement.note(part, Supplement.ITEM);
            if (stated == null ? !inner.contains(part) : stated.equals("yes")) {
              items.add(part);
            }
          });
    }
    ModelReader reader = new ModelReader(items);
    Map<List<@Nullable Object>, SiteItem> found = new LinkedHashMap<>();
    for (Part part : items) {
      attempt(
          part,
          problems,
          () -> {
            ResourceShape shape = requireNonNull(ResourceShape.of(part));
            Item item = Items.of(valid(reader.read(part, shape, shape.element()))).get(0);
            String site = Supplement.note(part, Supplement.SITE);
            if (found.putIfAbsent(
                    Arrays.asList(site, item.kind(), item.id(), item.version()),
                    new SiteItem(site, item))
                != null) {
              throw new CatalogException(
                  "another "
                      + shape.element()
                      + " has the same name; set model to the node that holds the right one");
            }
          });
    }
    return List.copyOf(found.values());
  }

  /** A resource, property or test result as an element of that name. Its fields are in no order. */
  Element read(Part part, ResourceShape shape, String name) {
    Element.Builder element = Element.named(name);
    if (open.size() < DEEPEST && open.add(part)) {
      try {
        if (name.equals("TestResult")) {
          addResult(part, element);
        } else {
          addCommon(part, shape, name, element);
          if (part.variable) {
            addProperty(part, shape, name, element);
          } else {
            addResource(part, shape, element);
          }
        }
      } finally {
        open.remove(part);
      }
      return Supplement.apply(part, element.build());
    }
    return element.text("ID", part.id()).build();
  }

  private void addCommon(Part part, ResourceShape shape, String name, Element.Builder element) {
    element
        .text(part.variable ? "ID" : shape.idField(), part.id())
        .text("Description", part.description.isEmpty() ? null : part.description);
    Set<Part> done = new HashSet<>();
    for (Part.Link link : part.links) {
      Part target = link.target();
      ResourceShape other = ResourceShape.of(target);
      if (target.isProperty()
          && !shape.isTest()
          && !Isa95.isA(link.type(), "HasTestResult")
          && done.add(target)) {
        element.add(read(target, shape, shape.propertyField(part.variable)));
      } else if (other != null) {
        String field =
            Isa95.isA(link.type(), "AssembledFrom")
                ? other.assemblyField()
                : other.element() + "ID";
        boolean names =
            Isa95.isA(link.type(), "AssembledFrom")
                || other == shape.test()
                || (other != shape && other.kind == Resource.classOf(shape.kind));
        if (names
            && Grammar.holds(part.variable ? shape.propertyField(true) : name, field)
            && done.add(target)) {
          element.text(field, target.id());
        }
      }
    }
  }

  private void addProperty(Part part, ResourceShape shape, String name, Element.Builder element) {
    element.addAll(values("Value", part));
    for (Part.Link link : part.links) {
      if (Isa95.isA(link.type(), "HasTestResult")
          && Grammar.holds(
              shape.hasResultsAsProperties() ? shape.propertyField(true) : name, "TestResult")) {
        element.add(read(link.target(), shape, "TestResult"));
      }
    }
  }

  private static void addResult(Part part, Element.Builder element) {
    element
        .text("ID", part.id().equals("TestResult") ? null : part.id())
        .text("Description", part.text("ResultDescription"))
        .text("TestDateTime", part.text("TestDate"))
        .addAll(values("Result", part))
        .text("ExpirationTime", part.text("Expiration"));
  }

  private void addResource(Part part, ResourceShape shape, Element.Builder element) {
    BiConsumer<String, String> plain =
        (field, name) ->
            element.text(field, Grammar.holds(shape.element(), field) ? part.text(name) : null);
    Variables.PLAIN.forEach(field -> plain.accept(field.field(), field.name()));
    List.of("Version", "PhysicalLocation", "PersonName")
        .forEach(field -> plain.accept(field, field));
    Part quantity = part.attribute("Quantity");
    if (quantity != null && shape.hasResultsAsProperties()) {
      element.addAll(values("Quantity", quantity));
    }
    if (shape == ResourceShape.PHYSICAL_ASSET_CLASS && part.text("ModelNumber") != null) {
      element.add(
          Element.named(shape.propertyField(false))
              .text("ID", "ModelNumber")
              .addAll(values("Value", requireNonNull(part.attribute("ModelNumber"))))
              .build());
    }
    Part level = part.attribute("EquipmentLevel");
    if (level != null && Grammar.holds(shape.element(), "EquipmentLevel")) {
      element.add(
          Element.named("EquipmentLevel").text("EquipmentID", part.id()).add(level(level)).build());
    }
    element.add(scope(part.attribute("HierarchyScope"), 0));
    for (Part.Link link : part.links) {
      if (shape == ResourceShape.EQUIPMENT && Isa95.isA(link.type(), "ImplementedBy")) {
        Part assignment = requireNonNullElse(part.attribute("AssetAssignment"), part);
        element.add(
            Element.named("EquipmentAssetMapping")
                .text("EquipmentID", part.id())
                .text("PhysicalAssetID", link.target().id())
                .text("StartTime", assignment.text("StartTime"))
                .text("EndTime", assignment.text("StopTime"))
                .build());
      }
    }
    for (Part inner : parts(part, shape)) {
      if (!ownItems.contains(inner) && !"no".equals(Supplement.note(inner, Supplement.ITEM))) {
        ResourceShape of = requireNonNull(shape.part());
        element.add(read(inner, of, of.element()));
      }
    }
  }

  private static List<Part> parts(Part whole, ResourceShape shape) {
    return whole.links.stream()
        .filter(
            link ->
                shape.part() != null
                    && ResourceShape.of(link.target()) == shape.part()
                    && !Isa95.isA(link.type(), "AssembledFrom")
                    && !link.target().equals(whole))
        .map(Part.Link::target)
        .distinct()
        .toList();
  }

  private static List<Element> values(String name, Part variable) {
    Part holder =
        Isa95.isA(variable.type, "ISA95TestResultType")
            ? requireNonNullElse(variable.attribute("Result"), variable)
            : variable;
    String unit =
        Stream.of("EngineeringUnits", "Unit", "ResultUnitOfMeasure")
            .map(variable::attribute)
            .filter(Objects::nonNull)
            .map(units -> ValueText.unit(units.value))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return Typed.elements(name, holder, unit, variable.text("Key"));
  }

  private static @Nullable Element scope(@Nullable Part scope, int depth) {
    if (scope == null || depth == DEEPEST) {
      return null;
    }
    return scope.links.stream()
        .map(Part.Link::target)
        .filter(target -> ResourceShape.of(target) == ResourceShape.EQUIPMENT)
        .findFirst()
        .map(
            equipment ->
                Element.named("HierarchyScope")
                    .text("EquipmentID", equipment.id())
                    .add(level(scope))
                    .add(scope(scope.attribute("SubScope"), depth + 1))
                    .build())
        .orElse(null);
  }

  private static Element level(Part level) {
    int number = level.value instanceof Number given ? given.intValue() : -1;
    String name = number >= 0 && number < Isa95.LEVELS.size() ? Isa95.LEVELS.get(number) : "Other";
    return Element.code(
        "EquipmentElementLevel",
        requireNonNullElse(level.text("OtherValue"), name),
        Set.copyOf(Isa95.LEVELS));
  }

  /** The converter puts the fields in the schema's order, and mends what another server gave. */
  private static Element valid(Element element) {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    try {
      Converter.convert(
          new ByteArrayInputStream(Canonical.bytes(writable(element))), xml, warning -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Xml.parse(xml.toByteArray());
  }

  /** Characters that XML cannot hold become escapes, as in records. */
  private static Element writable(Element element) {
    String text =
        Canonical.canHold(element.text())
            ? element.text()
            : element
                .text()
                .codePoints()
                .mapToObj(
                    c ->
                        Canonical.canHold(Character.toString(c))
                            ? Character.toString(c)
                            : String.format("\\u%04X", c))
                .collect(Collectors.joining());
    return new Element(
        element.name(),
        element.attributes(),
        text,
        element.children().stream().map(ModelReader::writable).toList(),
        element.nil());
  }

  private static void attempt(Part part, Consumer<String> problems, Runnable step) {
    try {
      step.run();
    } catch (UncheckedIOException | CatalogException e) {
      problems.accept(
          "cannot read "
              + part.id()
              + " into the catalog: "
              + requireNonNullElse(e.getCause(), e).getMessage());
    }
  }
}
