package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.report;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Barrier;
import io.batchledger.avro.Fragment;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.Route;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Fragments and barriers that never give a whole. */
class UnfinishedMessagesTest {
  private static final String ROUTE = Route.record(BATCH);

  private final Rig rig = new Rig();

  @Test
  void fragmentsNestedThousandsDeepAreOneRejection() {
    byte[] message = Wire.INPUT.encode(report("e1", 1, "v"));
    for (int depth = 0; depth < 4000; depth++) {
      message = piece(message, 0, 1);
    }

    assertThat(rig.raw(message, false).run().rejections())
        .singleElement()
        .asString()
        .contains("hold another fragment");
    rig.send(ROUTE, message);
    assertThat(rig.run().ledger.all(LedgerMessage::getSetAside)).hasSize(1);
    assertThat(rig.ledger.all(LedgerMessage::getParking)).isEmpty();
  }

  @Test
  void whatStaysUnfinishedLeavesTheStoreAndAFragmentIsReported() {
    rig.run();
    long empty = storedBytes();
    rig.raw(piece(new byte[10_000], 0, 2), false);
    rig.sendTo(0, Wire.BARRIER.encode(new Barrier("half", 2, 0, List.of(), false, false, 0)));

    assertThat(rig.run().pass(Duration.ofDays(3)).rejections())
        .as("the rest may be waiting after a long stop")
        .isEmpty();
    assertThat(rig.pass(Duration.ofHours(1)).rejections())
        .containsExactly(
            "only 1 of a message's 2 fragments came within a day; send the message again");
    assertThat(storedBytes()).as("only the mark of the rejection").isEqualTo(empty + 1);
  }

  private long storedBytes() {
    return rig.stores.stream()
        .flatMap(store -> store.values.values().stream())
        .mapToLong(value -> value.length)
        .sum();
  }

  private static byte[] piece(byte[] data, int index, int count) {
    return Wire.FRAGMENT.encode(
        new Fragment(ROUTE, Sha256.hex(data), index, count, ByteBuffer.wrap(data)));
  }
}
