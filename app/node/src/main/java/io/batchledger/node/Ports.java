package io.batchledger.node;

import io.batchledger.failure.Failure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** TCP ports on this machine. */
public final class Ports {
  private Ports() {}

  /** A port on loopback that is free now. */
  public static int free() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fails at once, naming the option, where a server would fail only after seconds of starting. */
  public static void requireFree(String host, int port, String option) {
    if (port < 0 || port > 65_535) {
      throw new Failure(Failure.WRONG_CALL, option + " must be from 0 to 65535, not " + port);
    }
    try {
      new ServerSocket(port, 1, InetAddress.getByName(host)).close();
    } catch (IOException e) {
      throw new Failure(
          Failure.WRONG_CALL,
          "cannot listen on "
              + host
              + ":"
              + port
              + " ("
              + e.getMessage()
              + "): stop what uses the port, or choose another with "
              + option,
          e);
    }
  }
}
