package io.batchledger.node;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.slf4j.LoggerFactory;

/**
 * Things that were started in turn. They are closed in reverse, also if the process is told to end.
 */
public final class Parts implements AutoCloseable {
  private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();
  private final Thread hook = new Thread(this::closeAll, "shutdown");

  public Parts() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Whether the process has been told to end, which makes work in flight fail. */
  public static boolean isProcessEnding() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread("probe"));
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  public <T extends AutoCloseable> T add(T part) {
    open.push(part);
    return part;
  }

  @Override
  public void close() {
    closeAll();
    if (!isProcessEnding()) {
      Runtime.getRuntime().removeShutdownHook(hook);
    }
  }

  private synchronized void closeAll() {
    for (AutoCloseable part = open.poll(); part != null; part = open.poll()) {
      long start = System.nanoTime();
      try {
        part.close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Parts.class).warn("Could not close {}: {}", part, e.toString());
      }
      LoggerFactory.getLogger(Parts.class)
          .debug("Closed {} in {} ms", part, (System.nanoTime() - start) / 1_000_000);
    }
  }
}
