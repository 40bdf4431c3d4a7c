package io.batchledger.assembler;

import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.Attempt;
import io.batchledger.assembler.runtime.BarrierRounds;
import io.batchledger.assembler.runtime.Outbox;
import io.batchledger.assembler.runtime.Partition;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.runtime.UnfinishedMessages;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.StateFormat;
import io.batchledger.assembler.store.Store;
import io.batchledger.assembler.store.TaskQueue;
import io.batchledger.assembler.store.Timers;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The rules for one partition: routed messages and the clock go in, writes to the store and the
 * outbox come out. It keeps nothing between calls, so whoever commits store and outbox together has
 * exactly-once. No message makes it throw: a stray one is set aside, and a route whose rules fail
 * is parked.
 */
public final class Assembler {
  /**
   * The layout of the store. Layout 2 only adds to layout 1, whose values are read as they are and
   * replaced as they change. So there is no migration to interrupt.
   */
  private static final int FORMAT = 2;

  private static final Duration PARKED_TIMER = Duration.ofMinutes(1);

  private final Store store;
  private final Outbox outbox;
  private final Policy policy;
  private final SealKeys keys;
  private final Partition partition;

  public Assembler(Store store, Outbox outbox, Policy policy, SealKeys keys, Partition partition) {
    this.store = store;
    this.outbox = outbox;
    this.policy = policy;
    this.keys = keys;
    this.partition = partition;
  }

  /**
   * Takes messages in the order of their partition. The more at once, the fewer writes each costs.
   */
  public void take(List<Routed> messages, Instant now) {
    Map<String, List<Routed>> byRoute = new LinkedHashMap<>();
    List<Routed> barriers = new ArrayList<>();
    for (Routed routed : messages) {
      if (Wire.BARRIER.matches(routed.message())) {
        barriers.add(routed);
      } else {
        byRoute
            .computeIfAbsent(routed.route(), unused -> new ArrayList<>())
            .addAll(RoutedMessages.unbundled(routed));
      }
    }
    try {
      attempt(now, unit -> byRoute.forEach((route, ofRoute) -> mailbox(unit, route).take(ofRoute)));
    } catch (RuleFailure first) {
      // Others may fail too, so each route now gets an attempt of its own.
      byRoute.forEach(
          (route, ofRoute) -> attemptOrPark(now, unit -> mailbox(unit, route).take(ofRoute)));
    }
    if (!barriers.isEmpty()) {
      attempt(now, unit -> barriers.forEach(barrier -> takeBarrier(unit, barrier)));
    }
  }

  /** Tells the ledger of a message that is left out. */
  public void setAside(Routed stray, String reason, Instant now) {
    attempt(now, unit -> unit.setAside(stray, reason));
  }

  /** Does what is queued or due: at least one step, and more while there is time. */
  public void work(Instant now, BooleanSupplier timeLeft) {
    Attempt attempt = new Attempt(store, outbox);
    BooleanSupplier goOn = () -> attempt.hasRoom() && timeLeft.getAsBoolean();
    try {
      run(
          attempt,
          now,
          unit -> {
            boolean more = true;
            while (more) {
              more = step(unit, goOn) && goOn.getAsBoolean();
            }
          });
    } catch (RuleFailure failure) {
      recover(failure, now);
    }
  }

  /** When {@link #work} next has something to do, in milliseconds; the greatest long if never. */
  public long nextDue() {
    UnitOfWork unit = new UnitOfWork(store, outbox, partition, Instant.EPOCH);
    if (!unit.tasks().isEmpty()) {
      return 0;
    }
    long upkeep =
        Stream.of(unit.filings(), unit.reports(), unit.expiries())
            .mapToLong(Timers::nextDue)
            .reduce(new UnfinishedMessages(unit).nextDue(), Math::min);
    return policy.timers() ? Math.min(upkeep, unit.versions().nextDue()) : upkeep;
  }

