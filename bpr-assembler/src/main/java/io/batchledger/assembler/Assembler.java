package io.batchledger.assembler;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.BarrierRounds;
import io.batchledger.assembler.runtime.Outbox;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.StateFormat;
import io.batchledger.assembler.store.Store;
import io.batchledger.assembler.store.TaskQueue;
import io.batchledger.assembler.store.Timers;
import io.batchledger.avro.Barrier;
import io.batchledger.avro.internal.Signal;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * The rules for one partition: routed messages and the clock go in, writes to the store and the
 * outbox come out. It keeps nothing between calls, so whoever commits store and outbox together has
 * exactly-once.
 */
public final class Assembler {
  /** The layout of the store. A release that changes it migrates the one before. */
  private static final int FORMAT = 1;

  private final Store store;
  private final Outbox outbox;
  private final Policy policy;
  private final SealKeys keys;
  private final BarrierRounds barriers;
  private final int partitions;

  public Assembler(
      Store store, Outbox outbox, Policy policy, SealKeys keys, int partition, int partitions) {
    this.store = store;
    this.outbox = outbox;
    this.policy = policy;
    this.keys = keys;
    this.partitions = partitions;
    this.barriers = new BarrierRounds(partition, partitions);
  }

  /**
   * Takes messages in the order of their partition. The more at once, the fewer writes each costs.
   */
  public void take(List<Routed> messages, Instant now) {
    UnitOfWork unit = start(now);
    Map<String, List<byte[]>> byRoute = new LinkedHashMap<>();
    List<Barrier> arrived = new ArrayList<>();
    for (Routed routed : messages) {
      if (Wire.BARRIER.matches(routed.message())) {
        arrived.add(Wire.BARRIER.decode(routed.message()));
      } else {
        byRoute.computeIfAbsent(routed.route(), unused -> new ArrayList<>()).add(routed.message());
      }
    }
    byRoute.forEach(
        (route, ofRoute) -> at(unit, route, dispatch -> ofRoute.forEach(dispatch::take)));
    arrived.forEach(barrier -> barriers.take(unit, barrier));
    unit.finish();
  }

  /** Does what is queued or due: at least one step, and more while there is time. */
  public void work(Instant now, BooleanSupplier timeLeft) {
    UnitOfWork unit = start(now);
    boolean more = true;
    while (more) {
      more = step(unit, timeLeft) && timeLeft.getAsBoolean();
    }
    unit.finish();
  }

  /** When {@link #work} next has something to do, in milliseconds; the greatest long if never. */
  public long nextDue() {
    UnitOfWork unit = new UnitOfWork(store, outbox, Instant.EPOCH);
    if (!unit.tasks().isEmpty()) {
      return 0;
    }
    long upkeep = Math.min(unit.reports().nextDue(), unit.expiries().nextDue());
    return policy.timers() ? Math.min(upkeep, unit.versions().nextDue()) : upkeep;
  }

  /**
   * Tasks go first: a record must have the data that it is owed before its timer seals it, and that
   * data must not expire.
   */
  private boolean step(UnitOfWork unit, BooleanSupplier timeLeft) {
    TaskQueue.Task task = unit.tasks().first();
    if (task != null) {
      if (run(unit, task.route(), task.signal(), timeLeft)) {
        unit.tasks().remove(task);
      }
      return true;
    }
    long now = unit.now().toEpochMilli();
    Timers.Item version = policy.timers() ? unit.versions().poll(now) : null;
    if (version != null) {
      at(
          unit,
          version.route(),
          dispatch -> {
            if (dispatch.record().wake()) {
              dispatch.record().seal(timeLeft);
            }
          });
      return true;
    }
    Timers.Item report = unit.reports().poll(now);
    if (report != null) {
      at(unit, report.route(), dispatch -> dispatch.equipment().report(report.subject()));
      return true;
    }
    Timers.Item expiry = unit.expiries().poll(now);
    if (expiry != null) {
      at(unit, expiry.route(), dispatch -> dispatch.equipment().expire(expiry.subject()));
    }
    return expiry != null;
  }

  /** Tells whether the task is done. */
  private boolean run(UnitOfWork unit, String route, Signal task, BooleanSupplier timeLeft) {
    Dispatch dispatch = new Dispatch(unit, route, policy, keys);
    boolean done = true;
    if (task.getBarrier() != null) {
      barriers.pass(unit, Wire.BARRIER.decode(Fragments.bytes(task.getBarrier())));
    } else if (task.getContextRequest() != null) {
      dispatch.catalog().reconsider(task.getContextRequest().getRecordId());
    } else if (task.getSpecifiedProducts() != null) {
      done = dispatch.catalog().announce(task.getSpecifiedProducts(), timeLeft);
    } else if (task.getDelivery() != null) {
      dispatch.equipment().deliver(task.getDelivery());
    } else if (task.getReport() != null) {
      dispatch.equipment().report(task.getReport());
    } else if (requireNonNull(task.getSeal()) || dispatch.record().gainedIndirectly()) {
      done = dispatch.record().seal(timeLeft);
    }
    dispatch.finish();
    return done;
  }

  private void at(UnitOfWork unit, String route, Consumer<Dispatch> action) {
    Dispatch dispatch = new Dispatch(unit, route, policy, keys);
    action.accept(dispatch);
    dispatch.finish();
  }

  private UnitOfWork start(Instant now) {
    UnitOfWork unit = new UnitOfWork(store, outbox, now);
    StateFormat stored = StateFormat.read(unit.shared());
    if (stored == null) {
      new StateFormat(FORMAT, partitions).write(unit.shared());
      return unit;
    }
    if (stored.number() != FORMAT) {
      throw new IllegalStateException(
          "the pipeline's state was written by a newer release of BatchLedger; run that release");
    }
    if (stored.partitions() != partitions) {
      throw new IllegalStateException(
          "the partition count changed from "
              + stored.partitions()
              + " to "
              + partitions
              + ", which would part records from their state; restore a backup into new topics");
    }
    return unit;
  }
}
