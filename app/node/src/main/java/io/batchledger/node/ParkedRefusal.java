package io.batchledger.node;

import io.batchledger.archive.Archive;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Command;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.Parking;
import io.batchledger.avro.Version;
import io.batchledger.input.Route;
import java.util.Optional;

/**
 * Refuses commands while something is parked. Its own route would not answer them, and a signature
 * must also wait for data that a parked equipment or catalog may hold.
 */
final class ParkedRefusal {
  private ParkedRefusal() {}

  static Optional<CommandOutcome> of(Command command, Archive archive) {
    if (command.getRetry() != null) {
      return Optional.empty();
    }
    String id = command.getRecordId();
    Optional<Version> latest = archive.records().latest(id).map(StoredVersion::version);
    Optional<Parking> parked =
        command.getSign() == null
            ? archive.parked().find(Route.of(command))
            : archive.parked().affecting(id, latest.map(Version::getSite).orElse(null));
    return parked.map(
        parking ->
            new CommandOutcome(
                command.getId(),
                id,
                Route.describe(parking.getRoute())
                    + " is parked, so data may be missing; it must be retried first: see `bpr parked`",
                latest.map(Version::getVersion).orElse(0)));
  }
}
