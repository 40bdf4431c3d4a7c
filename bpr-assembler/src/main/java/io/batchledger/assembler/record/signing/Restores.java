package io.batchledger.assembler.record.signing;

import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.NamedValue;
import io.batchledger.avro.internal.LostTime;
import io.batchledger.avro.internal.Stored;
import io.batchledger.input.Route;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Notes in each record that a restore may have lost a part of it, such as a rejection.
 *
 * <p>Nobody knows which records were touched after the backup; some may not be in it at all. So
 * every batch that began before the restore gets the notice, once, in its next version.
 */
public final class Restores {
  private static final NamedValue<List<LostTime>> SEEN =
      new NamedValue<>("restores", Stored::getRestores, Stored::setRestores);

  private Restores() {}

  /** Keeps the notice of a restore for all the records of this partition. */
  public static void take(UnitOfWork work, LostTime lost) {
    List<LostTime> seen = new ArrayList<>(SEEN.get(work.shared(), List.of()));
    // A wrong clock must not give the notice to batches that have yet to begin.
    seen.add(new LostTime(lost.getFrom(), Collections.min(List.of(lost.getTo(), work.now()))));
    SEEN.put(work.shared(), seen);
  }

  /** Adds the notices that a record is owed, and tells whether there were any. */
  static boolean noteIn(RecordDraft draft, Supplier<@Nullable Instant> batchStart) {
    boolean added = false;
    for (LostTime lost : SEEN.get(draft.work.shared(), List.of())) {
      Instant start = batchStart.get();
      String entryId = "record/restored/" + lost.getTo().toEpochMilli();
      if ((draft.state.getCreatedAt().isBefore(lost.getTo())
              || (start != null && start.isBefore(lost.getTo())))
          && draft.work.scope(Route.record(draft.id)).mark(entryId)) {
        draft.contents.put(entryId, Notices.restored(lost.getFrom(), lost.getTo()));
        added = true;
      }
    }
    return added;
  }
}
