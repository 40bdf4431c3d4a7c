package io.batchledger.opcua.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.ingest.live.CollectorFile;
import io.batchledger.ingest.live.Preview;
import io.batchledger.opcua.Soon;
import io.batchledger.opcua.client.Connection;
import io.batchledger.opcua.client.Connector;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.NodeName;
import io.batchledger.opcua.config.Security;
import io.batchledger.opcua.simulation.SimulatedPlc;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.model.objects.ExclusiveLevelAlarmTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.Matrix;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValuesTest {
  @TempDir static Path pki;
  private static SimulatedPlc plc;
  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    plc = new SimulatedPlc(pki);
    plc.tag("R.Any")
        .set(1)
        .with(
            "EngineeringUnits",
            new EUInformation(null, -1, LocalizedText.english("°C"), LocalizedText.NULL_VALUE));
    plc.tag("R.State")
        .set(0)
        .with(
            "EnumStrings",
            new LocalizedText[] {LocalizedText.english("Idle"), LocalizedText.english("Running")});
    List.of("R.Same", "R.Burst", "R.BatchID", "S.Level").forEach(name -> plc.tag(name).set(0));
    plc.start();
  }

  @AfterAll
  static void stop() {
    plc.close();
  }

  @Test
  void keepsEveryKindOfValueWhileAnUnknownNodeIsNamed() throws Exception {
    try (Collected collected =
        collect(
            "units: [{equipment: R, tags: {A: 'p:s=R.Any', B: 'p:s=R.Nowhere', C: 'nsu=urn:other;i=1'}}]")) {
      Stream.of(
              0.1f,
              Double.NaN,
              true,
              Long.MAX_VALUE,
              "a;b\0\0",
              "",
              new Integer[] {1, 2},
              Matrix.ofString(new String[][] {{"a"}, {"b\""}}),
              null,
              "x".repeat(1500),
              new org.eclipse.milo.opcua.stack.core.types.structured.Range(0.0, 5.0))
          .forEach(plc.tag("R.Any")::set);
      plc.tag("R.Any")
          .set(
              new DataValue(
                  new Variant(7),
                  new StatusCode(StatusCodes.Uncertain_LastUsableValue),
                  null,
                  DateTime.now()));
      Soon.holds(() -> assertThat(collected.readings("A")).hasSize(13));
      assertThat(collected.readings("A"))
          .startsWith(
              "1",
              "0.1",
              "NaN",
              "1",
              "9223372036854775807",
              "a;b",
              "\"\"",
              "[1,2]",
              "[[\"a\"],[\"b\\\"\"]]",
              "Uncertain: no value",
              "x".repeat(1000) + " Uncertain: cut from 1500 characters")
          .endsWith("7 Uncertain: Uncertain_LastUsableValue");
      assertThat(collected.readings("A").get(11)).isEqualTo("{\"Low\":0,\"High\":5}");
      assertThat(collected.series("A")).extracting(Series::getUnit).containsOnly("°C");
      assertThat(collected.readings("B")).containsExactly("Bad: Bad_NodeIdUnknown");
      assertThat(String.join("\n", collected.lines))
          .contains(
              "B of R, the node nsu=" + SimulatedPlc.NAMESPACE + ";s=R.Nowhere: Bad_NodeIdUnknown",
              "nsu=urn:other;i=1",
              "watching 1 of 3");
    }
  }

  @Test
  void keepsAllValuesUnderOneTimestamp() throws Exception {
    try (Collected collected = collect("units: [{equipment: R, tags: {T: 'p:s=R.Same'}}]")) {
      DateTime time = DateTime.now();
      List.of(1, 2, 1, 3)
          .forEach(
              value ->
                  plc.tag("R.Same").set(new DataValue(new Variant(value), StatusCode.GOOD, time)));
      Soon.holds(
          () ->
              assertThat(collected.readings("T"))
                  .containsExactlyInAnyOrder("0", "1", "2", "1", "3"));
      assertThat(collected.series("T").flatMap(series -> series.getPoints().stream()))
          .filteredOn(point -> point.getTime() == Nanos.of(time.getJavaInstant()))
          .hasSize(3);
    }
  }

  @Test
  void recordsAnOverflowAndKeepsTheValueThatBearsIt() throws Exception {
    try (Collected collected =
        collect("queue: 3\ninterval: 500ms\nunits: [{equipment: R, tags: {T: 'p:s=R.Burst'}}]")) {
      Soon.holds(() -> assertThat(collected.readings("T")).containsExactly("0"));
      IntStream.rangeClosed(1, 50).forEach(plc.tag("R.Burst")::set);
      Soon.holds(
          () ->
              assertThat(collected.readings("T"))
                  .startsWith("0", "1")
                  .contains("Gap: the server's queue overflowed")
                  .endsWith("50"));
    }
  }

  @Test
  void namesStatesAsTheServerDoesAndLinksAnAcknowledgement() throws Exception {
    try (Collected collected =
        collect(
            "units: [{equipment: R, batchId: 'p:s=R.BatchID', state: 'p:s=R.State', alarms: 'i=2253', alarmSources: [TT-]}]")) {
      plc.tag("R.BatchID").set(4711);
      plc.tag("R.State").set(1);
      alarm("TT-101", true, false);
      alarm("PT-900", true, false);
      alarm("TT-101", true, true);
      alarm("TT-101", false, true);
      Soon.holds(
          () ->
              assertThat(collected.events("Alarm"))
                  .extracting(event -> event.getAlarm().getEvent())
                  .containsExactly("Detected", "Acknowledged", "Cleared"));
      List<Event> alarms = collected.events("Alarm");
      assertThat(alarms.get(0).getAlarm())
          .extracting(alarm -> alarm.getType() + " " + alarm.getPriority())
          .isEqualTo("Temperature 700");
      assertThat(alarms.get(1).getPersonId()).isEqualTo("op-17");
      assertThat(alarms.subList(1, 3))
          .allSatisfy(
              event ->
                  assertThat(event.getAssociatedEventIds()).containsExactly(alarms.get(0).getId()));
      assertThat(collected.events("Procedural Execution"))
          .extracting(Event::getValue)
          .endsWith("Running");
      assertThat(collected.inputs)
          .filteredOn(input -> input.getEvent() != null)
          .extracting(Input::getBatchId)
          .containsOnly("4711");
    } finally {
      plc.tag("R.BatchID").set(0);
    }
  }

  @Test
  void browsesToAConfigurationThatWorks() throws Exception {
    Endpoint endpoint = new Endpoint(plc.url(), Security.NONE, null);
    Path file = folder.resolve("plant.yaml");
    try (Connection connection = new Connector(folder).connect(endpoint)) {
      Files.writeString(file, Starter.write(connection, endpoint, NodeName.OBJECTS, Map.of()));
    }
    assertThat(Files.readString(file))
        .contains(
            "batchId: plc:s=R.BatchID # Guessed", "state: plc:s=R.State", "Level: plc:s=S.Level")
        .doesNotContain("EnumStrings", "ns=");
    Preview outcome =
        Preview.of(CollectorFile.read(file, List.of(UnitsSource.KIND)).sources().get(0));
    assertThat(outcome.problems()).isEmpty();
    assertThat(outcome.facts()).containsExactly("plc: 8 of 8 nodes can be watched, for R, S");
  }

  @Test
  void readsTheUnitAgainWhenTheSemanticsChangeAndNamesASlowerSampling() throws Exception {
    try (SimulatedPlc own = new SimulatedPlc(folder.resolve("own"))) {
      own.tag("R.T").with("EngineeringUnits", unit("°C")).set(20.0);
      own.start();
      variable(own, "R.T").setMinimumSamplingInterval(100.0);
      try (Collected collected =
          new Collected(
                  folder,
                  own.url(),
                  "security: none\nunits: [{equipment: R, tags: {T: {node: 'p:s=R.T', high: 30}}}]")
              .start()) {
        Soon.holds(() -> assertThat(collected.readings("T")).containsExactly("20"));
        variable(own, "R.T.EngineeringUnits").setValue(new DataValue(new Variant(unit("°F"))));
        own.tag("R.T")
            .set(new DataValue(new Variant(68.0), new StatusCode(1L << 14), DateTime.now()));
        Soon.holds(() -> assertThat(collected.readings("T (°F)")).containsExactly("68"));
        assertThat(
                collected.series("T (°F)").map(series -> series.getUnit() + " " + series.getHigh()))
            .containsOnly("°F null");
        assertThat(collected.series("T").map(Series::getUnit)).containsOnly("°C");
        assertThat(collected.readings("T"))
            .containsExactly("20", "Gap: the server changed the unit to °F");
        assertThat(collected.lines)
            .anyMatch(line -> line.contains("samples T of R every 100 ms, not every 0 ms"));
      }
    }
  }

  private static EUInformation unit(String name) {
    return new EUInformation("", -1, LocalizedText.english(name), LocalizedText.english(name));
  }

  private static UaVariableNode variable(SimulatedPlc on, String name) {
    return (UaVariableNode)
        on.server()
            .getAddressSpaceManager()
            .getManagedNode(
                new NodeId(on.server().getNamespaceTable().getIndex(SimulatedPlc.NAMESPACE), name))
            .orElseThrow();
  }

  private Collected collect(String settings) throws Exception {
    Collected collected = new Collected(folder, plc.url(), "security: none\n" + settings).start();
    collected.awaitSubscriptions(1);
    return collected;
  }

  private static void alarm(String source, boolean active, boolean acknowledged)
      throws UaException {
    ExclusiveLevelAlarmTypeNode event =
        (ExclusiveLevelAlarmTypeNode)
            plc.server()
                .getEventFactory()
                .createEvent(new NodeId(1, UUID.randomUUID()), NodeIds.ExclusiveLevelAlarmType);
    event.setEventId(ByteString.of(UUID.randomUUID().toString().getBytes(UTF_8)));
    event.setEventType(NodeIds.ExclusiveLevelAlarmType);
    event.setSourceName(source);
    event.setConditionName("Temperature");
    event.setTime(DateTime.now());
    event.setMessage(LocalizedText.english("Too hot"));
    event.setSeverity(ushort(700));
    event.setClientUserId(acknowledged ? "op-17" : null);
    event.getActiveStateNode().setId(active);
    event.getAckedStateNode().setId(acknowledged);
    plc.server().getEventNotifier().fire(event);
    event.delete();
  }
}
