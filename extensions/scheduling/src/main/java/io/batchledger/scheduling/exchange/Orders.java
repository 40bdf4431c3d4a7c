package io.batchledger.scheduling.exchange;

import static java.util.Objects.requireNonNull;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.scheduling.plant.Place;
import io.batchledger.scheduling.plant.Plant;
import io.batchledger.scheduling.plant.ScheduleClock;
import io.batchledger.scheduling.plant.Stage;
import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.Window;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A schedule's orders in their plant, as a problem. */
public final class Orders {
  /** Where a step of the problem came from. */
  record Source(Order order, Stage stage, @Nullable Activity actual) {}

  /** Weights stay below this, so that weighted seconds fit a long. */
  private static final double HEAVIEST = 1e6;

  final Item schedule;
  final ScheduleClock axis;
  final List<Order> orders;
  final List<Source> sources = new ArrayList<>();
  private final Plant plant;
  private final long now;
  private final List<Step> steps = new ArrayList<>();
  private final List<Problem.Wait> waits = new ArrayList<>();
  private final List<Problem.Apart> aparts = new ArrayList<>();
  private final Problem problem;

  /**
   * Reads them.
   *
   * @param from nothing new starts before this; null for the last time that the responses tell of
   */
  public Orders(
      Item schedule,
      Catalog catalog,
      List<Response> responses,
      @Nullable Instant from,
      @Nullable ZoneId zone) {
    this.schedule = schedule;
    Instant start =
        ScheduleClock.instant(
            Fields.text(schedule.element(), "StartTime"), zone, Place.of(schedule));
    if (start == null && from == null) {
      throw Place.of(schedule)
          .refuse("it has no StartTime; add one, or say when to start with --from");
    }
    axis = new ScheduleClock(requireNonNull(start != null ? start : from), zone);
    plant = new Plant(catalog, axis);
    Set<String> ids = idsIn(schedule.element());
    Map<String, List<Response>> own =
        responses.stream()
            .filter(response -> answers(response, schedule.element(), ids))
            .collect(Collectors.groupingBy(Response::order));
    Instant latest =
        own.values().stream()
            .flatMap(List::stream)
            .map(Response::latest)
            .reduce(axis.origin(), (one, other) -> one.isAfter(other) ? one : other);
    if (from != null && from.isBefore(latest) && latest.isAfter(axis.origin())) {
      plant.note(
          "the performance reaches to " + latest + ", so nothing new is planned before then");
    }
    now = Math.max(axis.seconds(latest), from == null ? 0 : axis.seconds(from));
    OtherWork.keep(schedule, catalog, responses, plant, axis, now);
    orders = Order.allOf(schedule, plant, axis);
    orders.forEach(
        order ->
            add(order, new OrderHistory(order, own.getOrDefault(order.id(), List.of()), plant)));
    problem =
        new Problem(
            weighted(),
            steps,
            waits,
            aparts,
            plant.materials().utilities(),
            plant.materials().inventories(),
            now);
  }

  /** Whether this product has planned the schedule. */
  public static boolean isPlan(Element schedule) {
    return Fields.descendants(schedule, "SegmentRequirement").stream()
        .anyMatch(StepDemands::isPlanned);
  }

  public static Set<String> idsIn(Element schedule) {
    return schedule.children("OperationsRequest").stream()
        .map(request -> Fields.textOrEmpty(request, "ID"))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Whether a response is to one of these orders, and not to a namesake in another schedule. */
  public static boolean answers(Response response, Element schedule, Set<String> orderIds) {
    return orderIds.contains(response.order())
        && (response.schedule() == null || response.schedule().equals(Fields.text(schedule, "ID")));
  }

  public Problem problem() {
    return problem;
  }

  public List<String> notes() {
    return plant.notes();
  }

  private void add(Order order, OrderHistory history) {
    Map<String, Integer> index = new HashMap<>();
    for (Stage stage : order.stages()) {
      if (history.drops(stage)) {
        continue;
      }
      Place place = order.place().in("segment", stage.id());
      StepDemands demands = order.demands(stage);
      Activity actual = history.activity(stage);
      int at = steps.size();
      index.put(stage.id(), at);
      steps.add(
          new Step(
              order.id(),
              stage.id(),
              demands.options(stage, plant.workers(), place),
              demands.bounds(order.release(), axis, place),
              actual == null ? null : history.slot(stage, actual, axis, now)));
      sources.add(new Source(order, stage, actual));
      for (Stage.Link link : stage.links()) {
        Integer before = index.get(link.before());
        if (before != null && actual == null) {
          waits.add(
              new Problem.Wait(
                  before,
                  at,
                  link.fromEnd(),
                  link.min(),
                  greatestWait(link, steps.get(before), steps.get(at))));
        }
      }
    }
    for (Stage stage : order.stages()) {
      for (String id : stage.apart()) {
        Integer one = index.get(stage.id());
        Integer other = index.get(id);
        if (one != null && other != null && !one.equals(other)) {
          aparts.add(new Problem.Apart(one, other));
        }
      }
    }
  }

  /** No plan can undo a wait that has grown too long already, and the rest still needs a plan. */
  private long greatestWait(Stage.Link link, Step before, Step after) {
    ScheduledStep done = before.fixed();
    if (done == null || (link.fromEnd() ? done.end() : done.start()) + link.max() >= now) {
      return link.max();
    }
    plant.note(
        after.label()
            + " has already waited longer after "
            + before.id()
            + " than the recipe allows");
    return Window.NEVER;
  }

  /** Each level of priority counts ten times the next, and an order with none comes last. */
  private List<Problem.Order> weighted() {
    Comparator<Order> urgency =
        Comparator.comparing(Order::priority, Comparator.nullsLast(Comparator.naturalOrder()));
    NavigableSet<Order> levels = new TreeSet<>(urgency);
    levels.addAll(orders);
    double ratio = Math.min(10, Math.pow(HEAVIEST, 1.0 / Math.max(1, levels.size() - 1)));
    return orders.stream()
        .map(
            order -> {
              int below = levels.tailSet(order, false).size();
              return new Problem.Order(
                  order.id(),
                  order.due() == null ? null : axis.seconds(order.due()),
                  Math.max(below + 1L, Math.round(Math.pow(ratio, below))));
            })
        .toList();
  }
}
