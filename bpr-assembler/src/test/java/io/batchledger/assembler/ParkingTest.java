package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.inBatch;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.Given.uploaded;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.avro.Command;
import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Parking;
import io.batchledger.avro.Retry;
import io.batchledger.avro.Voiding;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.input.Route;
import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A record whose rules fail is parked with its inputs, and the others go on. */
class ParkingTest {
  private static final String ROUTE = Route.record(BATCH);

  private final Rig rig = new Rig();
  private int retries;

  @Test
  void aFailureHalfWayThroughABulkLeavesNothingBehindAndLosesNothing() {
    Input[] later = {report("e2", 2, "v"), readings(3, 4), state(5, "Complete")};
    rig.seal(report("e1", 1, "v"), readings(1, 2));
    int before = rig.ledger.all(LedgerMessage::getEntries).size();
    Runnable mend = damage("series");

    rig.queue(List.of(later)).take(inBatch("B-2", report("e1", 1, "v")));
    assertThat(rig.ledger.all(LedgerMessage::getEntries))
        .hasSize(before + 1)
        .last()
        .extracting(EntryBatch::getRecordId)
        .isEqualTo("B-2");
    rig.pass(Duration.ofHours(2)).seal(report("e3", 3, "v"));
    assertThat(parked()).contains("Exception", ".java:");
    assertThat(rig.versions()).hasSize(1);
    assertThat(rig.ledger.versions("B-2")).hasSize(1);

    retry(Retry.PARK);
    assertThat(parked()).isNotNull();
    mend.run();
    retry(Retry.PARK);

    assertThat(parked()).isNull();
    Rig undisturbed = new Rig().take(report("e1", 1, "v"), readings(1, 2), report("e3", 3, "v"));
    assertThat(rig.seal().version().getEntriesHash())
        .isEqualTo(undisturbed.seal(later).version().getEntriesHash());
    assertThat(rig.rejections()).isEmpty();
  }

  @Test
  void aBarrierThatWouldSealAParkedRecordSaysAgainThatItIsParked() {
    rig.seal(readings(1, 2));
    Runnable mend = damage("series");
    rig.take(readings(3));
    Parking first = rig.ledger.all(LedgerMessage::getParking).get(0);

    rig.pass(Duration.ofHours(1)).seal(report("e1", 1, "v"));
    assertThat(rig.ledger.all(LedgerMessage::getParking)).containsExactly(first, first);

    mend.run();
    retry(Retry.PARK);
    rig.seal();
    assertThat(parked()).isNull();
  }

  @Test
  void aSignatureThatFailedOrCameWhileParkedNeverTakesEffect() {
    rig.seal(state(5, "Complete"));
    SealKeys sound = rig.keys;
    rig.keys =
        new SealKeys() {
          @Override
          public SealKey current() {
            throw new IllegalStateException("no key");
          }

          @Override
          public PublicKey trusted(String keyId) {
            return sound.trusted(keyId);
          }
        };
    for (String account : List.of("ann", "bob")) {
      rig.raw(Rig.signed(rig.command(account).setSign(Meaning.REVIEWED).build(), Rig.KEY), true)
          .run();
    }
    assertThat(parked()).contains("no key");

    rig.keys = sound;
    retry(Retry.PARK);

    assertThat(rig.versions()).hasSize(1);
    assertThat(rig.ledger.all(LedgerMessage::getOutcome))
        .filteredOn(outcome -> outcome.getRecordId().equals(BATCH))
        .hasSize(2)
        .allSatisfy(outcome -> assertThat(outcome.getRefusal()).contains("was parked"));
  }

  @Test
  void aRetryCanRejectWhatFailsAgainAndTheRecordThenSaysSo() {
    rig.seal(readings(1, 2));
    Runnable mend = damage("series");
    rig.take(report("e1", 1, "v"), readings(3), report("e2", 2, "v"));

    retry(Retry.REJECT);
    mend.run();

    assertThat(parked()).isNull();
    assertThat(rig.rejections()).singleElement().asString().contains("had it rejected");
    assertThat(rig.seal().texts("//Event/EntryID"))
        .contains("e1", "e2")
        .anyMatch(id -> id.startsWith("record/rejected/"));
  }

  @Test
  void aRecordHearsThatItsClaimWasRejected() {
    rig.seal(Given.allocate(0, "R-1"));
    Runnable mend = damage("e//R-1", "claims");
    rig.take(Given.release(5, "R-1"));

    Command retry = retryOf(Retry.REJECT);
    retry.setRecordId("e//R-1");
    rig.raw(Rig.signed(retry, Rig.KEY), true).run();
    mend.run();

    assertThat(rig.seal().texts("//Event/EntryID"))
        .anyMatch(id -> id.startsWith("record/rejected/"));
  }

  @Test
  void aForgedRetryDoesNothing() {
    rig.seal(readings(1, 2));
    Runnable mend = damage("series");
    rig.take(readings(3));
    mend.run();

    rig.raw(Rig.signed(retryOf(Retry.REJECT), SealKey.generate()), true).run();
    assertThat(parked()).isNotNull();
  }

  @Test
  void voidingAnUploadIsSlicedAndNoInputComesBetween() {
    rig.seal(
        IntStream.range(0, 1600)
            .mapToObj(i -> uploaded(i % 400 == 0 ? "bad" : "good", report("e" + i, i, "v")))
            .toArray(Input[]::new));
    rig.seal(uploaded("bad", readings(1, 2)));
    Voiding upload = Voiding.newBuilder().setUpload("bad").setReason("wrong batch").build();
    rig.raw(Rig.signed(rig.command("ann").setVoiding(upload).build(), Rig.KEY), true);

    int transactions = 0;
    for (; rig.ledger.all(LedgerMessage::getOutcome).isEmpty(); transactions++) {
      rig.queue(List.of(report("late" + transactions, 1, "v"))).step();
    }

    assertThat(transactions).isGreaterThan(3);
    assertThat(rig.versions()).hasSize(3);
    assertThat(rig.latest(BATCH).texts("//Event/EntryID"))
        .hasSize(1596)
        .doesNotContain("e0", "e1200");
    assertThat(rig.latest(BATCH).values()).isEmpty();
    assertThat(rig.seal().texts("//Event/EntryID")).hasSize(1596 + transactions);
  }

  /** Spoils the first page of one of the record's maps, and gives what mends it. */
  private Runnable damage(String map) {
    return damage(ROUTE, map);
  }

  private Runnable damage(String route, String map) {
    byte[] key = (route + "\0" + map + "\0\0").getBytes(UTF_8);
    MemoryStore store =
        rig.stores.stream().filter(each -> each.values.containsKey(key)).findFirst().orElseThrow();
    byte[] sound = store.values.put(key, new byte[] {-1});
    return () -> store.values.put(key, sound);
  }

  private void retry(Retry mode) {
    rig.raw(Rig.signed(retryOf(mode), Rig.KEY), true).run();
  }

  private Command retryOf(Retry mode) {
    return rig.command("admin")
        .setId("retry-" + retries++)
        .setRecordId(ROUTE)
        .setRetry(mode)
        .build();
  }

  /** Why the record is parked now; null if it is not. */
  private String parked() {
    List<Parking> all = rig.ledger.all(LedgerMessage::getParking);
    assertThat(all).isNotEmpty().allMatch(parking -> parking.getRoute().equals(ROUTE));
    return all.get(all.size() - 1).getReason();
  }
}
