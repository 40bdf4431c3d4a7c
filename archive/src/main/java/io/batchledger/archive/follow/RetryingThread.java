package io.batchledger.archive.follow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.publish.ClusterException;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A thread that outlasts outages. Its job keeps its place in Kafka or in the database, so after a
 * failure of either it is simply run again. What trying again cannot mend ends it.
 */
public final class RetryingThread implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RetryingThread.class);

  /** Works until {@link #isOpen} is false, and calls {@link #succeeded} as it makes progress. */
  public interface Job {
    void run(RetryingThread worker) throws SQLException, IOException;
  }

  /** An outage that is being waited out. */
  public record Trouble(String message, Instant since) {}

  private final String name;
  private final Thread thread;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private volatile @Nullable Trouble trouble;

  private volatile Runnable wake = () -> {};

  public RetryingThread(String name, Job job) {
    this.name = name;
    thread = new Thread(() -> repeat(job), name);
    thread.setDaemon(true);
  }

  public RetryingThread start() {
    thread.start();
    return this;
  }

  /** Completes with the cause if the thread ends for good. */
  public CompletableFuture<Throwable> failure() {
    return failure;
  }

  public @Nullable Trouble trouble() {
    return trouble;
  }

  /** Tells how {@link #close} ends the job's current wait, so that the job may wait long. */
  public void wakeBy(Runnable how) {
    wake = how;
  }

  public boolean isOpen() {
    return closed.getCount() > 0;
  }

  public void succeeded() {
    if (trouble != null) {
      trouble = null;
      LOG.info("The {} is working again", name);
    }
  }

  /** Waits, but no longer than until the worker is closed. */
  void pause(long millis) {
    try {
      boolean unused = closed.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      closed.countDown();
    }
  }

  private void repeat(Job job) {
    while (isOpen()) {
      try {
        job.run(this);
      } catch (Throwable e) {
        if (!isOutage(e)) {
          failure.complete(e);
          return;
        }
        note(e);
        pause(500);
      }
    }
  }

  private void note(Throwable e) {
    String message =
        requireNonNull(ClusterException.of("the " + name + " is waiting", e).getMessage());
    Trouble before = trouble;
    if (before == null && isOpen()) {
      LOG.warn("Trying again until it passes: {}", message);
    }
    trouble = new Trouble(message, before == null ? Instant.now() : before.since());
  }

  private static boolean isOutage(Throwable thrown) {
    boolean outage = false;
    for (Throwable e = thrown; e != null; e = e.getCause()) {
      if (e instanceof AuthenticationException
          || e instanceof AuthorizationException
          || e instanceof FencedInstanceIdException
          || breaksConstraint(e)) {
        return false;
      }
      outage |=
          e instanceof KafkaException || e instanceof JdbiException || e instanceof SQLException;
    }
    return outage;
  }

  private static boolean breaksConstraint(Throwable e) {
    return e instanceof SQLException sql
        && (requireNonNullElse(sql.getSQLState(), "").startsWith("23")
            || String.valueOf(sql.getMessage()).contains("SQLITE_CONSTRAINT"));
  }

  @Override
  public String toString() {
    return name;
  }

  @Override
  public void close() {
    closed.countDown();
    wake.run();
    try {
      thread.join(20_000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
