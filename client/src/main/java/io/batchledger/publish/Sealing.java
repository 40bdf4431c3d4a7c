package io.batchledger.publish;

import io.batchledger.input.Route;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * Which records a barrier seals, if they hold anything new.
 *
 * @param indirect also those that gained equipment data or catalog context
 */
public record Sealing(List<String> recordIds, boolean indirect, boolean all) {
  public static final Sealing NONE = new Sealing(List.of(), false, false);
  public static final Sealing ALL = new Sealing(List.of(), true, true);

  public static Sealing of(String recordId) {
    return new Sealing(List.of(recordId), false, false);
  }

  /** What to tell whoever waited for this sealing, if one of the parked routes holds it up. */
  public Optional<String> obstacle(Collection<String> parkedRoutes) {
    return parkedRoutes.stream()
        .filter(route -> Route.holdsUp(route, recordIds, indirect, all))
        .findFirst()
        .map(
            route ->
                "the inputs are stored, but "
                    + Route.describe(route)
                    + " is parked, so they may be in no version yet: see `bpr parked`");
  }
}
