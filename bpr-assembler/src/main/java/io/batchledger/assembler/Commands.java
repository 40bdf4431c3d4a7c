package io.batchledger.assembler;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.equipment.EquipmentActor;
import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.Command;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.SignedCommand;
import io.batchledger.avro.VoidedUpload;
import io.batchledger.avro.Voiding;
import io.batchledger.batchml.seal.SealKey;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Route;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Nanos;
import java.security.PublicKey;
import org.jspecify.annotations.Nullable;

/** What is done with a signed command before any record's rules see it. */
final class Commands {
  private Commands() {}

  /** The command, or a {@link BadInputException} if no server of this ledger has signed it. */
  static Command verified(SignedCommand signed, SealKeys keys) {
    byte[] command = Fragments.bytes(signed.getCommand());
    PublicKey key = keys.trusted(signed.getKeyId());
    if (key == null
        || !SealKey.verifies(key, "cmd1 " + Sha256.hex(command), signed.getSignature())) {
      throw new BadInputException("the command is not signed by a server of this ledger");
    }
    return RoutedMessages.command(signed);
  }

  /** The message as a true retry of its route; null if it is anything else. */
  static @Nullable Command retryIn(Routed routed, SealKeys keys) {
    try {
      SignedCommand signed =
          Router.isCommand(routed.message())
              ? RoutedMessages.signal(routed.route(), routed.message()).getCommand()
              : null;
      Command command = signed == null ? null : verified(signed, keys);
      return command != null
              && command.getRetry() != null
              && Route.of(command).equals(routed.route())
          ? command
          : null;
    } catch (RoutedMessages.Stray | BadInputException e) {
      return null;
    }
  }

  /** Tells the ledger that a retry was heard. Returns false for one that was heard before. */
  static boolean answerRetry(UnitOfWork work, Command retry) {
    boolean first = work.isFirst("retry/" + Sha256.hex(retry.getId()));
    if (first) {
      work.ledger(
          retry.getRecordId(),
          message ->
              message.setOutcome(new CommandOutcome(retry.getId(), retry.getRecordId(), null, 0)));
    }
    return first;
  }

  /** Takes an upload out of an equipment's data or, with no equipment, lists it as voided. */
  static void voidOutsideRecords(
      UnitOfWork work, Command command, @Nullable EquipmentActor equipment) {
    Voiding voiding = requireNonNull(command.getVoiding());
    String upload = voiding.getUpload();
    if (upload == null
        || upload.isEmpty()
        || voiding.getReason().isBlank()
        || !Nanos.holds(command.getTime())) {
      throw new BadInputException(
          "outside a record only an upload can be voided, with a reason and a time");
    }
    if (!work.isFirst("void/" + Sha256.hex(command.getId()))) {
      return;
    }
    if (equipment != null) {
      equipment.voidUpload(upload);
    } else {
      work.ledger(
          upload,
          message ->
              message.setVoidedUpload(
                  new VoidedUpload(
                      upload, command.getTime(), command.getAccount(), voiding.getReason())));
    }
    work.ledger(
        upload, message -> message.setOutcome(new CommandOutcome(command.getId(), "", null, 0)));
  }
}
