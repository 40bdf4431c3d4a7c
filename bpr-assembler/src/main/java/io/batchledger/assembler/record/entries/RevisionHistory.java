package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that one EntryID was given, in order of rank: plain revisions as they came, then dated ones
 * by their time.
 */
final class RevisionHistory {
  /** Bounds the cost of a source that sends the same entry in ever new uploads. */
  private static final int MOST_COPIES = 16;

  private static final Comparator<Revision> BY_DATE =
      Comparator.<Revision>comparingLong(revision -> requireNonNull(revision.dated()).time())
          .thenComparing(Revision::content)
          .thenComparingLong(revision -> requireNonNull(revision.dated()).cause());

  /** Copies of one input stand next to each other. */
  private final List<Revision> revisions;

  /** Takes the list over, and changes it. */
  RevisionHistory(List<Revision> revisions) {
    this.revisions = revisions;
  }

  static RevisionHistory empty() {
    return new RevisionHistory(new ArrayList<>());
  }

  void forEach(Consumer<Revision> visitor) {
    revisions.forEach(visitor);
  }

  int size() {
    return revisions.size();
  }

  /** What stands in the record, if anything; of several copies, one that named the batch. */
  @Nullable Revision current() {
    Revision top = liveBefore(revisions.size());
    if (top == null || top.isVoid()) {
      return null;
    }
    return revisions.stream()
        .filter(copy -> copy.isCopyOf(top) && copy.isLive() && !copy.is(Revision.ATTRIBUTED))
        .findFirst()
        .orElse(top);
  }

  /**
   * Whether the input says nothing new. If so, its source is noted, so that voiding another upload
   * leaves the entry.
   */
  boolean absorbs(Revision incoming) {
    int last = -1;
    int copies = 0;
    for (int i = 0; i < revisions.size(); i++) {
      Revision known = revisions.get(i);
      if (known.isCopyOf(incoming)) {
        if (known.source() == incoming.source()
            && known.is(Revision.ATTRIBUTED) == incoming.is(Revision.ATTRIBUTED)) {
          revisions.set(i, known.with(Revision.OUTSIDE, false));
          return true;
        }
        last = i;
        copies += known.isLive() ? 1 : 0;
      }
    }
    if (last >= 0 && copies < MOST_COPIES) {
      revisions.add(last + 1, incoming.at(revisions.get(last).address()));
    }
    return last >= 0 || repeatsCorrection(incoming);
  }

  /** Adds a new revision, and gives its index. */
  int insert(Revision incoming) {
    int index = revisions.size();
    while (index > 0 && outranks(revisions.get(index - 1), incoming)) {
      index--;
    }
    revisions.add(index, incoming);
    return index;
  }

  @Nullable Revision at(int index) {
    return index < revisions.size() ? revisions.get(index) : null;
  }

  @Nullable Revision liveBefore(int index) {
    for (int i = index - 1; i >= 0; i--) {
      if (revisions.get(i).isLive()) {
        return revisions.get(i);
      }
    }
    return null;
  }

  /** How many different inputs rank below an index. */
  long rank(int index) {
    return revisions.subList(0, index).stream().map(Revision::address).distinct().count();
  }

  /** Whether a dated revision would stand. */
  boolean wouldStand(Revision incoming) {
    return revisions.stream().noneMatch(known -> known.isLive() && outranks(known, incoming));
  }

  void replaceAll(UnaryOperator<Revision> change) {
    revisions.replaceAll(change);
  }

  /** A source that exports its corrected value as a plain one replaces nothing. */
  private boolean repeatsCorrection(Revision incoming) {
    return incoming.dated() == null
        && !revisions.isEmpty()
        && revisions.get(0).dated() == null
        && revisions.stream()
            .anyMatch(known -> known.isLive() && known.content().equals(incoming.content()));
  }

  private static boolean outranks(Revision known, Revision incoming) {
    return known.dated() != null
        && (incoming.dated() == null || BY_DATE.compare(known, incoming) > 0);
  }
}
