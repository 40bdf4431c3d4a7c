package io.batchledger.ingest.specification;

import io.batchledger.catalog.specification.Section;
import io.batchledger.catalog.specification.SpecificationBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of a specification as people head a column with them. */
final class Headings {
  /** Each of these columns may name a row's item, and so says what kind of item it is. */
  static final List<String> KINDS = List.of("test", "tag", "material", "alarm", "step");

  private static final Map<String, String> KEYS = new HashMap<>();

  /** A lab's export may name a specification, a product and limits too, but it has values. */
  private static final Pattern OF_DATA =
      Pattern.compile("(batch|lot|result|value|sample|time).*|date");

  static {
    Stream.of(
            SpecificationBuilder.HEAD_KEYS,
            SpecificationBuilder.ALARM_KEYS,
            KINDS,
            List.of("products", "section", "item"))
        .flatMap(List::stream)
        .forEach(key -> KEYS.put(fold(key), key));
    Stream.of(Section.values())
        .flatMap(section -> section.itemKeys().stream())
        .forEach(key -> KEYS.put(fold(key), key));
    alias("specification", "spec", "specificationid");
    alias("products", "product", "productid");
    alias("name", "productname");
    alias("effective", "effectivefrom", "effectivedate");
    alias("section", "kind", "type");
    alias("alarm", "match");
    alias("low", "min", "minimum", "lowlimit", "lowerlimit", "lsl");
    alias("high", "max", "maximum", "highlimit", "upperlimit", "usl");
    alias("unit", "units");
  }

  private Headings() {}

  /** The key that a heading means, whatever its case and spacing; or else the heading itself. */
  static String key(String heading) {
    return KEYS.getOrDefault(fold(heading), heading);
  }

  static boolean isKnown(String heading) {
    return KEYS.containsKey(fold(heading));
  }

  static boolean isOfData(String heading) {
    return OF_DATA.matcher(fold(heading)).matches();
  }

  /** Whether a key has one value for a whole specification. */
  static boolean isOfHead(String key) {
    return key.equals("products") || SpecificationBuilder.HEAD_KEYS.contains(key);
  }

  private static void alias(String key, String... others) {
    Stream.of(others).forEach(other -> KEYS.put(other, key));
  }

  private static String fold(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_:-]", "");
  }
}
