package io.batchledger.opcua;

import java.util.concurrent.TimeUnit;

/** Waits for what other threads bring about. */
public final class Soon {
  private Soon() {}

  /** A check that may fail for now. */
  public interface Check {
    void run() throws Exception;
  }

  public static void holds(Check check) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
    while (true) {
      try {
        check.run();
        return;
      } catch (AssertionError e) {
        if (System.nanoTime() - deadline > 0) {
          throw e;
        }
        Thread.sleep(25);
      }
    }
  }
}
