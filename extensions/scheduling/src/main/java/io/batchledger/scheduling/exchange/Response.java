package io.batchledger.scheduling.exchange;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Kind;
import io.batchledger.scheduling.plant.Place;
import io.batchledger.scheduling.plant.ScheduleClock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one batch of an order went: an OperationsResponse.
 *
 * @param id in the performance that a record holds, the record's ID
 * @param end the response's own EndTime, which it has even if none of its steps is known
 */
public record Response(
    String id,
    String order,
    @Nullable String schedule,
    @Nullable String definition,
    String state,
    List<Activity> steps,
    @Nullable Instant end,
    Place place) {
  /** Of the performances and single responses among these items. */
  public static List<Response> allOf(Collection<Item> items, @Nullable ZoneId zone) {
    List<Response> all = new ArrayList<>();
    for (Item item : items) {
      if (item.kind() == Kind.OPERATIONS_RESPONSE) {
        all.add(of(item.element(), null, zone, Place.of(item)));
      } else if (item.kind() == Kind.OPERATIONS_PERFORMANCE) {
        for (Element response : item.element().children("OperationsResponse")) {
          all.add(
              of(
                  response,
                  Fields.text(item.element(), "OperationsScheduleID"),
                  zone,
                  Place.of(item).in("response", Fields.textOrEmpty(response, "ID"))));
        }
      }
    }
    // The same batch may come from its record and from a document. The response that reaches later
    // wins.
    Map<List<String>, Response> byBatch = new LinkedHashMap<>();
    Comparator<Response> knowledge =
        Comparator.comparing(Response::latest).thenComparing(Response::isOver);
    all.forEach(
        each ->
            byBatch.merge(
                List.of(each.order, each.id),
                each,
                (one, other) -> knowledge.compare(one, other) > 0 ? one : other));
    return List.copyOf(byBatch.values());
  }

  public boolean isAborted() {
    return Stream.concat(
            Stream.of(state), steps.stream().map(Activity::state).filter(each -> state.isEmpty()))
        .anyMatch(each -> each.matches("(?i)aborted|stopped|cancell?ed"));
  }

  public boolean isCompleted() {
    return state.matches("(?i)completed?");
  }

  public boolean isOver() {
    return isAborted() || isCompleted();
  }

  /** The last time that it tells of. */
  public Instant latest() {
    return steps.stream().map(Activity::latest).max(Comparator.naturalOrder()).orElse(Instant.MIN);
  }

  private static Response of(
      Element response, @Nullable String schedule, @Nullable ZoneId zone, Place place) {
    String id = Fields.textOrEmpty(response, "ID");
    String order = requireNonNullElse(Fields.text(response, "OperationsRequestID"), id);
    return new Response(
        id,
        order,
        schedule,
        Fields.text(response, "OperationsDefinitionID"),
        Fields.textOrEmpty(response, "ResponseState"),
        Activities.actual(order, response, zone, place),
        ScheduleClock.instant(Fields.text(response, "EndTime"), zone, place),
        place);
  }
}
