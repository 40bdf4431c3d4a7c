package io.batchledger.benchmarks;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.avro.Input;
import io.batchledger.node.Node;
import io.batchledger.wire.Topics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Events and readings a second, from the topic to sealed and archived, beside the two baselines.
 */
final class ThroughputBenchmark implements Benchmark {
  private static final int BATCHES = 200;
  private static final int ROUNDS = 3;

  /** The rates of one round, in messages, events and readings a second. */
  private record Rates(double passThrough, double textbook, double events, double readings) {}

  @Override
  public String name() {
    return "throughput";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int eventsEach = TestBed.scaled(4000, scale);
    int messagesPerTag = TestBed.scaled(10, scale);
    List<Rates> rounds = new ArrayList<>();
    try (TestBed bed = new TestBed(scratch)) {
      // The first round lets the JIT compiler finish, for the baselines as for the product.
      round(bed, eventsEach, messagesPerTag);
      while (rounds.size() < ROUNDS) {
        rounds.add(round(bed, eventsEach, messagesPerTag));
      }
    }
    report.accept(
        new Figure(
            "Baseline, pass-through",
            spread(rounds, Rates::passThrough, "%,.0f") + " messages/s",
            ""));
    report.accept(
        new Figure(
            "Baseline, textbook store",
            spread(rounds, Rates::textbook, "%,.0f") + " messages/s",
            ""));
    report.accept(
        new Figure(
            Rounds.format("%,d events of %d batches at once", BATCHES * eventsEach, BATCHES),
            spread(rounds, Rates::events, "%,.0f")
                + " events/s, "
                + spread(rounds, rates -> rates.events() / rates.textbook(), "%.2f")
                + " of the textbook store",
            "0.85 or more"));
    report.accept(
        new Figure(
            Rounds.format("Readings of %d batches at once", BATCHES),
            spread(rounds, Rates::readings, "%,.0f")
                + " readings/s, "
                + spread(rounds, rates -> rates.readings() / rates.passThrough(), "%.1f")
                + " times the pass-through",
            "2 or more"));
  }

  /** The median, then the least and the greatest: on a busy machine, rounds differ by much. */
  private static String spread(List<Rates> rounds, ToDoubleFunction<Rates> measure, String number) {
    double[] sorted = rounds.stream().mapToDouble(measure).sorted().toArray();
    return Rounds.format(
        number + " (" + number + " to " + number + ")",
        sorted[ROUNDS / 2],
        sorted[0],
        sorted[ROUNDS - 1]);
  }

  private static Rates round(TestBed bed, int eventsEach, int messagesPerTag) throws Exception {
    double events = (double) BATCHES * eventsEach;
    Consumer<Consumer<Input>> inputs = sink -> Workload.events(BATCHES, eventsEach, sink);
    return new Rates(
        events / Baselines.seconds(bed, inputs, false, Topics::events),
        events / Baselines.seconds(bed, inputs, true, Topics::events),
        events / bed.assemble(BATCHES, eventsEach),
        readingsASecond(bed, messagesPerTag));
  }

  private static double readingsASecond(TestBed bed, int messagesPerTag) throws Exception {
    AtomicLong readings = new AtomicLong();
    try (Node node =
        bed.start(
            bed.fill(sink -> readings.set(Workload.readings(BATCHES, messagesPerTag, sink))),
            Policy.ON_REQUEST)) {
      return readings.get() / TestBed.sealReadings(node, BATCHES, readings.get());
    }
  }
}
