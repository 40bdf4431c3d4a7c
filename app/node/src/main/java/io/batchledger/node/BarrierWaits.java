package io.batchledger.node;

import io.batchledger.archive.Archive;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.publish.ClusterException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Waits for barriers to reach the archive. It asks the archive, since another server may be the one
 * to store a checkpoint, and is woken early by those that this server stores.
 */
final class BarrierWaits implements Consumer<LedgerMessage> {
  /** How long the ledger may stand still. Sealing the largest record takes a fraction of it. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final Duration PATIENCE_WHILE_RESTORING = Duration.ofHours(1);

  private final Archive archive;
  private final CompletableFuture<Throwable> failure;
  private final BooleanSupplier assembling;

  /** Counts what this server has stored, so that none is missed between a look and a wait. */
  private long news;

  BarrierWaits(Archive archive, CompletableFuture<Throwable> failure, BooleanSupplier assembling) {
    this.archive = archive;
    this.failure = failure;
    this.assembling = assembling;
  }

  @Override
  public void accept(LedgerMessage stored) {
    if (stored.getCheckpoint() != null || stored.getOutcome() != null) {
      synchronized (this) {
        news++;
        notifyAll();
      }
    }
  }

  void await(String barrierId) {
    awaitUnless(barrierId, () -> false);
  }

  /** Stops waiting for the barrier as soon as the caller has what it needs. */
  void awaitUnless(String barrierId, BooleanSupplier enough) {
    Map<Integer, Long> reached = Map.of();
    long moved = System.nanoTime();
    Duration patience = PATIENCE;
    for (long seen = news(); !enough.getAsBoolean() && !archive.answers().hasPassed(barrierId); ) {
      seen = pause(seen);
      Map<Integer, Long> now = archive.projection().offsets();
      if (!now.equals(reached)) {
        reached = now;
        moved = System.nanoTime();
        patience = PATIENCE;
      }
      if (!assembling.getAsBoolean()) {
        patience = PATIENCE_WHILE_RESTORING;
      }
      if (System.nanoTime() - moved > patience.toNanos()) {
        throw new ClusterException(
            "the inputs are stored in Kafka, but the ledger has stood still for "
                + patience.toMinutes()
                + " minutes: see the servers' logs and /health/ready",
            null);
      }
    }
  }

  private synchronized long news() {
    return news;
  }

  /**
   * Waits a moment, unless there is news. Throws if the node has failed, since then no waiting
   * helps.
   */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  private synchronized long pause(long seen) {
    if (failure.isDone()) {
      throw new ClusterException(String.valueOf(failure.join().getMessage()), failure.join());
    }
    try {
      if (news == seen) {
        wait(50);
      }
      return news;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while waiting for the ledger", e);
    }
  }
}
