package io.batchledger.assembler.runtime;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Store;
import io.batchledger.assembler.store.TaskQueue;
import io.batchledger.assembler.store.Timers;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.internal.Signal;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.wire.Wire;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of work at one time on one partition. Nothing that was read or written in it outlives
 * {@link #finish}.
 */
public final class UnitOfWork {
  private final Store store;
  private final Outbox outbox;
  private final Instant now;
  private final Scope shared;

  public UnitOfWork(Store store, Outbox outbox, Instant now) {
    this.store = store;
    this.outbox = outbox;
    this.now = now;
    this.shared = new Scope(store, "");
  }

  /** The wall clock. It never stands in an entry. */
  public Instant now() {
    return now;
  }

  /** A route's state. The caller flushes it. */
  public Scope scope(String route) {
    return new Scope(store, route);
  }

  /** The state of the partition itself. */
  public Scope shared() {
    return shared;
  }

  /** Records that hold something unsealed, by when their version is due. */
  public Timers versions() {
    return new Timers(shared, "versions");
  }

  /** Equipment data whose count of waiting readings is to be reported. */
  public Timers reports() {
    return new Timers(shared, "reports");
  }

  /** Equipment data, by when it expires. */
  public Timers expiries() {
    return new Timers(shared, "expiries");
  }

  /** Work that is done soon, in order and a little at a time, so that no transaction grows long. */
  public TaskQueue tasks() {
    return new TaskQueue(shared);
  }

  public void queue(String route, Consumer<Signal> fill) {
    Signal task = new Signal();
    fill.accept(task);
    tasks().add(route, task);
  }

  public void ledger(String key, Consumer<LedgerMessage> fill) {
    LedgerMessage message = new LedgerMessage();
    fill.accept(message);
    outbox.ledger(key, message);
  }

  public void send(String route, Consumer<Signal> fill) {
    outbox.send(route, signal(fill));
  }

  public void sendTo(int partition, byte[] message) {
    outbox.sendTo(partition, message);
  }

  /** Puts a rejection on the ledger, unless the same one is there. */
  public void report(Rejection rejection, @Nullable String recordId) {
    String id =
        Sha256.hex(
                String.join(
                    "\n",
                    rejection.getSource(),
                    String.valueOf(rejection.getLine()),
                    rejection.getReason(),
                    rejection.getValue()))
            .substring(0, 32);
    if (isFirst("rejection/" + id)) {
      Rejection report =
          new Rejection(
              rejection.getSource(),
              rejection.getLine(),
              rejection.getValue(),
              rejection.getReason(),
              recordId,
              id,
              now);
      ledger(requireNonNullElse(recordId, id), message -> message.setRejection(report));
    }
  }

  /** Whether this is the first time that the partition is asked about a name. */
  public boolean isFirst(String name) {
    return shared.mark(name);
  }

  public void finish() {
    shared.flush();
  }

  public static byte[] signal(Consumer<Signal> fill) {
    Signal signal = new Signal();
    fill.accept(signal);
    return Wire.SIGNAL.encode(signal);
  }
}
