package io.batchledger.opcua.collect;

import io.batchledger.ingest.live.CollectorConfig;
import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Outlet;
import io.batchledger.ingest.live.Preview;
import io.batchledger.ingest.live.SourceEntry;
import io.batchledger.ingest.live.SourceKind;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.source.Options;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.ServerConfig;
import io.batchledger.opcua.config.ServerEntries;
import io.batchledger.opcua.config.UnitConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.server.Session;

/** The tags, batch states and alarms of one OPC UA server. */
public record UnitsSource(SourceSettings settings, ServerConfig server, Path pki)
    implements LiveSource {
  /**
   * The entries under {@code servers}. A server's model is a source of its own, with its own
   * session.
   */
  public static final SourceKind KIND = new SourceKind("servers", UnitsSource::read);

  private static List<LiveSource> read(SourceEntry entry) {
    SourceSettings settings = ServerEntries.settings(entry);
    ServerConfig server = ServerEntries.server(entry, settings);
    Path pki = CollectorConfig.pkiIn(entry.data());
    List<LiveSource> sources = new ArrayList<>();
    if (!server.units().isEmpty()) {
      sources.add(new UnitsSource(settings, server, pki));
    }
    if (server.model() != null) {
      sources.add(
          new ModelSource(
              new SourceSettings(
                  settings.name(),
                  "OPC UA model",
                  settings.address(),
                  settings.site(),
                  settings.login(),
                  null,
                  Options.NONE),
              server,
              pki));
    }
    return sources;
  }

  @Override
  public Session open(Outlet outlet) throws IOException {
    return new ServerLink(new Connector(pki), server, new TrackWriter(server, outlet), outlet);
  }

  @Override
  public void check(Preview preview) throws IOException, InterruptedException {
    try (Connection connection = new Connector(pki).connect(server.endpoint())) {
      Outgoing discarded = new Outgoing(server);
      Monitors monitors =
          new Monitors(
              connection,
              new OrderedSubscription(connection, server.interval()),
              server,
              server.units().stream().map(unit -> new UnitTrack(unit, null, discarded)).toList(),
              preview::problem);
      monitors.watch();
      preview.fact(
          monitors.count()
              + " of "
              + (monitors.count() + monitors.missing())
              + " nodes can be watched, for "
              + server.units().stream()
                  .map(UnitConfig::equipment)
                  .collect(Collectors.joining(", ")));
    }
  }
}
