package io.batchledger.ingest.source;

import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Writes the mapping that repeats a run's reading: the run's own mapping file with its flags added,
 * and a {@link Pin} for each table. It works on YAML's nodes, so that every key is kept as written.
 */
final class SavedMapping {
  private static final String TITLE =
      "# A table is read only if it has exactly the columns of an entry under pinned.\n";

  private SavedMapping() {}

  static String write(@Nullable Node original, Map<Option, String> flags, List<Proposal> tables) {
    Map<String, Node> top = MappingFile.entries(original);
    List<Node> sources = new ArrayList<>();
    for (Node source : MappingFile.items(top.remove("sources"))) {
      sources.add(mapping(outranked(MappingFile.entries(source), flags)));
    }
    Map<List<String>, Node> pins = new LinkedHashMap<>();
    for (Node pin : MappingFile.items(top.remove("pinned"))) {
      Map<String, Node> keys = MappingFile.entries(pin);
      pins.put(List.copyOf(MappingFile.entries(keys.get("columns")).keySet()), pin);
    }
    for (Proposal table : tables) {
      pins.put(table.columns().stream().map(Proposal.ColumnRole::name).toList(), pin(table));
    }
    outranked(top, flags);
    flags.forEach(
        (option, value) -> {
          if (option.outlastsFile(value) && option != Option.AS) {
            top.put(option.key(), text(value));
          }
        });
    if (!sources.isEmpty()) {
      top.put("sources", sequence(sources));
    }
    top.put("pinned", sequence(List.copyOf(pins.values())));
    DumperOptions style = new DumperOptions();
    style.setIndicatorIndent(2);
    style.setIndentWithIndicator(true);
    style.setSplitLines(false);
    StringWriter yaml = new StringWriter().append(TITLE);
    new Yaml(style).serialize(mapping(top), yaml);
    return yaml.toString();
  }

  /** Takes out what the pins and the flags now say. */
  private static Map<String, Node> outranked(Map<String, Node> keys, Map<Option, String> flags) {
    keys.keySet().removeAll(List.of("columns", "skip"));
    flags.keySet().forEach(option -> keys.remove(option.key()));
    if (flags.containsKey(Option.BATCH) || flags.containsKey(Option.BATCH_COLUMN)) {
      keys.keySet().removeAll(List.of(Option.BATCH.key(), Option.BATCH_COLUMN.key()));
    }
    return keys;
  }

  private static Node pin(Proposal table) {
    Map<String, Node> keys = new LinkedHashMap<>();
    if (table.rows() != null) {
      keys.put(Option.AS.key(), text(table.rows()));
    }
    new TreeMap<>(table.shown()).forEach((option, value) -> keys.put(option, text(value)));
    Map<String, Node> columns = new LinkedHashMap<>();
    table
        .columns()
        .forEach(column -> columns.put(column.name(), text(requireNonNull(column.role()))));
    keys.put("columns", mapping(columns));
    return mapping(keys);
  }

  private static Node mapping(Map<String, Node> keys) {
    List<NodeTuple> tuples = new ArrayList<>();
    keys.forEach((key, value) -> tuples.add(new NodeTuple(text(key), value)));
    return new MappingNode(Tag.MAP, tuples, DumperOptions.FlowStyle.BLOCK);
  }

  private static Node sequence(List<Node> items) {
    return new SequenceNode(Tag.SEQ, items, DumperOptions.FlowStyle.BLOCK);
  }

  private static Node text(String text) {
    return new ScalarNode(Tag.STR, text, null, null, DumperOptions.ScalarStyle.PLAIN);
  }
}
