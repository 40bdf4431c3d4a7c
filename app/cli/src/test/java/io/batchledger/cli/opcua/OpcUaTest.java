package io.batchledger.cli.opcua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.cli.Main;
import io.batchledger.cli.Run;
import io.batchledger.node.Await;
import io.batchledger.node.Ports;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.Security;
import io.batchledger.opcua.isa95.Isa95;
import io.batchledger.opcua.publish.PlantServer;
import io.batchledger.opcua.publish.Servers;
import io.batchledger.opcua.simulation.SimulatedPlc;
import io.batchledger.publish.Sealing;
import io.batchledger.server.SharedServer;
import io.batchledger.server.guard.Exposure;
import io.batchledger.wire.Fragments;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against a real broker, archive and OPC UA servers. */
class OpcUaTest {
  private static final String MODEL =
      """
      <%1$sInformation xmlns="http://www.mesa.org/xml/B2MML-V0600">%2$s</%1$sInformation>""";
  private static final String VALUE =
      "<Value><ValueString>99.10</ValueString><DataType>double</DataType><UnitOfMeasure>l</UnitOfMeasure></Value>";

  private static SharedServer server;
  private static PlantServer published;
  private static Connection client;
  @TempDir static Path pki;
  @TempDir Path folder;

  @BeforeAll
  static void publish() throws Exception {
    server = SharedServer.get();
    published = OpcUaOptions.start(server.node(), Exposure.loopback(0), Ports.free(), null);
    client = new Connector(pki).connect(new Endpoint(published.url(), Security.NONE, null));
  }

  @AfterAll
  static void stop() {
    client.close();
    published.close();
  }

  @Test
  void aServerRestartedInMidBatchGivesASealedRecordWhoseReviewShowsTheGap() throws Exception {
    try (SimulatedPlc plc = new SimulatedPlc(folder.resolve("plc"))) {
      plc.tag("UA-1.BatchID").set("");
      plc.tag("UA-1.State").set("Idle");
      SimulatedPlc.Variable odd = plc.tag("UA-1.Odd").set(0);
      SimulatedPlc.Variable temperature = plc.tag("UA-1.Temperature").set(20.5);
      plc.start();
      Path config = browse(plc);
      Files.writeString(
          config,
          "flush: 100ms\n"
              + Files.readString(config).replace("    units:", "    interval: 50ms\n    units:")
              + "          Lost: plc:s=Nowhere\n");
      assertThat(Run.of("collect", config, "--check").failed(1))
          .contains("Lost of UA-1", "s=Nowhere: Bad_NodeIdUnknown");

      StringWriter log = new StringWriter();
      Thread collector =
          new Thread(
              () ->
                  Main.run(
                      new PrintWriter(log),
                      new PrintWriter(log),
                      "collect",
                      config.toString(),
                      "--url",
                      server.url().toString()));
      collector.start();
      try {
        Await.until(
            "the collector has subscribed", () -> log.toString().contains("watching 5 of 6"));
        plc.tag("UA-1.BatchID").set("OPC-1");
        plc.tag("UA-1.State").set("Running");
        temperature.set(61.5);
        Stream.of(Double.NaN, new Double[] {1.5, 2.5}, "a|b <&> \u0001", null).forEach(odd::set);
        Await.until(
            "the unit shows its batch",
            () -> "OPC-1".equals(shown("Equipment/UA-1/@CurrentBatch")));
        plc.stop();
        temperature.set(70.5).set(80.5);
        plc.start();
        Await.until(
            "the collector has subscribed again",
            () -> log.toString().split("watching", -1).length == 3);
        plc.tag("UA-1.State").set("Complete");
        Await.until("the unit is free", () -> "".equals(shown("Equipment/UA-1/@CurrentBatch")));
      } finally {
        collector.interrupt();
        collector.join();
      }
    }
    server.node().catchUp(new Sealing(List.of("OPC-1"), true, false));
    Path record = folder.resolve("OPC-1.xml");
    Run.at(server, "get", "OPC-1", "--out", record).succeeded();
    assertThat(Files.readString(record))
        .contains(
            ";61.5;",
            "Gap: the server restarted",
            ";80.5;",
            "NaN",
            "[1.5,2.5]",
            "a|b &lt;&amp;&gt;",
            "Uncertain: no value")
        .doesNotContain(";70.5;");
    assertThat(Run.of("review", record, "--json").succeeded())
        .contains("data-gap")
        .containsPattern("No readings of [^\"]*Temperature on UA-1");
    String hash =
        server.node().archive().records().latest("OPC-1").orElseThrow().version().getHash();
    Await.until("the record shows its hash", () -> hash.equals(shown("Records/OPC-1/@Hash")));
    assertThat(shown("Records/OPC-1/@Status")).isEqualTo("In Review");
    Judges.assertSealed(server.node().folder().publicKeys(), List.of(record));
  }

