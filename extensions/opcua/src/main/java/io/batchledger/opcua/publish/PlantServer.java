package io.batchledger.opcua.publish;

import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The plant as an ISA-95 address space. When it ceases to be open to anyone, it starts anew with
 * the other endpoints, which ends every session.
 */
public final class PlantServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PlantServer.class);
  private static final long REFRESH_MILLIS = 500;

  private final Address address;
  private final String version;
  private final PlantSource plant;
  private final BooleanSupplier isOpen;
  private final PasswordCheck passwords;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          new io.netty.util.concurrent.DefaultThreadFactory("opcua-view", true));
  private @Nullable Running running;
  private boolean failing;

  private record Running(OpcUaServer server, PlantView view, boolean open) {}

  private PlantServer(
      Address address,
      String version,
      PlantSource plant,
      BooleanSupplier isOpen,
      PasswordCheck passwords) {
    this.address = address;
    this.version = version;
    this.plant = plant;
    this.isOpen = isOpen;
    this.passwords = passwords;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
  public static PlantServer start(
      Address address,
      String version,
      PlantSource plant,
      BooleanSupplier isOpen,
      PasswordCheck passwords)
      throws IOException {
    PlantServer server = new PlantServer(address, version, plant, isOpen, passwords);
    server.refresh();
    server.timer.scheduleWithFixedDelay(
        server::tick, REFRESH_MILLIS, REFRESH_MILLIS, TimeUnit.MILLISECONDS);
    return server;
  }

  public String url() {
    return address.url();
  }

  @Override
  public synchronized void close() {
    timer.shutdown();
    stop();
  }

  private synchronized void tick() {
    try {
      if (!timer.isShutdown()) {
        refresh();
      }
      failing = false;
    } catch (IOException | RuntimeException e) {
      if (!failing) {
        LOG.warn("The OPC UA address space is not being updated", e);
      }
      failing = true;
    }
  }

  private synchronized void refresh() throws IOException {
    boolean open = isOpen.getAsBoolean();
    if (running != null && running.open() == open) {
      running.view().refresh();
      return;
    }
    stop();
    OpcUaServer server =
        Servers.create(address, "server", version, open ? null : passwords, Servers.anyClient());
    PlantView view = new PlantView(server, plant);
    view.refresh();
    Servers.start(server, address);
    running = new Running(server, view, open);
  }

  private void stop() {
    if (running != null) {
      running.server().shutdown().join();
      running.view().close();
      running = null;
    }
  }
}
