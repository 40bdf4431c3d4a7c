package io.batchledger.opcua.publish;

import java.nio.file.Path;

/**
 * Where a server listens.
 *
 * @param bind an address or a name to bind
 * @param host what clients are told to connect to
 * @param pki the folder that keeps its certificate
 */
public record Address(String bind, String host, int port, Path pki) {
  public String url() {
    return "opc.tcp://" + inUrl() + ":" + port;
  }

  String inUrl() {
    return host.contains(":") ? "[" + host + "]" : host;
  }
}
