package io.batchledger.streams;

import static java.util.Objects.requireNonNull;

import io.batchledger.wire.Topics;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;

/**
 * The codec of a ledger's topics.
 *
 * <p>A site's consumers may know only the codec that they have met, so a ledger keeps its codec
 * until the operator changes it. The ledger topic's own {@code compression.type} remembers it for
 * all servers. Release 0.1.0 set none, which leaves the choice to the producer's settings.
 */
public final class TopicCodec {
  /** The setting's name, for a topic and for a producer. */
  public static final String SETTING = "compression.type";

  /** A topic's value for keeping whatever the producer sent. */
  public static final String AS_PRODUCED = "producer";

  /** What an operator may choose. */
  public static final List<String> CHOICES = List.of("zstd", "lz4", "gzip", "snappy");

  private TopicCodec() {}

  /** For a new ledger: zstd, unless the site's client settings name a codec. */
  public static String forNewLedger(Properties kafka) {
    return kafka.containsKey(SETTING) ? AS_PRODUCED : "zstd";
  }

  /** The ledger topic's value. Throws {@link SetupException}. */
  public static String of(Admin admin, Topics topics) {
    ConfigResource ledger = new ConfigResource(ConfigResource.Type.TOPIC, topics.ledger());
    try {
      return Optional.ofNullable(
              requireNonNull(admin.describeConfigs(List.of(ledger)).all().get().get(ledger))
                  .get(SETTING))
          .map(ConfigEntry::value)
          .orElse(AS_PRODUCED);
    } catch (ExecutionException | InterruptedException e) {
      throw failure("cannot read the settings of " + topics.ledger(), e);
    }
  }

  /** Has all topics store new messages with that codec. Throws {@link SetupException}. */
  public static void change(Admin admin, Topics topics, String codec) {
    List<AlterConfigOp> set =
        List.of(new AlterConfigOp(new ConfigEntry(SETTING, codec), AlterConfigOp.OpType.SET));
    Map<ConfigResource, Collection<AlterConfigOp>> others = new HashMap<>();
    TopicSetup.all(topics)
        .forEach(topic -> others.put(new ConfigResource(ConfigResource.Type.TOPIC, topic), set));
    ConfigResource ledger = new ConfigResource(ConfigResource.Type.TOPIC, topics.ledger());
    others.remove(ledger);
    try {
      // The ledger goes last, so that the next start repeats a change that was cut short.
      admin.incrementalAlterConfigs(others).all().get();
      admin.incrementalAlterConfigs(Map.of(ledger, set)).all().get();
    } catch (ExecutionException | InterruptedException e) {
      throw failure(
          "cannot give the topics "
              + topics.prefix()
              + ".* the codec of --compression, which needs the right AlterConfigs",
          e);
    }
  }

  private static SetupException failure(String what, Exception e) {
    if (e instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    return new SetupException(what + ": " + e.getMessage(), e);
  }
}
