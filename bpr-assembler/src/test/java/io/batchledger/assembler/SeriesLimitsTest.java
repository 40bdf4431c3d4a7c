package io.batchledger.assembler;

import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.at;
import static io.batchledger.assembler.Given.corrected;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.release;
import static io.batchledger.assembler.Given.uploaded;
import static io.batchledger.assembler.Given.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits belong to the readings that they came with. */
class SeriesLimitsTest {
  private final Rig rig = new Rig();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLimitThatComesBackHoldsAgain(boolean named) {
    rig.seal(allocate(0, "R-1"));
    rig.seal(high("90", named ? readings(1, 2) : historian(1, 2)));
    rig.seal(high("80", named ? readings(3) : historian(3)));
    var record = rig.seal(high("90", named ? readings(4) : historian(4)));
    assertThat(attribute(record, "High")).containsExactly("90");
    assertThat(attribute(record, "EarlierHigh"))
        .containsExactly("90", at(3).toString(), "80", at(4).toString());
    assertThat(record.texts("//PrechangeData/ValueString")).containsExactly("90", "80");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void limitsFollowTheTimesOfTheirReadingsAndNotTheOrderOfArrival(long seed) {
    Random random = new Random(seed);
    List<Input> inputs = new ArrayList<>();
    for (int minute = 0; minute < 12; minute++) {
      int choice = random.nextInt(3);
      inputs.add(high(choice == 0 ? null : choice + "0", readings(minute)));
    }
    String expected = new Rig().seal(inputs.toArray(Input[]::new)).version().getEntriesHash();
    Collections.shuffle(inputs, random);
    inputs.forEach(rig::seal);
    assertThat(rig.seal().version().getEntriesHash()).isEqualTo(expected);
  }

  @Test
  void theCarriedReadingDoesNotBringTheLastProductsLimit() {
    var record =
        rig.seal(high("130", historian(5)), allocate(10, "R-1"), high("90", historian(15)));
    assertThat(record.values()).containsExactly(5.0, 15.0);
    assertThat(attribute(record, "High")).containsExactly("90");
    assertThat(attribute(record, "CarriedIn")).containsExactly(at(5).toString());
    assertThat(record.texts("//Change")).isEmpty();
  }

  @Test
  void aCarriedLimitThatWasSealedGivesWayWithItsReason() {
    var first = rig.seal(high("130", historian(5)), allocate(10, "R-1"));
    assertThat(attribute(first, "High")).containsExactly("130");
    var record = rig.seal(historian(15));
    assertThat(attribute(record, "High")).isEmpty();
    assertThat(record.texts("//Change[Reason]/EntryID"))
        .containsExactly("change/series/R-1/TT-1/carried-1");
    assertThat(record.texts("//PrechangeData/*")).containsExactly("130", "High");
  }

  @Test
  void aCarriedReadingThatGivesWayToALaterOneSaysSo() {
    rig.seal(historian(1), allocate(10, "R-1"), release(20, "R-1"));
    var record = rig.seal(historian(5, 15));
    assertThat(record.values()).containsExactly(5.0, 15.0);
    assertThat(record.texts("//Change/EntryID"))
        .containsExactly("change/series/R-1/TT-1/carried-1");
    assertThat(record.texts("//PrechangeData/ValueString")).containsExactly("1.0");
  }

  @Test
  void aReadingThatACorrectedAllocationShutsOutDoesNotPassForACarriedOne() {
    rig.seal(historian(11, 12, 15), allocate(10, "R-1"));
    var record =
        rig.seal(
            corrected(99, with(allocate(10, "R-1"), input -> input.getEvent().setTime(at(13)))));
    assertThat(record.values()).containsExactly(12.0, 15.0);
    assertThat(record.texts("//Change[not(Reason)]/PrechangeData/ValueString"))
        .containsExactly("11.0");
  }

  @Test
  void theNextProductsLimitLeavesWithItsReadings() {
    rig.seal(allocate(10, "R-1"), high("90", historian(15)), high("130", historian(25)));
    var record = rig.seal(release(20, "R-1"));
    assertThat(attribute(record, "High")).containsExactly("90");
    assertThat(record.texts("//PrechangeData/ValueString")).containsExactly("25.0", "130");
  }

  @Test
  void theSameReadingsWithANewLimitReplaceItAndAnOldFileUndoesNothing() {
    IntStream.range(0, 20).forEach(i -> rig.take(uploaded("a" + i, high("90", readings(1, 2)))));
    var record = rig.seal(uploaded("b", high("80", readings(1, 2))));
    assertThat(attribute(record, "High")).containsExactly("80");
    assertThat(attribute(record, "EarlierHigh")).isEmpty();
    assertThat(record.texts("//PrechangeData/ValueString")).containsExactly("90");
    assertThat(rig.seal(uploaded("c", high("90", readings(1, 2))))).isSameAs(record);
  }

  @Test
  void aLimitWithNoReadingsHoldsForAllSoFarAndForLaterOnesThatBringNone() {
    rig.seal(high("90", readings(1)));
    var record = rig.seal(high("80", readings()), readings(2));
    assertThat(attribute(record, "High")).containsExactly("80");
    assertThat(attribute(record, "EarlierHigh")).isEmpty();
    record = rig.seal(high("90", readings(3)), high("80", readings()));
    assertThat(attribute(record, "High")).containsExactly("90");
    assertThat(attribute(record, "EarlierHigh")).containsExactly("80", at(3).toString());
  }

  @Test
  void limitsThatChangeTooOftenToKeepAreSaidToBeSo() {
    var record =
        rig.seal(
            LongStream.range(0, 1002)
                .mapToObj(minute -> high(minute % 2 == 0 ? "90" : "80", readings(minute)))
                .toArray(Input[]::new));
    assertThat(attribute(record, "NotKeptFrom")).containsExactly(at(1000).toString());
  }

  private static Input high(String limit, Input readings) {
    return with(readings, input -> input.getSeries().setHigh(limit));
  }

  private static List<String> attribute(LedgerView.Sealed record, String id) {
    return record.texts("//Event/UserAttribute[AttributeID='" + id + "']/Value/*");
  }
}
