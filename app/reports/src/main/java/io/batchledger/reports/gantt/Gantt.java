package io.batchledger.reports.gantt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Items;
import io.batchledger.scheduling.exchange.Activities;
import io.batchledger.scheduling.exchange.Activity;
import io.batchledger.scheduling.exchange.Orders;
import io.batchledger.scheduling.exchange.Response;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares a schedule with the batches that carried it out. */
public final class Gantt {
  private final String title;
  private final ZoneId zone;
  private final @Nullable ZoneId timesZone;
  private final Map<String, List<Activity>> planned;
  private final List<Response> responses;

  private Gantt(Element schedule, List<Response> all, @Nullable ZoneId zone) {
    this.title = Fields.textOrEmpty(schedule, "ID");
    this.zone = requireNonNullElse(zone, ZoneOffset.UTC);
    this.timesZone = zone;
    planned = byOrder(schedule, zone);
    responses =
        all.stream()
            .filter(
                response ->
                    (!response.steps().isEmpty()
                            || response.isOver()
                            || response.state().matches("(?i)running|holding|held|paused"))
                        && Orders.answers(response, schedule, planned.keySet()))
            .sorted(Comparator.comparing(Response::latest))
            .toList();
  }

  /**
   * Sets a schedule against OperationsPerformances or OperationsResponses.
   *
   * @param zone that of the axis, and of times which name none; null for an axis in UTC
   */
  public static Gantt of(Element schedule, List<Element> performances, @Nullable ZoneId zone) {
    return new Gantt(
        schedule,
        Response.allOf(
            performances.stream().flatMap(each -> Items.of(each).stream()).toList(), zone),
        zone);
  }

  /** Each planned order, with its latest batch. */
  public List<Progress> progress() {
    Map<String, Response> latest = latestBatches();
    return planned.entrySet().stream()
        .map(order -> Progress.of(order.getValue(), latest.get(order.getKey())))
        .toList();
  }

  /**
   * Each planned order against its first plan, since a new plan takes the delays so far into
   * itself.
   *
   * @param earlier the schedule's earlier revisions, the newest first. An order's first plan is
   *     looked for only back to a revision in which it had no times
   */
  public List<Standing> standings(Iterator<Element> earlier, Instant now) {
    Map<String, List<Activity>> first = new LinkedHashMap<>(planned);
    Set<String> followed = new HashSet<>(planned.keySet());
    while (!followed.isEmpty() && earlier.hasNext()) {
      Map<String, List<Activity>> before = byOrder(earlier.next(), timesZone);
      followed.retainAll(before.keySet());
      followed.forEach(order -> first.put(order, requireNonNull(before.get(order))));
    }
    Delays delays = new Delays(first, latestBatches(), now);
    return progress().stream().map(delays::standing).toList();
  }

  /**
   * The chart, with no script and no style sheet, so that it can stand alone or in a page.
   *
   * @param link gives the address of a record by its ID, or null for none
   */
  public String svg(Function<String, @Nullable String> link) {
    List<String> orders = List.copyOf(planned.keySet());
    List<Bar> bars = new ArrayList<>();
    for (Progress order : progress()) {
      String href = order.record() == null ? null : link.apply(order.record());
      requireNonNull(planned.get(order.order()))
          .forEach(
              step ->
                  bars.add(
                      new Bar(step, false, step.latest(), orders.indexOf(step.order()), href)));
    }
    for (Response response : responses) {
      Instant now = responses.get(responses.size() - 1).latest();
      response
          .steps()
          .forEach(
              step ->
                  bars.add(
                      new Bar(
                          step,
                          true,
                          requireNonNullElse(step.end(), now),
                          orders.indexOf(step.order()),
                          link.apply(response.id()))));
    }
    return GanttChart.of(title, orders, bars, zone).svg();
  }

  private Map<String, Response> latestBatches() {
    Map<String, Response> latest = new HashMap<>();
    responses.forEach(response -> latest.put(response.order(), response));
    return latest;
  }

  private static Map<String, List<Activity>> byOrder(Element schedule, @Nullable ZoneId zone) {
    return Activities.planned(schedule, zone).stream()
        .collect(Collectors.groupingBy(Activity::order, LinkedHashMap::new, Collectors.toList()));
  }
}
