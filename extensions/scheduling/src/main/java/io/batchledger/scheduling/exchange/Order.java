package io.batchledger.scheduling.exchange;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Versions;
import io.batchledger.scheduling.plant.Leftovers;
import io.batchledger.scheduling.plant.Place;
import io.batchledger.scheduling.plant.Plant;
import io.batchledger.scheduling.plant.ScheduleClock;
import io.batchledger.scheduling.plant.Stage;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One OperationsRequest, read.
 *
 * @param due its own EndTime, or else that of a schedule which is not planned yet
 * @param stages none if it is cancelled
 * @param demands by the stage's ID
 */
record Order(
    String id,
    Element request,
    Place place,
    long release,
    @Nullable Instant due,
    @Nullable BigDecimal priority,
    List<Stage> stages,
    Map<String, StepDemands> demands) {
  static List<Order> allOf(Item schedule, Plant plant, ScheduleClock axis) {
    Place place = Place.of(schedule);
    Leftovers.refuseIn(schedule.element(), place);
    Instant end =
        Orders.isPlan(schedule.element())
            ? null
            : ScheduleClock.instant(Fields.text(schedule.element(), "EndTime"), axis.zone(), place);
    Map<String, Order> orders = new LinkedHashMap<>();
    for (Element request : schedule.element().children("OperationsRequest")) {
      String id = Fields.textOrEmpty(request, "ID");
      if (id.isEmpty() || orders.containsKey(id)) {
        throw place
            .at(id)
            .at(id)
            .refuse("each OperationsRequest needs an ID of its own, but one has '" + id + "'");
      }
      orders.put(id, of(request, place.in("order", id), end, plant, axis));
    }
    if (orders.isEmpty()) {
      throw place.refuse("it has no OperationsRequest, so there is nothing to plan");
    }
    return List.copyOf(orders.values());
  }

  private static Order of(
      Element request,
      Place place,
      @Nullable Instant scheduleEnd,
      Plant plant,
      ScheduleClock axis) {
    String id = Fields.textOrEmpty(request, "ID");
    String priority = Fields.text(request, "Priority");
    if (priority != null && Fields.number(priority) == null) {
      throw place
          .at(priority)
          .refuse("the Priority '" + priority + "' is no number; 1 is more urgent than 2");
    }
    boolean cancelled = Fields.textOrEmpty(request, "RequestState").matches("(?i)cancell?ed");
    if (cancelled) {
      plant.note(id + " is cancelled, and is not planned");
    }
    List<Stage> stages = cancelled ? List.of() : routing(request, place, plant);
    Instant due = ScheduleClock.instant(Fields.text(request, "EndTime"), axis.zone(), place);
    return new Order(
        id,
        request,
        place,
        axis.seconds(Fields.text(request, "StartTime"), 0, place),
        due != null ? due : scheduleEnd,
        Fields.number(priority),
        stages,
        cancelled ? Map.of() : demands(request, stages, place, plant));
  }

  /** The element that names its recipe; null if none or several do. */
  static @Nullable Element definitionId(Element request) {
    List<Element> named =
        Fields.descendants(request, "OperationsDefinitionID").stream()
            .filter(id -> !id.value().isBlank())
            .toList();
    return named.stream().map(id -> id.value().strip()).distinct().count() == 1
        ? named.get(0)
        : null;
  }

  StepDemands demands(Stage stage) {
    return demands.getOrDefault(stage.id(), StepDemands.NONE);
  }

  private static List<Stage> routing(Element request, Place place, Plant plant) {
    Element definition = definitionId(request);
    if (definition == null) {
      throw place.refuse("it must name one OperationsDefinitionID");
    }
    return plant.routing(definition.value().strip(), Versions.ofIdentifier(definition), place);
  }

  private static Map<String, StepDemands> demands(
      Element request, List<Stage> stages, Place order, Plant plant) {
    Map<String, StepDemands> all = new HashMap<>();
    for (Element requirement : request.children("SegmentRequirement")) {
      String process = Fields.text(requirement, "ProcessSegmentID");
      String id =
          requireNonNullElse(Fields.text(requirement, "ID"), requireNonNullElse(process, ""));
      Place place = order.in("segment", id);
      StepDemands demands = StepDemands.of(requirement, place, plant);
      Stage stage = Stage.find(stages, id, process);
      if (stage != null) {
        all.merge(stage.id(), demands, StepDemands::and);
      } else if (id.isEmpty() && demands.areOnlyBounds()) {
        stages.forEach(each -> all.merge(each.id(), demands, StepDemands::and));
      } else if (!demands.demands().isEmpty()) {
        throw place.refuse(
            "the recipe has no such step; it has "
                + stages.stream().map(Stage::id).collect(Collectors.joining(", ")));
      }
    }
    return all;
  }
}
