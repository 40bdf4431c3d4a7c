package io.batchledger.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedOutputStream;
import io.batchledger.connectors.mqtt.MqttSource;
import io.batchledger.node.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * Sparkplug through the spool, against a Paho subscriber that only counts messages. It needs
 * mosquitto on the PATH.
 */
public final class SparkplugRate implements Benchmark {
  private static final int METRICS = 20;

  @Override
  public String name() {
    return "sparkplug-rate";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int messages = (int) Math.max(1000, 250_000 * scale);
    int port = Ports.free();
    String url = "tcp://127.0.0.1:" + port;
    Path config =
        Files.writeString(
            scratch.resolve("mosquitto.conf"),
            "listener " + port + " 127.0.0.1\nallow_anonymous true\nmax_queued_messages 0\n");
    Process broker =
        new ProcessBuilder("mosquitto", "-c", config.toString()).redirectErrorStream(true).start();
    try {
      if (broker.inputReader(UTF_8).lines().noneMatch(line -> line.endsWith(" running"))) {
        throw new IllegalStateException("mosquitto did not start");
      }
      long collected;
      long bare;
      try (CountingCollector collector =
              new CountingCollector(
                  scratch,
                  MqttSource.KIND,
                  "flush: 200ms\nmqtt: [{name: line, url: '"
                      + url
                      + "', security: none, sparkplug: ['spBv1.0/Collected/#']}]");
          MqttClient edge = new MqttClient(url, "edge", new MemoryPersistence());
          MqttClient subscriber = new MqttClient(url, "bare", new MemoryPersistence())) {
        collector.awaitLine();
        edge.connect();
        subscriber.connect();
        try {
          AtomicLong counted = new AtomicLong();
          subscriber.subscribe("spBv1.0/Bare/#", 1, (topic, message) -> counted.incrementAndGet());
          long start = System.nanoTime();
          publish(edge, "Bare", messages);
          collector.await(counted, messages);
          bare = System.nanoTime() - start;
          start = System.nanoTime();
          publish(edge, "Collected", messages);
          collector.await(collector.readings, (long) messages * METRICS);
          collected = System.nanoTime() - start;
        } finally {
          edge.disconnect();
          subscriber.disconnect();
        }
      }
      report.accept(
          CountingCollector.figure(
              "Sparkplug source against a bare subscriber, " + METRICS + " metrics a message",
              (long) messages * METRICS,
              collected,
              bare));
    } finally {
      broker.destroyForcibly().waitFor();
    }
  }

  /**
   * A birth with names, and then data by alias. The numbers are those of Sparkplug's protobuf
   * fields.
   */
  private static void publish(MqttClient edge, String group, int messages)
      throws IOException, MqttException {
    byte[] metric = new byte[64];
    byte[] payload = new byte[64 * METRICS];
    for (int i = 0; i < messages; i++) {
      CodedOutputStream out = CodedOutputStream.newInstance(payload);
      out.writeUInt64(1, 1_767_225_600_000L + i);
      for (int alias = 0; alias < METRICS; alias++) {
        CodedOutputStream field = CodedOutputStream.newInstance(metric);
        if (i == 0) {
          field.writeString(1, "TT-" + alias);
        }
        field.writeUInt64(2, alias);
        field.writeUInt32(4, 10);
        field.writeDouble(13, ((i + alias) * 7919L % 10_000) / 100.0);
        out.writeByteArray(2, metric, 0, field.getTotalBytesWritten());
      }
      out.writeUInt64(3, i % 256);
      edge.publish(
          "spBv1.0/" + group + (i == 0 ? "/NBIRTH" : "/NDATA") + "/Line1",
          Arrays.copyOf(payload, out.getTotalBytesWritten()),
          0,
          false);
    }
  }
}
