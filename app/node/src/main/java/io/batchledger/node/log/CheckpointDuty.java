package io.batchledger.node.log;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Something that a server does with checkpoints now and then, on a thread of its own. When it
 * fails, nothing else stops: the cause is kept for the page and the metrics, and it is tried again.
 */
public final class CheckpointDuty implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CheckpointDuty.class);
  private static final Duration LOOK_EVERY = Duration.ofSeconds(2);
  private static final Duration RETRY_AFTER = Duration.ofSeconds(20);

  /** Does what is due, if anything. */
  interface Job {
    void look() throws IOException;
  }

  private final String name;
  private final String target;
  private final Job job;
  private final ScheduledExecutorService timer;
  private volatile @Nullable String trouble;
  private long retryAt = System.nanoTime();

  private CheckpointDuty(String name, String target, Job job) {
    this.name = name;
    this.target = target;
    this.job = job;
    timer =
        Executors.newSingleThreadScheduledExecutor(
            work -> {
              Thread thread = new Thread(work, "checkpoint " + name);
              thread.setDaemon(true);
              return thread;
            });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task catches what it throws.
  static CheckpointDuty start(String name, String target, Job job) {
    CheckpointDuty duty = new CheckpointDuty(name, target, job);
    duty.timer.scheduleWithFixedDelay(duty::look, 0, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    return duty;
  }

  /** {@code timestamp} or {@code folder}. */
  public String name() {
    return name;
  }

  /** The authority's address, or the folder. */
  public String target() {
    return target;
  }

  /** Why the last try failed; null if it did not. */
  public @Nullable String trouble() {
    return trouble;
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  private void look() {
    if (System.nanoTime() - retryAt < 0) {
      return;
    }
    try {
      job.look();
      if (trouble != null) {
        LOG.info("Checkpoints reach {} again", target);
      }
      trouble = null;
    } catch (IOException | RuntimeException e) {
      String cause =
          e instanceof java.nio.file.FileSystemException || e.getMessage() == null
              ? e.toString()
              : e.getMessage();
      if (trouble == null && !timer.isShutdown()) {
        LOG.warn("Checkpoints do not reach {}, and all else goes on: {}", target, cause);
      }
      trouble = cause;
      retryAt = System.nanoTime() + RETRY_AFTER.toNanos();
    }
  }
}
