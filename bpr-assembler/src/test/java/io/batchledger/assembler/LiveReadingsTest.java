package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.inBatch;
import static io.batchledger.assembler.Given.release;
import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Unclaimed;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Live readings wait to be filed, and nobody can tell. The first of a tag and day never waits. */
class LiveReadingsTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final Rig rig = new Rig();

  @Test
  void aReadingCostsAFewBytesHoweverLongItsSeriesAndHoweverManyBatchesAreOpen() {
    IntStream.range(0, 20).forEach(i -> rig.take(inBatch("B-" + i, allocate(0, "R-1"))));
    rig.seal(historian(IntStream.range(1, 200).asLongStream().toArray()));
    rig.take(historian(200));
    long written = bytesWritten();
    int messages = rig.ledger.messages.size();
    IntStream.range(201, 221).forEach(minute -> rig.take(historian(minute)).pass(SECOND));
    assertThat((bytesWritten() - written) / 20).isLessThan(60);
    assertThat(rig.ledger.messages).hasSize(messages);
    assertThat(rig.seal().values()).hasSize(220);
  }

  @Test
  void aRunningBatchGetsItsVersionAnHourAfterTheReadingCameAndLacksNone() {
    rig.seal(allocate(0, "R-1"), allocate(0, "R-2"), historian(1));
    Instant due = rig.now.plus(Duration.ofHours(1));
    rig.take(historian(2)).pass(Duration.ofMinutes(5)).pass(Duration.ofMinutes(55).minus(SECOND));
    assertThat(rig.take(historian(3)).versions()).hasSize(1);
    var record = rig.pass(SECOND).latest(BATCH);
    assertThat(record.version().getSealedAt()).isEqualTo(due);
    assertThat(record.values()).containsExactly(1.0, 2.0, 3.0);
    assertThat(rig.pass(Duration.ofDays(1)).versions()).hasSize(2);
  }

  @Test
  void anEndedBatchHasAllItsReadingsAfterTheQuietPeriodAndLateOnesToo() {
    rig.take(allocate(0, "R-1")).take(historian(1)).take(historian(2, 30));
    rig.take(state(20, "Complete")).pass(Duration.ofSeconds(10));
    assertThat(rig.versions()).hasSize(1);
    assertThat(rig.latest(BATCH).values()).containsExactly(1.0, 2.0);
    rig.take(inBatch("B-2", allocate(20, "R-1"))).take(historian(31)).take(historian(3));
    assertThat(rig.pass(Duration.ofSeconds(10)).latest(BATCH).values())
        .containsExactly(1.0, 2.0, 3.0);
  }

  @Test
  void aBatchThatComesLaterGetsWhatWaitedAndTheReadingToCarryIn() {
    rig.take(historian(1)).take(historian(5)).take(historian(15));
    rig.take(allocate(10, "R-1"), release(20, "R-1"), state(20, "Complete"));
    rig.pass(Duration.ofSeconds(2)).pass(Duration.ofSeconds(10));
    assertThat(rig.versions()).hasSize(1);
    assertThat(rig.latest(BATCH).values()).containsExactly(5.0, 15.0);
  }

  @Test
  void nobodySignsPastAReadingThatWaits() {
    rig.seal(allocate(0, "R-1"), historian(1), report("e", 1, "A"));
    var signature = rig.command("ann").setSign(Meaning.REVIEWED);
    rig.take(historian(2)).barrier(List.of(BATCH), false, false);
    assertThat(rig.obey(signature)).isNotNull();
    assertThat(rig.latest(BATCH).values()).containsExactly(1.0, 2.0);
  }

  @Test
  void unclaimedReadingsAreCountedWithinAMinuteAndExpireByTheirArrival() {
    rig.take(historian(1)).pass(Duration.ofSeconds(2));
    Instant came = rig.now;
    rig.take(historian(1, 2)).pass(Duration.ofMinutes(1));
    assertThat(lastCount())
        .extracting(Unclaimed::getWaiting, Unclaimed::getDuplicates, Unclaimed::getExpiresAt)
        .containsExactly(2L, 1L, came.plus(Duration.ofDays(90)));
  }

  @Test
  void aReadingThatWaitsKeepsItsDayFromExpiring() {
    rig.take(historian(1)).pass(Duration.ofDays(90).minus(SECOND));
    rig.take(historian(2)).pass(SECOND);
    assertThat(rig.seal(allocate(0, "R-1")).values()).containsExactly(1.0, 2.0);
  }

  @Test
  void equipmentThatDoesNotAnswerPutsAVersionOffByHalfAMinuteAtMost() {
    rig.take(allocate(0, "R-1"));
    rig.now = rig.now.plus(Duration.ofHours(1));
    rig.cutOff = "e//R-1";
    assertThat(rig.run().pass(Duration.ofSeconds(29)).versions()).isEmpty();
    assertThat(rig.pass(SECOND).versions()).hasSize(1);
  }

  @Test
  void damagedReadingsOnTheRoutedTopicAreSetAside() {
    rig.take(allocate(0, "R-1"));
    for (byte[] damaged :
        List.of(new byte[] {1}, new byte[] {26, -1, -1, -1, -1, 7}, new byte[] {89, 99, 0})) {
      rig.send(
          "r/B-1",
          UnitOfWork.signal(
              signal -> {
                signal.setAttributed(historian());
                signal.setReadings(ByteBuffer.wrap(damaged));
              }));
    }
    assertThat(rig.seal(historian(1)).values()).containsExactly(1.0);
    assertThat(rig.ledger.all(LedgerMessage::getSetAside)).hasSize(3);
  }

  private Unclaimed lastCount() {
    List<Unclaimed> counts = rig.ledger.all(LedgerMessage::getUnclaimed);
    return counts.get(counts.size() - 1);
  }

  private long bytesWritten() {
    return rig.stores.stream().mapToLong(store -> store.bytesWritten).sum();
  }
}
