package io.batchledger.server;

import io.batchledger.failure.Failure;
import io.batchledger.node.Node;
import io.batchledger.node.Release;
import io.batchledger.reports.Letterhead;
import io.batchledger.server.api.DocumentRoutes;
import io.batchledger.server.api.InputRoutes;
import io.batchledger.server.api.KeyRoutes;
import io.batchledger.server.api.PublisherRoutes;
import io.batchledger.server.api.RecordFormat;
import io.batchledger.server.api.RecordRoutes;
import io.batchledger.server.api.UnplacedRoutes;
import io.batchledger.server.catalog.CatalogRoutes;
import io.batchledger.server.desk.Desk;
import io.batchledger.server.guard.Exposure;
import io.batchledger.server.html.Layout;
import io.batchledger.server.http.HttpServer;
import io.batchledger.server.http.Listener;
import io.batchledger.server.http.Routes;
import io.batchledger.server.incident.IncidentRoutes;
import io.batchledger.server.log.LogPage;
import io.batchledger.server.log.LogRoutes;
import io.batchledger.server.monitoring.Monitoring;
import io.batchledger.server.pages.Pages;
import io.batchledger.server.report.GenealogyRoutes;
import io.batchledger.server.report.ReportRoutes;
import io.batchledger.server.schedule.PerformanceSearch;
import io.batchledger.server.schedule.Planner;
import io.batchledger.server.schedule.SchedulePage;
import io.batchledger.server.schedule.ScheduleRoutes;
import io.batchledger.server.sources.SourceRoutes;
import io.batchledger.server.specification.SpecificationRoutes;
import io.batchledger.server.transaction.TransactionRoutes;
import io.batchledger.server.transaction.Transactions;
import io.batchledger.server.upload.UploadRoutes;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/**
 * Starts everything that a server answers over HTTP on a running {@link Node}, and keeps it
 * running.
 */
public final class LedgerServer {
  private LedgerServer() {}

  /** Starts listening on loopback, with times in this machine's zone. */
  public static HttpServer start(Node node, Listener listener) {
    return start(
        node,
        Exposure.of(listener.host(), listener.port(), null, null, false),
        ZoneId.systemDefault());
  }

  /** Starts listening, with reports that name no company. */
  public static HttpServer start(Node node, Exposure exposure, ZoneId zone) {
    return start(node, exposure, zone, Letterhead.NONE);
  }

  /** Starts listening. The server closes with the node. */
  public static HttpServer start(Node node, Exposure exposure, ZoneId zone, Letterhead letterhead) {
    Desk desk = node.own(new Desk(node, exposure, node.folder().spool(), Clock.systemUTC()));
    Routes routes = new Routes();
    ReportRoutes reports = new ReportRoutes(node.archive(), node.log(), zone, letterhead);
    List<RecordFormat> formats = List.of(RecordFormat.XML, TransactionRoutes.JSON, reports.pdf());
    Monitoring monitoring = new Monitoring(node, desk.sources());

    monitoring.addTo(routes);
    new InputRoutes(node, node.folder().spool(), desk.directory().accounts()::any).addTo(routes);
    new RecordRoutes(node, formats, desk.reviews()::foundAfterDecision).addTo(routes);
    new PublisherRoutes(node).addTo(routes);
    new UnplacedRoutes(node.archive()).addTo(routes);
    new CatalogRoutes(node.archive()).addTo(routes);
    new DocumentRoutes(node.archive()).addTo(routes);
    reports.addTo(routes);
    new GenealogyRoutes(node.archive().genealogy()).addTo(routes);
    new KeyRoutes(node).addTo(routes);
    new LogRoutes(node).addTo(routes);
    Planner planner = new Planner(node);
    new ScheduleRoutes(planner).addTo(routes);
    Transactions transactions =
        new Transactions(node, Map.of("OperationsPerformance", new PerformanceSearch(node)));
    new TransactionRoutes(transactions, desk.guard(), node.folder().spool()).addTo(routes);
    desk.addTo(routes);
    Layout layout = new Layout(zone);
    new Pages(desk, layout).addTo(routes);
    new SourceRoutes(
            desk.sources(),
            desk.directory().log(),
            request ->
                desk.reviews()
                    .of(RecordRoutes.find(node.archive().records(), request))
                    .review()
                    .summary(),
            layout)
        .addTo(routes);
    new IncidentRoutes(node, desk.directory().log()).addTo(routes, layout);
    new UploadRoutes(node, layout, Clock.systemUTC()).addTo(routes);
    new SpecificationRoutes(node, desk, layout, Clock.systemUTC()).addTo(routes);
    new LogPage(node, node.folder().spool(), layout).addTo(routes);
    new SchedulePage(planner, layout).addTo(routes);

    return node.own(
        HttpServer.start(
            exposure.listener(), routes, desk.guard(), monitoring.meters(), Release.version()));
  }

  /** Says where the server is once it is ready. Returns only by throwing why it cannot go on. */
  public static int runUntilStopped(Node node, HttpServer http, PrintWriter out) {
    List<String> told = List.of();
    for (int looks = 1; !node.failure().isDone(); looks++) {
      List<String> obstacles = node.obstacles();
      if (obstacles.isEmpty()) {
        out.println(
            "BatchLedger is ready at "
                + http.url()
                + " (Kafka "
                + node.kafkaAddress().orElse("port off")
                + ", seal key "
                + node.keys().current().id()
                + ")");
        out.flush();
        break;
      }
      if (looks % 150 == 0 && !obstacles.equals(told)) {
        LoggerFactory.getLogger(LedgerServer.class)
            .info("Not ready yet: {}", String.join("; ", obstacles));
        told = obstacles;
      }
      LockSupport.parkNanos(100_000_000);
    }
    Throwable cause = node.failure().join();
    throw cause instanceof Failure known
        ? known
        : new Failure(
            Failure.FAILED,
            cause.getMessage()
                + ". Nothing acknowledged is lost: mend the cause and start again; BPR_LOG_LEVEL=info tells more.",
            cause);
  }
}
