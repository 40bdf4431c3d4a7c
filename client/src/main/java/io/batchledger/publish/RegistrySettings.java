package io.batchledger.publish;

import io.batchledger.wire.Framing;
import io.batchledger.wire.Topics;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** Reads a schema registry's part of Kafka client settings, as Confluent's clients do. */
public final class RegistrySettings {
  private static final String PREFIX = "schema.registry.";

  private RegistrySettings() {}

  /**
   * The framing that the settings ask for. Throws {@link ClusterException} if their TLS is
   * unusable.
   */
  public static Framing framing(Map<?, ?> settings, Topics topics) {
    return Framing.of(settings, topics, () -> tls(settings));
  }

  /** {@code schema.registry.ssl.*} means what Kafka's {@code ssl.*} does, so Kafka reads it. */
  private static @Nullable SSLContext tls(Map<?, ?> settings) {
    Map<String, Object> ssl = new HashMap<>();
    settings.forEach(
        (name, value) -> {
          if (name.toString().startsWith(Framing.TLS_PREFIX)) {
            ssl.put(name.toString().substring(PREFIX.length()), value);
          }
        });
    if (ssl.isEmpty()) {
      return null;
    }
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(new ConfigDef().withClientSslSupport().parse(ssl));
      return factory.sslContext();
    } catch (KafkaException e) {
      throw ClusterException.of("cannot use " + Framing.TLS_PREFIX + "* of --kafka-config", e);
    }
  }
}
