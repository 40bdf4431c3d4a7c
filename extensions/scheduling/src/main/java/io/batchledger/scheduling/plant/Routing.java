package io.batchledger.scheduling.plant;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.scheduling.plant.ProcessSegments.Segment;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Reads an OperationsDefinition. Each segment is a step, and the segments inside it are the ways to
 * do it. A way inherits from its step, and a step from its process segments.
 */
final class Routing {
  private final Plant plant;
  private final ProcessSegments processes;
  private final Place place;

  /** Each step's segments, from the outermost process segment to the step itself. */
  private final Map<String, List<Segment>> steps = new LinkedHashMap<>();

  Routing(Plant plant, Item definition) {
    this.plant = plant;
    processes = new ProcessSegments(plant.catalog);
    place = Place.of(definition);
    Leftovers.refuseIn(definition.element(), place);
    List<Segment> segments = children(definition.element(), place);
    if (segments.isEmpty()) {
      throw place.refuse("it has no OperationsSegment");
    }
    boolean selfContained =
        processes.isEmpty()
            && (segments.size() == 1
                || !Fields.descendants(definition.element(), "SegmentDependency").isEmpty());
    for (Segment step : segments) {
      List<Segment> levels = new ArrayList<>();
      for (String id : Fields.texts(step.element(), "ProcessSegmentID")) {
        if (selfContained) {
          plant.note("no ProcessSegment is given, so only what the definitions say is kept");
        } else {
          List<Segment> lineage = processes.lineage(id, step.place());
          step.place().forbid(lineage.get(lineage.size() - 1).element(), "ProcessSegment");
          Leftovers.refuseIn(lineage.get(0).element(), lineage.get(0).place());
          levels.addAll(lineage);
        }
      }
      levels.add(step);
      steps.put(step.id(), levels.stream().distinct().toList());
    }
  }

  List<Stage> stages() {
    Dependencies dependencies = new Dependencies(steps, processes);
    List<Stage> stages = new ArrayList<>();
    for (String id : dependencies.order(place)) {
      List<Segment> levels = requireNonNull(steps.get(id));
      Segment step = levels.get(levels.size() - 1);
      List<Stage.Choice> choices = new ArrayList<>();
      for (Segment way : children(step.element(), step.place())) {
        checkIsChoice(way);
        choices.add(choice(Stream.concat(levels.stream(), Stream.of(way)).toList()));
      }
      stages.add(
          new Stage(
              id,
              Fields.texts(step.element(), "ProcessSegmentID"),
              choices.isEmpty() ? List.of(choice(levels)) : choices,
              dependencies.links(id),
              dependencies.apart(id)));
    }
    return stages;
  }

  private void checkIsChoice(Segment way) {
    way.place().forbid(way.element(), "SegmentDependency");
    if (plant.workers().needs(way.element(), "Specification", way.place()).isEmpty()) {
      throw way.place()
          .refuse(
              "a nested segment is a choice, but this one names no equipment or people; make steps that all run segments of the definition itself");
    }
    // A third level only shows the tasks within a choice.
    for (Element task : Fields.descendants(way.element(), "OperationsSegment")) {
      way.place()
          .in("segment", Fields.textOrEmpty(task, "ID"))
          .forbid(task, "Specification", "SegmentDependency");
    }
  }

  private Stage.Choice choice(List<Segment> levels) {
    Long duration = null;
    List<StepOption.Need> needs = List.of();
    List<Element> materials = new ArrayList<>();
    List<Window> closed = new ArrayList<>();
    for (Segment level : levels) {
      boolean process = level.element().name().equals("ProcessSegment");
      String ending = process ? "SegmentSpecification" : "Specification";
      Long own = Durations.duration(level.element(), level.place());
      duration = own != null ? own : duration;
      needs = Workers.refine(needs, plant.workers().needs(level.element(), ending, level.place()));
      List<Element> named = level.element().children("Material" + ending);
      materials.removeIf(outer -> named.stream().anyMatch(inner -> isSameMaterial(outer, inner)));
      materials.addAll(named);
      if (process) {
        closed.addAll(plant.calendars.closed(Kind.PROCESS_SEGMENT, level.id()));
      }
      plant.passOver(level.element().children("Parameter"), level.place());
    }
    Segment last = levels.get(levels.size() - 1);
    if (duration == null) {
      throw last.place().refuse("it has no Duration, and inherits none; give one, such as PT60M");
    }
    closed.addAll(plant.materials().closed(materials, last.place()));
    return new Stage.Choice(
        new StepOption(
            last.id(),
            duration,
            needs,
            plant.materials().taken(materials, last.place()),
            Window.union(closed)),
        materials);
  }

  private static boolean isSameMaterial(Element outer, Element inner) {
    String by =
        Fields.texts(outer, "MaterialDefinitionID").isEmpty()
            ? "MaterialClassID"
            : "MaterialDefinitionID";
    return Fields.texts(outer, by).equals(Fields.texts(inner, by))
        && Objects.equals(Fields.text(outer, "MaterialUse"), Fields.text(inner, "MaterialUse"));
  }

  private static List<Segment> children(Element holder, Place place) {
    Map<String, Segment> children = new LinkedHashMap<>();
    for (Element child : holder.children("OperationsSegment")) {
      String id = Fields.textOrEmpty(child, "ID");
      if (id.isEmpty()
          || children.put(id, new Segment(id, child, place.in("segment", id))) != null) {
        throw place
            .at(id)
            .at(id)
            .refuse("each OperationsSegment needs an ID of its own, but one has '" + id + "'");
      }
    }
    return List.copyOf(children.values());
  }
}