  @Test
  void equipmentPeopleAndMaterialsComeBackTheSameThroughTheAddressSpace() throws Exception {
    Map<String, String> documents =
        Map.of(
            "Equipment",
                "<Equipment><ID>UA cell</ID><Equipment><ID>UA unit</ID><EquipmentProperty><ID>Volume</ID>"
                    + VALUE
                    + "</EquipmentProperty><EquipmentClassID>UA class</EquipmentClassID></Equipment></Equipment>",
            "Personnel",
                "<Person><ID>UA person</ID><PersonName>Operator 17</PersonName><PersonnelClassID>UA operators</PersonnelClassID></Person><PersonnelClass><ID>UA operators</ID></PersonnelClass>",
            "Material",
                "<MaterialLot><ID>UA lot</ID><MaterialDefinitionID>UA sugar</MaterialDefinitionID><MaterialLotProperty><ID>Purity</ID>"
                    + VALUE
                    + "</MaterialLotProperty></MaterialLot>");
    for (Map.Entry<String, String> document : documents.entrySet()) {
      Run.at(
              server,
              "ingest",
              Files.writeString(
                  folder.resolve(document.getKey() + ".xml"),
                  MODEL.formatted(document.getKey(), document.getValue())))
          .succeeded();
    }
    server.node().catchUp(Sealing.NONE);
    for (String path :
        List.of(
            "Equipment/UA unit/@Volume",
            "Personnel/UA person/@PersonName",
            "MaterialLots/UA lot/@Purity/@Result")) {
      Await.until(path + " is shown", () -> shown(path) != null);
    }
    Path config =
        Files.writeString(
            folder.resolve("model.yaml"),
            "site: UA copy\nservers: [{name: plant, url: '"
                + published.url()
                + "', security: none, model: true}]");
    assertThat(
            Run.of(
                    "collect",
                    config,
                    "--model-only",
                    "--kafka",
                    server.node().cluster().hosts(),
                    "--topic-prefix",
                    server.node().cluster().topics().prefix())
                .succeeded())
        .contains("catalog items");
    server.node().catchUp(Sealing.NONE);
    assertThat(items("UA copy")).hasSize(4).isEqualTo(items(null));
  }

  @Test
  void namesAWrongPasswordAndAWrongConfiguration() throws Exception {
    try (SimulatedPlc plc = new SimulatedPlc(folder.resolve("plc"))) {
      plc.guard((user, password, address) -> false, Servers.anyClient());
      plc.start();
      Files.copy(
          folder.resolve("plc/own/certificate.der"),
          Files.createDirectories(folder.resolve("plant.data/pki/trusted")).resolve("plc.der"));
      Path secret = Files.writeString(folder.resolve("secret"), "not it");
      assertThat(
              Run.of(
                      "collect",
                      folder.resolve("plant.yaml"),
                      "--browse",
                      plc.url(),
                      "--user",
                      "ann",
                      "--password-file",
                      secret)
                  .failed(1))
          .contains("refuses the user ann", secret.toString())
          .doesNotContain("not it");
    }
    Path config = Files.writeString(folder.resolve("bad.yaml"), "servers:\n  - nome: plc\n");
    assertThat(Run.of("collect", config).failed(2))
        .contains("bad.yaml, line 2: nome is no key here");
    assertThat(Run.of("collect", config, "--browse", published.url()).failed(2))
        .contains("exists already");
  }

  /** Does what the first message says about the certificate. */
  private Path browse(SimulatedPlc plc) throws IOException {
    Path config = folder.resolve("plant.yaml");
    Matcher advice =
        Pattern.compile("BatchLedger simulation.* is not trusted.* move (.+) to (.+)")
            .matcher(Run.of("collect", config, "--browse", plc.url()).failed(1));
    assertThat(advice.find()).isTrue();
    Files.move(Path.of(advice.group(1)), Path.of(advice.group(2), "plc.der"));
    Run.of("collect", config, "--browse", plc.url()).succeeded();
    return config;
  }

  private static List<String> items(String site) {
    return server
        .node()
        .archive()
        .catalog()
        .current(null)
        .filter(
            revision ->
                Objects.equals(revision.getSite(), site)
                    && revision.getItem().getId().startsWith("UA "))
        .map(revision -> new String(Fragments.bytes(revision.getItem().getXml()), UTF_8))
        .toList();
  }

  private static Object shown(String path) throws Exception {
    return client.value(new NodeId(Isa95.PLANT_INDEX, path)).value().value();
  }
}
