package io.batchledger.assembler;

import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.readings;
import static io.batchledger.assembler.Given.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.runtime.Routed;
import io.batchledger.avro.Input;
import io.batchledger.avro.InputBundle;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.wire.Bundles;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BundlesTest {
  private final Rig rig = new Rig();

  @Test
  void aBundleGivesWhatItsInputsWouldAndCrossesAsOneMessageARoute() {
    Input[] inputs = {historian(1), allocate(0, "R-1"), historian(2), readings(3), historian(4)};
    byte[] bundle = bundle(Stream.of(inputs).map(Wire.INPUT::encode).toArray(byte[][]::new));
    assertThat(Router.routeAll(bundle, Rig.TOPIC, false))
        .extracting(Routed::route)
        .containsExactly("e//R-1", "r/B-1");
    assertThat(rig.raw(bundle, false).seal().version().getEntriesHash())
        .isEqualTo(new Rig().seal(inputs).version().getEntriesHash());
  }

  @Test
  void aBadInputIsRejectedByItselfAndABadBundleWhole() {
    byte[] good = Wire.INPUT.encode(historian(1));
    byte[] noTag = Wire.INPUT.encode(with(historian(2), input -> input.getSeries().setTag(" ")));
    rig.raw(bundle(noTag, "not json".getBytes(UTF_8), bundle(good), good), false);
    rig.raw(Arrays.copyOf(bundle(good), 20), false).raw(bundle(good, good), true);
    rig.raw(bundle(Stream.generate(() -> good).limit(10_001).toArray(byte[][]::new)), false);
    assertThat(rig.seal(allocate(0, "R-1")).values()).containsExactly(1.0);
    assertThat(rig.rejections())
        .hasSize(6)
        .anyMatch(reason -> reason.startsWith("tag must be"))
        .anyMatch(reason -> reason.startsWith("a damaged Avro InputBundle"))
        .anyMatch(reason -> reason.startsWith("a bundle may hold 10000 inputs"));
  }

  @Test
  void aBundleOnTheRoutedTopicBringsNothingToAnotherRoute() {
    rig.send("r/B-2", bundle(Wire.INPUT.encode(readings(1))));
    rig.send("r/B-1", bundle(new byte[3]));
    assertThat(rig.seal()).isNull();
    assertThat(rig.ledger.all(LedgerMessage::getSetAside)).hasSize(2);
  }

  @Test
  void gatheringKeepsTheOrderOfARouteAndNeverNeedsFragments() {
    List<byte[]> inputs =
        LongStream.range(0, 20_000)
            .mapToObj(
                i -> i == 15_000 ? historian(LongStream.range(0, 999).toArray()) : historian(i))
            .map(Wire.INPUT::encode)
            .toList();
    List<byte[]> sent = new ArrayList<>();
    Bundles bundles = new Bundles((route, message) -> sent.add(message));
    inputs.forEach(input -> bundles.add("e//R-1", input));
    bundles.flush();
    assertThat(sent).hasSizeLessThan(10).allMatch(message -> message.length < Fragments.PIECE);
    assertThat(
            sent.stream()
                .flatMap(
                    one -> Wire.BUNDLE.matches(one) ? Bundles.open(one).stream() : Stream.of(one))
                .map(ByteBuffer::wrap)
                .toList())
        .isEqualTo(inputs.stream().map(ByteBuffer::wrap).toList());
  }

  private static byte[] bundle(byte[]... inputs) {
    return Wire.BUNDLE.encode(new InputBundle(Stream.of(inputs).map(ByteBuffer::wrap).toList()));
  }
}
