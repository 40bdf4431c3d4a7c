package io.batchledger.connectors.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Needs;
import io.batchledger.connectors.Collecting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class MqttSourceTest {
  private static final long T = 1_767_225_600_000L;
  private static final String BIRTH =
      "{'name':'TT','alias':1,'type':'Float','value':20.1,'properties':{'engUnit':{'type':'String','value':'°C'}}},"
          + "{'name':'Tilt','alias':2,'type':'Int8','value':-3}, {'name':'Lot','alias':3,'type':'String','value':'B1'}";

  @TempDir Path folder;

  @Test
  void followsBirthsAliasesHistoryAndQualityAndMarksGapsAndDeaths() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder, "allow_anonymous true");
        Collecting line =
            collecting(broker.url(), "mapping: {units: [{equipment: R101, batchId: Lot}]}")
                .start()) {
      line.awaitLine("subscribed");
      try (NodeJsEdge edge = new NodeJsEdge(broker.url())) {
        edge.publish("NBIRTH", T, "{'name':'Node Control/Rebirth','type':'Boolean','value':false}");
        edge.publish("DBIRTH", T, BIRTH);
        edge.publish(
            "DDATA",
            T + 1000,
            temperature(21, ",'properties':{'Quality':{'type':'Int32','value':500}}"));
        edge.publish("SKIP", 0, "");
        edge.publish(
            "DDATA",
            T + 3000,
            temperature(23, "")
                + ","
                + temperature(19, ",'isHistorical':true,'timestamp':" + (T - 1000)));
        edge.publish("DDEATH", T + 4000, "");
        // Without leave to ask for a rebirth, "sent" is all that the node says.
        edge.publish("DBIRTH", T + 5000, BIRTH);
      }
      line.await(() -> line.readings("TT").toString().contains("Line1 went offline"));
      assertThat(line.readings("TT"))
          .containsExactly(
              "19.0",
              "20.1",
              "21.0 Uncertain: stale",
              "Gap: messages of Plant1/Line1 are missing: number 4 came where 3 was due",
              "23.0",
              "Gap: the device R101 went offline",
              "20.1",
              "Gap: the edge node Plant1/Line1 went offline");
      assertThat(line.series("TT").map(series -> series.getEquipmentId() + " " + series.getUnit()))
          .containsOnly("R101 °C");
      assertThat(line.readings("Tilt")).startsWith("-3.0");
      assertThat(line.events()).contains("B1 Allocation");
      assertThat(line.readings("Node Control/Rebirth")).isEmpty();
    }
  }

  @Test
  void doubtsOldAliasesAfterARestartAndAsksForARebirthWhereAllowed() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder, "allow_anonymous true");
        NodeJsEdge edge = new NodeJsEdge(broker.url())) {
      Collecting line = collecting(broker.url(), "rebirth: true");
      try (Collecting first = line.start()) {
        first.awaitLine("subscribed");
        edge.publish("NBIRTH", T, "");
        edge.publish("DBIRTH", T, BIRTH);
        first.await(() -> !first.readings("TT").isEmpty());
      }
      try (Collecting second = line.start()) {
        edge.expect("Node Control/Rebirth=true");
        edge.publish(
            "DDATA", T + 2000, temperature(22, "") + ",{'alias':9,'type':'Float','value':1}");
        second.awaitLine("no birth has told what this alias means");
      }
      assertThat(line.readings("TT"))
          .startsWith(
              "20.1",
              "Gap: the collector was not running",
              "22.0 Uncertain: named by the alias of an earlier birth");
    }
  }

  @Test
  void acknowledgesOnlyWhatIsSpooledAndRejectsWhatItCannotDecode() throws Exception {
    try (Mosquitto broker = new Mosquitto(folder, "allow_anonymous true");
        MqttClient plant = new MqttClient(broker.url(), "plant", new MemoryPersistence())) {
      plant.connect();
      Collecting line = collecting(broker.url(), "");
      Path blocker = folder.resolve("plant.data/spool/0000000000000000.spool.new");
      try (Collecting first = line.start()) {
        first.awaitLine("subscribed");
        Files.createDirectory(blocker);
        plant.publish(
            "plant/inputs/lab",
            "{\"kind\":\"result\",\"batchId\":\"B1\",\"test\":\"pH\",\"value\":7.10}"
                .getBytes(UTF_8),
            1,
            false);
        first.awaitLine("spool.new");
      }
      assertThat(line.inputs).isEmpty();
      Files.delete(blocker);
      plant.publish("plant/inputs/lab", "{\"kind\":".getBytes(UTF_8), 1, false);
      plant.publish("spBv1.0/Plant1/NDATA/Line2", "not protobuf".getBytes(UTF_8), 1, false);
      plant.disconnect();
      try (Collecting second = line.start()) {
        second.await(() -> second.inputs.size() == 3);
      }
      assertThat(line.inputs.get(0).getResult().getValue()).isEqualTo("7.10");
      assertThat(line.inputs.get(1).getRejection().getSource())
          .isEqualTo("line-1 plant/inputs/lab");
      assertThat(line.inputs.get(2).getRejection().getReason()).contains("no Sparkplug B payload");
    }
  }

  @Test
  void namesAnUntrustedCertificateAnotherHostsAndARefusedLogin() throws Exception {
    Process openssl =
        new ProcessBuilder(
                Needs.program("openssl").toString(),
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-keyout",
                "key.pem",
                "-out",
                "ca.pem",
                "-subj",
                "/CN=broker",
                "-addext",
                "subjectAltName=IP:127.0.0.1")
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(openssl.waitFor()).isZero();
    try (Mosquitto broker =
        new Mosquitto(
            folder,
            "certfile "
                + folder.resolve("ca.pem")
                + "\nkeyfile "
                + folder.resolve("key.pem")
                + "\nallow_anonymous false")) {
      String url = "ssl://127.0.0.1:" + broker.port;
      assertThat(collecting(url, "").check().problems().toString())
          .contains("line-1: cannot use " + url + ": its certificate is not trusted");
      assertThat(
              collecting("ssl://localhost:" + broker.port, "trust: ca.pem")
                  .check()
                  .problems()
                  .toString())
          .contains("its certificate is not trusted");
      assertThat(collecting(url, "trust: ca.pem").check().problems().toString())
          .contains("wants a login");
    }
  }

  private static String temperature(int value, String more) {
    return "{'alias':1,'type':'Float','value':" + value + more + "}";
  }

  private Collecting collecting(String url, String more) throws IOException {
    return new Collecting(
        folder,
        "mqtt:\n  - name: line-1\n"
            + ("url: "
                    + url
                    + (url.startsWith("tcp") ? "\nsecurity: none" : "")
                    + "\nsparkplug: ['spBv1.0/Plant1/#']\njson: ['plant/inputs/#']\n"
                    + more)
                .indent(4));
  }
}
