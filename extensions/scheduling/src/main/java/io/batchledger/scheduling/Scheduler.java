package io.batchledger.scheduling;

import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.catalog.resource.Resources;
import io.batchledger.scheduling.exchange.DurationText;
import io.batchledger.scheduling.exchange.Medians;
import io.batchledger.scheduling.exchange.Orders;
import io.batchledger.scheduling.exchange.Response;
import io.batchledger.scheduling.exchange.ScheduleWriter;
import io.batchledger.scheduling.problem.Plan;
import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.SchedulingException;
import io.batchledger.scheduling.solver.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a plant's documents, a schedule of orders and any performance into a plan. */
public final class Scheduler {
  private static final Set<Kind> READ =
      Set.of(
          Kind.PROCESS_SEGMENT,
          Kind.OPERATIONS_DEFINITION,
          Kind.OPERATIONS_CAPABILITY,
          Kind.PRODUCTION_CAPABILITY,
          Kind.WORK_CAPABILITY,
          Kind.RESOURCE_NETWORK,
          Kind.OPERATIONS_SCHEDULE,
          Kind.OPERATIONS_PERFORMANCE,
          Kind.OPERATIONS_RESPONSE);

  private Scheduler() {}

  /** Whether items of this kind bear on a plan. */
  public static boolean reads(Kind kind) {
    return READ.contains(kind) || Resources.KINDS.contains(kind);
  }

  /**
   * The best plan that can be found in the time.
   *
   * @throws SchedulingException if the documents cannot be used, or there is no plan
   */
  public static Schedule plan(Collection<Item> items, Settings settings) {
    Catalog catalog = Catalog.of(items);
    Item schedule = choose(catalog, settings.schedule());
    List<Response> responses = Response.allOf(items, settings.zone());
    List<Medians.Revision> revisions =
        settings.medians() ? Medians.revise(schedule, catalog, responses) : List.of();
    List<Item> definitions = revisions.stream().map(Medians.Revision::definition).toList();
    Orders orders =
        new Orders(
            schedule,
            Catalog.of(Stream.concat(items.stream(), definitions.stream()).toList()),
            responses,
            settings.from(),
            settings.zone());
    Problem problem = orders.problem();
    Plan plan = Solver.solve(problem, settings.timeLimit());

    List<String> notes = new ArrayList<>(orders.notes());
    revisions.forEach(
        revision ->
            revision
                .changes()
                .forEach(change -> notes.add(revision.definition().label() + ": " + change)));
    if (settings.medians() && revisions.isEmpty()) {
      notes.add("no completed batch gives another duration, so the definitions stay as they are");
    }
    List<String> late = late(problem, plan);
    notes.addAll(late);
    String summary = summary(problem, plan, late.size());
    return new Schedule(
        ScheduleWriter.write(orders, plan, summary),
        Duration.ofSeconds(plan.makespan()),
        plan.proven(),
        summary,
        notes,
        definitions);
  }

  private static Item choose(Catalog catalog, @Nullable String id) {
    List<Item> all = catalog.latest(Kind.OPERATIONS_SCHEDULE);
    List<Item> named = all.stream().filter(item -> id == null || item.id().equals(id)).toList();
    if (named.size() == 1) {
      return named.get(0);
    }
    if (all.isEmpty()) {
      throw new SchedulingException(
          "there are no orders: add an OperationsSchedule with an ID and an OperationsRequest for each");
    }
    throw new SchedulingException(
        (id == null ? "there are several schedules" : "there is no OperationsSchedule '" + id + "'")
            + "; name one of "
            + all.stream().map(Item::id).collect(Collectors.joining(", "))
            + " with --id");
  }

  private static List<String> late(Problem problem, Plan plan) {
    Map<String, Long> ends = plan.ends(problem);
    List<String> late = new ArrayList<>();
    for (Problem.Order order : problem.orders()) {
      Long end = ends.get(order.id());
      if (end != null && order.due() != null && end > order.due()) {
        late.add(
            order.id()
                + " ends "
                + DurationText.span(Duration.ofSeconds(end - order.due()))
                + " after its due date");
      }
    }
    return late;
  }

  private static String summary(Problem problem, Plan plan, int late) {
    long fixed = problem.steps().stream().filter(step -> step.fixed() != null).count();
    boolean dated = problem.orders().stream().anyMatch(order -> order.due() != null);
    return count(problem.orders().size(), "order")
        + (dated ? " (" + late + " late), " : ", ")
        + count(problem.steps().size(), "step")
        + (fixed > 0 ? " (" + fixed + " fixed)" : "")
        + ", makespan "
        + DurationText.minutes(plan.makespan())
        + (plan.proven()
            ? ", proven optimal"
            : ", the best found within the time limit and not proven optimal")
        + (!plan.proven() && plan.bound() > 0
            ? " (lower bound " + DurationText.minutes(plan.bound()) + ")"
            : "");
  }

  private static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
