package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Entry;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.render.TimeText;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Input;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Ids;
import io.batchledger.input.Limits;
import io.batchledger.input.Rejections;
import io.batchledger.wire.Wire;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries that inputs give: which revision of each stands, and the Changes between its
 * revisions.
 *
 * <p>One EntryID may be sent again, replaced, corrected or voided, by several sources and in any
 * order. All that it was given is kept as a {@link RevisionHistory}, in order of rank:
 *
 * <pre>
 * plain, as they came        dated: corrections and voids, by their time
 * A ──Change──▶ B ──Change──▶ C (10:00) ──Change──▶ D (11:00)     D stands
 * </pre>
 *
 * <p>Invariant: the record shows the highest revision that is still live, unless that is a void,
 * and whatever it replaced can be read in a Change.
 */
public final class InputEntries {
  private final RevisionStore revisions;
  private final InputStore inputStore;
  private final RecordContents contents;
  private final SampleEntries samples;
  private final Timeline timeline;

  public InputEntries(
      Scope scope,
      InputStore inputStore,
      RecordContents contents,
      SampleEntries samples,
      Timeline timeline) {
    this.revisions = new RevisionStore(scope);
    this.inputStore = inputStore;
    this.contents = contents;
    this.samples = samples;
    this.timeline = timeline;
  }

  /**
   * Takes an input, or throws {@link BadInputException} and changes nothing.
   *
   * @param keep stores the input if it is new, and gives its address
   * @return false for a duplicate
   */
  public boolean take(Entry entry, Input input, LongSupplier keep, int source, int flags) {
    Leaf leaf = Leaf.of(entry);
    Correction correction = input.getCorrection();
    Revision incoming =
        new Revision(
            Revision.contentOf(leaf, input),
            correction == null ? null : Revision.Dated.of(correction),
            0,
            source,
            flags);
    RevisionHistory stored = revisions.find(entry.id());
    if (stored == null && correction == null) {
      checkRoom(leaf, input);
      Revision first = incoming.at(keep.getAsLong());
      revisions.putFirst(entry.id(), first);
      show(leaf, input, first);
      return true;
    }
    RevisionHistory history = requireNonNullElseGet(stored, RevisionHistory::empty);
    Revision before = history.current();
    boolean isNew = !history.absorbs(incoming);
    if (isNew) {
      if (history.size() >= Limits.REVISIONS) {
        throw new BadInputException(
            "the entry "
                + entry.id()
                + " was replaced "
                + Limits.REVISIONS
                + " times already; give each entry an id of its own");
      }
      checkRoom(leaf, input);
      insert(entry.id(), history, incoming.at(keep.getAsLong()));
    }
    return save(entry.id(), history, before) || isNew;
  }

  /** The input that an entry stands for now. */
  public @Nullable Input current(String id) {
    Revision current = history(id).current();
    return current == null ? null : inputStore.get(current.address());
  }

  /** Whether no correction of the entry is dated later than this one. */
  public boolean wouldStand(String id, Correction correction) {
    return history(id).wouldStand(voiding(correction));
  }

  /** Takes an entry out. Only a correction with a later date brings it back. */
  public void voidEntry(String id, Correction why) {
    RevisionHistory history = history(id);
    Revision before = history.current();
    Input input = new Input();
    input.setCorrection(why);
    insert(id, history, voiding(why).at(inputStore.add(Wire.INPUT.encode(input))));
    save(id, history, before);
  }

  /** The EntryIDs that inputs gave, from this one on, in an order that never changes. */
  public Iterable<String> idsFrom(String id) {
    return revisions.idsFrom(id);
  }

  /** Takes out what only these sources brought to an entry. Tells whether that changed it. */
  public boolean withdraw(String id, Set<Integer> sources, Cause cause) {
    return drop(
        id,
        history(id),
        revision -> sources.contains(revision.source()),
        Revision.WITHDRAWN,
        cause,
        TimeText.compact(requireNonNull(cause.time())));
  }

  /** The EntryIDs of the notices of rejections, whether they stand or not. */
  Iterable<String> noticeIds() {
    return revisions.ids(Rejections.NOTICE, Rejections.NOTICE.length() + 16);
  }

  /** Takes out a notice. It comes back if another upload is rejected in the same way. */
  void endNotice(String id, Cause cause, String label) {
    drop(id, history(id), revision -> true, Revision.WITHDRAWN, cause, label);
  }

  /** Brings back a notice that was ended, and tells whether it stands again. */
  boolean restoreNotice(String id) {
    RevisionHistory history = history(id);
    Revision before = history.current();
    history.replaceAll(revision -> revision.with(Revision.WITHDRAWN, false));
    return save(id, history, before);
  }

