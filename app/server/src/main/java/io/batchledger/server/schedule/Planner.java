package io.batchledger.server.schedule;

import io.batchledger.assembler.context.CatalogInputs;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import io.batchledger.node.Backend;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.reports.gantt.Gantt;
import io.batchledger.reports.gantt.Standing;
import io.batchledger.scheduling.Schedule;
import io.batchledger.scheduling.Scheduler;
import io.batchledger.scheduling.Settings;
import io.batchledger.scheduling.problem.SchedulingException;
import io.batchledger.server.catalog.SiteCatalog;
import io.batchledger.server.http.Problem;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans the catalog's schedules. A plan is the next revision of the schedule that held its orders.
 */
public final class Planner {
  /** The solver takes every core that it is given, and the ledger needs some too. */
  private final Semaphore solving = new Semaphore(1);

  private final Backend backend;

  public Planner(Backend backend) {
    this.backend = backend;
  }

  /** The schedules of every site. */
  Stream<CatalogRevision> schedules() {
    return backend.archive().catalog().current(Kind.OPERATIONS_SCHEDULE.element());
  }

  /** A revision of a schedule, by default the latest; or a 404. */
  CatalogRevision schedule(@Nullable String site, String id, @Nullable Integer revision) {
    return backend
        .archive()
        .catalog()
        .find(site, Kind.OPERATIONS_SCHEDULE.element(), id, null, revision)
        .filter(found -> !found.getItem().getWithdrawn())
        .orElseThrow(
            () ->
                new Problem(
                    404,
                    "the catalog has no OperationsSchedule '"
                        + id
                        + "'"
                        + (site == null ? "" : " of the site " + site)
                        + (revision == null ? "" : " in revision " + revision)
                        + ": send it with `bpr ingest`"));
  }

  /** The ID of a site's one schedule. */
  String onlySchedule(@Nullable String site) {
    List<String> ids =
        schedules()
            .filter(each -> Objects.equals(each.getSite(), site))
            .map(each -> each.getItem().getId())
            .toList();
    if (ids.size() != 1) {
      throw new Problem(
          422,
          ids.isEmpty()
              ? "the catalog has no OperationsSchedule: send the orders with `bpr ingest`"
              : "the catalog has several schedules: give the id of one of "
                  + String.join(", ", ids));
    }
    return ids.get(0);
  }

  /**
   * Makes the records show all that Kafka has taken, since a running batch is sealed only hourly.
   */
  void refresh() {
    backend.catchUp(Sealing.ALL);
  }

  /** Against the records, and any performance that was sent to the catalog. */
  Gantt chart(@Nullable String site, Element schedule, @Nullable ZoneId zone) {
    Stream<Element> sent =
        items(site, Stream.of(Kind.OPERATIONS_PERFORMANCE, Kind.OPERATIONS_RESPONSE))
            .map(Item::element);
    try {
      return Gantt.of(
          schedule,
          Stream.concat(sent, new Performances(backend.archive(), site).of(schedule).stream())
              .toList(),
          zone);
    } catch (SchedulingException e) {
      throw refusal(e);
    }
  }

  /** How the orders stand now: against this revision alone, or against each one's first plan. */
  List<Standing> standings(Gantt chart, CatalogRevision shown, boolean alone) {
    Iterator<Element> earlier =
        IntStream.iterate(
                alone ? 0 : shown.getRevision() - 1, number -> number > 0, number -> number - 1)
            .mapToObj(
                number ->
                    backend
                        .archive()
                        .catalog()
                        .find(
                            shown.getSite(),
                            Kind.OPERATIONS_SCHEDULE.element(),
                            shown.getItem().getId(),
                            null,
                            number)
                        .orElseThrow())
            .takeWhile(revision -> !revision.getItem().getWithdrawn())
            .map(revision -> SiteCatalog.item(revision).element())
            .iterator();
    try {
      return chart.standings(earlier, Instant.now());
    } catch (SchedulingException e) {
      throw refusal(e);
    }
  }

  /** Plans the schedule that the settings name, or else the site's only one. */
  Schedule plan(
      @Nullable String site, Settings settings, boolean publish, @Nullable String sender) {
    if (!solving.tryAcquire()) {
      throw new Problem(409, "this server is working on another plan: try again when that is done");
    }
    try {
      refresh();
      String id = settings.schedule() != null ? settings.schedule() : onlySchedule(site);
      CatalogRevision orders = schedule(site, id, null);
      Schedule plan =
          Scheduler.plan(
              documents(site, SiteCatalog.item(orders).element(), settings.medians()), settings);
      if (publish) {
        backend.catchUp(Sealing.NONE);
        if (schedule(site, id, null).getRevision() != orders.getRevision()) {
          throw new Problem(
              409,
              "the schedule '" + id + "' was changed while it was being planned: plan it again");
        }
        publish(site, plan, sender);
      }
      return plan;
    } catch (SchedulingException e) {
      throw refusal(e);
    } finally {
      solving.release();
    }
  }

  private List<Item> documents(@Nullable String site, Element orders, boolean withHistory) {
    Performances performances = new Performances(backend.archive(), site);
    Stream<Element> recorded =
        Stream.of(
                performances.of(orders),
                performances.running(),
                withHistory ? performances.recent() : List.<Element>of())
            .flatMap(List::stream);
    return Stream.concat(
            items(site, Stream.of(Kind.values()).filter(Scheduler::reads)),
            recorded.flatMap(each -> Items.of(each).stream()))
        .toList();
  }

  private Stream<Item> items(@Nullable String site, Stream<Kind> kinds) {
    return new SiteCatalog(backend.archive().catalog(), site).all(kinds.toList()).keySet().stream();
  }

  private void publish(@Nullable String site, Schedule plan, @Nullable String sender) {
    // Each plan is a new upload. Otherwise a plan that equals an earlier revision would be dropped
    // as a duplicate.
    Origin origin = new Origin("bpr schedule", null, UUID.randomUUID().toString(), sender);
    Publisher publisher = backend.publisher();
    for (Item item :
        Stream.concat(plan.definitions().stream(), Items.of(plan.document()).stream()).toList()) {
      publisher.publish(
          Input.newBuilder()
              .setSite(site)
              .setOrigin(origin)
              .setCatalogItem(CatalogInputs.of(item, null))
              .build());
    }
    publisher.flush();
    backend.catchUp(Sealing.NONE);
    Item stored = SiteCatalog.item(schedule(site, Fields.textOrEmpty(plan.document(), "ID"), null));
    if (!stored.element().equals(plan.document())) {
      throw new Problem(
          409,
          "the catalog did not keep the plan: see `bpr rejected`, or plan again if the schedule has just been changed");
    }
  }

  private static Problem refusal(SchedulingException e) {
    return new Problem(422, String.valueOf(e.getMessage()));
  }
}
