package io.batchledger.server.specification;

import static java.util.stream.Collectors.joining;

import io.batchledger.catalog.specification.Field;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.Section;
import io.batchledger.catalog.specification.SpecificationBuilder;
import io.batchledger.catalog.specification.SpecificationException;
import io.batchledger.server.html.Forms;
import io.batchledger.server.http.Problem;
import io.javalin.http.Context;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads what the editor sends. Each field of a table comes once for each row, in the page's order.
 */
final class EditorForm {
  private EditorForm() {}

  /**
   * Throws a {@link Problem} that names each mistake by the number that its row has on the page.
   */
  static ProductSpecification read(Context request, ZoneId zone) {
    SpecificationBuilder builder = new SpecificationBuilder(0, zone);
    for (String key : SpecificationBuilder.HEAD_KEYS) {
      String text = Forms.givenOrEmpty(request, key);
      if (!text.isBlank()) {
        builder.head(new Field(key, text, 0));
      }
    }
    Forms.givenOrEmpty(request, "products")
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(product -> builder.product(product, 0));
    int line = 0;
    for (Map.Entry<String, List<String>> table : EditorRow.tables().entrySet()) {
      List<String> names = request.formParams(table.getKey() + ".name");
      for (int row = 0; row < names.size(); row++) {
        line++;
        add(
            builder,
            table.getKey(),
            new Field("match", names.get(row), line),
            fields(request, table, row, line));
      }
    }
    try {
      return builder.build().specification();
    } catch (SpecificationException e) {
      throw new Problem(
          422,
          e.problems().stream()
              .map(problem -> problem.line() == 0 ? problem.cause() : problem.toString())
              .collect(joining(". Also ")));
    }
  }

  private static List<Field> fields(
      Context request, Map.Entry<String, List<String>> table, int row, int line) {
    List<Field> fields = new ArrayList<>();
    for (String key : table.getValue()) {
      List<String> column = request.formParams(table.getKey() + "." + key);
      String text = row < column.size() ? column.get(row) : "";
      if (!text.isBlank() && !text.equals(EditorRow.flagDefault(key))) {
        fields.add(new Field(key, text, line));
      }
    }
    return fields;
  }

  private static void add(
      SpecificationBuilder builder, String table, Field name, List<Field> fields) {
    if (name.text().isBlank() && fields.isEmpty()) {
      return;
    }
    if (table.equals(EditorRow.ALARMS)) {
      fields.add(name);
      builder.alarm(name.line(), fields);
    } else {
      builder.item(
          Section.valueOf(table.toUpperCase(Locale.ROOT)), name.text(), name.line(), fields);
    }
  }
}
