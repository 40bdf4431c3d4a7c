package io.batchledger.server.pages.record;

import static j2html.TagCreator.each;
import static j2html.TagCreator.option;
import static j2html.TagCreator.select;

import io.batchledger.server.html.Forms;
import io.batchledger.server.html.TypedTime;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Problem;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fields that a reviewer may correct, in the reviewer's words and the site's zone. */
final class CorrectionForm {
  private record Field(String name, String label) {}

  private static final Field VALUE = new Field("value", "Value");
  private static final Field UNIT = new Field("unit", "Unit");
  private static final Field TIME = new Field("time", "Time");
  private static final Field PERSON = new Field("personId", "Person");
  private static final Set<String> TIMES = Set.of("time", "effective", "expires");

  /** By the element that holds them. */
  private static final Map<String, List<Field>> FIELDS =
      Map.of(
          "BatchProductionRecord",
              List.of(
                  new Field("lotId", "Lot"),
                  new Field("materialId", "Product"),
                  new Field("campaignId", "Campaign"),
                  new Field("equipmentScope", "Equipment"),
                  new Field("recipeId", "Recipe"),
                  new Field("recipeVersion", "Recipe version"),
                  new Field("orderId", "Order"),
                  new Field("description", "Description")),
          "Event",
              List.of(
                  VALUE,
                  UNIT,
                  TIME,
                  new Field("message", "Message"),
                  PERSON,
                  new Field("equipmentId", "Equipment"),
                  new Field("element", "Step"),
                  new Field("name", "Name of the value"),
                  new Field("attributes.MaterialLotID", "Material lot"),
                  new Field("attributes.MaterialDefinitionID", "Material")),
          "SampleTestResult",
              List.of(
                  VALUE,
                  UNIT,
                  TIME,
                  new Field("low", "Lower limit"),
                  new Field("high", "Upper limit"),
                  new Field("expected", "Expected result"),
                  new Field("disposition", "The lab's mark, such as Pass or Fail"),
                  new Field("method", "Method")),
          "Comment",
              List.of(
                  new Field("text", "Text"),
                  PERSON,
                  new Field("reference", "Entry that it is about"),
                  TIME),
          "ResourceQualificationsManifest",
              List.of(
                  new Field("status", "Status"),
                  new Field("effective", "Valid from"),
                  new Field("expires", "Expires"),
                  new Field("resourceId", "Person or equipment")));

  private CorrectionForm() {}

  /** Null for an entry of a kind that cannot be corrected. */
  static @Nullable DomContent of(RecordView view, String entryId, String element) {
    List<Field> fields = FIELDS.get(element);
    return fields == null
        ? null
        : Ui.fold(
            "Correct a field",
            view.act(
                "corrections",
                Forms.hidden("entryId", entryId),
                Forms.labelled(
                    "Field",
                    select(each(fields, field -> option(field.label()).withValue(field.name())))
                        .withName("field")),
                Forms.labelled("New value (empty clears it)", Forms.field("value", "text")),
                fields.stream().anyMatch(field -> TIMES.contains(field.name()))
                    ? Ui.under(
                        "Write a time as 2026-03-02 14:30:00, in "
                            + view.layout().times().name()
                            + ".")
                    : null,
                Forms.lines("Reason", "reason"),
                Forms.submit("Correct")));
  }

  /** The field that was sent, with its new text. */
  static Map<String, String> read(Context request, ZoneId zone) {
    String field = Forms.givenOrEmpty(request, "field");
    String value = Forms.givenOrEmpty(request, "value");
    if (!TIMES.contains(field) || value.isEmpty()) {
      return Map.of(field, value);
    }
    if (field.equals(TIME.name()) && !value.contains(":")) {
      throw new Problem(
          400, "the new time needs a date and a time of day, such as 2026-03-02 14:30:00");
    }
    return Map.of(field, TypedTime.of("The new value", value, zone).first().toString());
  }
}
