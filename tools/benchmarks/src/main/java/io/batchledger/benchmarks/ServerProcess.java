package io.batchledger.benchmarks;

import static java.util.Objects.requireNonNull;

import io.batchledger.node.Ports;
import io.batchledger.publish.Cluster;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** {@code bpr serve} with its embedded broker and SQLite, as the operating system sees it. */
final class ServerProcess implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Path data;
  private final Path output;
  private final int port = Ports.free();
  private final int kafkaPort = Ports.free();
  private final Process process;

  /** Returns when the server is ready. */
  ServerProcess(Release release, Path folder, String... options)
      throws IOException, InterruptedException {
    data = dataIn(Files.createDirectories(folder));
    output = folder.resolve("output.txt");
    List<String> command =
        new ArrayList<>(
            List.of("serve", "--data=" + data, "--port=" + port, "--kafka-port=" + kafkaPort));
    command.addAll(List.of(options));
    process = release.start(output, command);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!isReady()) {
      if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        close();
        throw new IllegalStateException(
            release.name() + " did not start: " + Files.readString(output));
      }
      Thread.sleep(200);
    }
  }

  static Path dataIn(Path folder) {
    return folder.resolve("data");
  }

  URI uri(String path) {
    return URI.create("http://127.0.0.1:" + port + path);
  }

  Cluster cluster() {
    return new Cluster(Map.of("bootstrap.servers", "127.0.0.1:" + kafkaPort), Topics.DEFAULT);
  }

  /** The CPU time of all its threads so far. */
  Duration cpu() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  FolderSize disk() {
    return FolderSize.of(data);
  }

  String memory() throws IOException {
    return Trial.memory(process.pid(), "VmRSS");
  }

  /** The messages on the input topics and the routed topic that the topology has yet to commit. */
  long lag() throws InterruptedException, ExecutionException {
    try (Admin admin = cluster().admin()) {
      Map<TopicPartition, OffsetAndMetadata> committed =
          admin
              .listConsumerGroupOffsets(TopicSetup.applicationId(Topics.DEFAULT))
              .partitionsToOffsetAndMetadata()
              .get();
      Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
      committed.keySet().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
      return admin.listOffsets(latest).all().get().entrySet().stream()
          .mapToLong(
              end -> end.getValue().offset() - requireNonNull(committed.get(end.getKey())).offset())
          .sum();
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, 1, TimeUnit.MINUTES).join().destroyForcibly();
  }

  private boolean isReady() throws IOException {
    HttpURLConnection probe = (HttpURLConnection) uri("/health/ready").toURL().openConnection();
    try {
      return probe.getResponseCode() == HttpURLConnection.HTTP_OK;
    } catch (ConnectException notYet) {
      return false;
    } finally {
      probe.disconnect();
    }
  }
}
