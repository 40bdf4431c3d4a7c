package io.batchledger.ingest.source;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.nodes.Node;

/**
 * Reads YAML in which {@code <<} merges keys. The parser never ends on a merge that refers to
 * itself, so such text is refused before it gets there.
 */
public final class MergingYaml {
  private MergingYaml() {}

  /** The one document's nodes, or null if there is none. Throws what the parser throws, too. */
  public static @Nullable Node compose(Reader yaml, LoaderOptions options) {
    String text = whole(yaml, options.getCodePointLimit());
    refuseLoops(text, options);
    options.setMergeOnCompose(true);
    return new Yaml(options).compose(new StringReader(text));
  }

  private static void refuseLoops(String text, LoaderOptions options) {
    Deque<String> openAnchors = new ArrayDeque<>();
    for (Event event : new Yaml(options).parse(new StringReader(text))) {
      long line = event.getStartMark().getLine() + 1L;
      if (event instanceof CollectionStartEvent start) {
        openAnchors.push(requireNonNullElse(start.getAnchor(), ""));
      } else if (event instanceof CollectionEndEvent) {
        openAnchors.pop();
      } else if (event instanceof AliasEvent alias && openAnchors.contains(alias.getAnchor())) {
        throw new RefusedException(
            line, "*" + alias.getAnchor() + " stands inside what it refers to; write the keys out");
      }
      if (openAnchors.size() > options.getNestingDepthLimit()) {
        throw new RefusedException(line, "it is nested too deeply");
      }
    }
  }

  private static String whole(Reader yaml, int mostCharacters) {
    StringBuilder text = new StringBuilder();
    char[] block = new char[8192];
    try {
      for (int n = yaml.read(block); n >= 0; n = yaml.read(block)) {
        if (text.append(block, 0, n).length() > mostCharacters) {
          throw new RefusedException("it is too large for a file of settings");
        }
      }
    } catch (IOException e) {
      throw new YAMLException(e);
    }
    return text.toString();
  }
}
