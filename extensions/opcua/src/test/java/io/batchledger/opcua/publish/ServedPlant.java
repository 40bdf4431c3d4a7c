package io.batchledger.opcua.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.internal.RecordState;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Items;
import io.batchledger.opcua.Soon;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.Security;
import io.batchledger.opcua.isa95.Isa95;
import io.batchledger.opcua.isa95.SiteItem;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** A plant in memory with its server and a session, shared by the tests of this process. */
final class ServedPlant implements PlantSource {
  private static ServedPlant started;

  final Path folder =
      Files.createTempDirectory(Files.createDirectories(Path.of("target")), "opcua");
  final PlantServer server;
  final Connection connection;
  private volatile List<SiteItem> catalog = List.of();
  private volatile State state = new State(0, List.of(), List.of());

  ServedPlant(BooleanSupplier open) throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    server =
        PlantServer.start(
            new Address("127.0.0.1", "127.0.0.1", port, folder.resolve("server")),
            "test",
            this,
            open,
            (user, password, address) -> password.equals(user + "'s"));
    connection = new Connector(folder).connect(new Endpoint(server.url(), Security.NONE, null));
  }

  static synchronized ServedPlant get() throws Exception {
    if (started == null) {
      started = new ServedPlant(() -> true);
    }
    return started;
  }

  static List<SiteItem> sample(String site) throws IOException {
    return Xml.parse(ServedPlant.class.getResourceAsStream("plant.xml").readAllBytes())
        .children()
        .stream()
        .map(element -> new SiteItem(site, Items.of(element).get(0)))
        .toList();
  }

  /** Returns once the server shows it. */
  void show(List<SiteItem> items, Occupancy... occupancies) throws Exception {
    int revision = (int) state.catalogRevision() + (items.equals(catalog) ? 0 : 1);
    String hash = UUID.randomUUID().toString();
    catalog = items;
    state =
        new State(
            revision, List.of(occupancies), List.of(new RecordState("B/1", "In Review", 2, hash)));
    Soon.holds(() -> assertThat(value("Records/B%2F1/@Hash")).isEqualTo(hash));
  }

  Object value(String path) throws Exception {
    return connection.value(node(path)).value().value();
  }

  static NodeId node(String path) {
    return new NodeId(Isa95.PLANT_INDEX, path);
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public List<SiteItem> catalog() {
    return catalog;
  }
}
