package io.batchledger.opcua.collect;

import io.batchledger.avro.Input;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.CollectorConfig;
import io.batchledger.opcua.config.ServerConfig;
import io.batchledger.opcua.config.UnitConfig;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Tries a configuration once. It leaves the spool and the collector's memory alone, so it may run
 * beside a collector.
 */
public final class ConfigCheck {
  private ConfigCheck() {}

  /**
   * Lines for users, and what was read.
   *
   * @param items the catalog items on the servers
   */
  public record Outcome(List<String> facts, List<String> problems, List<Input> items) {}

  public static Outcome of(CollectorConfig config) throws IOException, InterruptedException {
    return run(config, config.servers(), true);
  }

  /** Only reads the models. */
  public static Outcome ofModels(CollectorConfig config) throws IOException, InterruptedException {
    return run(
        config, config.servers().stream().filter(server -> server.model() != null).toList(), false);
  }

  private static Outcome run(CollectorConfig config, List<ServerConfig> servers, boolean withUnits)
      throws IOException, InterruptedException {
    Connector connector = new Connector(CollectorConfig.pkiIn(config.data()));
    Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (ServerConfig server : servers) {
      Consumer<String> problems = line -> outcome.problems().add(server.name() + ": " + line);
      try (Connection connection = connector.connect(server.endpoint())) {
        if (withUnits && !server.units().isEmpty()) {
          Outgoing discarded = new Outgoing(server);
          Monitors monitors =
              new Monitors(
                  connection,
                  new OrderedSubscription(connection, server.interval()),
                  server,
                  server.units().stream()
                      .map(unit -> new UnitTrack(unit, null, discarded))
                      .toList(),
                  problems);
          monitors.watch();
          outcome
              .facts()
              .add(
                  server.name()
                      + ": "
                      + monitors.count()
                      + " of "
                      + (monitors.count() + monitors.missing())
                      + " nodes can be watched, for "
                      + server.units().stream()
                          .map(UnitConfig::equipment)
                          .collect(Collectors.joining(", ")));
        }
        if (server.model() != null) {
          List<Input> items = ModelLink.read(connection, server, problems);
          outcome.items().addAll(items);
          outcome.facts().add(server.name() + ": " + items.size() + " catalog items");
        }
      } catch (IOException e) {
        problems.accept(String.valueOf(e.getMessage()));
      }
    }
    return outcome;
  }
}
