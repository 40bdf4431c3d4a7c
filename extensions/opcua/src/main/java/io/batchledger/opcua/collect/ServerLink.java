package io.batchledger.opcua.collect;

import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Outlet;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.config.ServerConfig;
import java.io.IOException;

/** Collects one server's units until it is interrupted. */
final class ServerLink implements LiveSource.Session {
  private final Connector connector;
  private final ServerConfig server;
  private final TrackWriter journal;
  private final Outlet outlet;
  private String cause = "the collector was not running";

  ServerLink(Connector connector, ServerConfig server, TrackWriter journal, Outlet outlet) {
    this.connector = connector;
    this.server = server;
    this.journal = journal;
    this.outlet = outlet;
  }

  @Override
  public void run() throws IOException, InterruptedException {
    try (Connection connection = connector.connect(server.endpoint())) {
      collect(connection);
    }
  }

  @Override
  public void stop() {
    journal.commitLast();
  }

  private void collect(Connection connection) throws ServerException, InterruptedException {
    Watch watch = new Watch(connection, server, journal, outlet::warn);
    outlet.say(watch.start(cause));
    try {
      watch.follow(outlet.flush(), outlet::caughtUp);
      pause("the spool was full");
    } catch (ServerException | RuntimeException e) {
      pause("the connection was lost");
      journal.commit();
      throw e;
    } catch (InterruptedException e) {
      pause("the collector was stopped");
      throw e;
    }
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
