package io.batchledger.benchmarks;

import java.util.Locale;

/**
 * Times work that reads a file, in rounds that take turns so that both sides see the same machine.
 */
final class Rounds {
  private static final int ROUNDS = 3;

  interface Work {
    void run() throws Exception;
  }

  /** The best time of each side, in seconds. */
  record Best(double ours, double baseline) {}

  private Rounds() {}

  static Best of(Work ours, Work baseline) throws Exception {
    Best best = new Best(Double.MAX_VALUE, Double.MAX_VALUE);
    for (int round = 0; round < ROUNDS; round++) {
      best =
          new Best(
              Math.min(best.ours(), seconds(ours)), Math.min(best.baseline(), seconds(baseline)));
    }
    return best;
  }

  static double seconds(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
