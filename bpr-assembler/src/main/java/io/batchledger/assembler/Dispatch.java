package io.batchledger.assembler;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.context.CatalogActor;
import io.batchledger.assembler.equipment.CorrectedEvents;
import io.batchledger.assembler.equipment.EquipmentActor;
import io.batchledger.assembler.record.RecordActor;
import io.batchledger.assembler.record.signing.KeySuccession;
import io.batchledger.assembler.record.signing.Restores;
import io.batchledger.assembler.record.signing.SealKeys;
import io.batchledger.assembler.runtime.FragmentJoiner;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.Routed;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.Command;
import io.batchledger.avro.DocumentChunk;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Parking;
import io.batchledger.avro.ShownControlTags;
import io.batchledger.avro.SignedCommand;
import io.batchledger.avro.internal.Signal;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Rejections;
import io.batchledger.input.Route;
import io.batchledger.wire.Fragments;
import io.batchledger.wire.Wire;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Hands the messages of one route, in order, to the actor that the route names. */
final class Dispatch {
  private final UnitOfWork work;
  private final String route;
  private final SealKeys keys;
  private final @Nullable RecordActor record;
  private final @Nullable EquipmentActor equipment;
  private final @Nullable CatalogActor catalog;

  private @Nullable Command deferred;

  Dispatch(UnitOfWork work, String route, Policy policy, SealKeys keys) {
    this.work = work;
    this.route = route;
    this.keys = keys;
    record =
        route.startsWith(Route.RECORD)
            ? new RecordActor(work, route.substring(Route.RECORD.length()), policy, keys)
            : null;
    equipment = route.startsWith(Route.EQUIPMENT) ? new EquipmentActor(work, route, policy) : null;
    catalog = route.equals(Route.CATALOG) ? new CatalogActor(work) : null;
  }

  RecordActor record() {
    return requireNonNull(record, route);
  }

  CatalogActor catalog() {
    return requireNonNull(catalog, route);
  }

  EquipmentActor equipment() {
    return requireNonNull(equipment, route);
  }

  /**
   * Takes a message, or sets it aside if neither the router nor another actor can have written it.
   */
  void take(Routed routed) {
    try {
      take(routed.message(), routed);
    } catch (RoutedMessages.Stray e) {
      work.setAside(routed, e.reason());
    }
  }

  /**
   * The review action that was last taken. It is the caller's to carry out, before any other
   * message.
   */
  @Nullable Command deferred() {
    return deferred;
  }

  /** Has an equipment file the readings that would otherwise wait. */
  void fileReadings() {
    if (equipment != null) {
      equipment.fileReadings();
    }
  }

  /** Does a queued task, and tells whether it is done. */
  boolean run(Signal task, BooleanSupplier timeLeft) {
    if (task.getContextRequest() != null) {
      catalog().reconsider(task.getContextRequest().getRecordId());
    } else if (task.getSpecifiedProducts() != null) {
      return catalog().announce(task.getSpecifiedProducts(), timeLeft);
    } else if (task.getDelivery() != null) {
      equipment().deliver(task.getDelivery());
    } else if (task.getRevision() != null) {
      equipment().share(task.getRevision());
    } else if (task.getFile() != null) {
      fileReadings();
    } else if (task.getWithdrawal() != null) {
      equipment().withdraw(task.getWithdrawal());
    } else if (task.getReport() != null) {
      equipment().report(task.getReport());
    } else if (requireNonNull(task.getSeal()) || record().gainedIndirectly()) {
      return record().seal(timeLeft);
    }
    return true;
  }

  private void take(byte[] message, Routed routed) {
    if (Wire.INPUT.matches(message)) {
      take(RoutedMessages.input(route, message), message);
    } else if (Wire.FRAGMENT.matches(message)) {
      byte[] whole;
      try {
        whole =
            FragmentJoiner.join(
                work, RoutedMessages.fragment(route, message), work.originOf(routed));
      } catch (BadInputException e) {
        throw new RoutedMessages.Stray(e.reason());
      }
      if (whole != null) {
        take(whole, routed);
      }
    } else {
      take(RoutedMessages.signal(route, message), routed);
    }
  }

