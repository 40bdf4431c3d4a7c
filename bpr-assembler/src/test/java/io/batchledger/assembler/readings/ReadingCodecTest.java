package io.batchledger.assembler.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadingCodecTest {
  private static final double[] AWKWARD = {
    0.0,
    -0.0,
    0.1 + 0.2,
    1e14,
    -1e14,
    99999999999999.9,
    1e-9,
    1e-10,
    70.12f,
    Double.NaN,
    Double.MIN_VALUE,
    Double.MAX_VALUE,
    Double.NEGATIVE_INFINITY,
    Long.MAX_VALUE
  };

  @Test
  void everyReadingComesBackBitForBit() {
    Random random = new Random(1);
    List<Reading> readings = new ArrayList<>();
    for (long i = 0, time = -1_000_000; i < 20_000; i++, time += random.nextInt(3) * 1000L) {
      Double value =
          switch (random.nextInt(5)) {
            case 0 -> null;
            case 1 -> AWKWARD[random.nextInt(AWKWARD.length)];
            case 2 -> Double.longBitsToDouble(random.nextLong());
            default ->
                Double.valueOf(
                    (random.nextLong() >> random.nextInt(64)) + "e-" + random.nextInt(12));
          };
      readings.add(
          new Reading(
              time,
              value,
              value == null ? "text" : null,
              random.nextInt(9) == 0 ? "Bad" : null,
              random.nextInt(2),
              random.nextInt(32)));
    }
    assertThat(ReadingCodec.unpack(ReadingCodec.pack(readings))).isEqualTo(readings);
  }

  @Test
  void aSteadyInstrumentTakesTwoBytesAReading() {
    List<Reading> readings =
        IntStream.range(0, 1000)
            .mapToObj(
                i -> new Reading(i * 1_000_000_000L, (7000 + i % 37) / 100.0, null, null, 1, 0))
            .toList();
    assertThat(ReadingCodec.pack(readings)).hasSizeLessThan(2020);
  }
}
