package io.batchledger.assembler.equipment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Input;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.Route;
import io.batchledger.wire.Wire;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One partition's copy of every revision of every corrected event, and its equipment that has
 * events.
 */
final class CorrectionStore {
  private final PagedMap revisions;
  private final PagedMap routes;

  CorrectionStore(Scope shared) {
    revisions = shared.map("corrected-events");
    routes = shared.map("event-routes");
  }

  /** Tells whether the revision was new. */
  boolean add(String id, Input revision) {
    byte[] encoded = Wire.INPUT.encode(revision);
    return revisions.put(prefix(id, revision).raw(Sha256.of(encoded)).bytes(), encoded) == null;
  }

  boolean contains(String id, Input revision) {
    return revisions.get(prefix(id, revision).raw(Sha256.of(Wire.INPUT.encode(revision))).bytes())
        != null;
  }

  /** All revisions with an event's site and EntryID; none unless it was corrected. */
  List<Input> revisionsOf(String id, Input event) {
    List<Input> all = new ArrayList<>();
    revisions
        .withPrefix(prefix(id, event).bytes())
        .forEach(row -> all.add(Wire.INPUT.decode(row.value())));
    return all;
  }

  void addRoute(String route) {
    routes.put(route.getBytes(UTF_8), new byte[0]);
  }

  Iterable<String> routesOf(@Nullable String site) {
    return PagedMap.decoded(
        routes.withPrefix(Route.equipment(site, "").getBytes(UTF_8)),
        row -> new String(row.key(), UTF_8));
  }

  private static Packer prefix(String id, Input event) {
    return new Packer().term(requireNonNullElse(event.getSite(), "")).term(id);
  }
}
