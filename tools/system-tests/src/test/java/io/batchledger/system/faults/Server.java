package io.batchledger.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.cli.Main;
import io.batchledger.node.Ports;
import io.batchledger.remote.ApiClient;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** {@code bpr serve} as a process that can be started again on the same folder and port. */
final class Server implements AutoCloseable {
  final Path data;
  final ApiClient api;

  private final Map<String, String> settings = new HashMap<>();
  private Jvm process;

  /** The options go as variables, named without {@code BPR_}. */
  Server(Path data, Map<String, String> options) {
    this.data = data;
    int port = Ports.free();
    api = new ApiClient(URI.create("http://127.0.0.1:" + port), null, null);
    settings.putAll(
        Map.of(
            "BPR_DATA",
            data.toString(),
            "BPR_PORT",
            String.valueOf(port),
            "BPR_KAFKA_PORT",
            "0",
            "BPR_PARTITIONS",
            "2",
            "BPR_THREADS",
            "1",
            "BPR_QUIET_PERIOD",
            "1",
            "BPR_LOG_FORMAT",
            "json"));
    options.forEach((name, value) -> settings.put("BPR_" + name, value));
  }

  Server start() throws Exception {
    process = new Jvm(settings, Main.class.getName(), "serve");
    process.awaitOutput("is ready at");
    return this;
  }

  Jvm process() {
    return process;
  }

  /** The sum of the series whose name and labels start so. */
  double metric(String name) throws IOException {
    try (InputStream in = api.download("/metrics", "text/plain")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(name))
          .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
          .sum();
    }
  }

  @Override
  public void close() {
    if (process != null) {
      process.close();
    }
  }
}
