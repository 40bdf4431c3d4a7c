package io.batchledger.scheduling.exchange;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.scheduling.plant.Place;
import io.batchledger.scheduling.plant.ScheduleClock;
import io.batchledger.scheduling.plant.WorkerKind;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the steps of a plan and of a response. */
public final class Activities {
  private Activities() {}

  /** The steps of an OperationsSchedule that have their times, in the document's order. */
  public static List<Activity> planned(Element schedule, @Nullable ZoneId zone) {
    Place place =
        Place.of(
            new Item(Kind.OPERATIONS_SCHEDULE, Fields.textOrEmpty(schedule, "ID"), null, schedule));
    List<Activity> steps = new ArrayList<>();
    for (Element request : schedule.children("OperationsRequest")) {
      String order = Fields.textOrEmpty(request, "ID");
      for (Element segment : request.children("SegmentRequirement")) {
        Instant start =
            ScheduleClock.instant(
                Fields.text(segment, "EarliestStartTime"), zone, place.in("order", order));
        Instant end =
            ScheduleClock.instant(
                Fields.text(segment, "LatestEndTime"), zone, place.in("order", order));
        if (start != null && end != null) {
          steps.add(activity(order, segment, start, end, "Requirement"));
        }
      }
    }
    return steps;
  }

  /** The steps of an OperationsResponse that have started. */
  static List<Activity> actual(String order, Element response, @Nullable ZoneId zone, Place place) {
    List<Activity> steps = new ArrayList<>();
    for (Element segment : response.children("SegmentResponse")) {
      Place here = place.in("segment", Fields.textOrEmpty(segment, "ID"));
      Instant start = ScheduleClock.instant(Fields.text(segment, "ActualStartTime"), zone, here);
      Instant end = ScheduleClock.instant(Fields.text(segment, "ActualEndTime"), zone, here);
      String state = Fields.textOrEmpty(segment, "SegmentState");
      if (start == null
          && end == null
          && !state.matches("(?i)running|completed?|holding|held|paused")) {
        continue;
      }
      // Only its end was logged: it is over, and how long it took is not known.
      start = start == null ? end : start;
      if (start == null || (end == null ? state.matches("(?i)completed?") : end.isBefore(start))) {
        throw here.refuse(
            "a step that has started needs an ActualStartTime, and one that is completed an ActualEndTime that is no earlier");
      }
      steps.add(activity(order, segment, start, end, "Actual"));
    }
    return steps;
  }

  private static Activity activity(
      String order, Element segment, Instant start, @Nullable Instant end, String ending) {
    Map<WorkerKind, List<String>> workers = new EnumMap<>(WorkerKind.class);
    for (WorkerKind role : WorkerKind.values()) {
      workers.put(
          role,
          Fields.descendants(segment, role.element(ending)).stream()
              .flatMap(each -> Fields.texts(each, role.idField()).stream())
              .distinct()
              .toList());
    }
    String process = Fields.text(segment, "ProcessSegmentID");
    String id = requireNonNullElse(Fields.text(segment, "ID"), requireNonNullElse(process, ""));
    return new Activity(
        order, id, process, start, end, Fields.textOrEmpty(segment, "SegmentState"), workers);
  }
}
