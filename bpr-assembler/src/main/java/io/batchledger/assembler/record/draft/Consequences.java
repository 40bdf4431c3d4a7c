package io.batchledger.assembler.record.draft;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.record.entries.Allocations;
import io.batchledger.assembler.record.entries.NameStore;
import io.batchledger.assembler.record.entries.Timeline;
import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.avro.internal.ContextRequest;
import io.batchledger.avro.internal.Milestone;
import io.batchledger.avro.internal.RecordState;
import io.batchledger.avro.internal.Window;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.input.Route;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Works out what follows from a record's news: whether it has ended, what it claims of equipment,
 * and what it asks of the catalog.
 */
public final class Consequences {
  private Consequences() {}

  /**
   * Applies what follows from the inputs that the draft has just taken.
   *
   * @param windowsMayDiffer true if anything but the record's marks may have moved its windows
   */
  public static void settle(RecordDraft draft, boolean windowsMayDiffer) {
    RecordState state = draft.state;
    // The windows of a batch that was closed by hand grow with its last event.
    if (draft.timeline.settle()
        || windowsMayDiffer
        || (state.getEnded() && state.getEnd() == null)) {
      List<Milestone> marks = draft.timeline.marks();
      Timeline.Ending ending = draft.timeline.ending(marks);
      state.setEnded(ending.ended());
      state.setEnd(ending.time());
      claim(draft, marks);
    }
    ask(draft);
  }

  private static void claim(RecordDraft draft, List<Milestone> marks) {
    RecordState state = draft.state;
    Instant last =
        state.getEnd() != null ? state.getEnd() : draft.contents.lastTime(Container.EVENTS);
    SortedMap<String, List<Window>> windows = new TreeMap<>();
    Allocations.windows(marks, state.getEnded() && last != null ? Nanos.of(last) : Windows.OPEN)
        .forEach(
            (equipment, held) ->
                Stream.concat(Stream.of(equipment), draft.context.partsOf(equipment).stream())
                    .forEach(
                        part ->
                            windows
                                .computeIfAbsent(part, unused -> new ArrayList<>())
                                .addAll(held)));
    if (draft.allocations.claim(
        draft.id,
        windows,
        claim ->
            draft.work.send(
                Route.equipment(state.getSite(), claim.getEquipmentId()),
                signal -> signal.setClaim(claim)))) {
      state.setWindowsChanged(true);
      draft.series.markAttributed();
    }
  }

  private static void ask(RecordDraft draft) {
    RecordState state = draft.state;
    ContextRequest request =
        new ContextRequest(
            draft.id,
            state.getSite(),
            state.getBatchId(),
            HeaderXml.header(draft.header.current()),
            draft.contents.firstTime(Container.EVENTS),
            draft.names.first(NameStore.EQUIPMENT, NameStore.MOST),
            draft.names.first(NameStore.PERSON, NameStore.MOST));
    String digest = Sha256.hex(UnitOfWork.signal(signal -> signal.setContextRequest(request)));
    if (!digest.equals(state.getAsked())) {
      state.setAsked(digest);
      draft.work.send(Route.CATALOG, signal -> signal.setContextRequest(request));
    }
  }
}
