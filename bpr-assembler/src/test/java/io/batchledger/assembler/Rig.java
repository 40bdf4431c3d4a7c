package io.batchledger.assembler;

import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.Outbox;
import io.batchledger.assembler.runtime.Partition;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.store.Outgoing;
import io.batchledger.avro.Barrier;
import io.batchledger.avro.Command;
import io.batchledger.avro.Input;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.SignedCommand;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.Route;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Assemblers for a few partitions, joined by queues in memory, with a clock that the test moves.
 */
final class Rig implements Outbox {
  static final SealKey KEY = SealKey.generate();
  static final Origin TOPIC = new Origin("bpr.events-0", 0L, null, null);

  final LedgerView ledger = new LedgerView();
  final List<MemoryStore> stores;
  Instant now = Instant.parse("2026-06-01T00:00:00Z");
  SealKeys keys = SealKeys.of(KEY);

  /** A route that gets none of its messages. */
  String cutOff;

  private final List<List<Routed>> queues = new ArrayList<>();
  private int counter;
  private long offset;

  Rig() {
    this(Stream.generate(MemoryStore::new).limit(3).toList());
  }

  Rig(List<MemoryStore> stores) {
    this.stores = stores;
    stores.forEach(store -> queues.add(new ArrayList<>()));
  }

  @Override
  public void send(Outgoing message) {
    if (message.topic() == Outgoing.Topic.LEDGER) {
      ledger.add(Wire.LEDGER.decode(message.value()));
    } else if (message.topic() == Outgoing.Topic.ROUTED && !message.key().equals(cutOff)) {
      int partition =
          message.partition() == Outgoing.BY_KEY
              ? Math.floorMod(message.key().hashCode(), queues.size())
              : message.partition();
      Fragments.split(message.key(), message.value())
          .forEach(piece -> queues.get(partition).add(new Routed(message.key(), piece, offset++)));
    }
  }

  /** Queues a message on the routed topic. */
  void send(String route, byte[] message) {
    send(new Outgoing(Outgoing.Topic.ROUTED, route, Outgoing.BY_KEY, message));
  }

  void sendTo(int partition, byte[] message) {
    send(new Outgoing(Outgoing.Topic.ROUTED, "", partition, message));
  }

  /** Queues inputs, as a publisher and the router would. */
  Rig queue(List<Input> inputs) {
    inputs.forEach(
        input ->
            Fragments.split(Route.of(input), Wire.INPUT.encode(input))
                .forEach(message -> raw(message, false)));
    return this;
  }

  Rig raw(byte[] message, boolean commands) {
    Router.routeAll(message, TOPIC, commands)
        .forEach(routed -> send(routed.route(), routed.message()));
    return this;
  }

  Rig take(Input... inputs) {
    return queue(List.of(inputs)).run();
  }

  /**
   * Works until nothing is left to do at this time. Each step has an assembler of its own, as after
   * a restart.
   */
  void toEveryPartition(Routed message) {
    queues.forEach(queue -> queue.add(message));
    run();
  }

  Rig run() {
    boolean busy = true;
    while (busy) {
      busy = step();
    }
    return this;
  }

  /** One transaction of each partition. Tells whether any had something to do. */
  boolean step() {
    boolean busy = false;
    for (int partition = 0; partition < stores.size(); partition++) {
      Assembler assembler =
          new Assembler(
              stores.get(partition),
              this,
              Policy.DEFAULT,
              keys,
              new Partition("bpr.routed", partition, stores.size()));
      List<Routed> messages = queues.set(partition, new ArrayList<>());
      busy |= !messages.isEmpty() || assembler.nextDue() <= now.toEpochMilli();
      assembler.take(messages, now);
      assembler.work(now, () -> false);
    }
    return busy;
  }

  Rig pass(Duration time) {
    now = now.plus(time);
    return run();
  }

  Rig barrier(List<String> seal, boolean indirect, boolean all) {
    byte[] barrier =
        Wire.BARRIER.encode(new Barrier("barrier-" + counter++, 1, 0, seal, indirect, all, 0));
    IntStream.range(0, queues.size()).forEach(partition -> sendTo(partition, barrier));
    return run();
  }

  /**
   * Sends the inputs and a barrier right behind them, and gives the latest version of the usual
   * batch.
   */
  LedgerView.Sealed seal(Input... inputs) {
    queue(List.of(inputs)).barrier(List.of(), false, true);
    return versions().isEmpty() ? null : latest(Given.BATCH);
  }

  List<LedgerView.Sealed> versions() {
    return ledger.versions(Given.BATCH);
  }

  LedgerView.Sealed latest(String recordId) {
    List<LedgerView.Sealed> versions = ledger.versions(recordId);
    return versions.get(versions.size() - 1);
  }

  /** A command on the usual batch as it was last sealed. */
  Command.Builder command(String account) {
    now = now.plusMillis(1);
    return Command.newBuilder()
        .setId("command-" + counter++)
        .setRecordId(Given.BATCH)
        .setSeenHash(latest(Given.BATCH).version().getHash())
        .setTime(now)
        .setAccount(account)
        .setName("Name of " + account);
  }

  /** Sends a command, and gives its refusal or null. */
  String obey(Command.Builder command) {
    raw(signed(command.build(), KEY), true).run();
    return ledger.all(LedgerMessage::getOutcome).stream()
        .filter(outcome -> outcome.getCommandId().equals(command.getId()))
        .findFirst()
        .orElseThrow()
        .getRefusal();
  }

  List<String> rejections() {
    return ledger.all(LedgerMessage::getRejection).stream().map(Rejection::getReason).toList();
  }

  static byte[] signed(Command command, SealKey key) {
    byte[] bytes = Wire.COMMAND.encode(command);
    return Wire.SIGNED_COMMAND.encode(
        new SignedCommand(ByteBuffer.wrap(bytes), KEY.id(), key.sign("cmd1 " + Sha256.hex(bytes))));
  }
}
