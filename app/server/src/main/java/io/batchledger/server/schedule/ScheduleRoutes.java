package io.batchledger.server.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.CatalogRevision;
import io.batchledger.batchml.grammar.Document;
import io.batchledger.catalog.Fields;
import io.batchledger.reports.gantt.Gantt;
import io.batchledger.reports.gantt.Progress;
import io.batchledger.reports.gantt.Standing;
import io.batchledger.scheduling.Schedule;
import io.batchledger.scheduling.Settings;
import io.batchledger.server.catalog.SiteCatalog;
import io.batchledger.server.html.Link;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Guard;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Planning, and plan against actual, for programs. */
public final class ScheduleRoutes {
  record Planned(
      String id,
      String summary,
      boolean proven,
      long makespanSeconds,
      List<String> notes,
      boolean published,
      String document,
      String gantt) {}

  record OrderProgress(
      String order,
      @Nullable String record,
      String state,
      Instant plannedStart,
      Instant plannedEnd,
      @Nullable Instant actualEnd,
      @Nullable Long delaySeconds,
      Instant firstPlannedEnd,
      @Nullable Long overdueSeconds,
      @Nullable String behind) {
    static OrderProgress of(Standing standing) {
      Progress order = standing.current();
      Duration delay = standing.delay();
      Duration overdue = standing.overdue();
      return new OrderProgress(
          order.order(),
          order.record(),
          order.state(),
          order.plannedStart(),
          order.plannedEnd(),
          order.actualEnd(),
          delay == null ? null : delay.toSeconds(),
          standing.first().plannedEnd(),
          overdue == null ? null : overdue.toSeconds(),
          standing.behind());
    }
  }

  record ScheduleProgress(String id, List<OrderProgress> orders) {}

  private static final String SVG = "image/svg+xml";
  private static final int MOST_SECONDS = 3600;

  private final Planner planner;

  public ScheduleRoutes(Planner planner) {
    this.planner = planner;
  }

  public void addTo(Routes routes) {
    routes
        .post(
            "/api/v1/plans",
            Access.PUBLISH,
            "Plans a schedule of the catalog around what has happened, and makes the plan its next revision.")
        .query("id", "The OperationsSchedule; needed where the site has several.")
        .query("site", "The site, if the schedule has one.")
        .query(
            "timeLimit",
            "The seconds that the search may take: 1 to " + MOST_SECONDS + ", by default 60.")
        .query("from", "No step that has not started is planned before this time.")
        .query("zone", "The zone of times that name none, and of the chart.")
        .query(
            "medians", "`true` to publish and use durations from the medians of completed batches.")
        .query("dryRun", "`true` to publish nothing.")
        .answers(200, "The plan, with its OperationsSchedule and its chart as text.", Planned.class)
        .answers(
            409,
            "Another plan is being made, or the schedule changed meanwhile.",
            Problem.MEDIA_TYPE)
        .answers(
            422, "The documents cannot be used, or the problem is impossible.", Problem.MEDIA_TYPE)
        .handle(this::plan);
    routes
        .get(
            "/api/v1/plans/{id}",
            Access.READ,
            "Sets a schedule's plan against its records' latest versions.")
        .query("site", "The site, if the schedule has one.")
        .query(
            "revision",
            "The schedule's revision; by default the latest, with delays counted from each order's first plan.")
        .query("zone", "The zone of times that name none, and of the chart.")
        .answers(
            200,
            "Each order's delay; or, by Accept, the Gantt chart as " + SVG + ".",
            ScheduleProgress.class)
        .handle(this::progress);
  }

  static @Nullable Integer revision(Context request) {
    String revision = Requests.text(request, "revision");
    return revision == null ? null : Requests.number("revision", revision, Integer.MAX_VALUE);
  }

  private void plan(Context request) throws IOException {
    String site = Requests.text(request, "site");
    int seconds =
        Requests.number(
            "timeLimit",
            requireNonNullElse(Requests.text(request, "timeLimit"), "60"),
            MOST_SECONDS);
    boolean publish = !Requests.flag(request, "dryRun");
    Settings settings =
        new Settings(
            Duration.ofSeconds(seconds),
            Requests.text(request, "id"),
            Requests.time(request, "from"),
            zone(request),
            Requests.flag(request, "medians"));
    Schedule plan = planner.plan(site, settings, publish, Guard.sender(request));
    ByteArrayOutputStream document = new ByteArrayOutputStream();
    Document.write(plan.document(), document);
    request.json(
        new Planned(
            Fields.textOrEmpty(plan.document(), "ID"),
            plan.summary(),
            plan.proven(),
            plan.makespan().toSeconds(),
            plan.notes(),
            publish,
            document.toString(UTF_8),
            svg(planner.chart(site, plan.document(), settings.zone()), request)));
  }

  private void progress(Context request) {
    String id = request.pathParam("id");
    String site = Requests.text(request, "site");
    CatalogRevision shown = planner.schedule(site, id, revision(request));
    Gantt chart = planner.chart(site, SiteCatalog.item(shown).element(), zone(request));
    if (Requests.negotiate(request.header("Vary", "Accept"), List.of(Json.MEDIA_TYPE, SVG))
        .equals(SVG)) {
      request.contentType(SVG).result(svg(chart, request).getBytes(UTF_8));
    } else {
      request.json(
          new ScheduleProgress(
              id,
              planner.standings(chart, shown, revision(request) != null).stream()
                  .map(OrderProgress::of)
                  .toList()));
    }
  }

  /** Its links are whole addresses, so that they work from a saved file. */
  private static String svg(Gantt chart, Context request) {
    return chart.svg(record -> request.scheme() + "://" + request.host() + Link.record(record));
  }

  private static @Nullable ZoneId zone(Context request) {
    String zone = Requests.text(request, "zone");
    try {
      return zone == null ? null : ZoneId.of(zone.replace(' ', '+'));
    } catch (DateTimeException e) {
      throw new Problem(
          400, "zone must be a name such as Europe/Berlin, or an offset, not '" + zone + "'");
    }
  }
}
