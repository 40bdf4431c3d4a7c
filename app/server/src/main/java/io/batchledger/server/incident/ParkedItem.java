package io.batchledger.server.incident;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Parking;
import io.batchledger.input.Route;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A parked record, equipment or catalog, as JSON shows it.
 *
 * @param what the same as {@code route}, in words
 */
record ParkedItem(
    String route, String what, @Nullable String recordId, String reason, Instant parkedAt) {
  static ParkedItem of(Parking parking) {
    String route = parking.getRoute();
    return new ParkedItem(
        route,
        Route.describe(route),
        recordOf(route),
        requireNonNull(parking.getReason()),
        parking.getTime());
  }

  static @Nullable String recordOf(String route) {
    return route.startsWith(Route.RECORD) ? route.substring(Route.RECORD.length()) : null;
  }
}
