package io.batchledger.simulator.plant;

import io.batchledger.avro.Input;
import io.batchledger.avro.Result;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The release tests of one run. */
final class Laboratory {
  static final List<String> TESTS = List.of("Appearance", "Assay", "Water", "Microbial count");

  private final BatchRun run;
  private final Random random;

  Laboratory(BatchRun run, Random random) {
    this.run = run;
    this.random = random;
  }

  /** In the order of {@link #TESTS}. The last needs days in the incubator. */
  List<Input> results() {
    double assay = (run.trouble == Trouble.FAILED_ASSAY ? 92.6 : 98.6) + 1.8 * random.nextDouble();
    return Stream.of(
            result(0, 2, "Visual").setValue("Conforms").setExpected("Conforms"),
            result(1, 5, "HPLC")
                .setValue(Digits.of(assay, 2))
                .setUnit("%")
                .setLow("95.0")
                .setHigh("105.0"),
            result(2, 4, "Karl Fischer")
                .setValue(Digits.of(0.15 + 0.2 * random.nextDouble(), 2))
                .setUnit("%")
                .setHigh("0.50"),
            result(3, run.trouble == Trouble.LATE_RESULT ? 240 : 72, "Plate count")
                .setValue("< 10")
                .setUnit("CFU/g")
                .setHigh("100"))
        .map(result -> run.input("lims").setResult(result.build()).build())
        .toList();
  }

  private Result.Builder result(int test, int hours, String method) {
    Instant sampled = run.during(Phase.FILL).at(0.5);
    String sample = "S-" + (52601 + run.number);
    return Result.newBuilder()
        .setId(sample + "-" + (test + 1))
        .setSampleId(sample)
        .setSampledAt(sampled)
        .setTest(TESTS.get(test))
        .setMethod(method)
        .setTime(sampled.plus(Duration.ofHours(hours)).plusSeconds(random.nextInt(3000)));
  }
}
