package io.batchledger.opcua.collect;

import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.config.ServerConfig;
import java.time.Duration;
import java.util.function.Consumer;

/** Collects one server's units until it is interrupted. */
final class ServerLink implements Runnable {
  private final Connector connector;
  private final ServerConfig server;
  private final TrackWriter journal;
  private final Duration flush;
  private final Consumer<String> report;
  private String cause = "the collector was not running";

  ServerLink(
      Connector connector,
      ServerConfig server,
      TrackWriter journal,
      Duration flush,
      Consumer<String> report) {
    this.connector = connector;
    this.server = server;
    this.journal = journal;
    this.flush = flush;
    this.report = report;
  }

  @Override
  public void run() {
    try {
      Redial.forever(connector, server.endpoint(), report, this::collect);
    } catch (InterruptedException e) {
      // The interrupt is not restored: the thread ends here, and must still write what it holds.
      journal.commitLast();
    }
  }

  private Duration collect(Connection connection) throws ServerException, InterruptedException {
    Watch watch = new Watch(connection, server, journal, report);
    report.accept(watch.start(cause));
    try {
      watch.follow(flush);
      pause("the spool was full");
    } catch (ServerException | RuntimeException e) {
      pause("the connection was lost");
      journal.commit();
      throw e;
    } catch (InterruptedException e) {
      pause("the collector was stopped");
      throw e;
    }
    return Duration.ZERO;
  }

  /** Says so at once, in case the collector never comes back to mark the gap. */
  private void pause(String why) {
    cause = why;
    journal.units.forEach(
        unit ->
            unit.notice(
                journal.heard(),
                "paused",
                "Live data from " + server.name() + " ends here: " + why + "."));
  }
}
