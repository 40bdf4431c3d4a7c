package io.batchledger.ingest.specification;

import io.batchledger.catalog.specification.Field;
import io.batchledger.catalog.specification.Problem;
import io.batchledger.catalog.specification.ReadSpecification;
import io.batchledger.catalog.specification.SpecificationException;
import io.batchledger.ingest.grid.Grid;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Glob;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.text.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each item of a specification. What holds for the whole specification
 * stands either in rows of a label and a value above the headings, or in columns of its own.
 */
final class SpecificationTable {
  private static final int MOST_ROWS_ABOVE = 30;
  private static final int MOST_ROWS = 100_000;

  private final Grid grid;
  private final Options options;
  private final List<Row> above;
  private final Row headings;

  /** The key of each column; empty for one that the mapping skips. */
  private final List<String> keys = new ArrayList<>();

  private final List<Problem> problems = new ArrayList<>();
  private final Map<List<String>, TableSpecification> specifications = new LinkedHashMap<>();

  private SpecificationTable(Grid grid, Options options, List<Row> above, Row headings) {
    this.grid = grid;
    this.options = options;
    this.above = above;
    this.headings = headings;
    for (String heading : headings.cells()) {
      keys.add(
          options.skip().stream().anyMatch(skipped -> Glob.matches(skipped, heading))
              ? ""
              : Headings.key(heading));
    }
    if (keys.contains("section") && !keys.contains("item") && keys.contains("name")) {
      keys.set(keys.lastIndexOf("name"), "item");
    }
  }

  /** The table, or null if the grid holds anything else. */
  static @Nullable SpecificationTable find(Grid grid, Options options) throws IOException {
    List<Row> start = new ArrayList<>();
    grid.scan(row -> start.add(row) && start.size() <= MOST_ROWS_ABOVE && !namesItems(row));
    if (options.has(Option.AS) || start.isEmpty() || !namesItems(start.get(start.size() - 1))) {
      return null;
    }
    Row headings = start.remove(start.size() - 1);
    List<String> labels =
        Stream.concat(start.stream().map(row -> row.filled().get(0)), headings.filled().stream())
            .toList();
    List<String> named = labels.stream().map(Headings::key).toList();
    boolean isSpecification =
        named.contains("specification")
            && (named.contains("version") || named.contains("products"))
            && headings.filled().stream().noneMatch(Headings::isOfData);
    return isSpecification ? new SpecificationTable(grid, options, start, headings) : null;
  }

  private static boolean namesItems(Row row) {
    return row.filled().stream().filter(Headings::isKnown).count() > 1
        && row.filled().stream()
            .map(Headings::key)
            .anyMatch(key -> key.equals("section") || Headings.KINDS.contains(key));
  }

  /** Throws {@link SpecificationException} with every mistake. */
  List<ReadSpecification> read() {
    checkHeadings();
    List<Field> shared = labelledValues();
    List<String> current = new ArrayList<>(List.of("", ""));
    for (Row row : rows()) {
      List<Field> fields = fields(row);
      // A name and a version need not be repeated on each row.
      for (Field field : fields) {
        if (field.key().equals("specification") || field.key().equals("version")) {
          current.set(field.key().equals("version") ? 1 : 0, field.text());
        }
      }
      if (!fields.isEmpty()) {
        specifications
            .computeIfAbsent(
                List.copyOf(current),
                names -> new TableSpecification(row.line(), names, shared, options.zone()))
            .add(row.line(), fields);
      }
    }
    List<ReadSpecification> all = new ArrayList<>();
    for (TableSpecification one : specifications.values()) {
      try {
        all.add(one.build());
      } catch (SpecificationException e) {
        problems.addAll(e.problems());
      }
    }
    if (problems.isEmpty() && all.isEmpty()) {
      problems.add(new Problem(headings.line(), "no item stands under the headings"));
    }
    if (!problems.isEmpty()) {
      throw new SpecificationException(problems.stream().distinct().toList());
    }
    return all;
  }

  private void checkHeadings() {
    for (int i = 0; i < keys.size(); i++) {
      String key = keys.get(i);
      if (!key.isEmpty() && !Headings.isKnown(key)) {
        problems.add(
            new Problem(
                headings.line(),
                "unknown key "
                    + Words.quote(key)
                    + " as a heading; mend it, or name it under skip in a mapping"));
      } else if (!key.isEmpty() && keys.indexOf(key) < i) {
        problems.add(new Problem(headings.line(), "two columns give " + key));
      }
    }
    if (!problems.isEmpty()) {
      throw new SpecificationException(problems);
    }
  }

  /** A row with one cell above the headings is a title. */
  private List<Field> labelledValues() {
    List<Field> fields = new ArrayList<>();
    for (Row row : above) {
      List<String> cells = row.filled();
      String key = Headings.key(cells.get(0));
      if (Headings.isOfHead(key)
          && (cells.size() == 2 || (cells.size() > 2 && key.equals("products")))) {
        fields.add(new Field(key, String.join(",", cells.subList(1, cells.size())), row.line()));
      } else if (cells.size() > 1) {
        problems.add(
            new Problem(
                row.line(),
                Headings.isOfHead(key)
                    ? key + " has more than one value"
                    : "unknown key " + Words.quote(key) + " above the headings"));
      }
    }
    return fields;
  }

  private List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    try {
      grid.scan(
          row -> row.line() <= headings.line() || (rows.add(row) && rows.size() <= MOST_ROWS));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (rows.size() > MOST_ROWS) {
      throw new SpecificationException(
          rows.get(MOST_ROWS).line(), "a table of specifications may have at most 100,000 rows");
    }
    return rows;
  }

  /** The cells that hold something; none for a row that cannot be trusted. */
  private List<Field> fields(Row row) {
    String fault = row.fault();
    if (fault == null && (grid.separator() == null ? row.width() : row.size()) > keys.size()) {
      fault =
          "the row has more cells than there are headings; write numbers with a decimal point, and put text with a separator in quotes";
    }
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < row.width() && fault == null; i++) {
      if (!row.get(i).isEmpty() && headings.get(i).isEmpty()) {
        fault = Words.quote(row.get(i)) + " stands in a column with no heading";
      } else if (!row.get(i).isEmpty() && !keys.get(i).isEmpty()) {
        fields.add(new Field(keys.get(i), row.get(i), row.line()));
      }
    }
    if (fault != null) {
      problems.add(new Problem(row.line(), fault));
      return List.of();
    }
    return fields;
  }
}
