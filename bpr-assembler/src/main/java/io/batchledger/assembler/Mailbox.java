package io.batchledger.assembler;

import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.BacklogStore;
import io.batchledger.assembler.store.BacklogStore.State;
import io.batchledger.assembler.store.BacklogStore.Waiting;
import io.batchledger.assembler.store.Outgoing;
import io.batchledger.assembler.store.ParkingStore;
import io.batchledger.avro.Command;
import io.batchledger.avro.Input;
import io.batchledger.avro.Parking;
import io.batchledger.avro.Retry;
import io.batchledger.avro.internal.Signal;
import io.batchledger.input.Route;
import io.batchledger.wire.Wire;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether one route's messages reach its rules now, or wait in its backlog.
 *
 * <p>They wait for two reasons. A review action may take several transactions, and no input may
 * come between its slices. And a route whose rules have failed is parked until someone retries it,
 * so that the other routes can go on.
 *
 * <pre>
 * FREE ── a command ─▶ BUSY ── backlog empty ─▶ FREE
 * any ── rules fail ─▶ PARKED ── retry ─▶ RETRYING or REJECTING ── backlog empty ─▶ FREE
 * </pre>
 *
 * <p>Invariant: the rules see a route's messages in their order, each once. A route that is neither
 * free nor parked has one {@code resume} task in the queue, which no barrier or timer overtakes.
 */
final class Mailbox {
  private static final int MESSAGES_PER_STEP = 1000;

  private final UnitOfWork work;
  private final String route;
  private final Policy policy;
  private final SealKeys keys;
  private final BacklogStore backlog;

  Mailbox(UnitOfWork work, String route, Policy policy, SealKeys keys) {
    this.work = work;
    this.route = route;
    this.policy = policy;
    this.keys = keys;
    this.backlog = new BacklogStore(work.shared(), work.scope("backlog/" + route), route);
  }

  void take(List<Routed> messages) {
    Iterator<Routed> rest = messages.iterator();
    if (backlog.state() == State.FREE) {
      apply(
          dispatch -> {
            while (rest.hasNext() && dispatch.deferred() == null) {
              dispatch.take(rest.next());
            }
          });
    }
    rest.forEachRemaining(this::keep);
    backlog.flush();
  }

  boolean isParked() {
    return backlog.state() == State.PARKED;
  }

  /** Does a task or puts it in the backlog, and tells whether it can leave the queue. */
  boolean run(Signal task, BooleanSupplier timeLeft) {
    State state = backlog.state();
    boolean done = true;
    if (task.getResume() != null) {
      done = state == State.PARKED || resume(timeLeft);
    } else if (state == State.FREE || state == State.BUSY) {
      done = call(null, dispatch -> dispatch.run(task, timeLeft));
    } else if (state != State.PARKED
        || (task.getSeal() == null && task.getReport() == null && task.getFile() == null)) {
      // Seals, reports and filings have timers too, and each barrier would add them again.
      backlog.add(true, -1, Wire.SIGNAL.encode(task));
    }
    backlog.flush();
    return done;
  }

  /** Lets the rules act. Throws {@link RuleFailure} if they fail. */
  void apply(Consumer<Dispatch> action) {
    call(
        null,
        dispatch -> {
          action.accept(dispatch);
          return true;
        });
  }

  /** Answers a failure whose attempt has been taken back. */
  void recover(RuleFailure failure) {
    Waiting culprit = failure.culprit();
    if (culprit == null || !reject(culprit, failure.reason())) {
      backlog.setState(State.PARKED);
      announce(failure.reason());
    }
    backlog.flush();
  }

  private void keep(Routed routed) {
    Command retry = isParked() ? Commands.retryIn(routed, keys) : null;
    if (retry == null) {
      backlog.add(false, routed.offset(), routed.message());
    } else if (Commands.answerRetry(work, retry)) {
      backlog.setState(retry.getRetry() == Retry.REJECT ? State.REJECTING : State.RETRYING);
      work.queue(route, signal -> signal.setResume(true));
    }
  }

  /** Does one step of the backlog, and tells whether it was empty. */
  private boolean resume(BooleanSupplier timeLeft) {
    Command current = backlog.command();
    Waiting first = backlog.first();
    if (current != null) {
      obey(current, timeLeft);
    } else if (first != null) {
      boolean alone = backlog.state() == State.REJECTING;
      call(
          alone ? first : null,
          dispatch -> takeWaiting(dispatch, alone ? 1 : MESSAGES_PER_STEP, timeLeft));
    } else {
      if (backlog.state() != State.BUSY) {
        announce(null);
      }
      backlog.setState(State.FREE);
    }
    return current == null && first == null;
  }

  private boolean takeWaiting(Dispatch dispatch, int most, BooleanSupplier timeLeft) {
    int taken = 0;
    for (Waiting next = backlog.first(); next != null; next = backlog.first()) {
      backlog.remove(next);
      if (next.task()) {
        work.tasks().add(route, Wire.SIGNAL.decode(next.message()));
      } else {
        dispatch.take(new Routed(route, next.message(), next.offset()));
      }
      if (++taken == most || dispatch.deferred() != null || !timeLeft.getAsBoolean()) {
        break;
      }
    }
    // A barrier may be queued already, and would not know of readings that start to wait now.
    dispatch.fileReadings();
    return true;
  }

  /**
   * Whoever acted on a parked record was told that it failed, so it must not take effect days
   * later. Only a voiding that is half done has to be finished.
   */
  private void obey(Command command, BooleanSupplier timeLeft) {
    boolean done =
        call(
            null,
            dispatch -> {
              if (backlog.state() == State.BUSY || dispatch.record().isVoiding()) {
                return dispatch.record().obey(command, timeLeft);
              }
              dispatch.record().answer(command, "the record was parked; look at it and try again");
              return true;
            });
    if (done) {
      backlog.setCommand(null);
    }
  }

  /**
   * Puts a rejection in the place of a message that failed. Returns false if it was a rejection
   * that failed, since its record must not lose an input unseen.
   */
  private boolean reject(Waiting culprit, String cause) {
    Input rejection =
        FailedMessages.rejectionOf(
            work, new Routed(route, culprit.message(), culprit.offset()), cause);
    if (rejection == null) {
      return false;
    }
    byte[] encoded = Wire.INPUT.encode(rejection);
    if (Route.of(rejection).equals(route)) {
      backlog.put(new Waiting(culprit.number(), false, culprit.offset(), encoded));
    } else {
      backlog.remove(culprit);
      work.sendTo(Outgoing.BY_KEY, Route.of(rejection), encoded);
    }
    return true;
  }

  private boolean call(@Nullable Waiting alone, Predicate<Dispatch> action) {
    Waiting culprit = null;
    try {
      Dispatch dispatch = new Dispatch(work, route, policy, keys);
      // State that cannot even be opened is no message's fault.
      culprit = alone;
      boolean result = action.test(dispatch);
      dispatch.finish();
      Command command = dispatch.deferred();
      if (command != null) {
        defer(command);
      }
      return result;
    } catch (RuntimeException | StackOverflowError e) {
      throw new RuleFailure(route, e, culprit);
    }
  }

  private void defer(Command command) {
    backlog.setCommand(command);
    if (backlog.state() == State.FREE) {
      backlog.setState(State.BUSY);
      work.queue(route, signal -> signal.setResume(true));
    }
  }

  private void announce(@Nullable String reason) {
    Parking parking = new Parking(route, reason, work.now());
    new ParkingStore(work.shared()).note(parking);
    work.ledger(route, message -> message.setParking(parking));
  }
}
