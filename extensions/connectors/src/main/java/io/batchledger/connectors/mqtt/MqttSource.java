package io.batchledger.connectors.mqtt;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Outlet;
import io.batchledger.ingest.live.Preview;
import io.batchledger.ingest.live.SourceEntry;
import io.batchledger.ingest.live.SourceKind;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.live.Trust;
import io.batchledger.ingest.live.YamlSection;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import org.jspecify.annotations.Nullable;

/** Sparkplug B and JSON topics of one broker, as the collector's file gives them. */
public final class MqttSource implements LiveSource {
  public static final SourceKind KIND =
      new SourceKind("mqtt", entry -> List.of(new MqttSource(entry)));

  private static final Duration LISTEN = Duration.ofSeconds(3);

  final Trust trust;
  final List<String> filters = new ArrayList<>();
  final boolean rebirth;
  final @Nullable String clientId;
  private final SourceSettings settings;

  private MqttSource(SourceEntry entry) {
    settings =
        entry.settings("MQTT", "mapping", "trust", "sparkplug", "json", "rebirth", "clientId");
    YamlSection section = entry.section();
    if (!entry.url("ssl", "tcp").getPath().isEmpty()) {
      throw section.refusal("url", "must end with its host or port");
    }
    trust = entry.trust();
    for (String key : List.of("sparkplug", "json")) {
      for (String filter : section.texts(key)) {
        try {
          MqttTopic.validate(filter, true);
        } catch (IllegalArgumentException e) {
          throw section.refusal(
              key,
              "\""
                  + filter
                  + "\" is no topic filter; + and # stand for whole levels, and # comes last");
        }
        if (key.equals("sparkplug") && !filter.matches("spBv1\\.0/(#|[^/]+/#|[^/]+/\\+/[^/]+/#)")) {
          throw section.refusal(
              key,
              "must take all messages of its edge nodes, as spBv1.0/GROUP/# or spBv1.0/GROUP/+/NODE/# do, or their sequence would show gaps");
        } else if (key.equals("json") && filter.startsWith(Messages.SPARKPLUG)) {
          throw section.refusal(key, "names Sparkplug's topics; list those under sparkplug");
        }
        filters.add(filter);
      }
    }
    if (filters.isEmpty()) {
      throw section.refusal(settings.name() + " has nothing to collect; give it sparkplug or json");
    }
    String allowed = requireNonNullElse(section.text("rebirth"), "false");
    if (!allowed.matches("true|false")) {
      throw section.refusal("rebirth", "must be true or false");
    }
    rebirth = allowed.equals("true");
    clientId = section.text("clientId");
  }

  @Override
  public SourceSettings settings() {
    return settings;
  }

  @Override
  public Session open(Outlet outlet) throws IOException {
    return new MqttListener(this, outlet);
  }

  /** Listens under an ID of its own, so that it takes nothing from a collector's session. */
  @Override
  public void check(Preview preview) throws IOException, InterruptedException {
    Messages messages = new Messages(settings, Map.of());
    int count = 0;
    try (Subscription subscription = new Subscription(this, newClientId(), false)) {
      for (long end = System.nanoTime() + LISTEN.toNanos();
          System.nanoTime() < end && messages.size() < 10_000; ) {
        Subscription.Received received = subscription.next(100);
        if (received != null) {
          messages.take(received.topic(), received.message().getPayload());
          count++;
        }
      }
    }
    preview.fact(
        "subscribed to "
            + String.join(", ", filters)
            + "; "
            + Plural.count(count, "message")
            + " came in "
            + LISTEN.toSeconds()
            + " s");
    preview.wouldSend(messages.inputs());
  }

  /** Every broker takes 23 letters and digits. */
  static String newClientId() {
    return "bpr" + UUID.randomUUID().toString().replace("-", "").substring(0, 20);
  }
}
