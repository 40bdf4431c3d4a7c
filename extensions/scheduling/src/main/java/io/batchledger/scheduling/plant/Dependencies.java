package io.batchledger.scheduling.plant;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.scheduling.plant.ProcessSegments.Segment;
import io.batchledger.scheduling.problem.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The SegmentDependencies among one recipe's steps, its own and those of its process segments. */
final class Dependencies {
  private final Map<String, List<Segment>> steps;
  private final ProcessSegments processes;
  private final Map<String, List<Stage.Link>> links = new HashMap<>();
  private final Map<String, List<String>> apart = new HashMap<>();

  Dependencies(Map<String, List<Segment>> steps, ProcessSegments processes) {
    this.steps = steps;
    this.processes = processes;
    steps.forEach(
        (id, levels) ->
            levels.forEach(
                level ->
                    level
                        .element()
                        .children("SegmentDependency")
                        .forEach(dependency -> read(id, dependency, level))));
  }

  List<Stage.Link> links(String step) {
    return links.getOrDefault(step, List.of());
  }

  List<String> apart(String step) {
    return apart.getOrDefault(step, List.of());
  }

  /** The steps, each after those that it waits for. */
  Set<String> order(Place definition) {
    Set<String> done = new LinkedHashSet<>();
    steps.keySet().forEach(step -> visit(step, new ArrayList<>(), done, definition));
    return done;
  }

  private void visit(String step, List<String> path, Set<String> done, Place definition) {
    if (path.contains(step)) {
      throw definition
          .at(step)
          .refuse(
              "its dependencies form a cycle: "
                  + String.join(" waits for ", path.subList(path.indexOf(step), path.size()))
                  + " waits for "
                  + step);
    }
    if (!done.contains(step)) {
      path.add(step);
      links(step).forEach(link -> visit(link.before(), path, done, definition));
      path.remove(path.size() - 1);
      done.add(step);
    }
  }

  private void read(String step, Element dependency, Segment owner) {
    Place place = owner.place().in("dependency", Fields.textOrEmpty(dependency, "ID"));
    String type = Fields.textOrEmpty(dependency, "Dependency");
    if (type.equals("PossibleParallel")) {
      return;
    }
    if (!type.matches("NotInParallel|AtStart|(NoLater|NoEarlier)?After(Start|End)")) {
      throw place
          .at(type)
          .refuse(
              "the Dependency '"
                  + type
                  + "' is not supported; use AfterEnd, AfterStart, AtStart, NotInParallel, or a NoEarlier or NoLater form");
    }
    if (targets(dependency).isEmpty()) {
      throw place.refuse("it names no segment; add a SegmentID or ProcessSegmentID");
    }
    Window wait = timing(dependency, type, place);
    for (Element target : targets(dependency)) {
      String id = target.value().strip();
      List<String> others = named(id, target.name().equals("ProcessSegmentID"));
      if (others.isEmpty()
          && !(owner.element().name().equals("ProcessSegment") && processes.has(id))) {
        throw place.at(id).refuse(Plant.unknown("step", id, steps.keySet().stream()));
      }
      if (type.equals("NotInParallel")) {
        apart.computeIfAbsent(step, key -> new ArrayList<>()).addAll(others);
      } else if (others.isEmpty()) {
        bridge(step, id, new HashSet<>(), place);
      } else {
        others.forEach(
            other ->
                link(step, new Stage.Link(other, type.endsWith("End"), wait.start(), wait.end())));
      }
    }
  }

  /** A product that skips a stage of the plant still follows the stages before that one. */
  private void bridge(String step, String skipped, Set<String> seen, Place place) {
    if (!seen.add(skipped)) {
      return;
    }
    for (Segment level : processes.lineage(skipped, place)) {
      for (Element dependency : level.element().children("SegmentDependency")) {
        String type = Fields.textOrEmpty(dependency, "Dependency");
        for (Element target :
            type.matches(".*(Start|End)") ? targets(dependency) : List.<Element>of()) {
          List<String> others = named(target.value().strip(), true);
          others.forEach(
              other -> link(step, new Stage.Link(other, type.endsWith("End"), 0, Window.NEVER)));
          if (others.isEmpty()) {
            bridge(step, target.value().strip(), seen, level.place());
          }
        }
      }
    }
  }

  /** A TimingFactor with no key is the greatest wait of a NoLater form, and otherwise the least. */
  private static Window timing(Element dependency, String type, Place place) {
    Map<String, Long> bounds = new HashMap<>();
    for (Element factor : dependency.children("TimingFactor")) {
      String key =
          requireNonNullElse(
              Fields.text(factor, "Key"), type.startsWith("NoLater") ? "Max" : "Min");
      if (!key.matches("(?i)(min|max)(imum)?") || !type.contains("After")) {
        throw place
            .at(key)
            .refuse(
                "a TimingFactor keyed '"
                    + key
                    + "' is not supported on "
                    + type
                    + "; the keys are Min and Max, on the After forms");
      }
      long seconds =
          Durations.of(
              Fields.textOrEmpty(factor, "ValueString"),
              Fields.text(factor, "UnitOfMeasure"),
              "TimingFactor",
              place);
      if (bounds.put(key.substring(0, 3).toLowerCase(Locale.ROOT), seconds) != null) {
        throw place.refuse("two TimingFactors give the same bound; key one Min and the other Max");
      }
    }
    if (type.startsWith("NoLater") && !bounds.containsKey("max")) {
      throw place.refuse(type + " needs a TimingFactor that says how much later");
    }
    Window wait =
        new Window(
            bounds.getOrDefault("min", 0L),
            bounds.getOrDefault("max", type.equals("AtStart") ? 0 : Window.NEVER));
    if (wait.start() > wait.end()) {
      throw place.refuse("the problem is impossible: the least wait is longer than the greatest");
    }
    return wait;
  }

  private List<String> named(String id, boolean asProcess) {
    List<String> byProcess =
        steps.entrySet().stream()
            .filter(
                step ->
                    step.getValue().stream()
                        .anyMatch(
                            level ->
                                level.element().name().equals("ProcessSegment")
                                    ? level.id().equals(id)
                                    : Fields.texts(level.element(), "ProcessSegmentID")
                                        .contains(id)))
            .map(Map.Entry::getKey)
            .toList();
    return steps.containsKey(id) && (!asProcess || byProcess.isEmpty()) ? List.of(id) : byProcess;
  }

  private void link(String step, Stage.Link link) {
    links.computeIfAbsent(step, key -> new ArrayList<>()).add(link);
  }

  private static List<Element> targets(Element dependency) {
    return dependency.children().stream()
        .filter(child -> child.name().endsWith("SegmentID") && !child.value().isBlank())
        .toList();
  }
}
