package io.batchledger.connectors.mqtt;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Outlet;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Spools what a broker sends. Invariant: a message is acknowledged only after its inputs are on
 * disk.
 */
final class MqttListener implements LiveSource.Session {
  private static final int LARGE = 50_000;
  private static final long BETWEEN_REBIRTHS = 30 * Nanos.SECOND;

  /**
   * What outlasts a restart. The client's ID is the broker's key to the messages that it has kept.
   */
  record State(String clientId, Map<String, EdgeNode.Known> nodes) {}

  private final MqttSource source;
  private final Outlet outlet;
  private final String clientId;
  private final Messages messages;

  MqttListener(MqttSource source, Outlet outlet) throws IOException {
    this.source = source;
    this.outlet = outlet;
    State known = outlet.recall(State.class).orElse(new State(MqttSource.newClientId(), Map.of()));
    clientId = requireNonNullElse(source.clientId, known.clientId());
    messages = new Messages(source.settings(), known.nodes());
    messages.lose("the collector was not running");
  }

  @Override
  public void run() throws IOException, InterruptedException {
    commit();
    try (Subscription subscription = new Subscription(source, clientId, true)) {
      outlet.say(
          "subscribed to "
              + String.join(", ", source.filters)
              + " at "
              + source.settings().address());
      listen(subscription);
    } catch (ClosedByInterruptException e) {
      throw new InterruptedException();
    } catch (IOException | RuntimeException e) {
      // The next run begins by spooling these marks.
      messages.lose("the connection to the broker was lost");
      throw e;
    }
  }

  @Override
  public void stop() {
    messages.lose("the collector was not running");
    try {
      if (!outlet.trySend(messages.inputs(), state())) {
        outlet.fail("the last readings were not kept: the spool is full");
      }
    } catch (IOException e) {
      outlet.fail("the last readings were not kept: " + e.getMessage());
    }
  }

  private void listen(Subscription subscription) throws IOException, InterruptedException {
    List<Integer> unacknowledged = new ArrayList<>();
    Map<String, Long> asked = new HashMap<>();
    Instant drained = Instant.now();
    for (long committed = System.nanoTime(); ; ) {
      Subscription.Received received = subscription.next(unacknowledged.isEmpty() ? 50 : 2);
      if (received == null) {
        drained = Instant.now();
      } else {
        messages.take(received.topic(), received.message().getPayload());
        if (received.message().getQos() > 0) {
          unacknowledged.add(received.message().getId());
        }
      }
      // A broker sends only a few messages ahead of the acknowledgements, so those cannot wait.
      if ((received == null && !unacknowledged.isEmpty())
          || messages.size() >= LARGE
          || System.nanoTime() - committed >= outlet.flush().toNanos()) {
        commit();
        for (int id : unacknowledged) {
          subscription.acknowledge(id);
        }
        unacknowledged.clear();
        drained = subscription.isIdle() ? Instant.now() : drained;
        outlet.caughtUp(drained);
        askForBirths(subscription, asked);
        committed = System.nanoTime();
      }
    }
  }

  private void askForBirths(Subscription subscription, Map<String, Long> asked) throws IOException {
    for (Map.Entry<String, EdgeNode> node : messages.nodes().entrySet()) {
      Long last = asked.get(node.getKey());
      if (source.rebirth
          && node.getValue().wantsBirth()
          && (last == null || System.nanoTime() - last > BETWEEN_REBIRTHS)) {
        subscription.requestRebirth(node.getKey());
        asked.put(node.getKey(), System.nanoTime());
      }
    }
  }

  private void commit() throws IOException, InterruptedException {
    outlet.send(messages.inputs(), state());
    messages.clear();
  }

  private State state() {
    Map<String, EdgeNode.Known> nodes = new LinkedHashMap<>();
    messages.nodes().forEach((id, node) -> nodes.put(id, node.known()));
    return new State(clientId, nodes);
  }
}
