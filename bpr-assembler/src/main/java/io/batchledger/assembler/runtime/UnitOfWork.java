package io.batchledger.assembler.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.store.Outgoing;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Store;
import io.batchledger.assembler.store.TaskQueue;
import io.batchledger.assembler.store.Timers;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Origin;
import io.batchledger.avro.RecordMessage;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.SetAside;
import io.batchledger.avro.Version;
import io.batchledger.avro.internal.Signal;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.Limits;
import io.batchledger.input.Rejections;
import io.batchledger.input.Route;
import io.batchledger.wire.Wire;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of work at one time on one partition. Nothing that was read or written in it outlives
 * {@link #finish}.
 */
public final class UnitOfWork {
  /** A publisher's own rejection may have any size, and the rejected topic takes no fragments. */
  private static final int LONGEST_TEXT = Limits.REJECTED_CHARACTERS + 100;

  private final Store store;
  private final Outbox outbox;
  private final Partition partition;
  private final Instant now;
  private final Scope shared;

  public UnitOfWork(Store store, Outbox outbox, Partition partition, Instant now) {
    this.partition = partition;
    this.store = store;
    this.outbox = outbox;
    this.now = now;
    this.shared = new Scope(store, "");
  }

  /** The wall clock. It never stands in an entry. */
  public Instant now() {
    return now;
  }

  public Partition partition() {
    return partition;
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

  /** Equipment whose latest readings wait to be filed, by when they must be. */
  public Timers filings() {
    return new Timers(shared, "filings");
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

  /**
   * Writes to the ledger's partition of this one's number, so that a checkpoint follows all its
   * work. A version leaves a note in the outbox too, and a rejection a copy on its own topic.
   */
  public void ledger(String key, Consumer<LedgerMessage> fill) {
    LedgerMessage message = new LedgerMessage();
    fill.accept(message);
    outbox.send(
        new Outgoing(Outgoing.Topic.LEDGER, key, partition.number(), Wire.LEDGER.encode(message)));
    Version version = message.getVersion();
    if (version != null) {
      RecordMessage note =
          new RecordMessage(
              version.getRecordId(),
              version.getVersion(),
              version.getStatus(),
              version.getHash(),
              version.getSealedAt(),
              version.getPublished(),
              null);
      outbox.send(
          new Outgoing(Outgoing.Topic.OUTBOX, key, partition.number(), Wire.RECORD.encode(note)));
    } else if (message.getRejection() != null) {
      outbox.send(
          new Outgoing(
              Outgoing.Topic.REJECTED,
              key,
              Outgoing.BY_KEY,
              Wire.REJECTION.encode(message.getRejection())));
    }
  }

  public void send(String route, Consumer<Signal> fill) {
    sendTo(Outgoing.BY_KEY, route, signal(fill));
  }

  public void sendTo(int other, String route, byte[] message) {
    outbox.send(new Outgoing(Outgoing.Topic.ROUTED, route, other, message));
  }

  /** Where a message stands in the routed topic. */
  public Origin originOf(Routed routed) {
    return new Origin(partition.topic() + "-" + partition.number(), routed.offset(), null, null);
  }

  /** Tells the ledger of a routed message that is left out. */
  public void setAside(Routed routed, String reason) {
    SetAside note =
        Rejections.setAside(
            partition.topic(), partition.number(), routed.offset(), routed.message(), reason, now);
    ledger(Route.NOWHERE, message -> message.setSetAside(note));
  }

  /** Puts a rejection that leaves no notice in any record on the ledger. */
  public void report(Origin origin, String value, String reason) {
    report(requireNonNull(Rejections.of(origin, value, reason, null, null).getRejection()), null);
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
              Rejections.shorten(rejection.getSource(), LONGEST_TEXT / 4),
              rejection.getLine(),
              Rejections.shorten(rejection.getValue(), LONGEST_TEXT),
              Rejections.shorten(rejection.getReason(), LONGEST_TEXT / 4),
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
