package io.batchledger.catalog.specification;

import java.io.StringReader;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Reads specifications from YAML. It walks the parser's nodes and lets YAML give no value a type,
 * since that would make 4 of the limit 4.0, 8 of the product 010, and false of the test NO.
 */
public final class SpecificationYaml {
  private static final List<String> KEYS =
      List.of(
          "specification",
          "version",
          "products",
          "site",
          "name",
          "effective",
          "tests",
          "tags",
          "materials",
          "steps",
          "alarms",
          "dispositions");

  private record Pair(String key, long line, Node value) {}

  private final SpecificationBuilder builder;

  private SpecificationYaml(Node document, @Nullable ZoneId zone) {
    builder = new SpecificationBuilder(line(document), zone);
    pairs(document, "the specification").forEach(this::take);
  }

  /**
   * Reads text that holds exactly one specification.
   *
   * @throws SpecificationException with the line of each problem
   */
  public static ProductSpecification parse(String yaml) {
    List<ReadSpecification> all = read(yaml, null);
    if (all.size() > 1) {
      throw new SpecificationException(
          all.get(1).versionLine(), "only one specification may stand here");
    }
    return all.get(0).specification();
  }

  /**
   * Reads a file's specifications, at least one, with {@code ---} between them.
   *
   * @param zone that of an effective date that names none
   * @throws SpecificationException with the line of each problem
   */
  public static List<ReadSpecification> read(String yaml, @Nullable ZoneId zone) {
    List<ReadSpecification> all = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (Node document : documents(yaml)) {
      try {
        all.add(new SpecificationYaml(document, zone).builder.build());
      } catch (SpecificationException e) {
        problems.addAll(e.problems());
      }
    }
    if (!problems.isEmpty()) {
      throw new SpecificationException(problems);
    }
    if (all.isEmpty()) {
      throw new SpecificationException(1, "there is no specification here");
    }
    return all;
  }

  private static List<Node> documents(String yaml) {
    List<Node> documents = new ArrayList<>();
    try {
      // Merge keys stay off: the parser never ends on one that refers to itself.
      new Yaml().composeAll(new StringReader(yaml)).forEach(documents::add);
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark() != null ? e.getProblemMark() : e.getContextMark();
      throw new SpecificationException(
          mark == null ? 1 : mark.getLine() + 1L,
          "this is not YAML: "
              + e.getProblem()
              + ". Put text with any of : , [ ] { } * % # in quotes");
    } catch (ReaderException e) {
      String before = yaml.substring(0, Math.max(0, yaml.indexOf(e.getCodePoint())));
      throw new SpecificationException(
          before.chars().filter(c -> c == '\n').count() + 1,
          "YAML cannot hold the control character on this line");
    } catch (RuntimeException e) {
      // The parser lets some faults out as they are, such as an escape that is no character.
      throw new SpecificationException(1, "this is not YAML: " + e.getMessage());
    }
    documents.removeIf(SpecificationYaml::isEmpty);
    return documents;
  }

  private void take(Pair pair) {
    switch (pair.key()) {
      case "specification", "version", "site", "name", "effective" -> builder.head(field(pair));
      case "products" ->
          oneOrMany(pair.value())
              .forEach(product -> builder.product(text(product, "a product"), line(product)));
      case "tests", "tags", "materials", "steps" ->
          items(Section.valueOf(pair.key().toUpperCase(Locale.ROOT)), pair.value());
      case "alarms" ->
          oneOrMany(pair.value())
              .forEach(rule -> builder.alarm(line(rule), fields(rule, "an alarm rule")));
      case "dispositions" -> {
        for (Field field : fields(pair.value(), "dispositions")) {
          if (field.key().equals("referenceFor")) {
            builder.head(field);
          } else {
            refuseKey(field.key(), field.line(), "dispositions", List.of("referenceFor"));
          }
        }
      }
      default -> refuseKey(pair.key(), pair.line(), "the specification", KEYS);
    }
  }

  private void items(Section section, Node items) {
    for (Pair item : pairs(items, section.key())) {
      String owner = "the " + section.singular() + " " + FieldReader.quoted(item.key());
      if (section == Section.TAGS
          && item.value() instanceof SequenceNode list
          && !list.getValue().isEmpty()) {
        list.getValue()
            .forEach(one -> builder.item(section, item.key(), line(one), fields(one, owner)));
      } else {
        builder.item(section, item.key(), item.line(), fields(item.value(), owner));
      }
    }
  }

  private List<Field> fields(Node node, String owner) {
    List<Field> fields = new ArrayList<>();
    for (Pair pair : pairs(node, owner)) {
      fields.add(field(pair));
    }
    return fields;
  }

  private Field field(Pair pair) {
    return new Field(pair.key(), text(pair.value(), pair.key()), pair.line());
  }

  private List<Pair> pairs(Node node, String owner) {
    List<Pair> pairs = new ArrayList<>();
    if (!(node instanceof MappingNode mapping)) {
      if (!isEmpty(node)) {
        builder.refuse(line(node), owner + " must hold keys with values, as in {key: value}");
      }
      return pairs;
    }
    Map<String, Long> seen = new HashMap<>();
    Node before = null;
    for (NodeTuple tuple : mapping.getValue()) {
      Node key = tuple.getKeyNode();
      String name = key instanceof ScalarNode scalar ? scalar.getValue() : text(key, "a key");
      if (before != null && isEmpty(tuple.getValueNode()) && splitsANumber(before, key)) {
        builder.refuse(
            line(key),
            FieldReader.quoted(text(before, "a value") + "," + name)
                + " is no number; write it with a decimal point, such as 92.5");
      } else if (key.getTag().equals(Tag.MERGE)) {
        builder.refuse(line(key), "a merge with << is not read; write the keys out");
      } else if (seen.putIfAbsent(name, line(key)) != null) {
        builder.refuse(
            line(key),
            FieldReader.quoted(name)
                + " stands twice in "
                + owner
                + ", first on line "
                + seen.get(name));
      } else {
        pairs.add(new Pair(name, line(key), tuple.getValueNode()));
      }
      before = tuple.getValueNode();
    }
    return pairs;
  }

  /** Between braces, YAML reads {@code low: 92,5} as the value 92 and a key 5. */
  private static boolean splitsANumber(Node value, Node nextKey) {
    return value instanceof ScalarNode whole
        && nextKey instanceof ScalarNode fraction
        && whole.getEndMark().getIndex() + 1 == fraction.getStartMark().getIndex()
        && whole.getValue().matches(".*\\d")
        && fraction.getValue().matches("\\d.*");
  }

  private String text(Node node, String owner) {
    if (node instanceof ScalarNode scalar) {
      return isEmpty(node) ? "" : scalar.getValue();
    }
    builder.refuse(line(node), owner + " must be one value, not a list or keys");
    return "?";
  }

  private void refuseKey(String key, long line, String owner, List<String> known) {
    builder.refuse(line, FieldReader.unknownKey(key, line, owner, known).cause());
  }

  private static List<Node> oneOrMany(Node node) {
    return node instanceof SequenceNode list
        ? list.getValue()
        : isEmpty(node) ? List.of() : List.of(node);
  }

  private static boolean isEmpty(Node node) {
    return node.getTag().equals(Tag.NULL);
  }

  private static long line(Node node) {
    return node.getStartMark().getLine() + 1L;
  }
}
