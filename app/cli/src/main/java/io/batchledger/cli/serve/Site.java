package io.batchledger.cli.serve;

import io.batchledger.cli.Main;
import io.batchledger.cli.node.Node;
import io.batchledger.server.api.DocumentRoutes;
import io.batchledger.server.api.InputRoutes;
import io.batchledger.server.api.KeyRoutes;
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
import io.batchledger.server.monitoring.Monitoring;
import io.batchledger.server.pages.Pages;
import io.batchledger.server.report.GenealogyRoutes;
import io.batchledger.server.report.ReportRoutes;
import io.batchledger.server.schedule.PerformanceSearch;
import io.batchledger.server.schedule.Planner;
import io.batchledger.server.schedule.SchedulePage;
import io.batchledger.server.schedule.ScheduleRoutes;
import io.batchledger.server.transaction.TransactionRoutes;
import io.batchledger.server.transaction.Transactions;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** Everything that a server answers over HTTP. */
public final class Site {
  private Site() {}

  /** Starts listening on loopback, with times in this machine's zone. */
  public static HttpServer start(Node node, Listener listener) {
    return start(
        node,
        Exposure.of(listener.host(), listener.port(), null, null, false),
        ZoneId.systemDefault());
  }

  /** Starts listening. The server closes with the node. */
  public static HttpServer start(Node node, Exposure exposure, ZoneId zone) {
    Desk desk = node.own(new Desk(node, exposure, node.folder().spool(), Clock.systemUTC()));
    Routes routes = new Routes();
    ReportRoutes reports = new ReportRoutes(node.archive(), zone);
    List<RecordFormat> formats = List.of(RecordFormat.XML, TransactionRoutes.JSON, reports.pdf());
    Monitoring monitoring = new Monitoring(node);

    monitoring.addTo(routes);
    new InputRoutes(node, node.folder().spool()).addTo(routes);
    new RecordRoutes(node, formats).addTo(routes);
    new UnplacedRoutes(node.archive()).addTo(routes);
    new CatalogRoutes(node.archive()).addTo(routes);
    new DocumentRoutes(node.archive()).addTo(routes);
    reports.addTo(routes);
    new GenealogyRoutes(node.archive().genealogy()).addTo(routes);
    new KeyRoutes(node).addTo(routes);
    Planner planner = new Planner(node);
    new ScheduleRoutes(planner).addTo(routes);
    Transactions transactions =
        new Transactions(node, Map.of("OperationsPerformance", new PerformanceSearch(node)));
    new TransactionRoutes(transactions, desk.guard(), node.folder().spool()).addTo(routes);
    desk.addTo(routes);
    Layout layout = new Layout(zone);
    new Pages(desk, layout).addTo(routes);
    new SchedulePage(planner, layout).addTo(routes);

    return node.own(
        HttpServer.start(
            exposure.listener(), routes, desk.guard(), monitoring.meters(), Main.version()));
  }
}
