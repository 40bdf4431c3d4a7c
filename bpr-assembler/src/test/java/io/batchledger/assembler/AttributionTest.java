package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.alarm;
import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.at;
import static io.batchledger.assembler.Given.corrected;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.inBatch;
import static io.batchledger.assembler.Given.inRun;
import static io.batchledger.assembler.Given.input;
import static io.batchledger.assembler.Given.release;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.Given.uploaded;
import static io.batchledger.assembler.Given.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Unclaimed;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttributionTest {
  private static final long DAY = 1440;
  private final Rig rig = new Rig();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void dataBelongsFromAllocationUpToDeallocationWhicheverComesFirst(boolean dataFirst) {
    Input[] data = {
      historian(5, 10, 15, 20, 25),
      alarm("early", 9, "R-1"),
      alarm("in", 10, "R-1\\Jacket"),
      alarm("late", 20, "R-1"),
      alarm("other", 12, "R-10")
    };
    Input[] window = {allocate(10, "R-1"), release(20, "R-1")};
    rig.seal(dataFirst ? data : window);
    var record = rig.seal(dataFirst ? window : data);
    assertThat(record.values()).containsExactly(10.0, 15.0);
    assertThat(record.texts("//Event[EventType='Alarm']/EntryID | //Change")).containsExactly("in");
    assertThat(count(Unclaimed::getWaiting)).isEqualTo(3 + 3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLastReadingBeforeAnAllocationIsCarriedInFromAnyDay(boolean dataFirst) {
    Input[] data = {historian(-9 * DAY, -3 * DAY, 1 - 3 * DAY, 15)};
    Input[] window = {allocate(10, "R-1"), state(20, "Complete")};
    rig.seal(dataFirst ? data : window);
    assertThat(rig.seal(dataFirst ? window : data).values()).containsExactly(1.0 - 3 * DAY, 15.0);
    assertThat(count(Unclaimed::getWaiting)).isEqualTo(2);
  }

  @Test
  void theTimersAloneBringTheCarriedReadingIntoTheFirstVersion() {
    rig.take(allocate(10, "R-1"), state(20, "Complete"))
        .take(historian(5))
        .pass(Duration.ofSeconds(2))
        .pass(Duration.ofSeconds(10));
    assertThat(rig.versions())
        .singleElement()
        .satisfies(record -> assertThat(record.values()).containsExactly(5.0));
  }

  @Test
  void whatAnOpenWindowLetInLeavesNoTraceUnlessItWasSealed() {
    rig.take(allocate(10, "R-1")).take(historian(10, 30), alarm("late", 30, "R-1"));
    var record = rig.seal(release(20, "R-1"));
    assertThat(record.values()).containsExactly(10.0);
    assertThat(record.texts("//Change | //Event[EventType='Alarm']")).isEmpty();
  }

  @Test
  void sealedDataThatTurnsOutToLieOutsideLeavesThroughAChange() {
    assertThat(rig.seal(allocate(10, "R-1"), historian(10, 30), alarm("late", 30, "R-1")).values())
        .containsExactly(10.0, 30.0);
    var record = rig.seal(release(20, "R-1"));
    assertThat(record.values()).containsExactly(10.0);
    assertThat(record.texts("//Event[EventType='Alarm']")).isEmpty();
    assertThat(record.texts("//PrechangeData/ValueString")).contains("30.0", "Alarm");
    var widened =
        rig.seal(
            corrected(99, with(release(20, "R-1"), input -> input.getEvent().setTime(at(40)))));
    assertThat(widened.values()).containsExactly(10.0, 30.0);
    assertThat(widened.texts("//Event[EventType='Alarm']/EntryID")).containsExactly("late");
  }

  @Test
  void theEndOfOneRunClosesNoWindowOfAnother() {
    var record =
        rig.seal(
            inRun("31", allocate(10, "R-2")),
            inRun("32", allocate(10, "R-1")),
            inRun("31", state(12, "Complete")),
            inRun("32", state(20, "Complete")),
            historian(10, 15, 20));
    assertThat(record.values()).containsExactly(10.0, 15.0);
  }

  @Test
  void aUnitThatIsReleasedAndTakenInOneInstantStaysHeld() {
    assertThat(
            rig.seal(
                    allocate(10, "R-1"),
                    release(15, "R-1"),
                    allocate(15, "R-1"),
                    release(20, "R-1"),
                    historian(10, 17, 25))
                .values())
        .containsExactly(10.0, 17.0);
  }

  @Test
  void eachBatchThatHeldTheEquipmentOfItsSiteGetsTheData() {
    rig.seal(
        allocate(10, "R-1"),
        inBatch("B-2", allocate(15, "R-1")),
        with(allocate(10, "R-1"), input -> input.setSite("Cork")),
        historian(10, 15));
    assertThat(rig.latest(BATCH).values()).containsExactly(10.0, 15.0);
    assertThat(rig.latest("B-2").values()).containsExactly(15.0);
    assertThat(rig.latest("Cork:B-1").values()).isEmpty();
  }

  @Test
  void anEquipmentsOwnStateEndsNoBatch() {
    var record =
        rig.seal(
            allocate(10, "R-1"),
            inBatch(
                null,
                with(state(12, "Complete"), input -> input.getEvent().setEquipmentId("R-1"))));
    assertThat(record.texts("//Event/EntryID")).contains("Complete12");
    assertThat(record.version().getStatus()).isEqualTo("In Process");
  }

  @Test
  void aWindowOverExpiredDataIsAGapButDataThatWasClaimedStays() {
    rig.seal(
        historian(10, 15, 30, 35),
        inBatch("B-2", allocate(30, "R-1")),
        inBatch("B-2", release(40, "R-1")));
    rig.pass(Duration.ofDays(90));
    assertThat(List.of(count(Unclaimed::getWaiting), count(Unclaimed::getExpired)))
        .containsExactly(0L, 2L);
    var record = rig.seal(allocate(10, "R-1"), release(20, "R-1"));
    assertThat(record.values()).isEmpty();
    assertThat(record.texts("//Event[Category='gap']/MessageText"))
        .containsExactly("Readings of TT-1 expired before this batch claimed them");
    assertThat(rig.ledger.versions("B-2"))
        .singleElement()
        .satisfies(other -> assertThat(other.values()).containsExactly(30.0, 35.0));
  }

  @Test
  void equipmentDataThatComesAgainIsCounted() {
    rig.seal(historian(1, 2), alarm("a", 1, "R-1"));
    rig.seal(uploaded("again", historian(2, 3)), alarm("a", 1, "R-1"));
    assertThat(List.of(count(Unclaimed::getWaiting), count(Unclaimed::getDuplicates)))
        .containsExactly(4L, 2L);
  }

  private long count(java.util.function.ToLongFunction<Unclaimed> field) {
    Map<String, Unclaimed> latest = new HashMap<>();
    rig.ledger
        .all(LedgerMessage::getUnclaimed)
        .forEach(day -> latest.put(day.getEquipmentId() + day.getTag() + day.getDay(), day));
    return latest.values().stream().mapToLong(field).sum();
  }

  @Test
  void aCorrectionThatMovesAnAlarmToAnotherUnitReachesTheBatchesOnBoth() {
    Input original = alarm("a1", 10, "U1");
    Input moved = corrected(20, alarm("a1", 10, "U2"));
    Input[] holders = {allocate(0, "U1"), release(30, "U1"), inBatch("B-2", allocate(0, "U2"))};
    for (List<Input> alarms : List.of(List.of(original, moved), List.of(moved, original))) {
      Rig rig = new Rig().take(holders).take(alarms.get(0));
      rig.seal(alarms.get(1));

      for (String batch : List.of(BATCH, "B-2")) {
        assertThat(rig.latest(batch).texts("//Event[EntryID='a1']/EquipmentID"))
            .containsExactly("U2");
        assertThat(rig.latest(batch).texts("//Change/PrechangeData/ValueString"))
            .containsExactly("U1");
      }
    }
  }

  @Test
  void unitsThatNumberTheirOwnAlarmsKeepTheirCorrectionsToThemselves() {
    Rig rig = new Rig();
    var record =
        rig.seal(
            allocate(0, "U1"),
            alarm("1", 10, "U1"),
            alarm("1", 11, "U2"),
            corrected(20, alarm("1", 12, "U2")));

    assertThat(record.texts("//Event[EntryID='1']/EquipmentID")).containsExactly("U1");
    assertThat(record.texts("//Change")).isEmpty();
  }
}
