package io.batchledger.catalog.specification;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.batchledger.batchml.seal.Sha256;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes a specification as YAML in one fixed form, whatever file it came from. Records and the
 * ledger hold this form and people sign its digest, so it must never change.
 */
public final class SpecificationText {
  private static final Pattern NEEDS_NO_QUOTES =
      Pattern.compile(
          "(?!(?i:null)$)(-(?=\\d))?[A-Za-z0-9_]([A-Za-z0-9_ ./()<>=+-]*[A-Za-z0-9_)])?");

  /** The records of a product hold the same text, which is parsed once for all of them. */
  private static final Map<String, ProductSpecification> PARSED = new ConcurrentHashMap<>();

  private static final int MOST_PARSED = 64;

  private SpecificationText() {}

  /**
   * Reads stored text back.
   *
   * @throws SpecificationException if it is no specification
   */
  public static ProductSpecification read(String stored) {
    if (PARSED.size() > MOST_PARSED) {
      PARSED.clear();
    }
    return PARSED.computeIfAbsent(stored, SpecificationYaml::parse);
  }

  /** The SHA-256 of the fixed form, in hex. */
  public static String digest(ProductSpecification specification) {
    return Sha256.hex(of(specification));
  }

  public static String of(ProductSpecification specification) {
    StringBuilder yaml = new StringBuilder();
    line(yaml, "specification", specification.id());
    line(yaml, "version", specification.version());
    yaml.append(
        specification.products().stream()
            .map(SpecificationText::quoted)
            .collect(joining(", ", "products: [", "]\n")));
    line(yaml, "site", specification.site());
    line(yaml, "name", specification.name());
    if (specification.effective() != null) {
      yaml.append("effective: ").append(specification.effective()).append('\n');
    }
    for (Section section : Section.values()) {
      items(yaml, section, specification.in(section));
    }
    if (!specification.alarms().isEmpty()) {
      yaml.append("alarms:\n");
    }
    for (AlarmRule rule : specification.alarms()) {
      Map<String, String> keys = new LinkedHashMap<>(Map.of("match", rule.match()));
      keys.putAll(rule.keys());
      yaml.append("  - ").append(braces(keys)).append('\n');
    }
    if (specification.referenceFor() != null) {
      yaml.append("dispositions: {referenceFor: ")
          .append(specification.referenceFor().code())
          .append("}\n");
    }
    return yaml.toString();
  }

  private static void items(StringBuilder yaml, Section section, List<Requirement> items) {
    if (!items.isEmpty()) {
      yaml.append(section.key()).append(":\n");
    }
    items.stream()
        .collect(groupingBy(Requirement::name, LinkedHashMap::new, toList()))
        .forEach(
            (name, ofName) -> {
              yaml.append("  ").append(scalar(name)).append(':');
              String lead = ofName.size() == 1 ? " " : "\n    - ";
              ofName.forEach(item -> yaml.append(lead).append(braces(item.keys())));
              yaml.append('\n');
            });
  }

  private static void line(StringBuilder yaml, String key, @Nullable String value) {
    if (value != null) {
      yaml.append(key).append(": ").append(scalar(value)).append('\n');
    }
  }

  private static String braces(Map<String, String> keys) {
    return keys.entrySet().stream()
        .map(key -> key.getKey() + ": " + scalar(key.getValue()))
        .collect(joining(", ", "{", "}"));
  }

  private static String scalar(String text) {
    return NEEDS_NO_QUOTES.matcher(text).matches() ? text : quoted(text);
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }
}
