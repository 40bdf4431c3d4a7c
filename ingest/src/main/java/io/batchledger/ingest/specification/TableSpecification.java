package io.batchledger.ingest.specification;

import io.batchledger.catalog.specification.Field;
import io.batchledger.catalog.specification.ReadSpecification;
import io.batchledger.catalog.specification.Section;
import io.batchledger.catalog.specification.SpecificationBuilder;
import io.batchledger.ingest.text.Words;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of a table that belong to one version of one specification. */
final class TableSpecification {
  /** A table has every column for every row, so a "no" may stand where the key has no meaning. */
  private static final Pattern UNTICKED =
      Pattern.compile("(?i)(certificate|critical|group)=(false|no)");

  private final SpecificationBuilder builder;
  private final Map<String, Field> head = new LinkedHashMap<>();

  /**
   * Starts with its first row.
   *
   * @param names the specification and version that its rows give or inherit, each empty if none
   * @param shared what stands above the headings
   */
  TableSpecification(
      long firstLine, List<String> names, List<Field> shared, @Nullable ZoneId zone) {
    builder = new SpecificationBuilder(firstLine, zone);
    shared.forEach(this::takeHead);
    Stream.of(
            new Field("specification", names.get(0), firstLine),
            new Field("version", names.get(1), firstLine))
        .filter(field -> !field.text().isEmpty())
        .forEach(this::takeHead);
  }

  void add(long line, List<Field> row) {
    Map<String, Field> own = new LinkedHashMap<>();
    for (Field field : row) {
      if (Headings.isOfHead(field.key())) {
        takeHead(field);
      } else if (!UNTICKED.matcher(field.key() + "=" + field.text()).matches()) {
        own.put(field.key(), field);
      }
    }
    Field section = own.remove("section");
    // The column step names the item only if no other does: on a tag's row it is the tag's key.
    String kind =
        section != null
            ? section.text().toLowerCase(Locale.ROOT).replaceFirst("s$", "")
            : Headings.KINDS.stream().filter(own::containsKey).findFirst().orElse("");
    Field name = own.remove(section != null && own.containsKey("item") ? "item" : kind);
    if (section != null && !Headings.KINDS.contains(kind)) {
      builder.refuse(
          line,
          Words.quote(section.text())
              + " is no kind of item; the kinds are "
              + String.join(", ", Headings.KINDS));
    } else if (name != null) {
      item(kind, name, new ArrayList<>(own.values()));
    } else if (section != null || !own.isEmpty()) {
      builder.refuse(line, "the row names no test, tag, material, step or alarm");
    }
  }

  ReadSpecification build() {
    for (Field field : head.values()) {
      if (field.key().equals("products")) {
        Stream.of(field.text().split("[,;\n]", -1))
            .forEach(product -> builder.product(product, field.line()));
      } else {
        builder.head(field);
      }
    }
    return builder.build();
  }

  private void item(String kind, Field name, List<Field> fields) {
    if (kind.equals("alarm")) {
      fields.add(new Field("match", name.text(), name.line()));
      builder.alarm(name.line(), fields);
    } else {
      builder.item(
          Section.valueOf(kind.toUpperCase(Locale.ROOT) + "S"), name.text(), name.line(), fields);
    }
  }

  private void takeHead(Field field) {
    Field first = head.putIfAbsent(field.key(), field);
    if (first != null && !first.text().equals(field.text())) {
      builder.refuse(
          field.line(),
          field.key()
              + " is "
              + Words.quote(field.text())
              + " here and "
              + Words.quote(first.text())
              + " on line "
              + first.line()
              + ", but one version has one value for it");
    }
  }
}
