package io.batchledger.server.schedule;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.li;
import static j2html.TagCreator.ul;

import io.batchledger.avro.CatalogRevision;
import io.batchledger.batchml.xml.Element;
import io.batchledger.reports.gantt.Gantt;
import io.batchledger.scheduling.Schedule;
import io.batchledger.scheduling.Settings;
import io.batchledger.scheduling.exchange.ScheduleWriter;
import io.batchledger.server.catalog.SiteCatalog;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Guard;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import j2html.tags.DomContent;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plan against actual, for people. */
public final class SchedulePage {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(20);
  private static final int REVISIONS_SHOWN = 12;

  private final Planner planner;
  private final Layout layout;

  public SchedulePage(Planner planner, Layout layout) {
    this.planner = planner;
    this.layout = layout;
  }

  public void addTo(Routes routes) {
    Layout.page(
            routes,
            "/schedule",
            Access.READ,
            "Draws a schedule's plan against what the records say.")
        .handle(request -> show(request, null));
    Layout.action(
            routes,
            "/schedule/refresh",
            Access.PUBLISH,
            "Seals the running batches, so that the chart shows them as they are now.")
        .handle(
            request -> {
              planner.refresh();
              Link.to("/schedule")
                  .with("id", Requests.text(request, "id"))
                  .with("site", Requests.text(request, "site"))
                  .follow(request);
            });
    Layout.action(routes, "/schedule", Access.PUBLISH, "Plans a schedule around what has happened.")
        .answers(200, "The new plan, or why there is none.", "text/html")
        .handle(this::plan);
  }

  private void plan(Context request) {
    DomContent outcome;
    try {
      Instant from =
          Forms.given(request, "fromNow") == null ? null : Settings.nextMinute(Instant.now());
      Settings settings =
          new Settings(
              TIME_LIMIT,
              Requests.text(request, "id"),
              from,
              layout.times().zone(),
              Forms.given(request, "medians") != null);
      Schedule plan =
          planner.plan(Requests.text(request, "site"), settings, true, Guard.sender(request));
      outcome =
          Ui.notice(
              plan.notes().isEmpty() ? "good" : "warn",
              "The new plan is published.",
              plan.notes().isEmpty() ? null : ul(each(plan.notes(), note -> li(note))));
    } catch (Problem e) {
      request.status(e.status());
      outcome = Ui.notice("bad", "No plan was made. ", e.getMessage());
    }
    show(request, outcome);
  }

  private void show(Context request, @Nullable DomContent outcome) {
    List<CatalogRevision> all =
        planner
            .schedules()
            .sorted(Comparator.comparing(CatalogRevision::getReceivedAt).reversed())
            .toList();
    String id = Requests.text(request, "id");
    DomContent heading =
        Ui.heading(
            "Schedule",
            "The plan beside what the records' latest versions say. Choose a bar to open its record.");
    if (id == null && all.isEmpty()) {
      layout.show(
          request,
          "Schedule",
          NavigationItem.SCHEDULE,
          heading,
          Ui.card(
              null,
              Ui.empty(
                  "There are no orders yet. Upload an OperationsSchedule with the plant's ISA-95 documents.")));
      return;
    }
    CatalogRevision latest =
        id == null ? all.get(0) : planner.schedule(Requests.text(request, "site"), id, null);
    CatalogRevision shown =
        planner.schedule(
            latest.getSite(), latest.getItem().getId(), ScheduleRoutes.revision(request));
    Element schedule = SiteCatalog.item(shown).element();
    Gantt chart = planner.chart(shown.getSite(), schedule, layout.times().zone());
    boolean alone = ScheduleRoutes.revision(request) != null;
    layout.show(
        request,
        "Schedule " + name(shown),
        NavigationItem.SCHEDULE,
        heading,
        outcome,
        all.size() < 2
            ? null
            : Ui.tabs(
                "Schedules",
                all.stream()
                    .map(
                        each ->
                            Ui.tab(
                                link("/schedule", each),
                                name(each),
                                name(each).equals(name(shown))))),
        Ui.card(
            name(shown),
            Ui.facts(
                "Plan",
                ScheduleWriter.verdict(schedule),
                "Received",
                layout.when(shown.getReceivedAt()),
                "Revision",
                revisions(latest, alone ? shown.getRevision() : 0),
                "Delays count from",
                alone
                    ? Ui.all(
                        "This revision. ",
                        link("/schedule", latest).labelled("Count from the first plan"))
                    : "Each order's first plan"),
            chart.progress().isEmpty()
                ? Ui.empty(
                    "These "
                        + schedule.children("OperationsRequest").size()
                        + " orders are not planned yet.")
                : Ui.drawing(chart.svg(record -> Link.record(record).toString()))),
        chart.progress().isEmpty()
            ? null
            : OrdersTable.of(planner.standings(chart, shown, alone), layout),
        Caller.of(request).may(Access.PUBLISH) ? actions(request, latest) : null);
  }

  private static DomContent revisions(CatalogRevision latest, int shown) {
    return div(each(
            IntStream.rangeClosed(
                    Math.max(1, latest.getRevision() - REVISIONS_SHOWN + 1), latest.getRevision())
                .mapToObj(
                    revision ->
                        revision == shown
                            ? Ui.pill("info", String.valueOf(revision))
                            : (DomContent)
                                link("/schedule", latest)
                                    .with("revision", revision)
                                    .labelled(String.valueOf(revision)))))
        .withClass("links");
  }

  private static DomContent actions(Context request, CatalogRevision schedule) {
    return div(
            Ui.card(
                "Plan what has not started",
                Forms.post(
                        request,
                        link("/schedule", schedule),
                        Forms.tick(
                            Forms.field("fromNow", "checkbox")
                                .withCondChecked(Forms.given(request, "fromNow") != null),
                            "Start nothing before now, and not just after the last event"),
                        Forms.tick(
                            Forms.field("medians", "checkbox")
                                .withCondChecked(Forms.given(request, "medians") != null),
                            "Publish and use the median durations of completed batches"),
                        Forms.primary("Plan"))
                    .withData(
                        "busy",
                        "Planning. The search takes up to "
                            + TIME_LIMIT.toSeconds()
                            + " seconds.")),
            Ui.card(
                "Running batches",
                Ui.empty("A running batch is sealed hourly, so the chart may be behind."),
                Forms.post(
                        request, link("/schedule/refresh", schedule), Forms.submit("Seal them now"))
                    .withData("busy", "Sealing.")))
        .withClass("halves");
  }

  private static Link link(String path, CatalogRevision schedule) {
    return Link.to(path).with("id", schedule.getItem().getId()).with("site", schedule.getSite());
  }

  private static String name(CatalogRevision schedule) {
    return schedule.getItem().getId()
        + (schedule.getSite() == null ? "" : " at " + schedule.getSite());
  }
}
