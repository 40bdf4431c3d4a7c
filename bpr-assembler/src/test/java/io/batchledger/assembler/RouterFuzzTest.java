package io.batchledger.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.runtime.Routed;
import io.batchledger.avro.Barrier;
import io.batchledger.avro.Fragment;
import io.batchledger.avro.Input;
import io.batchledger.avro.Meaning;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.SealKeyNotice;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.Route;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.wire.Codec;
import io.batchledger.wire.MalformedMessageException;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

/**
 * Jazzer's target for the router and the codecs; see {@code .ci/fuzz}. As a test it runs the seeds.
 */
public class RouterFuzzTest {
  private static final List<Codec<?>> CODECS =
      List.of(
          Wire.INPUT,
          Wire.FRAGMENT,
          Wire.BARRIER,
          Wire.SIGNED_COMMAND,
          Wire.COMMAND,
          Wire.KEY,
          Wire.LEDGER,
          Wire.RECORD,
          Wire.REJECTION,
          Wire.SIGNAL);

  /**
   * Whatever the bytes, the router gives what the assembler takes, and a codec keeps what it reads.
   */
  public static void fuzzerTestOneInput(byte[] message) {
    for (boolean commands : new boolean[] {false, true}) {
      Routed routed = Router.route(message, new Origin("bpr.events-0", 0L, null, null), commands);
      assertThat(Route.isPossible(routed.route())).isTrue();
      if (Wire.INPUT.matches(routed.message())) {
        Rejection rejection = RoutedMessages.input(routed.route(), routed.message()).getRejection();
        assertThat(rejection == null ? "" : rejection.getReason())
            .doesNotStartWith(Router.UNFORESEEN);
      } else {
        RoutedMessages.signal(routed.route(), routed.message());
      }
    }
    CODECS.stream()
        .filter(codec -> codec.matches(message))
        .forEach(codec -> roundTrip(codec, message));
  }

  /** Writes the seeds to a folder. */
  public static void main(String[] arguments) throws IOException {
    for (byte[] seed : seeds()) {
      Files.write(Path.of(arguments[0], Sha256.hex(seed)), seed);
    }
  }

  @Test
  void eachSeedAndEachOfItsBeginningsIsRouted() {
    for (byte[] seed : seeds()) {
      for (int length = seed.length; length >= 0; length -= 1 + seed.length / 50) {
        fuzzerTestOneInput(Arrays.copyOf(seed, length));
      }
    }
  }

  private static List<byte[]> seeds() {
    List<Input> inputs =
        List.of(
            Given.corrected(1, Given.alarm("a", 1, "R-1")),
            Given.uploaded("u", Given.readings(1, 2)),
            Given.result("r", "S", "pH", "7.0"),
            Given.header(header -> header.setLotId("L")),
            Given.state(2, "Complete"));
    List<byte[]> seeds = new ArrayList<>();
    for (Input input : inputs) {
      byte[] avro = Wire.INPUT.encode(input);
      seeds.addAll(
          List.of(
              avro,
              JsonInputs.write(input, true),
              Wire.FRAGMENT.encode(
                  new Fragment(Route.of(input), Sha256.hex(avro), 0, 1, ByteBuffer.wrap(avro)))));
    }
    Stream.of(
            "{'kind':'result','batchId':'B','test':'pH','details':{'expires':'9999-12-31T00:00:00Z'}}",
            "{'kind':'series','batchId':'B','tag':'T','axis':'SECONDS','points':[[1e3,2,'Bad'],['0:01:02','on']]}",
            "{'kind':'dataSet','batchId':'B','tags':[{}],'rows':[{'index':'1','cells':[{'tagIndex':1,'values':['1']}]}]}",
            "{'kind':'document','digest':'00','name':'a','mediaType':'b','index':0,'count':1,'data':'AA=='}")
        .forEach(json -> seeds.add(json.replace('\'', '"').getBytes(UTF_8)));
    Rig rig = new Rig();
    rig.seal(inputs.toArray(Input[]::new));
    seeds.add(Rig.signed(rig.command("ann").setSign(Meaning.REVIEWED).build(), Rig.KEY));
    rig.ledger.messages.forEach(message -> seeds.add(Wire.LEDGER.encode(message)));
    seeds.add(Wire.BARRIER.encode(new Barrier("b", 1, 0, List.of("B"), false, false, 0)));
    seeds.add(
        Wire.KEY.encode(new SealKeyNotice("k", ByteBuffer.allocate(44), Given.START, null, "s")));
    return seeds;
  }

  private static <T extends SpecificRecord> void roundTrip(Codec<T> codec, byte[] message) {
    T read;
    try {
      read = codec.decode(message);
    } catch (MalformedMessageException refused) {
      return;
    }
    assertThat(codec.decode(codec.encode(read)).equals(read)).isTrue();
  }
}
