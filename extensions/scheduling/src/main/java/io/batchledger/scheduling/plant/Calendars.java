package io.batchledger.scheduling.plant;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Resource;
import io.batchledger.scheduling.problem.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shifts and outages. What has Available times is closed at all others, and an outage closes it
 * even then.
 */
final class Calendars {
  private record Subject(Kind kind, String id) {}

  private static final Map<String, List<Kind>> SUBJECTS =
      Map.of(
          "PersonnelCapability", List.of(Kind.PERSON, Kind.PERSONNEL_CLASS),
          "EquipmentCapability", List.of(Kind.EQUIPMENT, Kind.EQUIPMENT_CLASS),
          "PhysicalAssetCapability", List.of(Kind.PHYSICAL_ASSET, Kind.PHYSICAL_ASSET_CLASS),
          "MaterialCapability", List.of(Kind.MATERIAL_DEFINITION, Kind.MATERIAL_CLASS),
          "ProcessSegmentCapability", List.of(Kind.PROCESS_SEGMENT));

  private final Plant plant;
  private final Map<Subject, List<Window>> shifts = new HashMap<>();
  private final Map<Subject, List<Window>> outages = new HashMap<>();

  Calendars(Plant plant) {
    this.plant = plant;
    for (Item item :
        plant.catalog.latest(
            Kind.OPERATIONS_CAPABILITY, Kind.PRODUCTION_CAPABILITY, Kind.WORK_CAPABILITY)) {
      Place place = Place.of(item);
      Leftovers.refuseIn(item.element(), place);
      place.forbid(item.element(), "WorkMasterCapability");
      for (Element capability : item.element().children()) {
        List<Kind> kinds = SUBJECTS.get(capability.name());
        if (kinds != null && !capability.children().isEmpty()) {
          read(capability, kinds, item.element(), place);
        }
      }
    }
  }

  /** By its own capabilities, those of its classes, and those of what it is a part of. */
  List<Window> closed(Resource resource) {
    List<Window> closed = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Resource at = resource; at != null && seen.add(at.id()); at = plant.resources.parent(at)) {
      closed.addAll(
          closed(
              Stream.concat(Stream.of(at), plant.resources.ancestry(at).stream())
                  .map(each -> new Subject(each.kind(), each.id()))
                  .toList()));
    }
    return closed;
  }

  List<Window> closed(Kind kind, String id) {
    return closed(List.of(new Subject(kind, id)));
  }

  private List<Window> closed(List<Subject> subjects) {
    List<Window> open = new ArrayList<>();
    List<Window> closed = new ArrayList<>();
    for (Subject subject : subjects) {
      open.addAll(shifts.getOrDefault(subject, List.of()));
      closed.addAll(outages.getOrDefault(subject, List.of()));
    }
    if (!open.isEmpty()) {
      closed.addAll(Window.complement(open));
    }
    return closed;
  }

  private void read(Element capability, List<Kind> kinds, Element whole, Place document) {
    Kind kind =
        kinds.stream()
            .filter(each -> !Fields.texts(capability, each.element() + "ID").isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    document.refuse(
                        "one "
                            + capability.name()
                            + " has no "
                            + kinds.get(0).element()
                            + "ID and no class; say what it is about"));
    for (String id : Fields.texts(capability, kind.element() + "ID")) {
      Place place = document.in(capability.name() + " of", id);
      if (kind != Kind.PROCESS_SEGMENT) {
        plant.resource(kind, id, document);
      } else if (!new ProcessSegments(plant.catalog).has(id)) {
        throw place.refuse("there is no such ProcessSegment");
      }
      place.forbid(capability, "Property", "Capability");
      String quantity = Fields.text(capability, "Quantity", "QuantityString");
      boolean single = Set.of(Kind.PERSON, Kind.EQUIPMENT, Kind.PHYSICAL_ASSET).contains(kind);
      if ((quantity != null && !(single && quantity.matches("1(\\.0*)?")))
          || !Fields.texts(capability, "MaterialLotID").isEmpty()) {
        throw place.refuse(
            "a capability for a quantity or a lot is not supported; say when each whole resource is available");
      }
      String type = requireNonNullElse(inherited("CapabilityType", capability, whole), "");
      Map<Subject, List<Window>> calendar =
          switch (type.toLowerCase(Locale.ROOT)) {
            case "available" -> shifts;
            case "unattainable", "unavailable", "committed" -> outages;
            default ->
                throw place
                    .at(type)
                    .refuse(
                        "the CapabilityType '"
                            + type
                            + "' is not supported; use Available, Unattainable or Committed");
          };
      Window window =
          new Window(
              plant.axis.seconds(inherited("StartTime", capability, whole), -Window.NEVER, place),
              plant.axis.seconds(inherited("EndTime", capability, whole), Window.NEVER, place));
      if (window.end() < window.start()) {
        throw place.refuse("it ends before it starts");
      }
      calendar.computeIfAbsent(new Subject(kind, id), subject -> new ArrayList<>()).add(window);
    }
  }

  private static @Nullable String inherited(String field, Element capability, Element whole) {
    String own = Fields.text(capability, field);
    return own != null ? own : Fields.text(whole, field);
  }
}