  void finish() {
    if (record != null) {
      record.finish();
    } else if (equipment != null) {
      equipment.finish();
    } else if (catalog != null) {
      catalog.finish();
    }
  }

  private void take(Input input, byte[] encoded) {
    try {
      if (record != null) {
        record.take(input, encoded);
      } else if (input.getRejection() != null) {
        work.report(input.getRejection(), null);
      } else if (input.getControlTags() != null) {
        String upload = input.getOrigin() == null ? null : input.getOrigin().getUpload();
        work.ledger(
            route,
            message ->
                message.setControlTags(
                    new ShownControlTags(
                        input.getSite(), upload, requireNonNull(input.getControlTags()))));
      } else if (input.getDocument() != null) {
        keep(input.getDocument());
      } else if (catalog != null) {
        catalog.take(input);
      } else {
        equipment().take(input);
      }
    } catch (BadInputException e) {
      work.report(requireNonNull(Rejections.of(input, e.reason()).getRejection()), null);
    }
  }

  private void take(Signal signal, Routed routed) {
    if (signal.getOrigin() != null) {
      takeUnchecked(signal, signal.getOrigin(), routed);
    } else if (signal.getRestore() != null) {
      Restores.take(work, signal.getRestore());
    } else if (signal.getFetch() != null) {
      equipment().answer(signal.getFetch());
    } else if (signal.getClaim() != null) {
      equipment().take(signal.getClaim());
    } else if (signal.getContextRequest() != null) {
      catalog().ask(signal.getContextRequest());
    } else if (signal.getRevision() != null) {
      new CorrectedEvents(work).hear(signal.getRevision());
    } else {
      record().take(signal);
    }
  }

  /**
   * What came from outside and the router could not judge. A refusal leaves no notice: a forged
   * command must not reopen a record.
   */
  private void takeUnchecked(Signal signal, Origin origin, Routed routed) {
    try {
      if (signal.getFragment() != null) {
        takeJoined(FragmentJoiner.join(work, signal.getFragment(), origin), origin, routed);
      } else if (signal.getCommand() != null) {
        obey(signal.getCommand());
      } else {
        KeySuccession.take(work, keys, Fragments.bytes(requireNonNull(signal.getKey())));
      }
    } catch (BadInputException e) {
      SignedCommand command = signal.getFragment() == null ? signal.getCommand() : null;
      work.report(
          origin, command == null ? route : RoutedMessages.command(command).toString(), e.reason());
    }
  }

  private void takeJoined(byte @Nullable [] whole, Origin origin, Routed lastPiece) {
    if (whole == null) {
      return;
    }
    Routed routed = Router.avro(whole, origin, Wire.SIGNED_COMMAND.matches(whole));
    if (routed.route().equals(route)) {
      take(routed.message(), lastPiece);
    } else if (Wire.INPUT.matches(routed.message())
        && Wire.INPUT.decode(routed.message()).getRejection() != null) {
      work.report(requireNonNull(Wire.INPUT.decode(routed.message()).getRejection()), null);
    } else {
      throw new BadInputException(
          "the fragments name the route "
              + route
              + ", and their message belongs to "
              + routed.route());
    }
  }

  private void obey(SignedCommand signed) {
    Command command = Commands.verified(signed, keys);
    if (command.getRetry() != null) {
      // The route is not parked. An archive that holds it to be has taken a stranger's word.
      if (Commands.answerRetry(work, command)) {
        work.ledger(route, message -> message.setParking(new Parking(route, null, work.now())));
      }
    } else if (catalog != null) {
      catalog.obey(command);
    } else if (record == null) {
      Commands.voidOutsideRecords(work, command, equipment);
    } else {
      deferred = command;
    }
  }

  /** A false piece must not shut out the true one, so pieces are told apart by their content. */
  private void keep(DocumentChunk chunk) {
    if (work.isFirst(
        "document/"
            + chunk.getDigest()
            + "/"
            + chunk.getIndex()
            + "/"
            + chunk.getCount()
            + "/"
            + Sha256.hex(Fragments.bytes(chunk.getData())))) {
      work.ledger(chunk.getDigest(), message -> message.setDocument(chunk));
    }
  }
}
