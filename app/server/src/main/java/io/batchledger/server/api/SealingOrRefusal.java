package io.batchledger.server.api;

import io.batchledger.avro.Parking;
import io.batchledger.input.Route;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.server.http.Problem;

/** Seals records for a caller who takes a good answer to mean that the inputs are in a version. */
final class SealingOrRefusal {
  private SealingOrRefusal() {}

  /** Throws a 409 if what was to be sealed is parked, or may be owed data by something parked. */
  static void await(Backend backend, Sealing sealing) {
    backend.catchUp(sealing);
    for (Parking parking : backend.archive().parked().list(null, 1000).items()) {
      String route = parking.getRoute();
      boolean concerned =
          route.startsWith(Route.RECORD)
              ? sealing.all()
                  || sealing.recordIds().contains(route.substring(Route.RECORD.length()))
              : sealing.indirect();
      if (concerned) {
        throw new Problem(
            409,
            "the inputs are stored, but "
                + Route.describe(route)
                + " is parked, so they may be in no version yet: see `bpr parked`");
      }
    }
  }
}
