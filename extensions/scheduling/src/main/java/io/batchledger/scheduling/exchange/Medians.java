package io.batchledger.scheduling.exchange;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.Versions;
import io.batchledger.scheduling.plant.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Learns a recipe's durations from the batches that were completed with it. */
public final class Medians {
  /** A definition's next version, and one line for each duration that it changes. */
  public record Revision(Item definition, List<String> changes) {}

  private final List<Response> completed;
  private final List<String> changes = new ArrayList<>();

  private Medians(List<Response> completed) {
    this.completed = completed;
  }

  /** For each recipe of the schedule whose latest version differs from what was measured. */
  public static List<Revision> revise(Item schedule, Catalog catalog, List<Response> responses) {
    Map<String, String> recipes = new LinkedHashMap<>();
    for (Element request : schedule.element().children("OperationsRequest")) {
      Optional.ofNullable(Order.definitionId(request))
          .ifPresent(id -> recipes.put(Fields.textOrEmpty(request, "ID"), id.value().strip()));
    }
    List<Revision> revisions = new ArrayList<>();
    for (String id : new LinkedHashSet<>(recipes.values())) {
      Item definition = catalog.latest(Kind.OPERATIONS_DEFINITION, id);
      if (definition != null) {
        new Medians(
                responses.stream()
                    .filter(
                        each ->
                            each.isCompleted()
                                && id.equals(
                                    each.definition() != null
                                        ? each.definition()
                                        : recipes.get(each.order())))
                    .toList())
            .revise(definition)
            .ifPresent(revisions::add);
      }
    }
    return revisions;
  }

  private Optional<Revision> revise(Item definition) {
    Element revised = withSegments(definition.element(), this::step);
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    String version = Versions.next(definition.version());
    revised = Fields.with(revised, "Version", List.of(Element.leaf("Version", version)), "ID");
    revised = Fields.with(revised, "PublishedDate", List.of());
    return Optional.of(
        new Revision(
            new Item(definition.kind(), definition.id(), version, revised), List.copyOf(changes)));
  }

  private Element step(Element step) {
    List<Element> ways = step.children("OperationsSegment");
    Set<String> names =
        Stream.concat(Stream.of(step), ways.stream())
            .map(each -> Fields.textOrEmpty(each, "ID"))
            .collect(Collectors.toSet());
    List<Activity> runs =
        completed.stream()
            .flatMap(
                response ->
                    response.steps().stream()
                        .filter(run -> names.contains(run.step()))
                        .reduce(Activity::and)
                        .stream())
            .filter(
                run ->
                    run.end() != null
                        && run.start().isBefore(run.end())
                        && run.state().matches("(?i)|completed?"))
            .toList();
    return ways.isEmpty()
        ? measured(step, runs)
        : withSegments(
            step, way -> measured(way, runs.stream().filter(run -> took(run, way)).toList()));
  }

  private static boolean took(Activity run, Element way) {
    List<String> units =
        way.children("EquipmentSpecification").stream()
            .flatMap(each -> Fields.texts(each, "EquipmentID").stream())
            .toList();
    return run.step().equals(Fields.text(way, "ID"))
        || (!units.isEmpty()
            && units.stream()
                .allMatch(
                    unit ->
                        run.equipment().stream()
                            .anyMatch(used -> used.equals(unit) || used.endsWith("\\" + unit))));
  }

  private Element measured(Element segment, List<Activity> runs) {
    long[] sorted =
        runs.stream()
            .mapToLong(run -> Duration.between(run.start(), run.latest()).toSeconds())
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      return segment;
    }
    long median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2] + 1) / 2;
    if (Objects.equals(Durations.duration(segment, completed.get(0).place()), median)) {
      return segment;
    }
    changes.add(
        Fields.textOrEmpty(segment, "ID")
            + " takes "
            + DurationText.span(Duration.ofSeconds(median))
            + ", the median of "
            + sorted.length);
    return Fields.with(
        segment,
        "Duration",
        List.of(Element.leaf("Duration", Duration.ofSeconds(median).toString())),
        "ID",
        "Description",
        "OperationsType",
        "HierarchyScope");
  }

  private static Element withSegments(Element holder, UnaryOperator<Element> change) {
    return holder.withChildren(
        holder.children().stream()
            .map(child -> child.name().equals("OperationsSegment") ? change.apply(child) : child)
            .toList());
  }
}
