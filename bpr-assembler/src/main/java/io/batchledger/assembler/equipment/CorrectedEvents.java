package io.batchledger.assembler.equipment;

import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.Input;
import io.batchledger.input.Route;
import java.util.List;

/**
 * Brings the revisions of a corrected event together, on whatever equipment each came.
 *
 * <p>A correction may move an alarm from unit U1 to U2, and is routed to U2, which knows nothing of
 * U1. An index of all events would double the cost of each. But corrections are rare, so only their
 * events are told to every partition, and each partition asks its own equipment.
 *
 * <pre>
 * correction ─▶ U2 ─▶ all partitions ─▶ U1 ─▶ the batch on U1
 *                                        └──▶ all partitions ─▶ U2 ─▶ the batch on U2
 * </pre>
 *
 * <p>Invariant: once the messages have settled, a record whose windows cover any revision of a
 * corrected event has been sent all of them.
 */
public final class CorrectedEvents {
  private final UnitOfWork work;
  private final CorrectionStore store;

  public CorrectedEvents(UnitOfWork work) {
    this.work = work;
    this.store = new CorrectionStore(work.shared());
  }

  /**
   * Takes a revision that an equipment has told, and has each equipment here with that ID act on
   * it.
   */
  public void hear(Input revision) {
    String id = InputXml.entry(revision).id();
    if (!store.add(id, revision)) {
      return;
    }
    if (work.isFirst("event-routes-listed")) {
      // Release 0.1.0 kept no list, but all equipment that holds data has a time to expire.
      work.expiries().forEach(item -> store.addRoute(item.route()));
    }
    for (String route : store.routesOf(revision.getSite())) {
      if (!new EventStore(work.scope(route)).revisionsOf(id).isEmpty()) {
        work.queue(route, signal -> signal.setRevision(revision));
      }
    }
  }

  /** Tells every partition of a revision, unless this one has heard of it. */
  void tell(String id, Input revision) {
    if (!store.contains(id, revision)) {
      byte[] signal = UnitOfWork.signal(each -> each.setRevision(revision));
      for (int partition = 0; partition < work.partition().count(); partition++) {
        work.sendTo(partition, Route.REVISIONS + partition, signal);
      }
    }
  }

  /** What this partition has heard under an event's ID. */
  List<Input> heard(String id, Input event) {
    return store.revisionsOf(id, event);
  }

  /** Notes that an equipment has events, so that it is asked. */
  void enrol(String route) {
    store.addRoute(route);
  }
}
