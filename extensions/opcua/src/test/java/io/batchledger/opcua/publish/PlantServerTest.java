package io.batchledger.opcua.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.batchml.Needs;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.Items;
import io.batchledger.catalog.Kind;
import io.batchledger.ingest.live.Login;
import io.batchledger.opcua.Soon;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.opcua.config.Security;
import io.batchledger.opcua.isa95.Isa95;
import io.batchledger.opcua.isa95.SiteItem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantServerTest {
  private ServedPlant plant;

  @BeforeEach
  void show() throws Exception {
    plant = ServedPlant.get();
    plant.show(ServedPlant.sample(null));
  }

  @Test
  void relatesInstancesByTheStandardsReferences() throws Exception {
    assertThat(targets("Equipment/Cell 1", "MadeUpOfEquipment"))
        .containsExactly("R-101", "R-102", "F/201@ü");
    assertThat(targets("Equipment/R-102", "DefinedByEquipmentClass"))
        .containsExactlyInAnyOrder("Reactor", "Never defined");
    assertThat(targets("Equipment/R-101", "ImplementedBy")).containsExactly("V-7731");
    assertThat(targets("Equipment/R-101/@Volume/@C-88", "ResultsForSpecification"))
        .containsExactly("Calibration");
    assertThat(targets("EquipmentClasses/Reactor/@Jacketed", "TestedBy"))
        .containsExactly("Calibration");
    assertThat(targets("Equipment/F%2F201%40ü/@HierarchyScope/@SubScope", "ToEquipmentScope"))
        .containsExactly("Cell 1");
    assertThat(targets("MaterialLots/S-889", "MadeUpOfMaterialSublot"))
        .containsExactly("S-889/1", "S-889/2");
    assertThat(targets("MaterialDefinitions/Syrup", "AssembledFrom")).containsExactly("Sucrose");
    assertThat(
            plant
                .connection
                .read(List.of(ServedPlant.node("Equipment/R-101/@Volume")), AttributeId.DataType)
                .get(0)
                .value()
                .value())
        .isEqualTo(Isa95.node("CDTMeasureDouble"));
    assertThat(plant.value("Equipment/R-101/@EquipmentLevel")).isEqualTo(4);
    assertThat(
            ValueText.of(
                ValueText.decoded(
                    plant.value("Equipment/R-101/@Volume/@C-88"),
                    plant.connection.client().getDynamicEncodingContext())))
        .contains("\"ResultUnitOfMeasure\":\"l\"", "1998.5");
  }

  @Test
  void tellsSubscribersOfBatchesAndCatalogChanges() throws Exception {
    List<String> seen = new CopyOnWriteArrayList<>();
    OpcUaSubscription subscription = new OpcUaSubscription(plant.connection.client(), 50);
    subscription.create();
    OpcUaMonitoredItem item =
        OpcUaMonitoredItem.newDataItem(ServedPlant.node("Equipment/R-101/@CurrentBatch"));
    item.setSamplingInterval(50);
    item.setDataValueListener(
        (unused, value) ->
            seen.add(value.statusCode().isGood() ? ValueText.of(value.value()) : "gone"));
    subscription.addMonitoredItem(item);
    subscription.synchronizeMonitoredItems();
    Soon.holds(() -> assertThat(seen).containsExactly(""));
    plant.show(ServedPlant.sample(null), new PlantSource.Occupancy(null, "Cell 1\\R-101", "B-7"));
    Soon.holds(() -> assertThat(seen).containsExactly("", "B-7"));
    plant.show(
        ServedPlant.sample(null).stream().filter(one -> one.item().kind() != Kind.PERSON).toList());
    Soon.holds(() -> assertThat(seen).containsExactly("", "B-7", ""));
    assertThat(targets("Personnel", "Organizes")).isEmpty();
    assertThat(plant.value("Personnel/op-17/@PersonName")).isNull();
    subscription.delete();
  }

  @Test
  void showsBatchMlEquipmentElementsAsEquipment() throws Exception {
    String xml =
        "<EquipmentElement xmlns='http://www.mesa.org/xml/B2MML-V0600'><ID>Mixer</ID><EquipmentElementType>Element</EquipmentElementType><EquipmentElementLevel>Unit</EquipmentElementLevel>"
            + "<Property><ID>Speed</ID><Value><ValueString>90</ValueString><DataInterpretation>Constant</DataInterpretation><DataType>int</DataType></Value></Property></EquipmentElement>";
    plant.show(List.of(new SiteItem(null, Items.of(Xml.parse(xml.getBytes(UTF_8))).get(0))));
    assertThat(plant.value("Equipment/Mixer/@Speed")).isEqualTo(90);
    assertThat(plant.value("Equipment/Mixer/@CurrentBatch")).isEqualTo("");
  }

  @Test
  void refusesWrites() throws Exception {
    List<NodeId> nodes =
        List.of(
            ServedPlant.node("Equipment/R-101/@Volume"),
            ServedPlant.node("Records/B%2F1/@Version"));
    assertThat(
            plant
                .connection
                .client()
                .writeValues(
                    nodes,
                    List.of(
                        DataValue.valueOnly(new Variant(1.0)),
                        DataValue.valueOnly(new Variant(9)))))
        .hasSize(2)
        .allMatch(StatusCode::isBad);
    assertThat(plant.value("Equipment/R-101/@Volume")).isEqualTo(2000.0);
    assertThat(plant.value("Records/B%2F1/@Version")).isEqualTo(2);
  }

  @Test
  void demandsEncryptionAndAPasswordOnceThereAreAccounts() throws Exception {
    AtomicBoolean open = new AtomicBoolean(true);
    ServedPlant guarded = new ServedPlant(open::get);
    try (PlantServer server = guarded.server;
        Connection anonymous = guarded.connection) {
      open.set(false);
      Soon.holds(
          () ->
              assertThatThrownBy(
                      () ->
                          new Connector(guarded.folder)
                              .connect(new Endpoint(server.url(), Security.NONE, null))
                              .close())
                  .hasMessageContaining("only SignAndEncrypt"));
      assertThat(DiscoveryClient.getEndpoints(server.url()).get())
          .allSatisfy(
              endpoint -> {
                assertThat(endpoint.getEndpointUrl()).startsWith("opc.tcp://127.0.0.1:");
                assertThat(endpoint.getUserIdentityTokens())
                    .extracting(UserTokenPolicy::getTokenType)
                    .containsExactly(UserTokenType.UserName);
              });
      Files.copy(
          guarded.folder.resolve("server/own/certificate.der"),
          guarded.folder.resolve("trusted/server.der"));
      Path secret = Files.writeString(guarded.folder.resolve("secret"), "ann's");
      assertThatThrownBy(
              () ->
                  new Connector(guarded.folder)
                      .connect(
                          new Endpoint(
                              server.url(),
                              Security.SIGN_AND_ENCRYPT,
                              new Login("bob", null, secret))))
          .hasMessageContaining("refuses the user bob");
      try (Connection ann =
          new Connector(guarded.folder)
              .connect(
                  new Endpoint(
                      server.url(), Security.SIGN_AND_ENCRYPT, new Login("ann", null, secret)))) {
        assertThat(ann.existing(new NodeName(Isa95.PLANT_URI, "s=Records")))
            .isEqualTo(ServedPlant.node("Records"));
      }
    }
  }

  @Test
  void isBrowsedByNodeOpcua(@TempDir Path folder) throws Exception {
    Path scripts = Path.of("src/test/node");
    Path node = Needs.program("node-opcua", "node");
    Needs.that(
        "node-opcua",
        Files.isDirectory(Path.of("node_modules/node-opcua-client")),
        "run `npm ci` in the folder opcua");
    Path output = folder.resolve("output.txt");
    Process process =
        new ProcessBuilder(
                node.toString(),
                scripts.resolve("browse.cjs").toString(),
                plant.server.url(),
                folder.resolve("pki").toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(output)).isZero();
    assertThat(Files.readAllLines(output))
        .contains(
            "/Equipment/Cell 1/R-101 EquipmentType",
            "/Equipment/Cell 1/R-101/Volume/Least EquipmentPropertyType 150.5",
            "/Personnel/op-17/Gowning PersonPropertyType \"Grade C\"",
            "/MaterialLots/S-889/S-889/1 MaterialSublotType",
            "/Records/B/1/Status BaseDataVariableType \"In Review\"")
        .anySatisfy(
            line ->
                assertThat(line)
                    .startsWith(
                        "/Equipment/Cell 1/R-101/Volume/C-88 EquipmentCapabilityTestResultType {")
                    .contains("1998.5", "2027-01-05T09:00:00"));
  }

  private List<String> targets(String path, String referenceType) throws Exception {
    return plant
        .connection
        .browse(List.of(ServedPlant.node(path)), Isa95.node(referenceType), BrowseDirection.Forward)
        .get(0)
        .stream()
        .map(target -> target.getBrowseName().name())
        .toList();
  }
}
