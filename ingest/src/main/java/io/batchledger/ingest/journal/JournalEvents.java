package io.batchledger.ingest.journal;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Event;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Attributes;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Decimals;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What each kind of journal row is in V0600. No column is lost: what has no field of its own is an
 * attribute.
 */
final class JournalEvents {
  private static final String PROCEDURE = "Procedural Execution";
  private static final Pattern ACQUIRED =
      Pattern.compile(
          "(?i).*(acquire|belegt|erworben|übernommen|erhalten|zugeteilt|zugewiesen|erfasst|akquiriert).*");
  private static final Pattern RELEASED = Pattern.compile("(?i).*(release|freigegeben|freigabe).*");
  private static final Pattern PENDING =
      Pattern.compile("(?i).*(request|pending|wait|fail|unable|angefordert).*");

  private final JournalColumns columns;
  private final Vocabulary words;
  private final List<Column> others;
  private final Decimals.@Nullable NumberColumn numbers;

  JournalEvents(
      JournalColumns columns,
      Vocabulary words,
      List<Column> others,
      Decimals.@Nullable NumberColumn numbers) {
    this.columns = columns;
    this.words = words;
    this.others = others;
    this.numbers = numbers;
  }

  String kind(Row row) {
    return words.english(columns.event.in(row));
  }

  /**
   * Whether a run's journal can begin with this row. Running is no start, as it also follows each
   * hold.
   */
  boolean opensRun(Row row) {
    String value = keyword(columns.value, row);
    return switch (kind(row)) {
      case "Event File Name", "Recipe Header" -> true;
      case "System Message" -> value.equals("Beginning Of BATCH");
      case "State Command", "State Change" ->
          columns.element(row) == null && value.matches("(?i)start|starting|created|ready|idle");
      default -> false;
    };
  }

  Event event(Row row) {
    String kind = kind(row);
    Event event =
        Event.newBuilder()
            .setType("Other")
            .setCategory(Column.text(columns.event, row))
            .setElement(columns.element(row))
            .setEquipmentId(Column.text(columns.unit, row))
            .setPersonId(Column.text(columns.user, row))
            .setMessage(Column.text(columns.description, row))
            .setValue(Column.text(columns.value, row))
            .setUnit(Column.text(columns.unitOfMeasure, row))
            .setAttributes(attributes(row))
            .build();
    switch (kind) {
      case "State Change", "State Command", "Mode Change", "Mode Command" -> {
        classify(event, PROCEDURE, kind);
        translateValue(event);
      }
      case "System Message" -> {
        classify(event, "General", "System");
        translateValue(event);
        String value = requireNonNullElse(event.getValue(), "");
        event.setEndsRun(
            value.equals("End Of BATCH")
                || value.toLowerCase(Locale.ROOT).startsWith("batch terminated"));
      }
      case "Recipe Arbitration" -> arbitration(event, row);
      case "Recipe Header" -> parameter(classify(event, "Control Recipe", "Parameter Data"), null);
      case "Recipe Value" -> parameter(classify(event, "Control Recipe", "Parameter Data"), row);
      case "Recipe Value Change" ->
          parameter(classify(event, "Control Recipe", "Modification"), row);
      case "Report" -> parameter(classify(event, PROCEDURE, "Process Data"), row);
      case "Operator Prompt", "Prompt" -> classify(event, "Operator", "Prompt");
      case "Prompt Response" -> classify(event, "Operator", "Prompt Response");
      case "Comment" -> classify(event, "Operator", "Message");
      default -> event.setType(kind.isEmpty() ? "Other" : kind);
    }
    return event;
  }

  boolean isUnreadArbitration(Row row, Event event) {
    return event.getType().equals("Recipe Arbitration")
        && keyword(columns.unitOfMeasure, row).equals("Unit");
  }

  /** Whether the row's value is a quantity, whose decimal mark matters. */
  boolean hasQuantity(Row row) {
    return List.of("Recipe Value", "Recipe Value Change", "Report").contains(kind(row));
  }

  /** The header fields that a row gives, or null. The first row of a run gives the recipe. */
  @Nullable BatchHeader header(Row row, boolean first) {
    // A state's row has a loop count after the recipe's name.
    String recipe =
        !first
            ? ""
            : kind(row).startsWith("State")
                ? columns.recipeId(row).replaceFirst("-\\d+$", "")
                : columns.recipeId(row);
    boolean isHeader = kind(row).equals("Recipe Header") && columns.element(row) == null;
    if (recipe.isEmpty() && !isHeader) {
      return null;
    }
    BatchHeader header =
        BatchHeader.newBuilder().setRecipeId(recipe.isEmpty() ? null : recipe).build();
    String value = Column.text(columns.value, row);
    switch (isHeader && value != null ? keyword(columns.description, row) : "") {
      case "Product Code" -> header.setMaterialId(value);
      case "Version" -> header.setRecipeVersion(value);
      case "Description" -> header.setDescription(value);
      default -> {
        return recipe.isEmpty() ? null : header;
      }
    }
    return header;
  }

  /** The text of a Comment row, or null for any other. */
  @Nullable String comment(Row row) {
    if (!kind(row).equals("Comment")) {
      return null;
    }
    String text =
        Stream.of(columns.description, columns.value, columns.comment)
            .map(column -> Column.text(column, row))
            .filter(Objects::nonNull)
            .distinct()
            .collect(Collectors.joining(" "));
    return text.isEmpty() ? null : text;
  }

  private static Event classify(Event event, String type, String subType) {
    event.setType(type);
    event.setSubType(subType);
    return event;
  }

  /**
   * Descript names the parameter. With {@code quantity}, a number in that row gets a decimal point.
   */
  private void parameter(Event event, @Nullable Row quantity) {
    event.setName(event.getMessage());
    event.setMessage(null);
    if (quantity != null && numbers != null && event.getValue() != null) {
      event.setValue(numbers.withPoint(quantity));
    }
  }

  /** The rules that end a run know English states only. */
  private void translateValue(Event event) {
    String written = event.getValue();
    if (written != null && !words.english(written).equals(written)) {
      event.setValue(words.english(written));
      event.getAttributes().put("PValue", written);
    }
  }

  private void arbitration(Event event, Row row) {
    String what = keyword(columns.description, row);
    boolean released = RELEASED.matcher(what).matches();
    if (!keyword(columns.unitOfMeasure, row).equals("Unit")
        || event.getValue() == null
        || PENDING.matcher(what).matches()
        || !(released || ACQUIRED.matcher(what).matches())) {
      event.setType("Recipe Arbitration");
      return;
    }
    classify(event, "Equipment", released ? "Deallocation" : "Allocation");
    if (event.getEquipmentId() != null && !event.getEquipmentId().equals(event.getValue())) {
      event.getAttributes().put("Unit", event.getEquipmentId());
    }
    event.setEquipmentId(event.getValue());
  }

  private String keyword(@Nullable Column column, Row row) {
    return column == null ? "" : words.english(column.in(row));
  }

  private Map<String, String> attributes(Row row) {
    Map<String, String> attributes = Attributes.of(others, row);
    if (!columns.recipe.in(row).isEmpty()) {
      attributes.put("Recipe", columns.recipe.in(row));
    }
    Optional.ofNullable(Column.text(columns.comment, row))
        .ifPresent(comment -> attributes.put("Comment", comment));
    return attributes;
  }
}
