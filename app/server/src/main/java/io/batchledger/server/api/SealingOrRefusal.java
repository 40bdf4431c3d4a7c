package io.batchledger.server.api;

import io.batchledger.avro.Parking;
import io.batchledger.node.Backend;
import io.batchledger.publish.Sealing;
import io.batchledger.server.http.Problem;
import java.util.List;
import java.util.Optional;

/** Seals records for a caller who takes a good answer to mean that the inputs are in a version. */
final class SealingOrRefusal {
  private SealingOrRefusal() {}

  /** Throws a 409 if what was to be sealed is parked, or may be owed data by something parked. */
  static void await(Backend backend, Sealing sealing) {
    backend.catchUp(sealing);
    List<String> parked =
        backend.archive().parked().list(null, 1000).map(Parking::getRoute).items();
    Optional<String> obstacle = sealing.obstacle(parked);
    if (obstacle.isPresent()) {
      throw new Problem(409, obstacle.get());
    }
  }
}
