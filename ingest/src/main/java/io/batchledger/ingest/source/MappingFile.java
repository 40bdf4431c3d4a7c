package io.batchledger.ingest.source;

import java.io.Reader;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Reads a mapping from YAML's nodes, where {@code 007} and {@code NO} are still text. */
final class MappingFile {
  private MappingFile() {}

  static Mapping parse(Reader yaml) {
    Node root;
    try {
      root = MergingYaml.compose(yaml, new LoaderOptions());
    } catch (MarkedYAMLException e) {
      throw new RefusedException(
          e.getProblemMark().getLine() + 1L,
          "not valid YAML: " + e.getProblem() + "; indent with spaces, and quote text with * or {");
    } catch (YAMLException e) {
      throw new RefusedException("not valid YAML: " + e.getMessage());
    }
    return of(root);
  }

  static Mapping of(@Nullable Node root) {
    if (root == null) {
      return Mapping.NONE;
    }
    Map<String, Node> top = entries(root);
    List<Mapping.Rule> rules = new ArrayList<>();
    for (Node source : items(top.remove("sources"))) {
      Map<String, Node> keys = entries(source);
      List<String> patterns = texts(keys.remove("files"));
      if (patterns.isEmpty()) {
        throw refusal(source, "a source needs files, such as files: \"press-*.csv\"");
      }
      rules.add(new Mapping.Rule(patterns, options(keys)));
    }
    List<Options> pinned = new ArrayList<>();
    for (Node pin : items(top.remove("pinned"))) {
      pinned.add(options(entries(pin)));
      if (pinned.get(pinned.size() - 1).columns().isEmpty()) {
        throw refusal(pin, "an entry under pinned needs columns, such as columns: {Time: time}");
      }
    }
    return new Mapping(root, options(top), rules, pinned, Options.NONE);
  }

  private static Options options(Map<String, Node> keys) {
    Map<String, String> columns = pairs(keys.remove("columns"));
    List<String> skip = texts(keys.remove("skip"));
    Map<String, String> lots = pairs(keys.remove("lots"));
    Map<String, String> tags = pairs(keys.remove("tags"));
    Map<String, String> words = pairs(keys.remove("words"));
    List<ControlTag> units = MappedUnits.read(keys.remove("units"));
    Map<String, List<String>> limits = new LinkedHashMap<>();
    entries(keys.remove("limits")).forEach((name, node) -> limits.put(name, limits(node)));
    Map<Option, String> values = new EnumMap<>(Option.class);
    keys.forEach(
        (key, node) -> {
          try {
            Option option =
                Option.named(key)
                    .orElseThrow(
                        () ->
                            Mapping.unknown(
                                key, "columns, skip, lots, tags, limits, words, units, pinned"));
            values.put(option, option.check(text(node)));
          } catch (RefusedException e) {
            throw refusal(node, e.reason());
          }
        });
    return new Options(
        Mapping.checked(values), columns, skip, lots, tags, limits, words, units, List.of(), false);
  }

  private static List<String> limits(Node node) {
    List<String> pair = texts(node);
    if (pair.size() != 2
        || !pair.stream()
            .allMatch(s -> s.matches("|[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"))) {
      throw refusal(node, "limits are [low, high], each a number with a decimal point, or null");
    }
    return pair;
  }

  static Map<String, Node> entries(@Nullable Node node) {
    Map<String, Node> entries = new LinkedHashMap<>();
    if (node instanceof MappingNode mapping) {
      for (NodeTuple tuple : mapping.getValue()) {
        String key = text(tuple.getKeyNode());
        if (entries.put(key, tuple.getValueNode()) != null) {
          throw refusal(tuple.getKeyNode(), "\"" + key + "\" is given twice");
        }
      }
    } else if (node != null && !node.getTag().equals(Tag.NULL)) {
      throw refusal(node, "expected lines of the form \"key: value\"");
    }
    return entries;
  }

  static Map<String, String> pairs(@Nullable Node node) {
    Map<String, String> pairs = new LinkedHashMap<>();
    entries(node).forEach((key, value) -> pairs.put(key, text(value)));
    return pairs;
  }

  static List<Node> items(@Nullable Node node) {
    if (node instanceof SequenceNode sequence) {
      return sequence.getValue();
    }
    return node == null || node.getTag().equals(Tag.NULL) ? List.of() : List.of(node);
  }

  static List<String> texts(@Nullable Node node) {
    return items(node).stream().map(MappingFile::text).toList();
  }

  static String text(Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getTag().equals(Tag.NULL) ? "" : scalar.getValue();
    }
    throw refusal(node, "expected one value; put text that starts with { or [ in quotes");
  }

  static RefusedException refusal(Node node, String reason) {
    return new RefusedException(node.getStartMark().getLine() + 1L, reason);
  }
}
