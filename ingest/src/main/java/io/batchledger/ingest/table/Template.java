package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text with columns in braces, such as {@code {BatchID}-{UniqueID}}, filled in for each row. */
final class Template {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");

  private final List<Function<Row, String>> parts = new ArrayList<>();

  Template(Column column) {
    parts.add(column::in);
  }

  /** Refuses a name in braces that no column has, and calls the pattern's {@code option} then. */
  Template(String pattern, Table table, String option) {
    int from = 0;
    for (Matcher name = PLACEHOLDER.matcher(pattern); name.find(); from = name.end()) {
      addText(pattern.substring(from, name.start()));
      if (name.group(1).equals("sheet") && !table.sheet().isEmpty()) {
        addText(table.sheet());
      } else if (name.group(1).equals("section") && !table.title().isEmpty()) {
        addText(table.title());
      } else {
        Column column = table.columns().named(name.group(1), option);
        table.columns().share(column);
        parts.add(column::in);
      }
    }
    addText(pattern.substring(from));
  }

  private void addText(String text) {
    if (!text.isEmpty()) {
      parts.add(row -> text);
    }
  }

  /** The text for a row, or null if one of its cells is missing. */
  @Nullable String in(Row row) {
    String whole = null;
    for (int i = 0; i < parts.size(); i++) {
      String text = parts.get(i).apply(row);
      if (text.isEmpty() || (text.length() > 1 && Words.isMissing(text))) {
        return null;
      }
      whole = whole == null ? text : whole + text;
    }
    return whole;
  }
}
