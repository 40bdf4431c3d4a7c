package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.render.TimeText;
import io.batchledger.assembler.runtime.Packer;
import io.batchledger.assembler.runtime.PagedMap;
import io.batchledger.assembler.runtime.Scope;
import io.batchledger.assembler.runtime.Unpacker;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Input;
import io.batchledger.avro.internal.Gap;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Ids;
import io.batchledger.input.Route;
import io.batchledger.wire.Nanos;
import io.batchledger.wire.Wire;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Events and gaps that came by way of their equipment. An open window lets in more than may turn
 * out to belong, so they wait here, and join the record only when a version is cut.
 */
public final class AttributedEvents {
  public static final Cause OUTSIDE =
      new Cause(
          "Left the record: later events show that it does not fall in the time that the batch held its equipment",
          null,
          null);

  private final PagedMap events;
  private final PagedMap gaps;
  private final InputStore inputStore;
  private final InputEntries entries;

  /** An event or gap with what is needed to test it against the windows. */
  private record Candidate(
      String equipment, long first, long last, long address, int source, boolean admitted) {
    static Candidate decode(byte[] stored) {
      Unpacker in = new Unpacker(stored);
      return new Candidate(
          in.text(), in.sortable(), in.sortable(), in.count(), in.smallCount(), in.count() == 1);
    }

    byte[] encode(boolean isAdmitted) {
      return new Packer()
          .text(equipment)
          .sortable(first)
          .sortable(last)
          .count(address)
          .count(source)
          .count(isAdmitted ? 1 : 0)
          .bytes();
    }
  }

  public AttributedEvents(Scope scope, InputStore inputStore, InputEntries entries) {
    this.events = scope.map("attributed");
    this.gaps = scope.map("gaps");
    this.inputStore = inputStore;
    this.entries = entries;
  }

  /** Tells whether the event was new. */
  public boolean take(Input input, int source) {
    Entry entry = InputXml.entry(input);
    long time = Nanos.of(requireNonNull(entry.time()));

    Packer key = new Packer().term(entry.id());
    Correction correction = input.getCorrection();
    new Revision(
            Revision.contentOf(Leaf.of(entry), input),
            correction == null ? null : Revision.Dated.of(correction),
            0,
            source,
            0)
        .write(key);
    return add(events, key.bytes(), input, time, time, source);
  }

  /** Tells whether the gap was new. */
  public boolean take(Gap gap) {
    Input input = new Input();
    input.setEvent(Notices.gap(gap));
    String id =
        "record/gap/"
            + Ids.escape(gap.getEquipmentId())
            + (gap.getTag() == null ? "" : "/" + Ids.escape(gap.getTag()))
            + "/"
            + TimeText.compact(Nanos.toInstant(gap.getFirst()))
            + "-"
            + TimeText.compact(Nanos.toInstant(gap.getLast()));
    return add(gaps, new Packer().term(id).bytes(), input, gap.getFirst(), gap.getLast(), 0);
  }

  /**
   * Lets in what the windows cover, and takes out what they no longer do. Gives those that the
   * record has no room for to {@code refuse}.
   */
  public void admit(Allocations allocations, int version, BiConsumer<Input, String> refuse) {
    Map<String, Windows> windows = new HashMap<>();
    Predicate<Candidate> covered =
        candidate ->
            windows
                .computeIfAbsent(candidate.equipment(), allocations::of)
                .overlaps(candidate.first(), candidate.last());
    for (PagedMap map : List.of(events, gaps)) {
      String id = "";
      boolean whole = false;
      for (PagedMap.Row row : map.all()) {
        String rowId = new Unpacker(row.key()).term();
        if (!rowId.equals(id)) {
          id = rowId;
          whole = belongsWhole(id, covered);
        }
        Candidate candidate = Candidate.decode(row.value());
        boolean belongs = whole || covered.test(candidate);
        if (belongs != candidate.admitted()) {
          map.put(row.key(), candidate.encode(belongs));
          move(id, candidate, "outside-" + version, refuse);
        }
      }
    }
  }

  /**
   * A correction may move an event into a window or out of one, so a corrected event belongs with
   * all its revisions if any of them does.
   */
  private boolean belongsWhole(String id, Predicate<Candidate> covered) {
    boolean corrected = false;
    boolean any = false;
    for (PagedMap.Row row : events.withPrefix(new Packer().term(id).bytes())) {
      Unpacker key = new Unpacker(row.key());
      key.term();
      corrected |= Revision.read(key).dated() != null;
      any |= covered.test(Candidate.decode(row.value()));
    }
    return corrected && any;
  }

  private void move(
      String id, Candidate candidate, String label, BiConsumer<Input, String> refuse) {
    Input input = inputStore.get(candidate.address());
    Entry entry = InputXml.entry(id, input);
    if (candidate.admitted()) {
      entries.release(entry, input, OUTSIDE, label);
      return;
    }
    try {
      entries.take(entry, input, candidate::address, candidate.source(), Revision.ATTRIBUTED);
    } catch (BadInputException e) {
      refuse.accept(input, e.reason());
    }
  }

  private boolean add(PagedMap map, byte[] key, Input input, long first, long last, int source) {
    if (map.get(key) != null) {
      return false;
    }
    map.put(
        key,
        new Candidate(
                requireNonNull(Route.equipmentOf(input)),
                first,
                last,
                inputStore.add(Wire.INPUT.encode(input)),
                source,
                false)
            .encode(false));
    return true;
  }
}
