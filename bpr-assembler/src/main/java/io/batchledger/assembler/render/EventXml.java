package io.batchledger.assembler.render;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Alarm;
import io.batchledger.avro.Event;
import io.batchledger.avro.EventDetails;
import io.batchledger.avro.UserAttribute;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Ids;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An event as an Event entry. */
public final class EventXml {
  public static final String RUN = "RunID";
  public static final String ENDS_RUN = "EndsRun";

  private static final Set<String> TYPES =
      Set.of(
          "Alarm",
          "Control Recipe",
          "Equipment",
          "General",
          "Material",
          "Message",
          "Operator",
          "Procedural Execution",
          "Other");
  private static final Set<String> SUBTYPES =
      Set.of(
          "Allocation",
          "Application",
          "Consume",
          "Deallocation",
          "Equipment",
          "Message",
          "Mode Change",
          "Mode Command",
          "Modification",
          "Movement",
          "Parameter Data",
          "Process",
          "Process Data",
          "Produce",
          "Prompt",
          "Prompt Response",
          "Property Value Change",
          "Reconciliation",
          "Security",
          "State Change",
          "State Command",
          "Status Change",
          "System",
          "Target End Time",
          "Target Start Time",
          "Other");
  private static final EventDetails NO_DETAILS = EventDetails.newBuilder().build();

  private EventXml() {}

  public static Entry entry(String id, @Nullable String source, Event event) {
    EventDetails more = requireNonNullElse(event.getDetails(), NO_DETAILS);
    String subType = event.getSubType();
    String unit = event.getUnit();
    // BatchML keeps an event's name and unit inside its Value, so they need one even if it is
    // empty.
    boolean needsValue =
        event.getName() != null
            || (unit != null
                && event.getPreviousValue() == null
                && (event.getAlarm() == null || event.getAlarm().getLimit() == null));
    Element.Builder xml =
        EntryParts.entry("Event", id, "Event", event.getTime(), more.getNotes())
            .add(Element.code("EventType", event.getType(), TYPES))
            .add(
                subType == null
                    ? Element.nil("EventSubType")
                    : Element.code("EventSubType", subType, SUBTYPES))
            .text("EquipmentID", event.getEquipmentId())
            .texts("EquipmentID", more.getEquipmentIds())
            .add(
                EntryParts.value(
                    "Value",
                    event.getValue() == null && needsValue ? "" : event.getValue(),
                    unit,
                    event.getName()));
    more.getValues().forEach(value -> xml.add(EntryParts.value("Value", "ValueString", value)));
    xml.add(EntryParts.value("PreviousValue", event.getPreviousValue(), unit, event.getName()));
    more.getPreviousValues()
        .forEach(value -> xml.add(EntryParts.value("PreviousValue", "ValueString", value)));
    xml.text("MessageText", event.getMessage())
        .texts("MessageText", more.getMessages())
        .text("PersonID", event.getPersonId())
        .texts("PersonID", more.getPersonIds())
        .texts("ComputerID", more.getComputerIds())
        .texts("PhysicalAssetID", more.getPhysicalAssetIds())
        .text("ProceduralElementReference", event.getElement())
        .texts("ProceduralElementReference", more.getElements())
        .text("Category", event.getCategory())
        .texts("Category", more.getCategories());
    if (event.getAlarm() != null) {
      xml.add(alarm(event.getAlarm(), unit));
    }
    more.getAlarms().forEach(alarm -> xml.add(alarm(alarm, unit)));
    event
        .getAssociatedEventIds()
        .forEach(other -> xml.text("AssociatedEventID", Ids.reference(source, other)));
    attributes(event, more, xml);
    return new Entry(Container.EVENTS, event.getTime(), id, xml.build());
  }

  private static Element alarm(Alarm alarm, @Nullable String unit) {
    return Element.named("AlarmData")
        .text("AlarmEvent", alarm.getEvent())
        .text("AlarmType", requireNonNullElse(alarm.getType(), ""))
        .add(EntryParts.value("AlarmLimit", alarm.getLimit(), unit, null))
        .addAll(EntryParts.values("AlarmLimit", alarm.getMoreLimits()))
        .text("Priority", alarm.getPriority())
        .texts("Priority", alarm.getMorePriorities())
        .build();
  }

  private static void attributes(Event event, EventDetails more, Element.Builder xml) {
    if (event.getRun() != null) {
      xml.add(attribute(RUN, event.getRun()));
    }
    if (event.getEndsRun()) {
      xml.add(attribute(ENDS_RUN, "true"));
    }
    if (!event.getAttributes().isEmpty()) {
      new TreeMap<>(event.getAttributes())
          .forEach((name, value) -> xml.add(attribute(name, value)));
    }
    for (UserAttribute attribute : more.getAttributes()) {
      xml.add(
          Element.named("UserAttribute")
              .text("AttributeID", attribute.getId())
              .texts("Description", attribute.getDescriptions())
              .addAll(EntryParts.values("Value", attribute.getValues()))
              .build());
    }
  }

  private static Element attribute(String name, String value) {
    return Element.named("UserAttribute")
        .text("AttributeID", name)
        .add(EntryParts.value("Value", value, null, null))
        .build();
  }
}
