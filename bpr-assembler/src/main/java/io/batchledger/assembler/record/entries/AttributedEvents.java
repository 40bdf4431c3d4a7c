package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.record.entries.CandidateStore.Candidate;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.render.TimeText;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Input;
import io.batchledger.avro.internal.Gap;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Ids;
import io.batchledger.input.Route;
import io.batchledger.wire.Nanos;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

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

  private final CandidateStore events;
  private final CandidateStore gaps;
  private final InputStore inputStore;
  private final InputEntries entries;

  public AttributedEvents(Scope scope, InputStore inputStore, InputEntries entries) {
    this.events = new CandidateStore(scope, "attributed", inputStore);
    this.gaps = new CandidateStore(scope, "gaps", inputStore);
    this.inputStore = inputStore;
    this.entries = entries;
  }

  /** Tells whether the event was new. */
  public boolean take(Input input, int source) {
    Entry entry = InputXml.entry(input);
    long time = Nanos.of(requireNonNull(entry.time()));

    Correction correction = input.getCorrection();
    Revision revision =
        new Revision(
            Revision.contentOf(Leaf.of(entry), input),
            correction == null ? null : Revision.Dated.of(correction),
            0,
            source,
            0);
    return events.add(entry.id(), revision, input, time, time);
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
    return gaps.add(id, null, input, gap.getFirst(), gap.getLast());
  }

  /**
   * Drops the events of these sources that are not in the record, so that no later window lets them
   * in.
   */
  public void forget(Set<Integer> sources) {
    List<Candidate> unwanted = new ArrayList<>();
    for (Candidate candidate : events.all()) {
      if (!candidate.admitted() && sources.contains(candidate.source())) {
        unwanted.add(candidate);
      }
    }
    unwanted.forEach(events::remove);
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
    for (CandidateStore store : List.of(events, gaps)) {
      String id = "";
      Predicate<Candidate> follows = unused -> false;
      for (Candidate candidate : store.all()) {
        if (!candidate.id().equals(id)) {
          id = candidate.id();
          follows = followsItsEvent(id, covered);
        }

        boolean belongs = follows.test(candidate) || covered.test(candidate);
        if (belongs != candidate.admitted()) {
          store.setAdmitted(candidate, belongs);
          move(id, candidate, "outside-" + version, refuse);
        }
      }
    }
  }

  /**
   * A correction may move an event into a window or out of one, or to another unit, so a corrected
   * event belongs with all its revisions if any of them does. But where several units have an
   * original under one ID, each numbers its own events, and a correction stays with its unit.
   */
  private Predicate<Candidate> followsItsEvent(String id, Predicate<Candidate> covered) {
    if (!events.isCorrected(id)) {
      return unused -> false;
    }
    List<Candidate> all = new ArrayList<>();
    events.withId(id).forEach(all::add);
    Set<UUID> corrections =
        all.stream()
            .map(CandidateStore::revisionOf)
            .filter(revision -> revision.dated() != null)
            .map(Revision::content)
            .collect(Collectors.toSet());
    Predicate<Candidate> isCorrection =
        revision -> corrections.contains(CandidateStore.revisionOf(revision).content());
    Set<String> withOriginal = units(all, isCorrection.negate());
    Set<String> belonging = units(all, covered);
    if (withOriginal.size() <= 1) {
      return unused -> !belonging.isEmpty();
    }
    belonging.retainAll(units(all, isCorrection));
    return revision -> belonging.contains(unitOf(revision));
  }

  private static Set<String> units(List<Candidate> revisions, Predicate<Candidate> which) {
    return revisions.stream()
        .filter(which)
        .map(AttributedEvents::unitOf)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static String unitOf(Candidate revision) {
    return Route.equipment(null, revision.equipment());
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
}
