package io.batchledger.assembler.record.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.readings.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataSetSpansTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void cutsAsHalvingAlignedSpansWould(long seed) {
    Random random = new Random(seed);
    List<Long> times =
        LongStream.generate(() -> random.nextLong() >> (10 + random.nextInt(40)))
            .limit(9000)
            .sorted()
            .boxed()
            .toList();
    List<List<Long>> cut = new ArrayList<>();
    DataSetSpans spans =
        new DataSetSpans(null, span -> cut.add(span.stream().map(Reading::time).toList()));
    times.forEach(time -> spans.add(new Reading(time, 1.0, null, null, 0, 0)));
    spans.finish();
    assertThat(cut).hasSizeGreaterThan(9).isEqualTo(halve(times, 63).toList());
  }

  private static Stream<List<Long>> halve(List<Long> times, int bit) {
    if (times.size() <= DataSetSpans.MOST) {
      return times.isEmpty() ? Stream.of() : Stream.of(times);
    }
    Map<Boolean, List<Long>> halves =
        times.stream()
            .collect(
                Collectors.partitioningBy(time -> (((time ^ Long.MIN_VALUE) >>> bit) & 1) == 1));
    return Stream.concat(halve(halves.get(false), bit - 1), halve(halves.get(true), bit - 1));
  }
}
