package io.batchledger.assembler.render;

import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Event;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Ids;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A record's header. Its fields go by their V0600 names, or by those of the UserAttributes that
 * stand in for them.
 */
public final class HeaderXml {
  /** The event that holds the fields that V0600 has no place for. */
  public static final String PARAMETERS = "record/batch";

  private static final Map<String, String> ELEMENTS =
      Map.ofEntries(
          Map.entry("lotId", "LotID"),
          Map.entry("materialId", "MaterialDefinitionID"),
          Map.entry("campaignId", "CampaignID"),
          Map.entry("equipmentScope", "EquipmentScope"),
          Map.entry("equipmentId", "EquipmentID"),
          Map.entry("physicalAssetId", "PhysicalAssetID"),
          Map.entry("description", "Description"),
          Map.entry("externalReference", "ExternalReference"),
          Map.entry("recordSpec", "BatchProductionRecordSpec"),
          Map.entry("language", "Language"),
          Map.entry("expirationDate", "ExpirationDate"));
  private static final Map<String, String> ATTRIBUTES =
      Map.of(
          "recipeId",
          "RecipeID",
          "recipeVersion",
          "RecipeVersion",
          "orderId",
          "OrderID",
          "batchSize",
          "BatchSize",
          "batchSizeUnit",
          "BatchSizeUnit",
          "expectedTests",
          "ExpectedTests",
          "expectedTags",
          "ExpectedTags");
  private static final Set<String> LISTS = Set.of("ExpectedTests", "ExpectedTags");

  private static final String RECORD_SPEC = "BatchProductionRecordSpec";

  /** What an input gave as the record's specification, where a sealed one has taken its place. */
  private static final String GIVEN_RECORD_SPEC = "GivenRecordSpec";

  private HeaderXml() {}

  /** The fields with the name of the sealed specification, if there is one. */
  public static SortedMap<String, String> naming(
      @Nullable String specification, SortedMap<String, String> fields) {
    SortedMap<String, String> named = new TreeMap<>(fields);
    String given = specification == null ? null : named.put(RECORD_SPEC, specification);
    if (given != null && !given.equals(specification)) {
      named.put(GIVEN_RECORD_SPEC, given);
    }
    return named;
  }

  /** The fields that a header gives, as text. A list has one item a line, in order. */
  public static SortedMap<String, String> fields(BatchHeader header) {
    SortedMap<String, String> fields = new TreeMap<>();
    forEachField(
        (field, name) -> {
          Object value = header.get(field);
          if (value instanceof List<?> items) {
            if (!items.isEmpty()) {
              fields.put(
                  name,
                  items.stream()
                      .map(Object::toString)
                      .filter(item -> !item.isBlank())
                      .distinct()
                      .sorted()
                      .collect(Collectors.joining("\n")));
            }
          } else if (value != null) {
            fields.put(name, value.toString());
          }
        });
    return fields;
  }

  /** The inverse of {@link #fields}. */
  public static BatchHeader header(Map<String, String> fields) {
    BatchHeader header = new BatchHeader();
    forEachField(
        (field, name) -> {
          String text = fields.get(name);
          if (LISTS.contains(name)) {
            header.put(field, text == null ? List.of() : text.lines().toList());
          } else if (text != null) {
            header.put(field, name.equals("ExpirationDate") ? Instant.parse(text) : text);
          }
        });
    return header;
  }

  /** The event {@link #PARAMETERS}, if it has anything to hold. */
  public static @Nullable Event parameters(Map<String, String> fields) {
    Map<String, List<String>> attributes = new HashMap<>();
    fields.forEach(
        (name, text) -> {
          if (ATTRIBUTES.containsValue(name) || name.equals(GIVEN_RECORD_SPEC)) {
            attributes.put(name, LISTS.contains(name) ? text.lines().toList() : List.of(text));
          }
        });
    return attributes.isEmpty() ? null : Notices.parameters(attributes);
  }

  /** The header's elements in the schema's order. The seal is null while it is being computed. */
  public static List<Element> elements(
      String recordId,
      RecordState state,
      Map<String, String> fields,
      Instant sealedAt,
      @Nullable String seal) {
    return Element.named("BatchProductionRecord")
        .text("ID", recordId)
        .text("EntryID", Ids.RECORD)
        .text("ObjectType", "Batch Production Record")
        .text("ExternalReference", fields.get("ExternalReference"))
        .text("Description", fields.get("Description"))
        .text("EquipmentScope", fields.get("EquipmentScope"))
        .time("CreationDate", state.getCreatedAt())
        .text("BatchID", state.getBatchId())
        .text("BatchProductionRecordSpec", fields.get("BatchProductionRecordSpec"))
        .text("CampaignID", fields.get("CampaignID"))
        .text("ChangeIndication", seal)
        .text("Delimiter", "\\")
        .text("EquipmentID", fields.get("EquipmentID"))
        .text("ExpirationDate", fields.get("ExpirationDate"))
        .text("Language", fields.get("Language"))
        .time("LastChangedDate", sealedAt)
        .text("LotID", fields.get("LotID"))
        .text("MaterialDefinitionID", fields.get("MaterialDefinitionID"))
        .text("PhysicalAssetID", fields.get("PhysicalAssetID"))
        .text("RecordStatus", state.getStatus())
        .text("Version", Integer.toString(state.getVersion()))
        .build()
        .children();
  }

  private static void forEachField(BiConsumer<String, String> fieldAndName) {
    ELEMENTS.forEach(fieldAndName);
    ATTRIBUTES.forEach(fieldAndName);
  }
}
