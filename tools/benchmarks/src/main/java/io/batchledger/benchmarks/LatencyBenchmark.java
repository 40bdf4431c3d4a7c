package io.batchledger.benchmarks;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.node.Node;
import io.batchledger.publish.Publisher;
import io.batchledger.wire.Nanos;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The time from a batch's last input to its sealed version in the archive, under a steady load and
 * by the timers alone.
 */
final class LatencyBenchmark implements Benchmark {
  private static final int EVENTS_A_SECOND = 2000;
  private static final int AT_ONCE = 50;
  private static final int EVENTS_EACH = 200;

  @Override
  public String name() {
    return "latency";
  }

  @Override
  public int heapMiB() {
    return 1024;
  }

  @Override
  public void run(Path scratch, double scale, Consumer<Figure> report) throws Exception {
    int measured = TestBed.scaled(300, scale);
    Map<String, Long> ended = new ConcurrentHashMap<>();
    Map<String, Long> sealed = new ConcurrentHashMap<>();
    List<String> wanted =
        IntStream.range(2 * AT_ONCE, 2 * AT_ONCE + measured).mapToObj(Workload::batch).toList();
    try (TestBed bed = new TestBed(scratch);
        Node node = bed.start(bed.fill(sink -> {}), Policy.DEFAULT)) {
      node.onStored(
          message -> {
            if (message.getVersion() != null) {
              sealed.putIfAbsent(message.getVersion().getRecordId(), System.nanoTime());
            }
          });
      Publisher publisher = node.publisher();
      long start = System.nanoTime();
      // Each lane runs one batch after another, and the lanes' batches end at even intervals. The
      // load goes on until the last is sealed.
      for (int sent = 0; sent % AT_ONCE != 0 || !sealed.keySet().containsAll(wanted); sent++) {
        int lane = sent % AT_ONCE;
        int position = sent / AT_ONCE + lane * EVENTS_EACH / AT_ONCE;
        int batch = position / EVENTS_EACH * AT_ONCE + lane;
        boolean last = position % EVENTS_EACH == EVENTS_EACH - 1;
        LockSupport.parkNanos(start + sent * Nanos.SECOND / EVENTS_A_SECOND - System.nanoTime());
        if (last) {
          ended.put(Workload.batch(batch), System.nanoTime());
        }
        publisher.publish(Workload.event(batch, position % EVENTS_EACH, last));
        if (batch > measured + 30 * AT_ONCE) {
          throw new IllegalStateException("versions are over two minutes late");
        }
      }
    }
    double[] seconds =
        wanted.stream()
            .mapToDouble(
                batch ->
                    (requireNonNull(sealed.get(batch)) - requireNonNull(ended.get(batch))) / 1e9)
            .sorted()
            .toArray();
    report.accept(
        new Figure(
            String.format(
                Locale.ROOT,
                "Last input to sealed version, %d batches at %,d events/s",
                measured,
                EVENTS_A_SECOND),
            String.format(
                Locale.ROOT,
                "p50 %.2f s, p99 %.2f s",
                seconds[measured / 2],
                seconds[measured * 99 / 100]),
            "the quiet period of 10 s plus 1 s"));
  }
}
