package io.batchledger.streams;

import io.batchledger.publish.Cluster;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;

/** How the product runs Kafka Streams. The benchmarks' baselines run the same way. */
public final class StreamsSettings {
  static final long COMMIT_MILLIS = 200;

  private static final Map<String, String> TUNING =
      Map.ofEntries(
          Map.entry("commit.interval.ms", String.valueOf(COMMIT_MILLIS)),
          Map.entry("poll.ms", "50"),
          // A transaction that closely follows another is told to try again. A barrier is a chain
          // of such.
          Map.entry("producer.retry.backoff.ms", "5"),
          // A dead server's open transaction holds up readers this long, and one step of work must
          // fit in it.
          Map.entry("transaction.timeout.ms", "60000"),
          Map.entry("session.timeout.ms", "10000"),
          Map.entry("heartbeat.interval.ms", "1000"),
          Map.entry("max.poll.records", "5000"),
          Map.entry("statestore.cache.max.bytes", "33554432"),
          Map.entry("enable.metrics.push", "false"));

  private StreamsSettings() {}

  public static Properties of(String applicationId, Properties kafka, Path stateDir, int threads) {
    Properties settings = new Properties();
    settings.putAll(TUNING);
    Cluster.PRODUCER_TUNING.forEach(
        (name, value) -> settings.put("producer." + name, kafka.getOrDefault(name, value)));
    settings.putAll(kafka);
    settings.put("application.id", applicationId);
    settings.put("state.dir", stateDir.toString());
    settings.put("num.stream.threads", threads);
    settings.put("processing.guarantee", "exactly_once_v2");
    settings.put("rocksdb.config.setter", RocksSettings.class);
    // Plant time stays in the payload, so no partition waits for another and no timestamp is
    // refused.
    settings.put("default.timestamp.extractor", WallclockTimestampExtractor.class);
    settings.put("max.task.idle.ms", -1L);
    return settings;
  }
}
