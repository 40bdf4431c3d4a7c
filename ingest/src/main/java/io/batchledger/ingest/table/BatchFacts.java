package io.batchledger.ingest.table;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.text.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What rows say about their batch as a whole: header fields, and the material lots that it
 * consumed. Each fact is sent once.
 */
public final class BatchFacts {
  private static final int REMEMBERED = 50_000;
  private static final Map<Field, BiConsumer<BatchHeader, String>> SETTERS =
      new EnumMap<>(
          Map.ofEntries(
              setter(Field.LOT, BatchHeader::setLotId),
              setter(Field.MATERIAL, BatchHeader::setMaterialId),
              setter(Field.CAMPAIGN, BatchHeader::setCampaignId),
              setter(Field.RECIPE, BatchHeader::setRecipeId),
              setter(Field.RECIPE_VERSION, BatchHeader::setRecipeVersion),
              setter(Field.ORDER, BatchHeader::setOrderId),
              setter(Field.SCOPE, BatchHeader::setEquipmentScope),
              setter(Field.BATCH_SIZE, BatchHeader::setBatchSize),
              setter(Field.BATCH_SIZE_UNIT, BatchHeader::setBatchSizeUnit),
              setter(
                  Field.EXPECTED_TESTS,
                  (header, list) -> header.setExpectedTests(List.of(list.split("\\s*[;,|]\\s*")))),
              setter(
                  Field.EXPECTED_TAGS,
                  (header, list) -> header.setExpectedTags(List.of(list.split("\\s*[;,|]\\s*"))))));

  private final Table table;
  private final Map<Field, Column> fields = new EnumMap<>(Field.class);
  private final Map<Column, Template> lots = new LinkedHashMap<>();
  private final List<Column> all = new ArrayList<>();
  private final Set<List<String>> sent = new HashSet<>();
  private final Decimals.@Nullable NumberColumn size;
  private @Nullable Row previous;

  /**
   * Takes the columns that the mapping names and, if {@code byHeading}, those with a header field's
   * heading and one value a batch.
   */
  public BatchFacts(Table table, boolean byHeading) {
    this.table = table;
    Columns columns = table.columns();
    table
        .options()
        .lots()
        .forEach(
            (name, material) -> {
              Column column = columns.take(columns.lookUp(name), Field.USED_LOT);
              if (column != null) {
                lots.put(column, new Template(material, table, "lots"));
              }
            });
    for (Field field : SETTERS.keySet()) {
      Column column = columns.find(field);
      if (column != null
          && (columns.mapped(field) != null
              || (byHeading && table.batch().isKnown() && isConstant(column)))) {
        columns.take(column, field);
        fields.put(field, column);
      }
    }
    size =
        fields.containsKey(Field.BATCH_SIZE)
            ? table.decimals().of(fields.get(Field.BATCH_SIZE))
            : null;
    all.addAll(fields.values());
    all.addAll(lots.keySet());
    if (!fields.isEmpty()) {
      table.note("header fields from " + Column.list(List.copyOf(fields.values())));
    }
  }

  private static Map.Entry<Field, BiConsumer<BatchHeader, String>> setter(
      Field field, BiConsumer<BatchHeader, String> setter) {
    return Map.entry(field, setter);
  }

  /** Whether any column has a header field's heading. */
  public static boolean anyIn(Columns columns) {
    return SETTERS.keySet().stream().anyMatch(columns::has);
  }

  public boolean hasColumns() {
    return !all.isEmpty();
  }

  private boolean isConstant(Column column) {
    Map<String, String> byBatch = new HashMap<>();
    return table.sample().stream()
        .filter(row -> !column.in(row).isEmpty())
        .allMatch(
            row ->
                byBatch
                    .computeIfAbsent(
                        String.valueOf(table.batch().written(row)), batch -> column.in(row))
                    .equals(column.in(row)));
  }

  /** Sends what is new in a row that names its batch. */
  public void read(Row row) {
    if (all.isEmpty() || isAsBefore(row) || table.batch().of(row) == null) {
      return;
    }
    previous = row;
    BatchHeader header = header(row);
    if (!header.equals(BatchHeader.newBuilder().build()) && isNew(row, "", header.toString())) {
      Input input = table.input(row, null);
      input.setBatch(header);
      table.out().send(row.line(), input);
    }
    lots.forEach(
        (column, template) -> {
          String lot = column.in(row);
          String material = template.in(row);
          if (material == null && !Words.isMissing(lot)) {
            table.reject(
                row,
                "it names no material for lot "
                    + Words.quote(lot)
                    + " in column "
                    + column.heading()
                    + "; the row's other cells were read");
          } else if (material != null && !Words.isMissing(lot) && isNew(row, material, lot)) {
            Input input = table.input(row, "lots");
            input.setEvent(
                Event.newBuilder()
                    .setType("Material")
                    .setSubType("Consume")
                    .setAttributes(Map.of("MaterialDefinitionID", material, "MaterialLotID", lot))
                    .build());
            table.out().send(row.line(), input);
          }
        });
  }

  private BatchHeader header(Row row) {
    BatchHeader header = BatchHeader.newBuilder().build();
    fields.forEach(
        (field, column) -> {
          if (!Words.isMissing(column.in(row))) {
            requireNonNull(SETTERS.get(field)).accept(header, column.in(row));
          }
        });
    if (size != null && header.getBatchSize() != null) {
      Measure measure = Measure.of(size.withPoint(row));
      header.setBatchSize(measure == null ? size.withPoint(row) : measure.number());
      if (header.getBatchSizeUnit() == null) {
        header.setBatchSizeUnit(
            measure == null || measure.unit().isEmpty() ? size.column().unit() : measure.unit());
      }
    }
    return header;
  }

  private boolean isAsBefore(Row row) {
    Row before = previous;
    return before != null
        && Objects.equals(table.batch().written(row), table.batch().written(before))
        && Objects.equals(table.batch().site(row), table.batch().site(before))
        && all.stream().allMatch(column -> column.in(row).equals(column.in(before)));
  }

  /** Forgetting is safe: what is sent again is a duplicate. */
  private boolean isNew(Row row, String what, String value) {
    if (sent.size() == REMEMBERED) {
      sent.clear();
    }
    return sent.add(
        List.of(String.valueOf(table.batch().site(row)), table.batch().required(row), what, value));
  }
}
