package io.batchledger.connectors.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real MQTT broker on loopback, which keeps its sessions in a folder. */
public final class Mosquitto implements AutoCloseable {
  public final int port;
  private final Path program;
  private final Path config;
  private Process process;

  /** {@code settings} are further lines of its configuration. */
  public Mosquitto(Path folder, String settings) throws Exception {
    Path debian = Path.of("/usr/sbin/mosquitto");
    program = Files.isExecutable(debian) ? debian : Needs.program("mosquitto");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    config =
        Files.writeString(
            folder.resolve("mosquitto.conf"),
            "user "
                + System.getProperty("user.name")
                + "\nlistener "
                + port
                + " 127.0.0.1\n"
                + settings
                + "\n");
    start();
  }

  public String url() {
    return "tcp://127.0.0.1:" + port;
  }

  public void start() throws Exception {
    process =
        new ProcessBuilder(program.toString(), "-c", config.toString())
            .redirectErrorStream(true)
            .redirectOutput(config.resolveSibling("mosquitto.log").toFile())
            .start();
    while (true) {
      try {
        new Socket(InetAddress.getLoopbackAddress(), port).close();
        return;
      } catch (IOException e) {
        assertThat(process.isAlive())
            .as(Files.readString(config.resolveSibling("mosquitto.log")))
            .isTrue();
        Thread.sleep(20);
      }
    }
  }

  /** Kills it. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
