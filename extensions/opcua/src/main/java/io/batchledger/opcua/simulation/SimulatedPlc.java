package io.batchledger.opcua.simulation;

import static java.util.Objects.requireNonNull;

import io.batchledger.opcua.publish.Address;
import io.batchledger.opcua.publish.PasswordCheck;
import io.batchledger.opcua.publish.Servers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A real Milo server on loopback whose variables report every change at once. Values and history
 * outlast {@link #stop}, as a controller outlasts the server in front of it.
 */
public final class SimulatedPlc implements AutoCloseable {
  public static final String NAMESPACE = "urn:batchledger:simulated-plc";

  private final Address address;
  private final Map<String, Variable> variables = new ConcurrentHashMap<>();
  private @Nullable PasswordCheck passwords;
  private CertificateValidator clients = Servers.anyClient();
  private @Nullable OpcUaServer server;
  private @Nullable PlcSpace space;
  private int starts;

  /**
   * One tag. Its name is its NodeId; the part before the first dot names the object that holds it.
   */
  public static final class Variable {
    final String name;
    final Map<String, Object> properties = new HashMap<>();
    final List<DataItem> subscribers = new CopyOnWriteArrayList<>();
    volatile DataValue value = new DataValue(Variant.NULL_VALUE);
    @Nullable List<DataValue> history;

    private Variable(String name) {
      this.name = name;
    }

    /** Adds a standard property, such as EnumStrings, from the next start on. */
    public Variable with(String property, Object content) {
      properties.put(property, content);
      return this;
    }

    public synchronized Variable withHistory() {
      history = new ArrayList<>();
      return this;
    }

    public Variable set(@Nullable Object content) {
      return set(new DataValue(new Variant(content), StatusCode.GOOD, DateTime.now()));
    }

    public synchronized Variable set(DataValue next) {
      value = next;
      if (history != null) {
        history.add(next);
      }
      subscribers.forEach(item -> item.setValue(next));
      return this;
    }
  }

  public SimulatedPlc(Path pki) throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = new Address("127.0.0.1", "127.0.0.1", free.getLocalPort(), pki);
    }
  }

  public String url() {
    return address.url();
  }

  public int port() {
    return address.port();
  }

  /** The tag of that name. A new one is in the address space from the next start on. */
  public Variable tag(String name) {
    return variables.computeIfAbsent(name, Variable::new);
  }

  /** Takes only encrypted sessions of these users and clients, from the next start on. */
  public void guard(PasswordCheck users, CertificateValidator knownClients) {
    passwords = users;
    clients = knownClients;
  }

  /** Each start gives the namespace another index. */
  public SimulatedPlc start() throws IOException {
    OpcUaServer started = Servers.create(address, "simulation", "1", passwords, clients);
    starts++;
    IntStream.range(1, starts)
        .forEach(i -> started.getNamespaceTable().add("urn:batchledger:unused:" + i));
    space = new PlcSpace(started, new TreeMap<>(variables));
    space.startup();
    Servers.start(started, address);
    server = started;
    return this;
  }

  public OpcUaServer server() {
    return requireNonNull(server, "it is not started");
  }

  public void stop() {
    if (server != null) {
      server.shutdown().join();
      requireNonNull(space).shutdown();
      variables.values().forEach(variable -> variable.subscribers.clear());
      server = null;
    }
  }

  @Override
  public void close() {
    stop();
  }
}
