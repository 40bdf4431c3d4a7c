package io.batchledger.server.specification;

import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One item as the editor shows it.
 *
 * @param table a section's key, or {@link #ALARMS}
 * @param seen what the product's batches had of it, or empty
 */
record EditorRow(String table, String name, Map<String, String> keys, String seen) {
  static final String ALARMS = "alarms";

  /** The editor's tables in order, each with the keys of its items. */
  static Map<String, List<String>> tables() {
    Map<String, List<String>> tables = new LinkedHashMap<>();
    Stream.of(Section.values()).forEach(section -> tables.put(section.key(), section.itemKeys()));
    tables.put(ALARMS, List.of("severity", "group"));
    return tables;
  }

  static List<EditorRow> allOf(ProductSpecification specification) {
    return Stream.concat(
            specification.requirements().stream()
                .map(item -> new EditorRow(item.section().key(), item.name(), item.keys(), "")),
            specification.alarms().stream()
                .map(rule -> new EditorRow(ALARMS, rule.match(), rule.keys(), "")))
        .toList();
  }

  /** What a key that is true or false counts as when it is left out; null for any other key. */
  static @Nullable String flagDefault(String key) {
    return switch (key) {
      case "required" -> "true";
      case "critical", "certificate", "group" -> "false";
      default -> null;
    };
  }
}
