package io.batchledger.assembler.record;

import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.avro.internal.Fetch;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.input.Route;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gets a running batch the latest readings before its timer cuts a version. Equipment lets those of
 * an open window gather, so the record asks each that it holds, and waits for the answers.
 */
final class ReadingFetch {
  /** Equipment that is parked does not answer. Its readings then come in a later version. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final RecordDraft draft;
  private final RecordState state;

  ReadingFetch(RecordDraft draft) {
    this.draft = draft;
    this.state = draft.state;
  }

  /** Asks, unless this version has asked already, and tells whether there is anything to await. */
  boolean start() {
    if (state.getFetch() != null) {
      return false;
    }
    List<String> routes =
        draft.allocations.stillHeld().stream()
            .map(equipment -> Route.equipment(state.getSite(), equipment))
            .distinct()
            .toList();
    if (routes.isEmpty()) {
      return false;
    }
    routes.forEach(route -> draft.work.send(route, signal -> signal.setFetch(draft.id)));
    state.setFetch(new Fetch(routes.size(), draft.work.now().plus(PATIENCE).toEpochMilli()));
    return true;
  }

  void answered() {
    Fetch fetch = state.getFetch();
    if (fetch != null) {
      fetch.setAwaited(fetch.getAwaited() - 1);
      if (fetch.getAwaited() == 0) {
        fetch.setUntil(draft.work.now().toEpochMilli());
      }
    }
  }

  /** When the version is due, in milliseconds, if it has asked. */
  @Nullable Long due() {
    Fetch fetch = state.getFetch();
    return fetch == null ? null : fetch.getUntil();
  }

  void end() {
    state.setFetch(null);
  }
}
