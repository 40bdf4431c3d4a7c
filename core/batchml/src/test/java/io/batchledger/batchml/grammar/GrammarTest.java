package io.batchledger.batchml.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the grammar with MESA's schemas: every root, and every type that a root reaches. */
class GrammarTest {
  private static final Set<String> STRINGS = Set.of("string", "normalizedString", "token");

  private final Map<String, Element> roots = new TreeMap<>();
  private final Map<String, Element> types = new HashMap<>();
  private final Map<String, Element> groups = new HashMap<>();
  private final Set<List<Object>> compared = new HashSet<>();

  /** What the schema says of one type. */
  private final class Facts {
    final List<String> children = new ArrayList<>();
    final List<Element> childTypes = new ArrayList<>();
    final Map<String, String> attributes = new TreeMap<>();
    final List<String> values = new ArrayList<>();
    String form = "";

    Facts(Element type) {
      read(type);
    }

    private void read(Element part) {
      String base = part.attributes().get("base");
      if (part.name().equals("builtin")) {
        form = STRINGS.contains(part.text()) ? "string" : part.text();
      } else if (base != null) {
        read(named(base));
      } else if (part.name().equals("union")) {
        form = "string";
      }
      for (Element child : part.children()) {
        switch (child.name()) {
          case "enumeration" -> values.add(child.attributes().get("value"));
          case "attribute" -> {
            Facts type = new Facts(typeOf(child));
            attributes.put(
                child.attributes().get("name"),
                type.form + type.values + "required".equals(child.attributes().get("use")));
          }
          case "sequence", "choice", "group" -> particle(child, "");
          case "annotation" -> {}
          default -> read(child);
        }
      }
    }

    private void particle(Element part, String within) {
      boolean optional = part.attributes().getOrDefault("minOccurs", "1").equals("0");
      boolean repeats = !part.attributes().getOrDefault("maxOccurs", "1").equals("1");
      switch (part.name()) {
        case "element" -> {
          Element declared =
              part.attributes().containsKey("ref") ? roots.get(part.attributes().get("ref")) : part;
          boolean free = within.equals("any");
          children.add(
              describe(
                  declared.attributes().get("name"),
                  "true".equals(declared.attributes().get("nillable")),
                  !optional && !free,
                  repeats || free,
                  within.equals("one")));
          childTypes.add(typeOf(declared));
        }
        case "group" -> {
          // The groups of the Extensions namespace are empty as MESA ships them.
          Element group = groups.get(part.attributes().get("ref"));
          if (group != null) {
            for (Element inner : group.children()) {
              Map<String, String> counts = new HashMap<>(inner.attributes());
              counts.putAll(part.attributes());
              particle(new Element(inner.name(), counts, "", inner.children(), false), within);
            }
          }
        }
        case "choice" ->
            part.children().forEach(branch -> particle(branch, repeats ? "any" : "one"));
        case "sequence" -> {
          if (repeats
              && part.children().stream()
                  .allMatch(inner -> "0".equals(inner.attributes().get("minOccurs")))) {
            part.children().forEach(inner -> particle(inner, "any"));
          } else if (repeats) {
            children.add(describe(Slot.SEQUENCE, false, !optional, true, false));
            childTypes.add(
                Element.named("complexType")
                    .add(Element.named("sequence").addAll(part.children()).build())
                    .build());
          } else {
            part.children().forEach(inner -> particle(inner, within));
          }
        }
        default -> assertThat(part.name()).isIn("annotation", "any");
      }
    }
  }

  @Test
  void saysWhatTheSchemasSay() throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared("xsd/V0600"))) {
      for (Path file :
          files
              .filter(path -> !path.getFileName().toString().matches("All.*|.*Extensions.xsd"))
              .toList()) {
        for (Element part : Xml.parse(Files.readAllBytes(file)).children()) {
          Map<String, Element> table =
              part.name().equals("element") ? roots : part.name().equals("group") ? groups : types;
          table.put(part.attributes().getOrDefault("name", ""), part);
        }
      }
    }
    assertThat(Grammar.V0600.roots()).containsExactlyInAnyOrderElementsOf(roots.keySet());
    roots.forEach((name, root) -> compare(Grammar.V0600.root(name).type(), typeOf(root)));
    assertThat(compared).hasSizeGreaterThan(1000);
  }

  private void compare(Type ours, Element theirs) {
    if (!compared.add(List.of(ours, System.identityHashCode(theirs)))) {
      return;
    }
    Facts facts = new Facts(theirs);
    Map<String, String> attributes = new TreeMap<>();
    ours.attributes.forEach(
        (name, it) ->
            attributes.put(name, it.type().form.schemaName() + it.type().values + it.required()));
    assertThat(attributes).as(ours.name).isEqualTo(facts.attributes);
    assertThat(ours.form == null ? "" : ours.form.schemaName()).as(ours.name).isEqualTo(facts.form);
    assertThat(ours.values)
        .as(ours.name)
        .containsExactlyInAnyOrderElementsOf(new HashSet<>(facts.values));
    assertThat(
            ours.slots.stream()
                .map(
                    slot ->
                        describe(
                            slot.name(),
                            slot.nillable(),
                            slot.required(),
                            slot.repeats(),
                            slot.exclusive())))
        .as(ours.name)
        .containsExactlyElementsOf(facts.children);
    ours.slots.forEach(slot -> compare(slot.type(), facts.childTypes.get(slot.index())));
  }

  private static String describe(
      String name, boolean nillable, boolean required, boolean repeats, boolean exclusive) {
    return name
        + (nillable ? " nillable" : "")
        + (required ? " required" : "")
        + (repeats ? " repeats" : "")
        + (exclusive ? " exclusive" : "");
  }

  private Element typeOf(Element declaration) {
    String name = declaration.attributes().get("type");
    return name == null ? declaration : named(name);
  }

  private Element named(String name) {
    return types.computeIfAbsent(
        name, builtin -> Element.leaf("builtin", builtin.substring(builtin.indexOf(':') + 1)));
  }
}
