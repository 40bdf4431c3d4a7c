package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.EventXml;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.internal.Milestone;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Ids;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a record's own events say of its runs, its equipment and its steps. */
public final class Timeline {
  /** Those that decide the end and the windows. */
  private final MilestoneStore marks;

  /** Steps and material use, which may be many and are read only to derive context. */
  private final MilestoneStore activities;

  private final NameStore names;
  private boolean changed;

  /** Whether a batch has ended, and when, if its events say so. */
  public record Ending(boolean ended, @Nullable Instant time) {}

  public Timeline(Scope scope, NameStore names) {
    this.marks = new MilestoneStore(scope, "marks");
    this.activities = new MilestoneStore(scope, "doings");
    this.names = names;
  }

  public void add(Entry entry) {
    Milestone milestone = note(entry, 1);
    if (milestone != null) {
      storeOf(milestone).put(EntryPosition.of(entry), milestone);
    }
  }

  public void remove(Entry entry) {
    Milestone milestone = note(entry, -1);
    if (milestone != null) {
      storeOf(milestone).remove(EntryPosition.of(entry));
    }
  }

  /**
   * Stores what was noted, and tells whether the end, the windows or the names may have changed
   * since the last call.
   */
  public boolean settle() {
    boolean any = names.settle() || changed;
    changed = false;
    return any;
  }

  /** The marks in order of time. */
  public List<Milestone> marks() {
    return marks.all();
  }

  /** All milestones in order of time. */
  public List<Milestone> milestones() {
    List<Milestone> all = marks.all();
    all.addAll(activities.all());
    all.sort(
        Comparator.comparing(
                (Milestone milestone) -> requireNonNullElse(milestone.getTime(), Instant.MIN))
            .thenComparing(Milestone::getEntryId));
    return all;
  }

  /** Events that name no run form one only if they tell of the batch's own state. */
  public Ending ending(List<Milestone> marked) {
    Set<String> runs = new HashSet<>(names.first(NameStore.RUN, Integer.MAX_VALUE));
    Map<String, Optional<Instant>> ends = new HashMap<>();
    boolean closed = false;
    for (Milestone mark : marked) {
      switch (mark.getKind()) {
        case STATE -> runs.add(mark.getRun());
        case END ->
            ends.merge(
                mark.getRun(),
                Optional.ofNullable(mark.getTime()),
                (first, later) -> first.or(() -> later));
        case CLOSED -> closed = true;
        default -> {}
      }
    }
    if (ends.isEmpty() || !ends.keySet().containsAll(runs)) {
      return new Ending(closed, null);
    }
    return new Ending(
        true,
        ends.values().stream()
            .flatMap(Optional::stream)
            .max(Comparator.naturalOrder())
            .orElse(null));
  }

  private @Nullable Milestone note(Entry entry, int change) {
    if (entry.container() != Container.EVENTS) {
      return null;
    }
    for (Element child : entry.element().children()) {
      switch (child.name()) {
        case "EquipmentID" -> names.count(NameStore.EQUIPMENT, child.text(), change);
        case "PersonID" ->
            names.count(NameStore.PERSON, Ids.isOwn(entry.id()) ? null : child.text(), change);
        default -> {}
      }
    }
    names.count(NameStore.RUN, Milestones.attribute(entry.element(), EventXml.RUN), change);
    return Milestones.of(entry);
  }

  private MilestoneStore storeOf(Milestone milestone) {
    boolean activity =
        switch (milestone.getKind()) {
          case STEP, CONSUME, PRODUCE -> true;
          default -> false;
        };
    changed |= !activity;
    return activity ? activities : marks;
  }
}
