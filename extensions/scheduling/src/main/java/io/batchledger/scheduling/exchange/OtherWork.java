package io.batchledger.scheduling.exchange;

import io.batchledger.catalog.Catalog;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.scheduling.plant.Plant;
import io.batchledger.scheduling.plant.ScheduleClock;
import io.batchledger.scheduling.problem.Window;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Keeps units and people free of this schedule while other plans and batches hold them. */
final class OtherWork {
  private OtherWork() {}

  static void keep(
      Item schedule,
      Catalog catalog,
      List<Response> responses,
      Plant plant,
      ScheduleClock axis,
      long now) {
    Set<String> own = Orders.idsIn(schedule.element());
    Set<List<String>> planned = new HashSet<>();
    for (Item other : catalog.latest(Kind.OPERATIONS_SCHEDULE)) {
      if (other.id().equals(schedule.id()) || !Orders.isPlan(other.element())) {
        continue;
      }
      for (Activity step : Activities.planned(other.element(), axis.zone())) {
        // A plan of the same orders is an alternative to this one, not a rival.
        if (!own.contains(step.order())
            && promise(step, axis.seconds(step.latest()), plant, axis) > now) {
          planned.add(List.of(step.order(), step.step()));
          plant.note("the plan " + other.id() + " keeps its units and people");
        }
      }
    }
    for (Response response : responses) {
      if (Orders.answers(response, schedule.element(), own)) {
        continue;
      }
      for (Activity step : response.steps()) {
        promise(step, step.end() == null ? now : axis.seconds(step.end()), plant, axis);
        if (step.end() == null
            && !response.isOver()
            && !planned.contains(List.of(step.order(), step.step()))) {
          plant.note(
              step.step()
                  + " of "
                  + step.order()
                  + " is running outside this schedule, and its end is not known; if it goes on, give its equipment an outage");
        }
      }
    }
  }

  private static long promise(Activity step, long end, Plant plant, ScheduleClock axis) {
    long start = axis.seconds(step.start());
    if (start < end) {
      step.workers()
          .forEach(
              (role, ids) ->
                  ids.forEach(id -> plant.workers().promise(role, id, new Window(start, end))));
    }
    return end;
  }
}
