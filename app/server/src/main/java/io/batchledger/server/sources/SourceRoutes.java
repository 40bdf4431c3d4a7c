package io.batchledger.server.sources;

import static j2html.TagCreator.strong;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.status.SourceReport;
import io.batchledger.ingest.status.SourceReporter;
import io.batchledger.review.Summary;
import io.batchledger.server.accounts.AccessLog;
import io.batchledger.server.guard.Caller;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Layout;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.NavigationItem;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Json;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes and the page of the live sources. */
public final class SourceRoutes {
  private static final long LONGEST_AGE = Duration.ofDays(36_500).toMillis();

  /** {@code state} is delivering, silent, behind, failing or stopped. */
  record SourceState(
      String id,
      String name,
      String kind,
      String address,
      @Nullable String site,
      String state,
      @Nullable Instant lastDelivered,
      @Nullable Instant caughtUpTo,
      long behindSeconds,
      Instant lastReport,
      @Nullable String lastError,
      @Nullable Instant lastErrorAt) {}

  record SourceStates(List<SourceState> items) {}

  record SourceDoubts(List<SourceDoubt> items) {}

  private final SourceBoard board;
  private final AccessLog log;
  private final Function<Context, Summary> records;
  private final Layout layout;

  /** {@code records} gives the latest version of the record that a request names. */
  public SourceRoutes(
      SourceBoard board, AccessLog log, Function<Context, Summary> records, Layout layout) {
    this.board = board;
    this.log = log;
    this.records = records;
    this.layout = layout;
  }

  public void addTo(Routes routes) {
    routes
        .get(
            "/api/v1/sources",
            Access.READ,
            "Lists each live source, when it last delivered, and its state.")
        .answers(200, "The sources, by name.", SourceStates.class)
        .handle(request -> request.json(states()));
    routes
        .post(
            SourceReporter.PATH,
            Access.PUBLISH,
            "Takes a collector's or watcher's report of its sources.")
        .body(SourceReporter.Reports.class)
        .answers(200, "It is noted.", Json.MEDIA_TYPE)
        .handle(this::report);
    routes
        .post(
            "/api/v1/sources/{id}/retirement",
            Access.ADMIN,
            "Stops expecting a source, until it reports again.")
        .answers(200, "The sources that remain.", SourceStates.class)
        .handle(
            request -> {
              retire(request);
              request.json(states());
            });
    routes
        .get(
            "/api/v1/records/{id}/sources",
            Access.READ,
            "Lists the sources that were out during a batch, or have not caught up with it.")
        .answers(200, "Nothing, if no source leaves a doubt.", SourceDoubts.class)
        .handle(request -> request.json(new SourceDoubts(board.doubts(records.apply(request)))));
    Layout.page(routes, "/sources", Access.READ, "Shows the live sources.").handle(this::show);
    Layout.action(routes, "/sources/{id}/retirement", Access.ADMIN, "Stops expecting a source.")
        .handle(
            request -> {
              retire(request);
              Link.to("/sources").follow(request);
            });
  }

  private void report(Context request) throws IOException {
    SourceReporter.Reports body = Json.body(request, SourceReporter.Reports.class);
    if (body.sources() == null || !body.sources().stream().allMatch(SourceRoutes::isSound)) {
      throw new Problem(
          400, "sources must each have a name, a kind and an address, and no age below zero");
    }
    board.take(body.sources(), body.stopping());
    request.json(Map.of());
  }

  private static boolean isSound(@Nullable SourceReport report) {
    return report != null
        && Stream.of(
                report.name(),
                report.kind(),
                report.address(),
                requireNonNullElse(report.site(), "-"),
                requireNonNullElse(report.error(), "-"))
            .allMatch(
                text ->
                    text != null && !text.isEmpty() && text.length() <= 4000 && text.indexOf(0) < 0)
        && Stream.of(report.deliveredAge(), report.caughtUpAge(), report.errorAge())
            .allMatch(age -> age == null || (age >= 0 && age < LONGEST_AGE));
  }

  private void retire(Context request) {
    KnownSource source = board.retire(request.pathParam("id"));
    if (source == null) {
      throw new Problem(404, "there is no such source");
    }
    log.done(
        Caller.of(request).actor(),
        "source retired",
        source.report().name() + " at " + source.report().address());
  }

  private SourceStates states() {
    Instant now = board.now();
    return new SourceStates(
        board.all().stream()
            .map(
                source ->
                    new SourceState(
                        source.id(),
                        source.report().name(),
                        source.report().kind(),
                        source.report().address(),
                        source.report().site(),
                        source.state(now).text(),
                        source.lastDelivered(),
                        source.caughtUpTo(),
                        source.secondsSince(source.caughtUpTo(), now),
                        source.lastReport(),
                        source.lastError(),
                        source.lastErrorAt()))
            .toList());
  }

  private void show(Context request) {
    Table table = new Table("Source", "State", "Last delivered", "Behind by", "Last error");
    for (SourceState source : states().items()) {
      boolean retirable = source.state().equals("stopped") && Caller.of(request).may(Access.ADMIN);
      table.row(
          Ui.all(
              strong(source.name()),
              Ui.under(
                  source.kind()
                      + " · "
                      + source.address()
                      + (source.site() == null ? "" : " · " + source.site()))),
          Ui.all(
              Ui.pill(
                  source.state().equals("delivering")
                      ? "good"
                      : source.state().equals("behind") ? "warn" : "bad",
                  source.state()),
              retirable
                  ? Ui.under(
                      Forms.post(
                          request,
                          Link.to("/sources", source.id(), "retirement"),
                          Forms.submit("Retire")))
                  : null),
          source.lastDelivered() == null ? "Never" : layout.when(source.lastDelivered()),
          source.caughtUpTo() == null ? "Not caught up yet" : length(source.behindSeconds()),
          source.lastError() == null
              ? null
              : Ui.all(source.lastError(), Ui.under(layout.when(source.lastErrorAt()))));
    }
    layout.show(
        request,
        "Sources",
        NavigationItem.SOURCES,
        Ui.heading(
            "Sources",
            "What collectors and watchers report. A record says so if a source was out during its batch."),
        Ui.card(null, table.or("No collector or watcher has reported yet.")));
  }

  private static String length(long seconds) {
    return seconds < 120
        ? seconds + " s"
        : seconds < 7200
            ? seconds / 60 + " min"
            : seconds < 172_800 ? seconds / 3600 + " h" : seconds / 86_400 + " d";
  }
}
