package io.batchledger.assembler.runtime;

import io.batchledger.assembler.store.FragmentStore;
import io.batchledger.assembler.store.LeftoverStore;
import io.batchledger.assembler.store.LeftoverStore.Leftover;
import io.batchledger.avro.Origin;
import java.time.Duration;

/** Gives up fragmented messages and barriers whose sender died before it had sent every part. */
public final class UnfinishedMessages {
  private static final Duration PATIENCE = Duration.ofDays(1);

  /**
   * After a long stop every timer is due, while the missing parts may be waiting in their topic.
   */
  private static final Duration SECOND_LOOK = Duration.ofHours(1);

  private final UnitOfWork work;
  private final LeftoverStore store;

  public UnfinishedMessages(UnitOfWork work) {
    this.work = work;
    this.store = new LeftoverStore(work.shared());
  }

  /** Notes that a part has come, and whether it was the last. A barrier has 0 pieces. */
  void note(String name, int pieces, Origin origin, boolean complete) {
    if (complete) {
      store.forget(name);
    } else {
      store.watch(
          new Leftover(name, pieces, origin, false), work.now().plus(PATIENCE).toEpochMilli());
    }
  }

  public long nextDue() {
    return store.nextDue();
  }

  /** Looks at one that is due, and tells whether there was any. */
  public boolean expireOne() {
    Leftover due = store.poll(work.now().toEpochMilli());
    if (due == null) {
      return false;
    }
    if (!due.overdue()) {
      store.watch(
          new Leftover(due.name(), due.pieces(), due.origin(), true),
          work.now().plus(SECOND_LOOK).toEpochMilli());
    } else if (due.pieces() == 0) {
      work.shared().delete(due.name());
    } else {
      int came = new FragmentStore(work.scope(due.name())).drop(due.pieces());
      work.report(
          due.origin(),
          due.name(),
          "only "
              + came
              + " of a message's "
              + due.pieces()
              + " fragments came within a day; send the message again");
    }
    return true;
  }
}
