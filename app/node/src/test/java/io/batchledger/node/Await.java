package io.batchledger.node;

import static org.assertj.core.api.Assertions.fail;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for what another thread or process brings about. */
public final class Await {
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 180));

  private Await() {}

  public static void until(String what, Callable<Boolean> holds) throws Exception {
    long start = System.nanoTime();
    while (!holds.call()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        fail("waited in vain until " + what);
      }
      Thread.sleep(50);
    }
  }
}
