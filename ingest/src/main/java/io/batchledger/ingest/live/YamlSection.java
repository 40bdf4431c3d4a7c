package io.batchledger.ingest.live;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.RefusedException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A YAML mapping whose values stay text, and whose refusals name their line. */
public final class YamlSection {
  private final Node node;
  private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

  YamlSection(Node node) {
    this.node = node;
    if (node instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        String key = scalar(entry.getKeyNode());
        if (entries.put(key, entry) != null) {
          throw new RefusedException(line(entry.getKeyNode()), "\"" + key + "\" is given twice");
        }
      }
    } else if (!node.getTag().equals(Tag.NULL)) {
      throw refusal("expected lines of the form \"key: value\"");
    }
  }

  /** Refuses any other key, since a misspelt one would silently collect less. */
  public YamlSection allowing(String... known) {
    for (String key : keys()) {
      if (!List.of(known).contains(key)) {
        throw refusal(key, "is no key here; the keys are " + String.join(", ", known));
      }
    }
    return this;
  }

  public Set<String> keys() {
    return entries.keySet();
  }

  public boolean isSection(String key) {
    return value(key) instanceof MappingNode;
  }

  public YamlSection section(String key) {
    Node value = value(key);
    return new YamlSection(
        value != null
            ? value
            : new ScalarNode(
                Tag.NULL,
                "",
                node.getStartMark(),
                node.getEndMark(),
                org.yaml.snakeyaml.DumperOptions.ScalarStyle.PLAIN));
  }

  public List<YamlSection> sections(String key) {
    return items(key).stream().map(YamlSection::new).toList();
  }

  public List<String> texts(String key) {
    return items(key).stream().map(YamlSection::scalar).toList();
  }

  public Map<String, String> pairs(String key) {
    YamlSection pairs = section(key);
    Map<String, String> texts = new LinkedHashMap<>();
    pairs.keys().forEach(name -> texts.put(name, requireNonNullElse(pairs.text(name), "")));
    return texts;
  }

  /** The keys of a mapping file, written in place. */
  public Mapping mapping(String key) {
    return Mapping.of(value(key));
  }

  public @Nullable String text(String key) {
    Node value = value(key);
    return value == null || scalar(value).isEmpty() ? null : scalar(value);
  }

  public String required(String key) {
    String text = text(key);
    if (text == null) {
      throw refusal(key, "is missing");
    }
    return text;
  }

  /** The value as the parser reads it. An IllegalArgumentException says what is wrong. */
  public <T> @Nullable T parsed(String key, Function<String, T> parser) {
    String text = text(key);
    try {
      return text == null ? null : parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw refusal(key, "\"" + text + "\" " + e.getMessage());
    }
  }

  public <T> T parsed(String key, Function<String, T> parser, T otherwise) {
    return requireNonNullElse(parsed(key, parser), otherwise);
  }

  public RefusedException refusal(String reason) {
    return new RefusedException(line(node), reason);
  }

  public RefusedException refusal(String key, String reason) {
    NodeTuple entry = entries.get(key);
    return new RefusedException(
        line(entry == null ? node : entry.getKeyNode()), key + " " + reason);
  }

  private @Nullable Node value(String key) {
    NodeTuple entry = entries.get(key);
    return entry == null || entry.getValueNode().getTag().equals(Tag.NULL)
        ? null
        : entry.getValueNode();
  }

  private List<Node> items(String key) {
    Node value = value(key);
    if (value instanceof SequenceNode sequence) {
      return sequence.getValue();
    }
    return value == null ? List.of() : List.of(value);
  }

  private static String scalar(Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue();
    }
    throw new RefusedException(
        line(node), "expected one value; put text that starts with { or [ in quotes");
  }

  private static long line(Node node) {
    return node.getStartMark().getLine() + 1L;
  }
}
