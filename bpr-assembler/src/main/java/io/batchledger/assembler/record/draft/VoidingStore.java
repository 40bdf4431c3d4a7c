package io.batchledger.assembler.record.draft;

import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import org.jspecify.annotations.Nullable;

/** How far the voiding of an upload has come, between two of its slices. */
public final class VoidingStore {
  private static final String NAME = "voiding";

  private final Scope scope;

  /**
   * A place in the record.
   *
   * @param nextEntry the EntryID to go on at: empty at the start, null once all entries are done
   * @param seriesDone how many series are done
   * @param changed whether anything has left the record so far
   */
  public record Progress(@Nullable String nextEntry, int seriesDone, boolean changed) {
    public static final Progress START = new Progress("", 0, false);
  }

  VoidingStore(Scope scope) {
    this.scope = scope;
  }

  /** Null unless a voiding is under way. */
  public @Nullable Progress get() {
    byte[] stored = scope.get(NAME);
    if (stored == null) {
      return null;
    }
    Unpacker in = new Unpacker(stored);
    int seriesDone = in.smallCount();
    boolean changed = in.count() == 1;
    return new Progress(in.hasMore() ? in.text() : null, seriesDone, changed);
  }

  public void put(Progress progress) {
    Packer out = new Packer().count(progress.seriesDone()).count(progress.changed() ? 1 : 0);
    scope.put(NAME, (progress.nextEntry() == null ? out : out.text(progress.nextEntry())).bytes());
  }

  public void clear() {
    scope.delete(NAME);
  }
}