  private static void takeBarrier(UnitOfWork unit, Routed routed) {
    try {
      BarrierRounds.take(unit, RoutedMessages.barrier(routed.message()), unit.originOf(routed));
    } catch (RoutedMessages.Stray e) {
      unit.setAside(routed, e.reason());
    }
  }

  /**
   * Tasks go first: a record must have the data that it is owed before its timer seals it, and that
   * data must not expire.
   */
  private boolean step(UnitOfWork unit, BooleanSupplier timeLeft) {
    TaskQueue.Task task = unit.tasks().first();
    if (task != null) {
      ByteBuffer barrier = task.signal().getBarrier();
      if (barrier != null) {
        BarrierRounds.pass(unit, Wire.BARRIER.decode(Fragments.bytes(barrier)));
      }
      if (barrier != null || mailbox(unit, task.route()).run(task.signal(), timeLeft)) {
        unit.tasks().remove(task);
      }
      return true;
    }
    BiConsumer<Dispatch, ByteBuffer> seal =
        (dispatch, unused) -> {
          if (dispatch.record().wake()) {
            dispatch.record().seal(timeLeft);
          }
        };
    return ring(unit, unit.filings(), (dispatch, unused) -> dispatch.fileReadings())
        || (policy.timers() && ring(unit, unit.versions(), seal))
        || ring(unit, unit.reports(), (dispatch, bucket) -> dispatch.equipment().report(bucket))
        || ring(unit, unit.expiries(), (dispatch, bucket) -> dispatch.equipment().expire(bucket))
        || new UnfinishedMessages(unit).expireOne();
  }

  /**
   * Acts on the earliest timer if it is due, and tells whether it was. A parked route's is put off.
   */
  private boolean ring(UnitOfWork unit, Timers timers, BiConsumer<Dispatch, ByteBuffer> action) {
    Timers.Item item = timers.poll(unit.now().toEpochMilli());
    if (item == null) {
      return false;
    }
    Mailbox mailbox = mailbox(unit, item.route());
    if (mailbox.isParked()) {
      timers.add(
          new Timers.Item(
              unit.now().plus(PARKED_TIMER).toEpochMilli(), item.route(), item.subject()));
    } else {
      mailbox.apply(dispatch -> action.accept(dispatch, item.subject()));
    }
    return true;
  }

  /**
   * The work is for one route. If that gets parked, the same work puts its messages in the backlog.
   */
  private void attemptOrPark(Instant now, Consumer<UnitOfWork> work) {
    try {
      attempt(now, work);
    } catch (RuleFailure failure) {
      recover(failure, now);
      attempt(now, work);
    }
  }

  private void recover(RuleFailure failure, Instant now) {
    attempt(now, unit -> mailbox(unit, failure.route()).recover(failure));
  }

  private void attempt(Instant now, Consumer<UnitOfWork> work) {
    run(new Attempt(store, outbox), now, work);
  }

  /** Does all of the work or, if it throws {@link RuleFailure}, none. */
  private void run(Attempt attempt, Instant now, Consumer<UnitOfWork> work) {
    UnitOfWork unit = start(new UnitOfWork(attempt, attempt, partition, now));
    try {
      work.accept(unit);
    } catch (RuleFailure failure) {
      attempt.rollBack();
      throw failure;
    }
    unit.finish();
    attempt.commit();
  }

  private Mailbox mailbox(UnitOfWork unit, String route) {
    return new Mailbox(unit, route, policy, keys);
  }

  private UnitOfWork start(UnitOfWork unit) {
    int partitions = partition.count();
    StateFormat stored = StateFormat.read(unit.shared());
    if (stored != null && stored.number() > FORMAT) {
      throw new IllegalStateException(
          "the pipeline's state was written by a newer release of BatchLedger; run that release");
    }
    if (stored != null && stored.partitions() != partitions) {
      throw new IllegalStateException(
          "the partition count changed from "
              + stored.partitions()
              + " to "
              + partitions
              + ", which would part records from their state; restore a backup into new topics");
    }
    if (stored == null || stored.number() < FORMAT) {
      new StateFormat(FORMAT, partitions).write(unit.shared());
    }
    return unit;
  }
}
