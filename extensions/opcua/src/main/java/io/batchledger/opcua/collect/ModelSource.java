package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.Input;
import io.batchledger.catalog.Item;
import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Outlet;
import io.batchledger.ingest.live.Preview;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.ServerConfig;
import io.batchledger.opcua.isa95.Crawler;
import io.batchledger.opcua.isa95.ModelReader;
import io.batchledger.opcua.isa95.SiteItem;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.Session;

/** Reads one server's ISA-95 objects into the catalog, again and again. */
public record ModelSource(SourceSettings settings, ServerConfig server, Path pki)
    implements LiveSource {
  /** The catalog items that the server has now. */
  public List<Input> read(Consumer<String> problems) throws IOException, InterruptedException {
    List<Input> inputs = new ArrayList<>();
    try (Connection connection = new Connector(pki).connect(server.endpoint())) {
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
    }
    return inputs;
  }

  @Override
  public Session open(Outlet outlet) throws IOException {
    // The certificate is made now, or two threads could each make one.
    new Connector(pki);
    Set<Input> sent = new HashSet<>();
    return () -> {
      Instant began = Instant.now();
      List<Input> items = read(outlet::warn);
      List<Input> changed = items.stream().filter(item -> !sent.contains(item)).toList();
      if (!changed.isEmpty() && !outlet.offer(changed)) {
        throw new IOException("the model waits: the spool is full");
      }
      if (!changed.isEmpty() || sent.isEmpty()) {
        outlet.say(
            "read "
                + items.size()
                + " catalog items, "
                + changed.size()
                + " of them new or changed");
      }
      sent.clear();
      sent.addAll(items);
      outlet.caughtUp(began);
      Thread.sleep(server.modelEvery().toMillis());
    };
  }

  @Override
  public void check(Preview preview) throws IOException, InterruptedException {
    preview.fact(read(preview::problem).size() + " catalog items");
  }
}
