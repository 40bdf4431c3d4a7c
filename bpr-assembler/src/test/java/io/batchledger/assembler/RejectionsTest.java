package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.START;
import static io.batchledger.assembler.Given.alarm;
import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.at;
import static io.batchledger.assembler.Given.corrected;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.inBatch;
import static io.batchledger.assembler.Given.input;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.result;
import static io.batchledger.assembler.Given.uploaded;
import static io.batchledger.assembler.Given.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.Fragment;
import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.Limits;
import io.batchledger.input.Route;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RejectionsTest {
  private final Rig rig = new Rig();

  @Test
  void aBadInputLeavesANoticeOnceAndStopsNoOther() {
    Input bad = uploaded("u1", with(report("e1", 1, "A"), input -> input.getEvent().setTime(null)));
    var record = rig.seal(bad, report("e2", 1, "B"));
    assertThat(
            record.texts("//Event[Category='rejected']/MessageText | //Event[EntryID='e2']/Value"))
        .containsExactly("time is missing", "B");
    assertThat(rig.seal(bad)).isSameAs(record);
    assertThat(rig.ledger.all(LedgerMessage::getRejection))
        .singleElement()
        .satisfies(
            rejection -> {
              assertThat(
                      List.of(rejection.getSource(), rejection.getLine(), rejection.getRecordId()))
                  .containsExactly("u1.csv", 2L, BATCH);
              assertThat(rejection.getValue()).contains("\"e1\"");
            });
  }

  @Test
  void noDamageToAMessageStopsTheAssembler() {
    Random random = new Random(7);
    List<Input> inputs =
        List.of(
            report("e1", 1, "A"),
            allocate(1, "R-1"),
            historian(1, 2),
            readings(1),
            alarm("a", 2, "R-1"),
            corrected(4, result("r", "S", "pH", "7")),
            header(header -> header.setExpirationDate(at(9))));
    for (int i = 0; i < 1500; i++) {
      byte[] message = Wire.INPUT.encode(inputs.get(i % inputs.size()));
      message[10 + random.nextInt(message.length - 10)] =
          (byte) random.nextInt(random.nextBoolean() ? 8 : 256);
      rig.raw(message, false);
    }
    assertThat(rig.seal(report("last", 1, "x")).texts("//Event/EntryID")).contains("last");
    assertThat(rig.rejections()).hasSizeGreaterThan(300);
  }

  @Test
  void anEntryOfSeveralMegabytesGetsThroughAndOneOverTheLimitDoesNot() {
    var record =
        rig.seal(
            report("large", 1, "x".repeat(2 << 20)),
            report("huge", 1, "x".repeat(Limits.ENTRY_BYTES)));
    assertThat(record.entries())
        .extracting(entry -> entry.getKey().getEntryId())
        .hasSize(2)
        .contains("large");
    assertThat(rig.rejections()).singleElement().asString().contains("8 MiB");
  }

  @Test
  void fragmentsCannotCarryWhatOnlyTheTopologyMaySend() {
    byte[] claim = UnitOfWork.signal(signal -> signal.setAttributed(readings(1)));
    rig.raw(
        Wire.FRAGMENT.encode(
            new Fragment(Route.record(BATCH), Sha256.hex(claim), 0, 1, ByteBuffer.wrap(claim))),
        false);
    assertThat(rig.seal()).isNull();
    assertThat(rig.rejections()).singleElement().asString().contains("not an Avro Input");
  }

  @Test
  void twoBatchesThatSpellOneIdAreNotMixed() {
    rig.seal(
        with(report("e1", 1, "A"), input -> input.setSite("Cork")),
        inBatch("Cork:B-1", report("e2", 1, "B")));
    assertThat(rig.latest("Cork:B-1").texts("//Event/EntryID")).containsExactly("e1");
    assertThat(rig.rejections()).singleElement().asString().contains("spell the same ID");
  }

  @Test
  void aKeyReachesTheLedgerOnceAndOnlyIfTheLatestKeyVouchesForIt() {
    SealKey second = SealKey.generate();
    SealKey stranger = SealKey.generate();
    Stream.of(
            notice(stranger, null),
            notice(Rig.KEY, null),
            notice(second, Rig.KEY),
            notice(Rig.KEY, null),
            notice(stranger, Rig.KEY))
        .forEach(notice -> rig.raw(notice, true).run());
    assertThat(rig.ledger.all(LedgerMessage::getKey))
        .extracting(SealKeyNotice::getKeyId)
        .containsExactly(Rig.KEY.id(), second.id());
    assertThat(rig.rejections()).hasSize(2);
  }

  private static byte[] notice(SealKey key, SealKey before) {
    byte[] der = key.publicKey().getEncoded();
    return Wire.KEY.encode(
        new SealKeyNotice(
            key.id(),
            ByteBuffer.wrap(der),
            START,
            before == null ? null : before.id(),
            (before == null ? key : before).sign("key1 " + Sha256.hex(der))));
  }
}
