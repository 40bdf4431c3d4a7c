package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.input.InputRules;
import io.batchledger.opcua.config.Endpoint;
import io.batchledger.opcua.config.Security;
import io.batchledger.opcua.config.ServerConfig;
import io.batchledger.opcua.config.TagConfig.Role;
import io.batchledger.opcua.config.UnitConfig;
import io.batchledger.wire.Nanos;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.junit.jupiter.api.Test;

class UnitTrackTest {
  private static final long START = Nanos.of(Instant.parse("2026-03-02T08:00:00Z"));
  private static final UnitConfig UNIT =
      new UnitConfig("R-101", List.of(), Set.of("0"), null, List.of());

  private final Outgoing outgoing =
      new Outgoing(
          new ServerConfig(
              "plc",
              null,
              new Endpoint("opc.tcp://127.0.0.1", Security.NONE, null),
              Duration.ZERO,
              2,
              null,
              Duration.ZERO,
              List.of()));
  private UnitTrack unit = new UnitTrack(UNIT, null, outgoing);

  @Test
  void givesTheStatesOfOneScanToTheRightBatchInAnyOrder() {
    signal(0, Role.STATE, "Running");
    signal(1, Role.PHASE, "Charge");
    signal(2, Role.BATCH, "B-1");
    signal(5000, Role.PHASE, "Heat");
    signal(9000, Role.BATCH, "");
    signal(9001, Role.STATE, "Aborted");
    assertThat(events())
        .containsExactly(
            "B-1 Allocation",
            "B-1 Running",
            "B-1 Charge Running",
            "B-1 Charge Complete",
            "B-1 Heat Running",
            "B-1 Heat Aborted",
            "B-1 Aborted",
            "B-1 Deallocation");
  }

  @Test
  void startsTheNextBatchWithoutReopeningTheLast() {
    signal(0, Role.BATCH, "B-1");
    signal(0, Role.STATE, "Running");
    signal(4000, Role.STATE, "Complete");
    signal(6000, Role.STATE, "Idle");
    signal(8000, Role.STATE, "Running");
    signal(8010, Role.BATCH, "B-2");
    assertThat(events())
        .filteredOn(event -> event.startsWith("B-1"))
        .containsExactly("B-1 Allocation", "B-1 Running", "B-1 Complete", "B-1 Deallocation");
    assertThat(events()).endsWith("B-2 Running");
  }

  @Test
  void endsARunWhenOnlyTheBatchIdChanges() {
    signal(0, Role.BATCH, "B-1");
    signal(0, Role.BATCH, "B\u00012");
    assertThat(events()).hasSize(3).startsWith("B-1 Allocation", "B-1 Deallocation");
    assertThat(outgoing.inputs().get(1).getEvent().getEndsRun()).isTrue();
    assertThat(outgoing.inputs().get(2).getBatchId()).startsWith("B_2~");
  }

  @Test
  void sendsALateAcknowledgementToTheBatchThatHadTheAlarm() {
    signal(0, Role.BATCH, "B-1");
    alarm(1000, true, false);
    alarm(1000, true, false);
    alarm(2000, false, false);
    signal(3000, Role.BATCH, "B-2");
    alarm(4000, false, true);
    assertThat(events())
        .filteredOn(event -> !event.endsWith("llocation"))
        .containsExactly(
            "B-1 Detected", "B-1 Cleared", "B-2 Detected", "B-1 Acknowledged", "B-2 Acknowledged");
    List<Event> alarms =
        outgoing.inputs().stream()
            .map(Input::getEvent)
            .filter(event -> event.getAlarm() != null)
            .toList();
    assertThat(alarms.get(3).getAssociatedEventIds()).containsExactly(alarms.get(0).getId());
    assertThat(alarms.get(2)).isEqualTo(alarms.get(0));
  }

  @Test
  void goesOnFromTheMemoryOfTheFirstRelease() throws Exception {
    unit =
        new UnitTrack(
            UNIT,
            Memory.read(Path.of(getClass().getResource("memory.1.json").toURI()))
                .units()
                .get("R-101"),
            outgoing);
    signal(0, Role.BATCH, "B-1");
    alarm(400_000, true, true);
    signal(500_000, Role.STATE, "Complete");
    assertThat(events())
        .containsExactly(
            "B-1 Acknowledged", "B-1 Heat Complete", "B-1 Complete", "B-1 Deallocation");
    assertThat(outgoing.inputs().get(0).getEvent().getAssociatedEventIds()).containsExactly("came");
  }

  @Test
  void clearsAnAlarmThatAWholeRefreshDoesNotList() {
    signal(0, Role.BATCH, "B-1");
    alarm(1000, true, true);
    unit.settle();
    outgoing.clear();
    refresh(NodeIds.RefreshStartEventType, 5000);
    alarm(1000, true, true);
    refresh(NodeIds.RefreshEndEventType, 5000);
    assertThat(events()).as("it still stands").isEmpty();
    refresh(NodeIds.RefreshStartEventType, 9000);
    assertThat(events()).as("the refresh has not ended").isEmpty();
    refresh(NodeIds.RefreshEndEventType, 9000);
    assertThat(events()).containsExactly("B-1 Cleared");
    assertThat(outgoing.inputs().get(0).getEvent().getMessage()).contains("at the latest");
  }

  @Test
  void tellsEachBatchOnceHowItsDataIsCollected() {
    unit.caveat("sampling", "the server samples slowly");
    signal(0, Role.BATCH, "B-1");
    unit.settle();
    unit.settle();
    signal(9000, Role.BATCH, "B-2");
    assertThat(events())
        .filteredOn(event -> event.endsWith("System"))
        .containsExactly("B-1 System", "B-2 System");
  }

  private void refresh(NodeId type, long millis) {
    unit.alarm(
        new AlarmNotice(
            type,
            "r",
            START + millis * 1_000_000,
            "Server",
            "",
            "Server\n",
            false,
            "",
            "",
            null,
            Times.NONE,
            null,
            null,
            "",
            "",
            "",
            ""));
  }

  private void signal(long millis, Role role, String value) {
    unit.signal(role, value, START + millis * 1_000_000, false);
  }

  private void alarm(long millis, boolean active, boolean acknowledged) {
    unit.alarm(
        new AlarmNotice(
            NodeIds.AlarmConditionType,
            "e" + millis,
            START + millis * 1_000_000,
            "TT-101",
            "High",
            "TT-101\nHigh",
            false,
            "Too hot",
            "700",
            active,
            Times.NONE,
            acknowledged,
            null,
            "op-17",
            "",
            "",
            ""));
  }

  private List<String> events() {
    unit.settle();
    outgoing.inputs().forEach(InputRules::check);
    assertThat(outgoing.inputs())
        .extracting(input -> input.getBatchId() + input.getEvent().getId())
        .doesNotHaveDuplicates();
    return outgoing.inputs().stream()
        .map(
            input -> {
              Event event = input.getEvent();
              String what =
                  event.getAlarm() != null
                      ? event.getAlarm().getEvent()
                      : requireNonNullElse(event.getValue(), event.getSubType());
              return input.getBatchId()
                  + " "
                  + (event.getElement() == null ? "" : event.getElement() + " ")
                  + what;
            })
        .toList();
  }
}
