package io.batchledger.opcua.collect;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A relay on loopback that can lose what the server says, and then break. */
final class Cable implements AutoCloseable {
  final AtomicInteger lostReads = new AtomicInteger();
  volatile boolean losing;
  private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();

  private interface Work {
    void run() throws IOException;
  }

  Cable(int serverPort) throws IOException {
    untilClosed(
        () -> {
          while (true) {
            Socket client = listener.accept();
            Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
            sockets.addAll(List.of(client, server));
            untilClosed(() -> relay(client, server, false));
            untilClosed(() -> relay(server, client, true));
          }
        });
  }

  String url() {
    return "opc.tcp://127.0.0.1:" + listener.getLocalPort();
  }

  void cut() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    losing = false;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }

  private void relay(Socket from, Socket to, boolean answers) throws IOException {
    try (to) {
      byte[] bytes = new byte[65_536];
      for (int length; (length = from.getInputStream().read(bytes)) > 0; ) {
        if (answers && losing) {
          lostReads.incrementAndGet();
        } else {
          to.getOutputStream().write(bytes, 0, length);
        }
      }
    }
  }

  private static void untilClosed(Work work) {
    Thread thread =
        new Thread(
            new java.util.concurrent.FutureTask<>(
                () -> {
                  work.run();
                  return null;
                }));
    thread.setDaemon(true);
    thread.start();
  }
}
