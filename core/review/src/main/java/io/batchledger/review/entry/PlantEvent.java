package io.batchledger.review.entry;

import io.batchledger.batchml.xml.Element;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an Event that review looks at. Where V0600 lets a field repeat, it is the first.
 *
 * @param element the path in the recipe; null for the batch itself
 * @param name the parameter that the value belongs to
 * @param run the run among those that share the batch ID; empty if the source names none
 * @param xml the whole entry
 */
public record PlantEvent(
    String entryId,
    @Nullable Instant time,
    String type,
    String subType,
    @Nullable String equipment,
    @Nullable String element,
    @Nullable String name,
    @Nullable String value,
    @Nullable String unit,
    @Nullable String message,
    @Nullable String person,
    @Nullable String category,
    String run,
    Element xml) {

  public static PlantEvent of(Element event) {
    Element value = event.child("Value");
    List<String> run = attributeValues(event, "RunID");
    return new PlantEvent(
        Fields.entryId(event),
        Fields.time(event, "TimeStamp"),
        Fields.textOr("", event, "EventType"),
        Fields.textOr("", event, "EventSubType"),
        Fields.text(event, "EquipmentID"),
        Fields.text(event, "ProceduralElementReference"),
        Fields.text(value, "Key"),
        Fields.text(value, "ValueString"),
        Fields.text(value, "UnitOfMeasure"),
        Fields.text(event, "MessageText"),
        Fields.text(event, "PersonID"),
        Fields.text(event, "Category"),
        run.isEmpty() ? "" : run.get(0),
        event);
  }

  public @Nullable String previousValue() {
    return Fields.text(xml, "PreviousValue", "ValueString");
  }

  /** The value of the first of these UserAttributes that the event has. */
  public @Nullable String attribute(String... ids) {
    for (String id : ids) {
      List<String> values = attributeValues(id);
      if (!values.isEmpty()) {
        return values.get(0);
      }
    }
    return null;
  }

  public List<String> attributeValues(String id) {
    return attributeValues(xml, id);
  }

  /** Where it happened, to end a sentence: " in Blend\Heat on R-101". */
  public String place() {
    return (element == null ? "" : " in " + element)
        + (equipment == null ? "" : " on " + equipment);
  }

  /** Who acted, to end a sentence. */
  public String by() {
    return person == null ? "" : " by " + person;
  }

  private static List<String> attributeValues(Element event, String id) {
    List<String> values = List.of();
    for (Element child : event.children()) {
      if (child.name().equals("UserAttribute")
          && id.equalsIgnoreCase(Fields.text(child, "AttributeID"))) {
        values = values.isEmpty() ? new ArrayList<>() : values;
        for (Element value : child.children("Value")) {
          String text = Fields.text(value, "ValueString");
          if (text != null) {
            values.add(text);
          }
        }
      }
    }
    return values;
  }
}
