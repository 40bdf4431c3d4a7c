package io.batchledger.node.backup;

import io.batchledger.node.Ledger;
import io.batchledger.node.Offsets;
import io.batchledger.publish.ClusterException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Tells from the archive's offsets whether a rebuild has more to read, and reports how far it is.
 */
final class RebuildProgress implements Predicate<Map<Integer, Long>> {
  private static final Duration BETWEEN_REPORTS = Duration.ofSeconds(5);

  private final Ledger ledger;
  private final PrintWriter err;
  private long reached;
  private long moved = System.nanoTime();
  private long reported = System.nanoTime() - BETWEEN_REPORTS.toNanos();

  RebuildProgress(Ledger ledger, PrintWriter err) {
    this.ledger = ledger;
    this.err = err;
  }

  @Override
  public boolean test(Map<Integer, Long> offsets) {
    if (ledger.isReachedBy(offsets)) {
      return false;
    }
    long now = System.nanoTime();
    long before = reached;
    reached = Rebuild.sum(offsets.values());
    if (reached > before) {
      moved = now;
    } else if (now - moved > Offsets.PATIENT.toNanos()) {
      throw new ClusterException("Kafka stopped serving the ledger", null);
    }
    if (now - reported >= BETWEEN_REPORTS.toNanos()) {
      reported = now;
      err.println("Rebuilding: " + reached * 100 / Rebuild.sum(ledger.ends().values()) + "%");
      err.flush();
    }
    return true;
  }
}
