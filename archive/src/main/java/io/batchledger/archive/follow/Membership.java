package io.batchledger.archive.follow;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** How a server's consumers share partitions with those of other servers. */
final class Membership {
  /** A message ends a fetch at once. Closing a consumer may take this long. */
  private static final String FETCH_WAIT = "500";

  private Membership() {}

  /**
   * A server that restarts takes its old place at once, and one that died is replaced in seconds.
   */
  static Map<String, String> settings(String group, String serverId) {
    return Map.of(
        "group.id",
        group,
        "group.instance.id",
        serverId,
        "fetch.max.wait.ms",
        FETCH_WAIT,
        "session.timeout.ms",
        "6000",
        "heartbeat.interval.ms",
        "2000");
  }

  static void leave(KafkaConsumer<?, ?> consumer) {
    consumer.close(
        CloseOptions.timeout(Duration.ofSeconds(3))
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
  }
}
