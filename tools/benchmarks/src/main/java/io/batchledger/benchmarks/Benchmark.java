package io.batchledger.benchmarks;

import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * One measurement of {@code bpr bench}. It runs in a JVM of its own, so that its heap limit holds.
 */
public interface Benchmark {
  /** The name on the command line. */
  String name();

  /** The heap limit of its JVM in MiB. */
  int heapMiB();

  /**
   * Measures, and reports each figure as it has it. Throws if the work gave a wrong result.
   *
   * @param scratch an empty folder that is deleted afterwards
   * @param scale 1 for the stated sizes; less for a quick look
   */
  void run(Path scratch, double scale, Consumer<Figure> report) throws Exception;

  /** What was measured, what came out, and what it should reach, if anything. */
  record Figure(String measure, String result, String target) {}
}
