package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.Input;
import io.batchledger.catalog.Item;
import io.batchledger.ingest.spool.Spool;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.client.ServerException;
import io.batchledger.opcua.config.ServerConfig;
import io.batchledger.opcua.isa95.Crawler;
import io.batchledger.opcua.isa95.ModelReader;
import io.batchledger.opcua.isa95.SiteItem;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads one server's ISA-95 objects into the catalog, again and again, on a session of its own so
 * that no subscription waits for it.
 */
final class ModelLink implements Runnable {
  private final Connector connector;
  private final ServerConfig server;
  private final Spool spool;
  private final Consumer<String> report;
  private Set<Input> sent = Set.of();

  ModelLink(Connector connector, ServerConfig server, Spool spool, Consumer<String> report) {
    this.connector = connector;
    this.server = server;
    this.spool = spool;
    this.report = report;
  }

  /** The catalog items on a server that has a {@code model}. */
  static List<Input> read(Connection connection, ServerConfig server, Consumer<String> problems)
      throws ServerException, InterruptedException {
    List<Input> inputs = new ArrayList<>();
    for (SiteItem found :
        ModelReader.items(Crawler.crawl(connection, requireNonNull(server.model())), problems)) {
      Item item = found.item();
      inputs.add(
          Input.newBuilder()
              .setSite(found.site() != null ? found.site() : server.site())
              .setOrigin(Outgoing.origin(server))
              .setCatalogItem(
                  CatalogItem.newBuilder()
                      .setKind(item.kind().element())
                      .setId(item.id())
                      .setVersion(item.version())
                      .setXml(ByteBuffer.wrap(item.xml()))
                      .build())
              .build());
    }
    return inputs;
  }

  @Override
  public void run() {
    try {
      Redial.forever(connector, server.endpoint(), report, this::publishChanges);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Duration publishChanges(Connection connection) throws IOException, InterruptedException {
    List<Input> items = read(connection, server, report);
    List<Input> changed = items.stream().filter(item -> !sent.contains(item)).toList();
    if (!changed.isEmpty() && !spool.offer(changed)) {
      throw new IOException("the model waits: the spool is full");
    }
    if (!changed.isEmpty() || sent.isEmpty()) {
      report.accept(
          "read " + items.size() + " catalog items, " + changed.size() + " of them new or changed");
    }
    sent = new HashSet<>(items);
    return server.modelEvery();
  }
}
