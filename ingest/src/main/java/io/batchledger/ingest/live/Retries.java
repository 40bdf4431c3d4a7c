package io.batchledger.ingest.live;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.source.RefusedException;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Runs a source again and again, whatever fails, until the thread is interrupted. */
final class Retries implements Runnable {
  private static final long LONGEST_PAUSE_MILLIS = 5000;
  private static final int SECONDS_AFTER_REFUSAL = 900;

  private final LiveSource.Session session;
  private final Outlet outlet;
  private final @Nullable Login login;
  private volatile boolean stopping;
  private boolean leaving;

  Retries(LiveSource.Session session, Outlet outlet, @Nullable Login login) {
    this.session = session;
    this.outlet = outlet;
    this.login = login;
  }

  @Override
  public void run() {
    try {
      for (long pause = 0; ; pause = attempt(pause)) {
        Thread.sleep(pause);
      }
    } catch (InterruptedException e) {
      // The interrupt is not restored: the thread ends here, and must still write what it holds.
      leave();
      session.stop();
    }
  }

  /**
   * Interrupts the thread, unless it is at its last write. Some libraries swallow an interrupt, so
   * call it until the thread ends.
   */
  synchronized void stop(Thread thread) {
    stopping = true;
    if (!leaving) {
      thread.interrupt();
    }
  }

  private synchronized void leave() {
    leaving = true;
    Thread.interrupted();
  }

  /** What users are told of a failure. Libraries report what they cannot decode as unchecked. */
  static String describe(Exception failure) {
    return failure instanceof IOException || failure instanceof RefusedException
        ? requireNonNullElse(failure.getMessage(), failure.toString())
        : "the answer could not be handled (" + failure + ")";
  }

  /** Gives the pause before the next attempt. */
  private long attempt(long lastPause) throws InterruptedException {
    long began = System.nanoTime();
    String tried = password();
    try {
      session.run();
      return 0;
    } catch (IOException | RuntimeException e) {
      if (stopping) {
        // An interrupt also fails reads and writes, and is no fault of the source.
        throw new InterruptedException();
      }
      outlet.fail(describe(e));
      if (e instanceof LoginRefusedException && login != null) {
        for (int second = 0; second < SECONDS_AFTER_REFUSAL && password().equals(tried); second++) {
          Thread.sleep(1000);
        }
      }
      boolean hadWorked = System.nanoTime() - began > 60 * Nanos.SECOND;
      return Math.min(LONGEST_PAUSE_MILLIS, (hadWorked ? 0 : lastPause) * 2 + 250);
    }
  }

  private String password() {
    return login == null ? "" : login.passwordOrNothing();
  }
}
