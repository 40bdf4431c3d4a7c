package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.EventXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.avro.internal.Milestone;
import io.batchledger.avro.internal.MilestoneKind;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.InputRules;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells which events shape a batch's timeline. It reads the rendered entry, so an event that came
 * as XML counts too.
 */
final class Milestones {
  private static final Set<String> ENDS = Set.of("complete", "stopped", "aborted");

  private Milestones() {}

  static @Nullable Milestone of(Entry entry) {
    Element event = entry.element();
    MilestoneKind kind = kind(entry, event);
    return kind == null
        ? null
        : new Milestone(
            entry.id(),
            kind,
            entry.time(),
            requireNonNullElse(attribute(event, EventXml.RUN), ""),
            event.textAt("EquipmentID"),
            event.textAt("ProceduralElementReference"),
            event.textAt("Value", "ValueString"),
            event.textAt("Value", "UnitOfMeasure"),
            event.textAt("PersonID"),
            attribute(event, "MaterialDefinitionID"),
            attribute(event, "MaterialLotID"));
  }

  static @Nullable String attribute(Element event, String name) {
    for (Element child : event.children()) {
      if (child.name().equals("UserAttribute") && name.equals(child.textAt("AttributeID"))) {
        return child.textAt("Value", "ValueString");
      }
    }
    return null;
  }

  private static @Nullable MilestoneKind kind(Entry entry, Element event) {
    if (entry.id().equals(Notices.CLOSED)) {
      return MilestoneKind.CLOSED;
    }
    if ("true".equals(attribute(event, EventXml.ENDS_RUN))) {
      return MilestoneKind.END;
    }
    String type = requireNonNullElse(event.textAt("EventType"), "");
    return switch (requireNonNullElse(event.textAt("EventSubType"), "")) {
      case "State Change" -> type.equals("Procedural Execution") ? state(event) : null;
      case "Allocation" -> namesEquipment(type, entry) ? MilestoneKind.ALLOCATION : null;
      case "Deallocation" -> namesEquipment(type, entry) ? MilestoneKind.DEALLOCATION : null;
      case "Consume" -> type.equals("Material") ? MilestoneKind.CONSUME : null;
      case "Produce" -> type.equals("Material") ? MilestoneKind.PRODUCE : null;
      default -> null;
    };
  }

  private static boolean namesEquipment(String type, Entry entry) {
    String equipment = entry.element().textAt("EquipmentID");
    return type.equals("Equipment")
        && entry.time() != null
        && equipment != null
        && InputRules.isId(equipment);
  }

  private static @Nullable MilestoneKind state(Element event) {
    String element = event.textAt("ProceduralElementReference");
    if (element != null && !element.isBlank()) {
      return element.indexOf('\\') < 0 ? MilestoneKind.STEP : null;
    }
    String value = requireNonNullElse(event.textAt("Value", "ValueString"), "");
    return ENDS.contains(value.strip().toLowerCase(Locale.ROOT))
        ? MilestoneKind.END
        : MilestoneKind.STATE;
  }
}
