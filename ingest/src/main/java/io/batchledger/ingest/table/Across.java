package io.batchledger.ingest.table;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.grid.Transposed;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lab sheet with a row a test, and a column for each batch or sample. Turned by a quarter, it is
 * a wide sheet like any other, whose units and limits stand in rows under the header.
 */
public final class Across {
  private static final List<Field> ABOUT_TEST =
      List.of(Field.UNIT, Field.LOW, Field.HIGH, Field.EXPECTED, Field.METHOD);
  private static final Pattern PREFIX =
      Pattern.compile("(?i)(?:batch|lot|charge)(?: no\\.?| #|:)? +(?=\\S*\\d)");
  private static final Pattern NO_BATCH =
      Pattern.compile(
          "(?i)(rep|run|trial|sample|probe|vial|result|value|month|day|week|time|inj|n\\b|no\\b|#|[stmr] ?\\d\\d?$).*|\\d\\d?|\\d+ ?\\p{L}+|.*[°%].*");

  private Across() {}

  /** The table turned, if its columns are batches or samples, and else the table itself. */
  public static Table turn(Table table) throws IOException {
    Columns columns = table.columns();
    Options options = table.options();
    String told = options.get(Option.ACROSS);
    if (!table.hasHeader()
        || table.sample().isEmpty()
        || (told == null
            && (!options.columns().isEmpty()
                || !"results".equals(requireNonNullElse(options.get(Option.AS), "results"))))) {
      return table;
    }
    List<Column> filled = columns.rest();
    List<Column> about =
        filled.stream()
            .skip(1)
            .filter(
                column ->
                    ABOUT_TEST.stream().anyMatch(field -> field.headings().contains(column.key())))
            .toList();
    List<Column> across =
        filled.stream().skip(1).filter(column -> !about.contains(column)).toList();
    String kind =
        told != null ? told : across.isEmpty() ? null : shown(table, filled.get(0), across);
    if (kind == null || filled.isEmpty()) {
      return table;
    } else if (table.isLongerThanSample()) {
      throw new RefusedException(
          "a sheet with a column for each batch or sample passes the limit of 1,000 rows; split it");
    }
    String[] names =
        columns.all().stream()
            .map(column -> PREFIX.matcher(column.heading()).replaceFirst(""))
            .toArray(String[]::new);
    List<Row> rows = new ArrayList<>(List.of(new Row(table.headerLine(), names, null)));
    table.scan(
        row -> {
          if (row.fault() != null && row.width() > 1) {
            throw new RefusedException(row.line(), row.fault());
          }
          return row.width() == 1 || rows.add(row);
        });
    List<Integer> order =
        Stream.of(filled.subList(0, 1), about, across)
            .flatMap(List::stream)
            .map(Column::index)
            .toList();
    table.note(
        "a column for each of "
            + across.size()
            + " "
            + kind
            + ", so rows and columns change places");
    return table.over(
        Transposed.of(
            rows,
            order,
            kind.equals("batches") ? "Batch" : "Sample",
            table.sheet(),
            table.separator()));
  }

  /** Whether a row is a word such as "Batch", and then two or more IDs that are alike. */
  static boolean isRowOfBatches(Row row) {
    List<String> ids = row.filled().stream().skip(1).toList();
    return Field.BATCH.headings().contains(Words.key(row.get(0)))
        && ids.size() > 1
        && areAlike(ids)
        && Set.copyOf(ids).size() == ids.size()
        && ids.get(0).matches(".*\\d.*");
  }

  private static boolean areAlike(List<String> ids) {
    return ids.stream().map(id -> id.replaceAll("\\d+", "0")).distinct().count() == 1;
  }

  /** "batches", "samples", or null if the table is not of this kind. */
  private static @Nullable String shown(Table table, Column first, List<Column> across) {
    Columns columns = table.columns();
    boolean ids =
        across.stream()
            .allMatch(
                column ->
                    column.heading().matches(".*\\d.*")
                        && column.unit() == null
                        && !Field.isHeading(column.heading()));
    List<String> labels = table.sample().stream().map(first::in).toList();
    boolean words =
        labels.stream()
                        .filter(
                            cell -> cell.matches("(?U)\\P{N}*\\p{L}{2}\\P{N}*|.*\\p{L}{3}.* .*"))
                        .count()
                    * 3
                >= labels.size() * 2L
            && Set.copyOf(labels).size() * 4 > labels.size() * 3;
    if (!ids
        || !words
        || across.stream().anyMatch(column -> columns.mostly(column, Cells::isDate))) {
      return null;
    }
    boolean alike = areAlike(across.stream().map(Column::heading).toList());
    boolean ofBatches =
        Field.BATCH.headings().contains(first.key()) || Field.LOT.headings().contains(first.key());
    if (ofBatches
        && alike
        && across.stream().noneMatch(column -> NO_BATCH.matcher(column.heading()).matches())) {
      return "batches";
    } else if (ofBatches
        || !(Field.TEST.headings().contains(first.key())
            || first.key().matches("|parameters?|tests|attribute|property"))) {
      return null;
    }
    boolean prefixed =
        across.stream().allMatch(column -> PREFIX.matcher(column.heading()).lookingAt());
    if (prefixed
        || (alike
            && across.size() > 1
            && !table.options().has(Option.BATCH)
            && across.stream().noneMatch(column -> NO_BATCH.matcher(column.heading()).matches()))) {
      return "batches";
    } else if (across.size() == 1 && table.options().has(Option.BATCH)) {
      return null;
    }
    String problem =
        "its rows are tests, but the file leaves open what the columns "
            + Column.list(across)
            + " are";
    throw new RefusedException(
        table.headerLine(),
        table.options().has(Option.BATCH)
            ? Doubt.of(Option.ACROSS, problem, "samples")
            : Doubt.of(Option.ACROSS, problem, "batches", "samples"));
  }
}
