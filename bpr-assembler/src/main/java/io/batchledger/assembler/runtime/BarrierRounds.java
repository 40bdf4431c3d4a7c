package io.batchledger.assembler.runtime;

import io.batchledger.assembler.store.ParkingStore;
import io.batchledger.avro.Barrier;
import io.batchledger.avro.Checkpoint;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Parking;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.InputRules;
import io.batchledger.input.Route;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds out when all that was sent before a barrier has had its whole effect.
 *
 * <p>An offset cannot tell that, because an input can set off a chain of messages between
 * partitions. In the longest, a record asks the catalog, learns of a unit's parts, claims them, and
 * gets their readings. So the barrier makes one round for each link. In a round, every partition
 * sends a copy to every partition, behind whatever it has sent or queued so far.
 *
 * <pre>
 * caller ─▶ hop 0 ─▶ hop 1 ──▶ hop 2 ─▶ hop 3 ─▶ hop 4 ─▶ a Checkpoint on the ledger
 * follows   inputs   requests  replies  claims   readings
 * </pre>
 *
 * <p>Invariant: a partition that has all copies of hop n has taken every message that lies n links
 * or fewer from an input before the barrier. A rule that makes the longest chain longer must raise
 * {@code LAST_HOP}.
 */
public final class BarrierRounds {
  private static final int LAST_HOP = 4;

  /** More than the partitions of all input topics together. */
  private static final int MOST_COPIES = 100_000;

  private BarrierRounds() {}

  /** Whether a barrier's ID and numbers are possible. */
  public static boolean isWellFormed(Barrier barrier) {
    return barrier.getHop() >= 0
        && barrier.getHop() <= LAST_HOP
        && barrier.getCopy() >= 0
        && barrier.getCopy() < barrier.getCopies()
        && barrier.getCopies() <= MOST_COPIES
        && InputRules.isId(barrier.getId());
  }

  /** Counts a copy. With the last of its round, queues the work that must precede the next. */
  public static void take(UnitOfWork work, Barrier barrier, Origin origin) {
    String name = "barrier/" + Sha256.hex(barrier.getId()) + "/" + barrier.getHop();
    boolean complete = work.shared().completes(name, barrier.getCopy(), barrier.getCopies());
    new UnfinishedMessages(work).note(name, 0, origin, complete);
    if (!complete) {
      return;
    }
    if (barrier.getHop() == 0) {
      // The inputs are all here, and readings that wait to be filed must now go on.
      work.filings().forEach(item -> work.queue(item.route(), signal -> signal.setFile(true)));
    }
    if (barrier.getHop() % 2 == 1) {
      // Claims arrive before the odd hops, and what they carry in must go out before the next.
      work.reports()
          .forEach(item -> work.queue(item.route(), signal -> signal.setReport(item.subject())));
    }
    if (barrier.getHop() == LAST_HOP) {
      Set<String> named = barrier.getSeal().stream().map(Route::record).collect(Collectors.toSet());
      work.versions()
          .forEach(
              item -> {
                boolean asked = barrier.getSealAll() || named.contains(item.route());
                if (asked || barrier.getSealIndirect()) {
                  work.queue(item.route(), signal -> signal.setSeal(asked));
                }
              });
    }
    work.queue("", signal -> signal.setBarrier(ByteBuffer.wrap(Wire.BARRIER.encode(barrier))));
  }

  /** Starts the next round, or after the last tells the ledger. */
  public static void pass(UnitOfWork work, Barrier barrier) {
    int partition = work.partition().number();
    int partitions = work.partition().count();
    if (barrier.getHop() == LAST_HOP) {
      repeatParkings(work, barrier);
      work.ledger(
          barrier.getId(),
          message -> message.setCheckpoint(new Checkpoint(barrier.getId(), partition, partitions)));
      return;
    }
    barrier.setHop(barrier.getHop() + 1);
    barrier.setCopy(partition);
    barrier.setCopies(partitions);
    byte[] next = Wire.BARRIER.encode(barrier);
    for (int other = 0; other < partitions; other++) {
      work.sendTo(other, "", next);
    }
  }

  /** Whoever waits may read only the ledger's end, and must learn what could not be sealed. */
  private static void repeatParkings(UnitOfWork work, Barrier barrier) {
    for (Parking parking : new ParkingStore(work.shared()).all()) {
      String route = parking.getRoute();
      if (Route.holdsUp(
          route, barrier.getSeal(), barrier.getSealIndirect(), barrier.getSealAll())) {
        work.ledger(route, message -> message.setParking(parking));
      }
    }
  }
}
