package io.batchledger.scheduling.exchange;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.scheduling.plant.Durations;
import io.batchledger.scheduling.plant.Place;
import io.batchledger.scheduling.plant.Plant;
import io.batchledger.scheduling.plant.ScheduleClock;
import io.batchledger.scheduling.plant.Stage;
import io.batchledger.scheduling.plant.WorkerKind;
import io.batchledger.scheduling.plant.Workers;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an order itself demands of one step, in its SegmentRequirement. A plan has to put its own
 * choices into the same fields, so it keeps the demands in a parameter, and can be planned again.
 *
 * @param demands the requirement's fields, such as LatestEndTime or EquipmentID, as leaves
 */
record StepDemands(List<Element> demands) {
  static final StepDemands NONE = new StepDemands(List.of());
  static final String PLANNED = "Planned";
  private static final List<String> TIMES =
      List.of("EarliestStartTime", "LatestEndTime", "Duration");

  static boolean isPlanned(Element requirement) {
    return planned(requirement).isPresent();
  }

  static StepDemands of(Element requirement, Place place, Plant plant) {
    Optional<Element> planned = planned(requirement);
    if (planned.isPresent()) {
      return new StepDemands(
          planned.get().children("Parameter").stream()
              .map(
                  each ->
                      Element.leaf(
                          Fields.textOrEmpty(each, "ID"),
                          Fields.textOrEmpty(each, "Value", "ValueString")))
              .toList());
    }
    place.forbid(requirement, "MaterialRequirement", "SegmentRequirement");
    plant.passOver(requirement.children("SegmentParameter"), place);
    List<Element> demands = new ArrayList<>();
    TIMES.forEach(
        field ->
            Fields.texts(requirement, field)
                .forEach(text -> demands.add(Element.leaf(field, text))));
    for (WorkerKind role : WorkerKind.values()) {
      for (Element named : requirement.children(role.element("Requirement"))) {
        place.forbid(named, "Property");
        String field =
            Fields.texts(named, role.idField()).isEmpty() ? role.classField() : role.idField();
        if (Fields.texts(named, field).size() > 1
            || !Fields.textOrEmpty(named, "Quantity", "QuantityString").matches("|1(\\.0*)?")) {
          throw place.refuse(
              named.name() + " of more than one is not supported in an order; give one for each");
        }
        Fields.texts(named, field).forEach(id -> demands.add(Element.leaf(field, id)));
      }
    }
    return new StepDemands(demands);
  }

  StepDemands and(StepDemands more) {
    return new StepDemands(Stream.concat(demands.stream(), more.demands.stream()).toList());
  }

  boolean areOnlyBounds() {
    return demands.stream().allMatch(demand -> demand.name().endsWith("Time"));
  }

  Window bounds(long release, ScheduleClock axis, Place place) {
    return new Window(
        texts("EarliestStartTime")
            .mapToLong(text -> axis.seconds(text, 0, place))
            .reduce(release, Math::max),
        texts("LatestEndTime")
            .mapToLong(text -> axis.seconds(text, 0, place))
            .reduce(Window.NEVER, Math::min));
  }

  /** The stage's options that can meet the demands, narrowed to them. */
  List<StepOption> options(Stage stage, Workers workers, Place place) {
    Element.Builder requirement = Element.named("SegmentRequirement");
    for (WorkerKind role : WorkerKind.values()) {
      demands.stream()
          .filter(
              demand ->
                  demand.name().equals(role.idField()) || demand.name().equals(role.classField()))
          .forEach(
              demand ->
                  requirement.add(Element.named(role.element("Requirement")).add(demand).build()));
    }
    List<StepOption.Need> named = workers.needs(requirement.build(), "Requirement", place);
    Optional<Long> duration =
        texts("Duration").map(text -> Durations.of(text, null, "Duration", place)).findFirst();
    List<StepOption> options = new ArrayList<>();
    for (Stage.Choice choice : stage.choices()) {
      StepOption option = choice.option();
      narrow(option.needs(), named)
          .ifPresent(
              needs ->
                  options.add(
                      new StepOption(
                          option.id(),
                          duration.orElse(option.duration()),
                          needs,
                          option.materials(),
                          option.closed())));
    }
    if (options.isEmpty()) {
      throw place.refuse(
          "the recipe has no way to do this step with "
              + demands.stream()
                  .filter(demand -> !TIMES.contains(demand.name()))
                  .map(Element::text)
                  .collect(Collectors.joining(" and ")));
    }
    return options;
  }

  /** The parameter that marks a requirement as planned in this way. */
  Element parameter(String option) {
    return parameter("SegmentParameter", PLANNED, option)
        .addAll(
            demands.stream()
                .map(demand -> parameter("Parameter", demand.name(), demand.text()).build())
                .toList())
        .build();
  }

  private static Optional<List<StepOption.Need>> narrow(
      List<StepOption.Need> needs, List<StepOption.Need> named) {
    List<StepOption.Need> open = new ArrayList<>(needs);
    List<StepOption.Need> met = new ArrayList<>();
    for (StepOption.Need demand : named) {
      Optional<StepOption.Need> fitting =
          open.stream()
              .filter(
                  need ->
                      need.count() > 0
                          && !Collections.disjoint(need.candidates(), demand.candidates()))
              .findFirst();
      if (fitting.isEmpty()) {
        return Optional.empty();
      }
      StepOption.Need need = fitting.get();
      open.set(open.indexOf(need), new StepOption.Need(need.candidates(), need.count() - 1));
      met.add(
          new StepOption.Need(
              need.candidates().stream().filter(demand.candidates()::contains).toList(), 1));
    }
    return Optional.of(
        Stream.concat(met.stream(), open.stream()).filter(need -> need.count() > 0).toList());
  }

  private Stream<String> texts(String field) {
    return demands.stream().filter(demand -> demand.name().equals(field)).map(Element::text);
  }

  private static Element.Builder parameter(String element, String id, String value) {
    return Element.named(element)
        .text("ID", id)
        .add(Element.named("Value").text("ValueString", value).build());
  }

  private static Optional<Element> planned(Element requirement) {
    return requirement.children("SegmentParameter").stream()
        .filter(parameter -> PLANNED.equals(Fields.text(parameter, "ID")))
        .findFirst();
  }
}
