package io.batchledger.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.Postgres;
import io.batchledger.cli.Main;
import io.batchledger.connectors.mqtt.Mosquitto;
import io.batchledger.connectors.mqtt.NodeJsEdge;
import io.batchledger.connectors.pi.PiStandIn;
import io.batchledger.node.Await;
import io.batchledger.remote.ApiException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** In one batch, the collector, each source and the server are killed in turn. */
@EnabledIfSystemProperty(named = "faults", matches = "long")
class LiveSourceFaultsTest {
  private static final Instant START = Instant.parse("2026-01-01T08:00:00Z");

  @TempDir Path folder;
  private String database;
  private PiStandIn pi;
  private NodeJsEdge edge;
  private Jvm collector;

  @Test
  void theSealedRecordHasEachValueOnceOrAGap() throws Exception {
    pi = new PiStandIn(0);
    try (Postgres postgres = new Postgres();
        Mosquitto broker = new Mosquitto(folder, "allow_anonymous true");
        Server server = new Server(folder.resolve("data"), Map.of())) {
      database = postgres.newDatabase();
      sql("CREATE TABLE history (id serial, ts timestamptz, tag text, value text)");
      row(-1, "Lot", "0");
      row(0, "Lot", "B1");
      pi.record("PI", START, 0);
      Files.writeString(
          folder.resolve("plant.yaml"),
          """
          flush: 100ms
          sql:
            - {name: historian, url: "%s", security: none, every: 200ms, cursor: id, start: 0, query: "SELECT * FROM history WHERE id > :cursor ORDER BY id",
               mapping: {as: series, equipment: R101, units: [{equipment: R101, batchId: Lot}]}}
          piWebApi:
            - {name: pi, url: "%s", security: none, every: 200ms, start: %s, tags: ['\\\\PISRV\\*'], mapping: {equipment: R101}}
          mqtt:
            - {name: line, url: "%s", security: none, sparkplug: ["spBv1.0/#"]}
          """
              .formatted(database, pi.url(), START, broker.url()));
      collect(server.start());
      edge = new NodeJsEdge(broker.url());
      produce(1, true);
      awaitRecord(server, 1);

      collector.kill();
      produce(2, false);
      collect(server);
      produce(3, true);
      awaitRecord(server, 3);

      postgres.crash();
      pi.close();
      broker.close();
      edge.close();
      Await.until(
          "all three are failing",
          () -> states(server).equals(List.of("failing", "failing", "failing")));
      postgres.start();
      PiStandIn before = pi;
      pi = new PiStandIn(before.port());
      pi.tags.putAll(before.tags);
      broker.start();
      Await.until(
          "all three are back",
          () -> states(server).equals(List.of("delivering", "delivering", "delivering")));
      edge = new NodeJsEdge(broker.url());
      produce(4, true);

      server.process().kill();
      produce(5, false);
      collector.awaitOutput("spooling to disk");
      server.start();
      produce(6, false);
      row(7, "Lot", "0");
      awaitRecord(server, 6);
      Await.until("the batch has ended", () -> sealed(server).contains(">In Review<"));

      assertThat(readings(server, "SQL")).containsExactly("1", "2", "3", "4", "5", "6");
      assertThat(readings(server, "PI")).containsExactly("0", "1", "2", "3", "4", "5", "6");
      assertThat(readings(server, "MQTT"))
          .containsExactly(
              "1",
              "Gap: the collector was not running",
              "3",
              "Gap: the connection to the broker was lost",
              "4",
              "5",
              "6");
      collector.stop();
      assertThat(states(server)).containsOnly("stopped");
    } finally {
      pi.close();
      for (AutoCloseable started : Arrays.asList(edge, collector)) {
        if (started != null) {
          started.close();
        }
      }
    }
  }

  private void collect(Server server) throws Exception {
    collector =
        new Jvm(
            Map.of(),
            Main.class.getName(),
            "collect",
            folder.resolve("plant.yaml"),
            "--url",
            server.api);
    collector.awaitOutput("line: subscribed");
  }

  /** Each source gets the value {@code minute} at that minute. */
  private void produce(int minute, boolean birth) throws Exception {
    Instant time = START.plusSeconds(60L * minute);
    row(minute, "SQL", String.valueOf(minute));
    pi.record("PI", time, minute);
    if (birth) {
      edge.publish("NBIRTH", time.toEpochMilli(), "");
    }
    edge.publish(
        birth ? "DBIRTH" : "DDATA",
        time.toEpochMilli(),
        "{" + (birth ? "'name':'MQTT'," : "") + "'alias':1,'type':'Int32','value':" + minute + "}");
  }

  private void row(int minute, String tag, String value) throws SQLException {
    sql(
        "INSERT INTO history (ts, tag, value) VALUES ('%s', '%s', '%s')"
            .formatted(START.plusSeconds(60L * minute), tag, value));
  }

  private void sql(String text) throws SQLException {
    try (Connection connection = DriverManager.getConnection(database);
        Statement statement = connection.createStatement()) {
      statement.execute(text);
    }
  }

  private static void awaitRecord(Server server, int value) throws Exception {
    for (String tag : List.of("SQL", "PI", "MQTT")) {
      Await.until(
          tag + " has " + value, () -> readings(server, tag).contains(String.valueOf(value)));
    }
  }

  private static List<String> states(Server server) throws IOException {
    return server.api.get("/api/v1/sources").findValuesAsText("state");
  }

  /** Each row's value and quality. */
  private static List<String> readings(Server server, String tag) throws IOException {
    return Pattern.compile("(?s)DataSource>" + tag + "<.*?DelimitedData>([^<]+)<")
        .matcher(sealed(server))
        .results()
        .flatMap(set -> Stream.of(set.group(1).split("\\|", -1)))
        .map(row -> row.substring(row.indexOf(';')).replace(".0;", "").replace(";", ""))
        .toList();
  }

  private static String sealed(Server server) throws IOException {
    server.api.post(
        "/api/v1/inputs?wait=true&seal=all", java.net.http.HttpRequest.BodyPublishers.noBody());
    try (InputStream in = server.api.download("/api/v1/records/B1", "application/xml")) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (ApiException notYet) {
      return "";
    }
  }
}
