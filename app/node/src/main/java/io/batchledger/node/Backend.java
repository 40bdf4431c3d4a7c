package io.batchledger.node;

import io.batchledger.archive.Archive;
import io.batchledger.archive.sql.Database;
import io.batchledger.avro.Command;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.SignedCommand;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.node.log.LedgerLog;
import io.batchledger.publish.ClusterException;
import io.batchledger.publish.Publisher;
import io.batchledger.publish.Sealing;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A running BatchLedger, as routes and commands see it. Safe for many threads. */
public interface Backend {
  Archive archive();

  /** The database for what the ledger cannot give again, such as accounts. A rebuild spares it. */
  Database accounts();

  /** A new publisher for one piece of work. It needs no closing. */
  Publisher publisher();

  /** The seal key in use now, and its predecessors. */
  KeyRing keys();

  /** The append-only log over all versions. */
  LedgerLog log();

  /**
   * Returns once the archive holds the effect of all that Kafka has acknowledged, and the versions
   * asked for. Flush first. Throws {@link ClusterException} if the pipeline has stalled.
   */
  void catchUp(Sealing sealing);

  /** As {@code catchUp(Sealing.NONE)}, and at once if no input has come since the last barrier. */
  void awaitInputs();

  /**
   * As {@code catchUp(Sealing.NONE)}, but it returns early once the archive holds the outcome of
   * each command, and so the version that it made.
   */
  void awaitOutcomes(List<Command> commands);

  /** Why this server should get no requests now; empty when it is ready. */
  List<String> obstacles();

  /** How many Kafka offsets each stage has yet to read: inputs, assembly, archive and records. */
  Map<String, Long> lag();

  /** Adds a quick listener for each ledger message that this server stores in the archive. */
  void onStored(Consumer<LedgerMessage> listener);

  /** Carries out a review action, after every input in flight has reached its record. */
  default CommandOutcome submit(Command command) {
    return submitAll(List.of(command)).get(0);
  }

  /** As {@link #submit}, but it waits only once for all of them. */
  default List<CommandOutcome> submitAll(List<Command> commands) {
    awaitInputs();
    SealKey key = keys().current();
    Publisher publisher = publisher();
    Map<String, CommandOutcome> barred = new HashMap<>();
    for (Command command : commands) {
      ParkedRefusal.of(command, archive())
          .ifPresent(refusal -> barred.put(command.getId(), refusal));
      if (barred.containsKey(command.getId())) {
        continue;
      }
      byte[] bytes = Wire.COMMAND.encode(command);
      publisher.command(
          command.getRecordId(),
          new SignedCommand(
              ByteBuffer.wrap(bytes), key.id(), key.sign("cmd1 " + Sha256.hex(bytes))));
    }
    publisher.flush();
    if (commands.stream().allMatch(Backend::staysInItsRecord)) {
      awaitOutcomes(commands);
    } else {
      catchUp(Sealing.NONE);
    }
    return commands.stream()
        .map(
            command ->
                barred.containsKey(command.getId())
                    ? barred.get(command.getId())
                    : outcome(command))
        .toList();
  }

  /** Signatures, dispositions and comments do. A cancellation frees equipment for others. */
  private static boolean staysInItsRecord(Command command) {
    return command.getCancel() == null
        && (command.getSign() != null || !command.getRemarks().isEmpty());
  }

  private CommandOutcome outcome(Command command) {
    return archive()
        .answers()
        .outcome(command.getId())
        .or(() -> ParkedRefusal.of(command, archive()))
        .orElseThrow(
            () ->
                new ClusterException(
                    "the topology gave no answer to the command "
                        + command.getId()
                        + ": see `bpr rejected`",
                    null));
  }
}
