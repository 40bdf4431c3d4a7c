package io.batchledger.scheduling.exchange;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.scheduling.plant.Stage;
import io.batchledger.scheduling.plant.WorkerKind;
import io.batchledger.scheduling.problem.Plan;
import io.batchledger.scheduling.problem.ScheduledStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills a plan into the OperationsSchedule that its orders came in. */
public final class ScheduleWriter {
  private static final String VERDICT = "Planned by BatchLedger: ";

  private final Orders orders;
  private final Plan plan;

  private ScheduleWriter(Orders orders, Plan plan) {
    this.orders = orders;
    this.plan = plan;
  }

  /** The verdict says how good the plan is known to be, and becomes its first Description. */
  public static Element write(Orders orders, Plan plan, String verdict) {
    return new ScheduleWriter(orders, plan).schedule(verdict);
  }

  /** The verdict that a schedule was written with; null if it is no plan of this product's. */
  public static @Nullable String verdict(Element schedule) {
    String first = Fields.textOrEmpty(schedule, "Description");
    return first.startsWith(VERDICT) ? first.substring(VERDICT.length()) : null;
  }

  private Element schedule(String verdict) {
    Element given = orders.schedule.element();
    Map<String, List<Element>> steps = new HashMap<>();
    for (int i = 0; i < orders.sources.size(); i++) {
      Orders.Source source = orders.sources.get(i);
      steps
          .computeIfAbsent(source.order().id(), id -> new ArrayList<>())
          .add(requirement(source, plan.slots().get(i)));
    }
    return Element.named("OperationsSchedule")
        .addAll(given.children("ID"))
        .text("Description", VERDICT + verdict)
        .addAll(
            given.children("Description").stream()
                .filter(text -> !text.text().startsWith(VERDICT))
                .toList())
        .addAll(kept(given, "HierarchyScope", "OperationsType"))
        .time("StartTime", orders.axis.at(0))
        .time("EndTime", orders.axis.at(plan.makespan()))
        .addAll(given.children("ScheduleState"))
        .addAll(
            orders.orders.stream()
                .map(order -> request(order, steps.getOrDefault(order.id(), List.of())))
                .toList())
        .build();
  }

  /** A request keeps its release and due dates, so that the plan can be planned again. */
  private Element request(Order order, List<Element> steps) {
    Element given = order.request();
    return Element.named("OperationsRequest")
        .addAll(kept(given, "ID", "Description", "HierarchyScope", "OperationsType"))
        .time(
            "StartTime",
            Fields.text(given, "StartTime") == null ? null : orders.axis.at(order.release()))
        .time("EndTime", order.due())
        .addAll(given.children("Priority"))
        .add(Order.definitionId(given))
        .addAll(given.children("RequestState"))
        // The schema wants at least one.
        .addAll(steps.isEmpty() ? List.of(Element.named("SegmentRequirement").build()) : steps)
        .addAll(given.children("SegmentResponse"))
        .build();
  }

  private Element requirement(Orders.Source source, ScheduledStep slot) {
    Stage stage = source.stage();
    Activity actual = source.actual();
    long seconds = slot.end() - slot.start();
    Element.Builder requirement =
        Element.named("SegmentRequirement")
            .text("ID", stage.id())
            .text("ProcessSegmentID", stage.processSegments().stream().findFirst().orElse(null))
            .time("EarliestStartTime", orders.axis.at(slot.start()))
            .time("LatestEndTime", orders.axis.at(slot.end()))
            .text("Duration", seconds % 60 == 0 ? "PT" + seconds / 60 + "M" : "PT" + seconds + "S")
            .add(
                actual == null
                    ? null
                    : Element.code(
                        "SegmentState",
                        actual.end() == null
                            ? "Running"
                            : actual.state().isEmpty() ? "Completed" : actual.state(),
                        Set.of()))
            .add(source.order().demands(stage).parameter(slot.option().id()))
            .addAll(parameters(source));
    for (WorkerKind role : WorkerKind.values()) {
      slot.workers().stream()
          .filter(worker -> worker.type() == role.type())
          .forEach(
              worker ->
                  requirement.add(
                      Element.named(role.element("Requirement"))
                          .text(role.idField(), worker.id())
                          .build()));
    }
    stage.choices().stream()
        .filter(choice -> choice.option().id().equals(slot.option().id()))
        .flatMap(choice -> choice.materials().stream())
        .forEach(
            material ->
                requirement.add(
                    Element.named("MaterialRequirement")
                        .addAll(
                            kept(
                                material,
                                "MaterialClassID",
                                "MaterialDefinitionID",
                                "Description",
                                "MaterialUse",
                                "Quantity"))
                        .build()));
    return requirement.build();
  }

  /** The order's own parameters go on to whoever carries the step out. */
  private static List<Element> parameters(Orders.Source source) {
    return source.order().request().children("SegmentRequirement").stream()
        .filter(
            given -> {
              Stage meant =
                  Stage.find(
                      source.order().stages(),
                      Fields.text(given, "ID"),
                      Fields.text(given, "ProcessSegmentID"));
              return meant == null || meant.id().equals(source.stage().id());
            })
        .flatMap(given -> given.children("SegmentParameter").stream())
        .filter(parameter -> !StepDemands.PLANNED.equals(Fields.text(parameter, "ID")))
        .distinct()
        .toList();
  }

  private static List<Element> kept(Element element, String... names) {
    return Stream.of(names).flatMap(name -> element.children(name).stream()).toList();
  }
}
