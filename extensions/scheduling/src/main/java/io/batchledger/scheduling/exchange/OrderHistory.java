package io.batchledger.scheduling.exchange;

import io.batchledger.scheduling.plant.Plant;
import io.batchledger.scheduling.plant.ScheduleClock;
import io.batchledger.scheduling.plant.Stage;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Worker;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What has happened to one order: which steps are fixed, and which will not run any more. */
final class OrderHistory {
  private final Order order;
  private final Plant plant;
  private final Map<String, Activity> started = new HashMap<>();
  private final Set<String> dropped = new LinkedHashSet<>();
  private final boolean over;

  OrderHistory(Order order, List<Response> responses, Plant plant) {
    this.order = order;
    this.plant = plant;
    // A batch that was aborted and begun again counts no more.
    List<Response> live = responses.stream().filter(response -> !response.isAborted()).toList();
    List<Response> counted = live.isEmpty() ? responses : live;
    for (Response response : order.stages().isEmpty() ? List.<Response>of() : counted) {
      for (Activity step : response.steps()) {
        Stage stage = Stage.find(order.stages(), step.step(), step.processSegment());
        if (stage == null) {
          throw response
              .place()
              .at(step.step())
              .refuse("the recipe of " + order.id() + " has no step '" + step.step() + "'");
        }
        started.merge(stage.id(), step, Activity::and);
      }
    }
    over = !counted.isEmpty() && counted.stream().allMatch(Response::isOver);
    Set<String> passed = new HashSet<>();
    for (int i = order.stages().size() - 1; i >= 0; i--) {
      Stage stage = order.stages().get(i);
      if (!started.containsKey(stage.id()) && (over || passed.contains(stage.id()))) {
        dropped.add(stage.id());
        plant.note(
            stage.id()
                + " of "
                + order.id()
                + " is not planned, since "
                + (over ? "the order has ended" : "a later step has started"));
      }
      if (started.containsKey(stage.id()) || dropped.contains(stage.id())) {
        stage.links().stream()
            .filter(Stage.Link::fromEnd)
            .forEach(link -> passed.add(link.before()));
      }
    }
  }

  boolean drops(Stage stage) {
    return dropped.contains(stage.id());
  }

  @Nullable Activity activity(Stage stage) {
    return started.get(stage.id());
  }

  /** A running step is taken to end after its duration, or now if that has passed. */
  ScheduledStep slot(Stage stage, Activity step, ScheduleClock axis, long now) {
    Set<Worker> workers = new LinkedHashSet<>();
    step.workers()
        .forEach((role, ids) -> ids.forEach(id -> workers.add(plant.workers().reported(role, id))));
    List<StepOption> options = stage.choices().stream().map(Stage.Choice::option).toList();
    StepOption option =
        options.stream()
            .max(
                Comparator.comparingLong(
                    each -> each.id().equals(step.step()) ? Long.MAX_VALUE : fit(each, workers)))
            .orElseThrow();
    boolean certain =
        options.size() == 1 || option.id().equals(step.step()) || fit(option, workers) > 0;
    for (StepOption.Need need : option.needs()) {
      if (need.candidates().stream().noneMatch(workers::contains)) {
        boolean unsaid =
            workers.stream().noneMatch(worker -> worker.type() == need.candidates().get(0).type());
        if (unsaid && certain && need.candidates().size() == need.count()) {
          workers.addAll(need.candidates());
        } else if (unsaid && step.end() == null) {
          plant.note(
              "the performance does not say which "
                  + need.candidates().get(0).type().name().toLowerCase(Locale.ROOT)
                  + " runs "
                  + stage.id()
                  + " of "
                  + order.id()
                  + ", so none is kept for it");
        }
      }
    }
    long start = axis.seconds(step.start());
    List<StepOption> demanded = order.demands(stage).options(stage, plant.workers(), order.place());
    long duration =
        demanded.stream()
            .filter(each -> each.id().equals(option.id()))
            .findFirst()
            .orElse(option)
            .duration();
    long end =
        step.end() != null
            ? axis.seconds(step.end())
            : Math.max(now, over ? start : start + duration);
    return new ScheduledStep(option, start, end, List.copyOf(workers));
  }

  /** Equipment tells the ways apart better than people do. */
  private static long fit(StepOption option, Set<Worker> workers) {
    return option.needs().stream()
        .flatMap(need -> need.candidates().stream())
        .filter(workers::contains)
        .mapToLong(worker -> worker.type() == Worker.Type.PERSON ? 1 : 1000)
        .sum();
  }
}