  /** Takes out an attributed event that no window covers any more. */
  void release(Entry entry, Input input, Cause cause, String label) {
    UUID content = Revision.contentOf(Leaf.of(entry), input);
    drop(
        entry.id(),
        history(entry.id()),
        revision -> revision.is(Revision.ATTRIBUTED) && revision.content().equals(content),
        Revision.OUTSIDE,
        cause,
        label);
  }

  private boolean drop(
      String id,
      RevisionHistory history,
      Predicate<Revision> which,
      int flag,
      Cause cause,
      String label) {
    Revision before = history.current();
    history.replaceAll(revision -> which.test(revision) ? revision.with(flag, true) : revision);
    Revision after = history.current();
    save(id, history, before);
    if (before == null || (after != null && after.content().equals(before.content()))) {
      return false;
    }
    putChange(id, label, cause, before, after);
    return true;
  }

  private void insert(String id, RevisionHistory history, Revision revision) {
    int at = history.insert(revision);
    Revision previous = history.liveBefore(at);
    if (revision.dated() != null) {
      putChange(id, previous, revision);
    } else if (previous != null) {
      putChange(id, Long.toString(history.rank(at)), Cause.REPLACED, previous, revision);
    }
    // If a later-dated correction arrived earlier, it now replaces this revision, so its Change is
    // written anew.
    Revision next = history.at(at + 1);
    if (next != null) {
      putChange(id, revision, next);
    }
  }

  private void putChange(String id, @Nullable Revision before, Revision dated) {
    Correction why = requireNonNull(inputStore.get(dated.address()).getCorrection());
    putChange(
        id, dated.label(), Cause.of(dated.isVoid() ? "Voided" : "Corrected", why), before, dated);
  }

  private void putChange(
      String id, String label, Cause cause, @Nullable Revision before, @Nullable Revision after) {
    contents.put(
        ChangeXml.entry(
            "change/" + id + "/" + label,
            id,
            cause,
            ChangeXml.differences(element(id, before), element(id, after))));
  }

  private @Nullable Element element(String id, @Nullable Revision revision) {
    return revision == null || revision.isVoid()
        ? null
        : InputXml.entry(id, inputStore.get(revision.address())).element();
  }

  /** Stores a history, and tells whether another revision stands than before. */
  private boolean save(String id, RevisionHistory history, @Nullable Revision before) {
    revisions.put(id, history);
    Revision after = history.current();
    if (before == null
        ? after == null
        : after != null
            && before.address() == after.address()
            && before.is(Revision.ATTRIBUTED) == after.is(Revision.ATTRIBUTED)) {
      return false;
    }
    if (before != null) {
      Input input = inputStore.get(before.address());
      hide(InputXml.entry(id, input), input, before);
    }
    if (after != null) {
      Input input = inputStore.get(after.address());
      show(Leaf.of(InputXml.entry(id, input)), input, after);
    }
    return true;
  }

  private void show(Leaf leaf, Input input, Revision revision) {
    if (input.getResult() != null) {
      samples.add(input.getResult(), leaf, revision.address());
      return;
    }
    contents.put(leaf, input.getEntry() == null ? List.of(input) : List.of());
    if (!revision.is(Revision.ATTRIBUTED)) {
      timeline.add(leaf.entry());
    }
  }

  private void hide(Entry entry, Input input, Revision revision) {
    if (input.getResult() != null) {
      samples.remove(input.getResult(), entry.id());
      return;
    }
    contents.remove(EntryPosition.of(entry));
    if (!revision.is(Revision.ATTRIBUTED)) {
      timeline.remove(entry);
    }
  }

  private void checkRoom(Leaf leaf, Input input) {
    Limits.checkEntry(leaf.xml().length);
    if (input.getResult() != null) {
      samples.checkRoom(input.getResult(), leaf);
    }
    // The notice of a full record must still get in.
    if (contents.size() >= Limits.ENTRIES_PER_RECORD && !Ids.isOwn(leaf.entry().id())) {
      throw new BadInputException("the record holds 5,000,000 entries, which is the limit");
    }
    if (leaf.entry().container() == Container.NESTED_RECORD
        && contents.anyMatch(Container.NESTED_RECORD, id -> !id.equals(leaf.entry().id()))) {
      throw new BadInputException(
          "V0600 lets a record hold one nested record, and this one holds another");
    }
  }

  private RevisionHistory history(String id) {
    return requireNonNullElseGet(revisions.find(id), RevisionHistory::empty);
  }

  private static Revision voiding(Correction why) {
    return new Revision(Revision.NO_CONTENT, Revision.Dated.of(why), 0, 0, 0);
  }
}
