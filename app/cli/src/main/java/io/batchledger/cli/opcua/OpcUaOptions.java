package io.batchledger.cli.opcua;

import io.batchledger.failure.Failure;
import io.batchledger.node.Node;
import io.batchledger.node.Ports;
import io.batchledger.node.Release;
import io.batchledger.opcua.publish.Address;
import io.batchledger.opcua.publish.ArchivePlant;
import io.batchledger.opcua.publish.PlantServer;
import io.batchledger.server.accounts.Directory;
import io.batchledger.server.guard.Exposure;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The OPC UA server of {@code serve}. Use it as a picocli mixin. */
public final class OpcUaOptions {
  @Option(
      names = "--opcua-port",
      paramLabel = "N",
      description =
          "Also offer the catalog, current batches and recent records over OPC UA, read-only; 0 for any port that is free.")
  private @Nullable Integer port;

  @Option(
      names = "--opcua-host",
      paramLabel = "NAME",
      description =
          "The name that OPC UA clients are told to connect to. Default: --host, or this machine's name where that is 0.0.0.0.")
  private @Nullable String name;

  /** Fails before anything slow has started. */
  public void check(String host) {
    if (port != null) {
      Ports.requireFree(host, port, "--opcua-port");
    } else if (name != null) {
      throw new Failure(Failure.WRONG_CALL, "--opcua-host needs --opcua-port");
    }
  }

  /** Starts the server if one was asked for. It closes with the node. */
  public void start(Node node, Exposure exposure, PrintWriter out) throws IOException {
    if (port != null) {
      out.println(
          "OPC UA is at " + start(node, exposure, port == 0 ? Ports.free() : port, name).url());
    }
  }

  static PlantServer start(Node node, Exposure exposure, int port, @Nullable String name)
      throws IOException {
    String bind = exposure.listener().host();
    String host =
        name != null ? name : InetAddress.getByName(bind).isAnyLocalAddress() ? ownName() : bind;
    Directory directory = new Directory(node.accounts(), Clock.systemUTC());
    boolean local = exposure.isLocal();
    return node.own(
        PlantServer.start(
            new Address(
                bind,
                host.replaceAll("[\\[\\]]", ""),
                port,
                node.folder().publicKeys().resolveSibling("opcua")),
            Release.version(),
            new ArchivePlant(node.archive()),
            () -> local && !directory.accounts().any(),
            (user, password, address) ->
                directory.signIns().allows(user, password, "opcua " + address)));
  }

  private static String ownName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (java.net.UnknownHostException e) {
      throw new Failure(
          Failure.WRONG_CALL, "this machine's name is not known; give --opcua-host", e);
    }
  }
}
