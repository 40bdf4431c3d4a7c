package io.batchledger.assembler;

import static io.batchledger.assembler.Given.BATCH;
import static io.batchledger.assembler.Given.alarm;
import static io.batchledger.assembler.Given.allocate;
import static io.batchledger.assembler.Given.corrected;
import static io.batchledger.assembler.Given.header;
import static io.batchledger.assembler.Given.historian;
import static io.batchledger.assembler.Given.inBatch;
import static io.batchledger.assembler.Given.input;
import static io.batchledger.assembler.Given.point;
import static io.batchledger.assembler.Given.release;
import static io.batchledger.assembler.Given.report;
import static io.batchledger.assembler.Given.result;
import static io.batchledger.assembler.Given.series;
import static io.batchledger.assembler.Given.state;
import static io.batchledger.assembler.Given.uploaded;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.catalog.specification.ProductSpecification;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The same inputs in any order, any grouping and any number of times give the same entries. */
class OrderPropertyTest {
  static LongStream seeds() {
    return LongStream.range(0, 25);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withEquipmentDataAndOneVersion(long seed) {
    Random random = new Random(seed);
    List<Input> inputs = inputs(random, true);
    String expected = new Rig().seal(inputs.toArray(Input[]::new)).version().getEntriesHash();
    Rig rig = new Rig();
    for (Input input : scramble(inputs, random)) {
      rig.queue(List.of(input));
      if (random.nextInt(4) == 0) {
        rig.barrier(List.of(), false, false);
      }
    }
    var record = rig.seal();
    assertThat(record.version().getEntriesHash()).isEqualTo(expected);
    assertThat(rig.seal(scramble(inputs, random).toArray(Input[]::new))).isSameAs(record);
    assertThat(rig.rejections()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withVersionsCutAtAnyMoment(long seed) {
    Random random = new Random(seed);
    List<Input> inputs = inputs(random, false);
    Rig rig = new Rig();
    for (Input input : scramble(inputs, random)) {
      rig.queue(List.of(input));
      if (random.nextInt(12) == 0) {
        rig.seal();
      }
    }
    assertThat(rig.seal().version().getEntriesHash())
        .isEqualTo(new Rig().seal(inputs.toArray(Input[]::new)).version().getEntriesHash());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRecordHoldsExactlyTheReadingsThatItsWindowsGive(long seed) {
    Random random = new Random(seed);
    long[] edges = random.longs(0, 6000).distinct().limit(4).sorted().toArray();
    TreeSet<Long> minutes =
        random
            .longs(1 + random.nextInt(40), -3000, 7000)
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new));
    List<Input> inputs =
        new ArrayList<>(
            List.of(
                allocate(edges[0], "R-1"),
                release(edges[1], "R-1"),
                allocate(edges[2], "R-1"),
                state(edges[3], "Complete")));
    minutes.forEach(minute -> inputs.add(historian(minute)));
    Rig rig = new Rig();
    scramble(inputs, random).forEach(rig::take);
    TreeSet<Long> expected = new TreeSet<>();
    for (int i = 0; i < 4; i += 2) {
      expected.addAll(
          minutes.subSet(requireNonNullElse(minutes.floor(edges[i]), edges[i]), edges[i + 1]));
    }
    assertThat(rig.seal().values()).isEqualTo(expected.stream().map(Long::doubleValue).toList());
  }

  /** Readings come a few at a time while the clock runs, so that most of them wait to be filed. */
  @ParameterizedTest
  @MethodSource("seeds")
  void withLiveReadingsAndOnlyTheTimers(long seed) {
    Random random = new Random(seed);
    List<Input> inputs = new ArrayList<>();
    LongStream.range(0, 40)
        .forEach(i -> inputs.add(historian(60 * i + random.nextInt(90), 60 * i)));
    for (Input event :
        List.of(
            allocate(300, "R-1"),
            release(900, "R-1"),
            allocate(1500, "R-1"),
            state(2000, "Complete"))) {
      inputs.add(random.nextInt(inputs.size()), event);
    }
    Rig rig = new Rig();
    inputs.forEach(input -> rig.take(input).pass(Duration.ofSeconds(random.nextInt(20))));
    rig.pass(Duration.ofSeconds(2)).pass(Duration.ofSeconds(10));
    assertThat(rig.latest(BATCH).values())
        .isEqualTo(new Rig().seal(inputs.toArray(Input[]::new)).values());
  }

  /** With one version, cutting at any moment is safe too: nothing that was sealed is replaced. */
  @ParameterizedTest
  @MethodSource("seeds")
  void withSpecificationsPutInForceAtAnyMoment(long seed) {
    Random random = new Random(seed);
    boolean oneVersion = seed % 2 == 0;
    List<Input> inputs = inputs(random, !oneVersion);
    inputs.add(GivenSpecification.product("P"));
    List<ProductSpecification> specifications =
        new ArrayList<>(List.of(GivenSpecification.effectiveAt(-1000, "S", 1)));
    for (int version = 2; version < (oneVersion ? 2 : 5); version++) {
      specifications.add(GivenSpecification.effectiveAt(random.nextInt(1000) - 750, "S", version));
    }
    Rig first = new Rig();
    GivenSpecification.putInForce(first, specifications.toArray(ProductSpecification[]::new));
    var expected = first.seal(inputs.toArray(Input[]::new)).version();

    Rig rig = new Rig();
    List<Runnable> steps = new ArrayList<>();
    scramble(inputs, random).forEach(input -> steps.add(() -> rig.queue(List.of(input))));
    specifications.forEach(one -> steps.add(() -> GivenSpecification.putInForce(rig, one)));
    steps.addAll(Collections.nCopies(3, () -> rig.barrier(List.of(), false, oneVersion)));
    Collections.shuffle(steps, random);
    steps.forEach(Runnable::run);

    assertThat(expected.getHeader().getRecordSpec()).isEqualTo("S");
    assertThat(rig.seal().version().getEntriesHash()).isEqualTo(expected.getEntriesHash());
  }

  private static List<Input> inputs(Random random, boolean equipmentData) {
    List<Input> inputs =
        new ArrayList<>(
            List.of(
                allocate(random.nextInt(1000), "R-1"),
                release(1000 + random.nextInt(3000), "R-1"),
                allocate(random.nextInt(2000), "R-2"),
                release(2000 + random.nextInt(500), "R-2"),
                state(4000, "Complete"),
                header(header -> header.setRecipeId("A")),
                corrected(1, header(header -> header.setRecipeId("B"))),
                corrected(
                    2, header(header -> header.setRecipeId(random.nextBoolean() ? "A" : "B")))));
    for (int i = 0; i < 12; i++) {
      int number = i;
      Supplier<Input> revision =
          () ->
              switch (number % 3) {
                case 0 -> report("e" + number, random.nextInt(3), "v" + random.nextInt(3));
                case 1 ->
                    result(
                        "r" + number,
                        "S" + random.nextInt(2),
                        "T" + random.nextInt(2),
                        "v" + random.nextInt(3));
                default ->
                    inBatch(
                        equipmentData ? null : BATCH,
                        alarm("a" + number, random.nextInt(5000), "R-" + (1 + random.nextInt(3))));
              };
      inputs.add(revision.get());
      for (int corrections = random.nextInt(4); corrections > 0; corrections--) {
        inputs.add(corrected(random.nextInt(3), revision.get()));
      }
    }
    inputs.add(
        inBatch(
            equipmentData ? null : BATCH,
            series(
                random
                    .longs(3000, -500, 5000)
                    .mapToObj(minute -> point(minute, random.nextInt(2)))
                    .toList())));
    return inputs;
  }

  /** Cuts series into overlapping parts, repeats some inputs as other uploads, and shuffles. */
  private static List<Input> scramble(List<Input> inputs, Random random) {
    List<Input> all = new ArrayList<>();
    for (Input input : inputs) {
      if (input.getSeries() == null) {
        all.add(input);
        continue;
      }
      List<Point> points = new ArrayList<>(input.getSeries().getPoints());
      if (random.nextBoolean()) {
        points.sort(Comparator.comparingLong(Point::getTime));
      }
      for (int from = 0, size; from < points.size(); from += size) {
        size = 1 + random.nextInt(500);
        all.add(
            inBatch(
                input.getBatchId(),
                series(
                    points.subList(
                        from, Math.min(points.size(), from + size + random.nextInt(20))))));
      }
    }
    List.copyOf(all).stream()
        .filter(input -> random.nextInt(3) == 0)
        .forEach(input -> all.add(uploaded("u" + random.nextInt(3), input)));
    Collections.shuffle(all, random);
    return all;
  }
}
