package io.batchledger.cli.options;

import io.batchledger.failure.Failure;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Framing;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which Kafka cluster a command uses. Use it as a picocli mixin. */
public final class KafkaOptions {
  @Option(
      names = "--kafka",
      paramLabel = "HOSTS",
      description = "Your Kafka brokers, as HOST:PORT,HOST:PORT.")
  private @Nullable String hosts;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for TLS and SASL.")
  private @Nullable Path config;

  @Option(
      names = "--topic-prefix",
      paramLabel = "NAME",
      defaultValue = "bpr",
      description = "What the topics' names start with. Default: bpr.")
  private String prefix;

  @Option(
      names = "--schema-registry",
      paramLabel = "URL",
      description = "Read and write Confluent's framing, with the schemas in this registry.")
  private @Nullable String registry;

  public Topics topics() {
    try {
      return new Topics(prefix);
    } catch (IllegalArgumentException e) {
      throw new Failure(Failure.WRONG_CALL, String.valueOf(e.getMessage()), e);
    }
  }

  /** Null without {@code --kafka}. */
  public @Nullable Cluster cluster() throws IOException {
    if (hosts == null && config != null) {
      throw new Failure(Failure.WRONG_CALL, "--kafka-config needs --kafka");
    }
    if (hosts == null && registry != null) {
      throw new Failure(Failure.WRONG_CALL, "--schema-registry needs --kafka");
    }
    Cluster cluster = hosts == null ? null : Cluster.at(hosts, config, topics());
    return cluster == null || registry == null ? cluster : cluster.with(Framing.URL, registry);
  }
}
