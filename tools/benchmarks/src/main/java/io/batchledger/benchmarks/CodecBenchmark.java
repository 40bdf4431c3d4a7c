package io.batchledger.benchmarks;

import io.batchledger.avro.Input;
import io.batchledger.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * The compiled codec beside Avro's own fast reader and its writer, on the same inputs. It counts
 * the thread's CPU time, so other work on the machine matters little.
 */
public final class CodecBenchmark implements Benchmark {
  private static final int EVENTS = 200_000;
  private static final int READINGS = 2_000_000;
  private static final int ROUNDS = 10;

  /** The marker and fingerprint before each datum. */
  private static final int HEADER = 10;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Reads or writes the message of a number. */
  private interface Step {
    Object run(int message) throws IOException;
  }

  @Override
  public String name() {
    return "codec";
  }

  @Override
  public int heapMiB() {
    return 256;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws IOException {
    List<Input> events = new ArrayList<>();
    Workload.events(10, 100, events::add);
    compare("an event", events, events.size(), EVENTS * scale, report);
    List<Input> series = new ArrayList<>();
    long readings = Workload.readings(1, 4, series::add);
    compare("a reading", series, readings, READINGS * scale, report);
  }

  private static void compare(
      String item, List<Input> inputs, long items, double itemsPerRound, Consumer<Figure> report)
      throws IOException {
    // The codec writes plain inputs in the oldest schema.
    Schema schema;
    try (InputStream oldest = Wire.class.getResourceAsStream("/schemas/Input.1.avsc")) {
      schema = new Schema.Parser().parse(oldest);
    }
    SpecificData model = SpecificData.getForClass(Input.class);
    DatumReader<Input> reader =
        model.getFastReaderBuilder().createDatumReader(schema, Input.getClassSchema());
    DatumWriter<Input> writer = new SpecificDatumWriter<>(schema, model);
    byte[][] encoded = inputs.stream().map(Wire.INPUT::encode).toArray(byte[][]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(out, null);

    Step ourRead = i -> Wire.INPUT.decode(encoded[i]);
    Step avroRead =
        i ->
            reader.read(
                null,
                DecoderFactory.get()
                    .binaryDecoder(encoded[i], HEADER, encoded[i].length - HEADER, null));
    Step ourWrite = i -> Wire.INPUT.encode(inputs.get(i));
    Step avroWrite =
        i -> {
          out.reset();
          out.write(encoded[i], 0, HEADER);
          writer.write(inputs.get(i), encoder);
          encoder.flush();
          return out.toByteArray();
        };
    for (int i = 0; i < encoded.length; i++) {
      if (!ourRead.run(i).equals(avroRead.run(i))
          || !Arrays.equals(encoded[i], (byte[]) avroWrite.run(i))) {
        throw new IllegalStateException("the codec and Avro disagree on a message");
      }
    }

    int passes = (int) Math.max(1, itemsPerRound / (double) items);
    List<Step> steps = List.of(ourRead, avroRead, ourWrite, avroWrite);
    double[] best = new double[steps.size()];
    Arrays.fill(best, Double.MAX_VALUE);
    for (int round = 0; round < ROUNDS; round++) {
      for (int side = 0; side < best.length; side++) {
        best[side] =
            Math.min(
                best[side], nanosPerPass(steps.get(side), encoded.length, passes) / (double) items);
      }
    }
    report.accept(figure("Reading " + item, best[0], best[1], "fast reader"));
    report.accept(figure("Writing " + item, best[2], best[3], "writer"));
  }

  private static double nanosPerPass(Step step, int messages, int passes) throws IOException {
    // The results are kept, so that the JIT compiler cannot leave the work out.
    Object[] results = new Object[messages];
    long start = THREADS.getCurrentThreadCpuTime();
    for (int pass = 0; pass < passes; pass++) {
      for (int i = 0; i < messages; i++) {
        results[i] = step.run(i);
      }
    }
    return (double) (THREADS.getCurrentThreadCpuTime() - start) / passes;
  }

  private static Figure figure(String measure, double ours, double avro, String baseline) {
    return new Figure(
        measure,
        Rounds.format(
            "%,.0f ns of CPU; %.1f times as fast as Avro's %s", ours, avro / ours, baseline),
        "over 1");
  }
}
