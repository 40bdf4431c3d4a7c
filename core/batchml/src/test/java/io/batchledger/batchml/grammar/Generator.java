package io.batchledger.batchml.grammar;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Makes random valid documents from the grammar, and damages them. */
public final class Generator {
  private static final List<String> TEXTS =
      List.of(
          "", "A-1", " padded ", "<&>\"'", "Größe 温度 😀", "two\nlines\r", "]]>", "007", "Other");
  private static final List<String> NONSENSE =
      List.of(
          "",
          " ",
          "x",
          "1,5",
          "1e3",
          "TRUE",
          "0",
          "31.02.2020",
          "1/2/2020",
          "2020-01-01 10:00",
          "2020-01-01T25:00:00",
          "P",
          "a b",
          "%zz",
          "http://a:b/",
          "phase");

  private final Random random;

  public Generator(long seed) {
    random = new Random(seed);
  }

  static Set<String> roots() {
    return Grammar.V0600.roots();
  }

  Element document(String root) {
    return element(Grammar.V0600.root(root), 0);
  }

  /** A record with one entry in each container, and a nested record. */
  public Element fullRecord(String id) {
    Element.Builder record =
        Element.named("BatchProductionRecord")
            .text("ID", id)
            .text("EntryID", "0")
            .text("ObjectType", "Batch Production Record");
    for (Container container : Container.values()) {
      Element entry =
          element(Slot.alone(container.entryElement(), EntryCheck.typeOf(container)), 2);
      List<Element> fields = new ArrayList<>(entry.children());
      fields.replaceAll(
          field ->
              field.name().equals("EntryID")
                  ? Element.leaf("EntryID", container.element())
                  : field);
      fields.removeIf(field -> field.name().equals("SampleTest"));
      entry = entry.withChildren(fields);
      record.add(
          container == Container.NESTED_RECORD
              ? entry
              : Element.named(container.element()).add(entry).build());
    }
    return record.build();
  }

  private Element element(Slot slot, int depth) {
    Type type = slot.type();
    Map<String, String> attributes = new HashMap<>();
    type.attributes.forEach(
        (name, attribute) -> {
          if (attribute.required() || random.nextInt(20) == 0) {
            attributes.put(name, text(attribute.type()));
          }
        });
    if (slot.nillable() && random.nextInt(5) == 0) {
      return new Element(slot.name(), attributes, "", List.of(), true);
    }
    return new Element(
        slot.name(), attributes, type.form == null ? "" : text(type), children(type, depth), false);
  }

  private List<Element> children(Type type, int depth) {
    List<Element> children = new ArrayList<>();
    int branch = random.nextInt(2);
    for (Slot slot : type.slots) {
      if (slot.exclusive() && slot.index() != slot.rank() + branch) {
        continue;
      }
      int count = slot.required() || random.nextInt(10) < 8 - depth * 1.5 ? 1 : 0;
      for (count += count > 0 && slot.repeats() && random.nextInt(4) == 0 ? 1 : 0;
          count > 0;
          count--) {
        children.addAll(
            slot.name().equals(Slot.SEQUENCE)
                ? children(slot.type(), depth)
                : List.of(element(slot, depth + 1)));
      }
    }
    return children;
  }

  private String text(Type type) {
    if (!type.values.isEmpty()) {
      return any(List.copyOf(type.values));
    }
    return any(
        switch (type.form) {
          case STRING -> TEXTS;
          case DATE_TIME ->
              List.of(
                  "2026-03-02T08:15:00Z",
                  "2024-02-29T23:59:59.123456789-14:00",
                  "1999-12-31T24:00:00");
          case DECIMAL -> List.of("0", "-1.50", "+.5", "99.");
          case BOOLEAN -> List.of("true", "false");
          case DURATION -> List.of("PT1.5S", "-P1Y2M3DT4H");
          case LANGUAGE -> List.of("en", "de-CH");
          case ANY_URI -> List.of("", "urn:a:b", "https://example.com/a b?c=ü");
        });
  }

  /**
   * The element with some of its parts lost, doubled, moved, renamed, emptied or filled with
   * nonsense.
   */
  Element damaged(Element element) {
    List<Element> children =
        new ArrayList<>(element.children().stream().map(this::damaged).toList());
    Map<String, String> attributes = new HashMap<>(element.attributes());
    String text = element.text();
    switch (random.nextInt(30)) {
      case 0 -> children.clear();
      case 1, 2 -> Collections.shuffle(children, random);
      case 3, 4 -> children.removeIf(child -> random.nextBoolean());
      case 5 -> children.addAll(List.copyOf(children.subList(0, children.size() / 3)));
      case 6 ->
          children.add(
              Element.leaf(
                  any(
                      List.of(
                          "Vendor", "ID", "Value", "Header", "DelimitedDataBlock", "ProductName")),
                  any(NONSENSE)));
      case 7 ->
          attributes.put(
              any(List.of("vendor", "languageID", "OtherValue", "schemeURI")), any(NONSENSE));
      case 8, 9, 10, 11 -> text = any(NONSENSE);
      default -> {}
    }
    return new Element(
        element.name(), attributes, text, children, element.nil() || random.nextInt(60) == 0);
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
