package io.batchledger.batchml.seal;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the header or one entry differs between two records.
 *
 * @param container null for the header
 * @param fields what differs in a changed entry. It may be empty: when only the order of fields or
 *     their namespaces differ, or when too much changed to hold it all in memory
 */
public record Difference(
    Kind kind, @Nullable Container container, String entryId, List<Field> fields) {
  /** REORDERED is for a whole container whose entries are the same. */
  public enum Kind {
    ADDED,
    CHANGED,
    GONE,
    REORDERED
  }

  /** A field's text before and after; null where the field is absent. */
  public record Field(String path, @Nullable String before, @Nullable String after) {}

  static List<Field> fields(Element before, Element after) {
    Map<String, String> old = new LinkedHashMap<>();
    Map<String, String> now = new LinkedHashMap<>();
    flatten(before, "", old);
    flatten(after, "", now);
    return Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(path -> !Objects.equals(old.get(path), now.get(path)))
        .map(path -> new Field(path, old.get(path), now.get(path)))
        .toList();
  }

  private static void flatten(Element element, String path, Map<String, String> into) {
    new TreeMap<>(element.attributes())
        .forEach((name, value) -> into.put(path + "@" + name, value));
    if (element.children().isEmpty() && !element.nil()) {
      into.put(path, element.text());
    }
    Map<String, Integer> seen = new HashMap<>();
    for (Element child : element.children()) {
      String entryId = child.textAt("EntryID");
      String step = entryId == null ? child.name() : child.name() + "[" + entryId + "]";
      int nth = seen.merge(step, 1, Integer::sum);
      flatten(
          child,
          (path.isEmpty() ? "" : path + "/") + step + (nth == 1 ? "" : "[" + nth + "]"),
          into);
    }
  }
}
