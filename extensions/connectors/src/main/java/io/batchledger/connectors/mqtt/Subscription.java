package io.batchledger.connectors.mqtt;

import com.google.protobuf.CodedOutputStream;
import io.batchledger.ingest.live.Login;
import io.batchledger.ingest.live.LoginRefusedException;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.live.Trust;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One connection to a broker. It acknowledges nothing by itself, and can publish only a request for
 * a rebirth.
 */
final class Subscription implements AutoCloseable {
  private static final int REFUSED = 0x80;

  record Received(String topic, MqttMessage message) {}

  private final SourceSettings source;
  private final MqttClient client;
  private final BlockingQueue<Received> queue = new ArrayBlockingQueue<>(5000);
  private volatile @Nullable Throwable lost;
  private volatile boolean closed;

  /**
   * A {@code lasting} session makes the broker keep messages of QoS 1 while the collector is away.
   */
  Subscription(MqttSource mqtt, String clientId, boolean lasting) throws IOException {
    source = mqtt.settings();
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setCleanSession(!lasting);
    options.setKeepAliveInterval(20);
    if (source.address().startsWith("ssl")) {
      options.setSocketFactory(mqtt.trust.context().getSocketFactory());
    }
    Login login = source.login();
    if (login != null) {
      options.setUserName(login.user());
      options.setPassword(login.password().toCharArray());
    }
    try {
      client = new MqttClient(source.address(), clientId, new MemoryPersistence());
    } catch (MqttException e) {
      throw failure(e);
    }
    client.setManualAcks(true);
    client.setTimeToWait(60_000);
    client.setCallback(new Callback());
    try {
      client.connect(options);
      for (String filter : mqtt.filters) {
        if (client.subscribeWithResponse(filter, 1).getGrantedQos()[0] == REFUSED) {
          throw new MqttException(new IOException("it refuses the subscription to " + filter));
        }
      }
    } catch (MqttException e) {
      close();
      throw failure(e);
    }
  }

  /**
   * The next message, or null if none comes in that time. Throws once the connection is lost and
   * all are taken.
   */
  @Nullable Received next(long millis) throws IOException, InterruptedException {
    Throwable cause = lost;
    Received received = queue.poll(millis, TimeUnit.MILLISECONDS);
    if (received == null && cause != null) {
      throw Trust.failure("the connection to " + source.address() + " was lost", cause);
    }
    return received;
  }

  /** Whether it is connected, and no message waits. */
  boolean isIdle() {
    return queue.isEmpty() && lost == null;
  }

  void acknowledge(int messageId) throws IOException {
    try {
      client.messageArrivedComplete(messageId, 1);
    } catch (MqttException e) {
      throw failure(e);
    }
  }

  /** Publishes the one metric {@code Node Control/Rebirth} to {@code group/node}. */
  void requestRebirth(String node) throws IOException {
    ByteArrayOutputStream metric = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(metric);
    out.writeString(1, "Node Control/Rebirth");
    out.writeUInt32(4, 11);
    out.writeBool(14, true);
    out.flush();
    ByteArrayOutputStream payload = new ByteArrayOutputStream();
    out = CodedOutputStream.newInstance(payload);
    out.writeUInt64(1, System.currentTimeMillis());
    out.writeByteArray(2, metric.toByteArray());
    out.flush();
    try {
      client.publish(
          Messages.SPARKPLUG + node.replace("/", "/NCMD/"), payload.toByteArray(), 0, false);
    } catch (MqttException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    closed = true;
    try {
      if (client.isConnected()) {
        client.disconnectForcibly(0, 200);
      }
      client.close(true);
    } catch (MqttException e) {
      LoggerFactory.getLogger(Subscription.class).debug("The connection did not close cleanly", e);
    }
  }

  private IOException failure(MqttException e) {
    return e.getReasonCode() == MqttException.REASON_CODE_FAILED_AUTHENTICATION
            || e.getReasonCode() == MqttException.REASON_CODE_NOT_AUTHORIZED
        ? LoginRefusedException.of(source, e)
        : Trust.failure("cannot use " + source.address(), e);
  }

  private final class Callback implements MqttCallback {
    /** Waiting for room holds the broker back. */
    @Override
    public void messageArrived(String topic, MqttMessage message) throws InterruptedException {
      Received received = new Received(topic, message);
      boolean taken = false;
      while (!taken && !closed) {
        taken = queue.offer(received, 100, TimeUnit.MILLISECONDS);
      }
    }

    @Override
    public void connectionLost(Throwable cause) {
      lost = cause;
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
  }
}
