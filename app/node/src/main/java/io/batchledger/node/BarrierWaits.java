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

  BarrierWaits(Archive archive, CompletableFuture<Throwable> failure, BooleanSupplier assembling) {
    this.archive = archive;
    this.failure = failure;
    this.assembling = assembling;
  }

  @Override
  public void accept(LedgerMessage stored) {
    if (stored.getCheckpoint() != null) {
      synchronized (this) {
        notifyAll();
      }
    }
  }

  void await(String barrierId) {
    Map<Integer, Long> reached = Map.of();
    long moved = System.nanoTime();
    Duration patience = PATIENCE;
    while (!archive.answers().hasPassed(barrierId)) {
      pause();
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

  /** Waits a moment. Throws if the node has failed, since then no waiting helps. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  synchronized void pause() {
    if (failure.isDone()) {
      throw new ClusterException(String.valueOf(failure.join().getMessage()), failure.join());
    }
    try {
      wait(50);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ClusterException("interrupted while waiting for the ledger", e);
    }
  }
}
