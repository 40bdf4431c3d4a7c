package io.batchledger.server.monitoring;

import io.batchledger.archive.UnclaimedData;
import io.batchledger.node.Backend;
import io.batchledger.publish.ClusterException;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Routes;
import io.batchledger.server.sources.SourceBoard;
import io.batchledger.server.sources.SourceMeters;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jdbi.v3.core.JdbiException;

/** The routes for probes and for Prometheus. */
public final class Monitoring {
  record Health(String status) {}

  private final Backend backend;
  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final MultiGauge records = gauges("bpr.records", "Records in the archive, by status");
  private final MultiGauge unclaimed =
      gauges("bpr.unclaimed", "Readings and events that no batch has claimed");
  private final MultiGauge setAside =
      gauges(
          "bpr.set.aside",
          "Messages that were left out, and records, equipment or catalog that are parked");
  private final MultiGauge lag = gauges("bpr.lag", "Kafka offsets that a stage has yet to read");
  private final MultiGauge reachable =
      gauges("bpr.reachable", "1 when a service answers this server");

  private final MultiGauge logFailing =
      gauges("bpr.log.failing", "1 while a task of the log fails on this server");

  private final SourceMeters sources;

  public Monitoring(Backend backend, SourceBoard board) {
    sources = new SourceMeters(board, meters);
    this.backend = backend;
    Gauge.builder(
            "bpr.log.leaves",
            () -> backend.log().lastSeen().map(seen -> (double) seen.size()).orElse(Double.NaN))
        .description("Leaves in the log")
        .register(meters);
    backend.onStored(new LedgerMeters(meters));
    Gauge.builder("bpr.ready", () -> backend.obstacles().isEmpty() ? 1 : 0)
        .description("1 when this server is ready")
        .register(meters);
    new JvmMemoryMetrics().bindTo(meters);
    new ProcessorMetrics().bindTo(meters);
    new UptimeMetrics().bindTo(meters);
  }

  public MeterRegistry meters() {
    return meters;
  }

  public void addTo(Routes routes) {
    routes
        .get(
            "/health/live",
            Access.OPEN,
            "Answers while the process runs. It exits by itself when it cannot go on.")
        .answers(200, "It runs.", Health.class)
        .handle(request -> request.json(new Health("live")));
    routes
        .get("/health/ready", Access.OPEN, "Tells whether this server should get requests.")
        .answers(200, "It is ready.", Health.class)
        .answers(
            503,
            "It is restoring, catching up, or waiting for Kafka or the database.",
            Problem.MEDIA_TYPE)
        .handle(
            request -> {
              List<String> obstacles = backend.obstacles();
              if (!obstacles.isEmpty()) {
                throw new Problem(503, String.join("; ", obstacles));
              }
              request.json(new Health("ready"));
            });
    routes
        .get(
            "/metrics",
            Access.OPEN,
            "Gives metrics for Prometheus. They hold counts, and no plant data.")
        .answers(200, "The text exposition format.", "text/plain")
        .handle(
            request ->
                request.contentType("text/plain; version=0.0.4; charset=utf-8").result(scrape()));
  }

  private synchronized String scrape() {
    boolean database = set(records, "status", () -> backend.archive().records().countByStatus());
    set(
        unclaimed,
        "state",
        () -> {
          if (!database) {
            return Map.of();
          }
          UnclaimedData.Totals totals = backend.archive().unclaimed().totals();
          return Map.of("waiting", totals.waiting(), "expired", totals.expired());
        });
    set(
        setAside,
        "kind",
        () ->
            database
                ? Map.of(
                    "message",
                    backend.archive().setAside().count(),
                    "parked",
                    backend.archive().parked().count())
                : Map.of());
    boolean kafka = set(lag, "stage", database ? backend::lag : Map::of);
    // Kafka is probed by measuring the lag, which needs the database too. So nothing is known of
    // Kafka while the database is down.
    set(
        reachable,
        "service",
        () -> database ? Map.of("database", 1L, "kafka", kafka ? 1L : 0L) : Map.of("database", 0L));
    set(logFailing, "task", this::failingLogTasks);
    sources.refresh(database);
    return meters.scrape();
  }

  private Map<String, Long> failingLogTasks() {
    Map<String, Long> tasks = new TreeMap<>();
    tasks.put("append", backend.log().thread().trouble() == null ? 0L : 1L);
    backend
        .log()
        .duties()
        .forEach(duty -> tasks.put(duty.name(), duty.trouble() == null ? 0L : 1L));
    return tasks;
  }

  /**
   * Metrics matter most in an outage, so what cannot be read is left out and the rest is served.
   */
  private static boolean set(MultiGauge gauge, String label, Supplier<Map<String, Long>> source) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    try {
      source
          .get()
          .forEach((name, value) -> rows.add(MultiGauge.Row.of(Tags.of(label, name), value)));
    } catch (JdbiException | ClusterException e) {
      gauge.register(List.of(), true);
      return false;
    }
    gauge.register(rows, true);
    return true;
  }

  private MultiGauge gauges(String name, String description) {
    return MultiGauge.builder(name).description(description).register(meters);
  }
}
