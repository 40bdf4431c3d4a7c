package io.batchledger.assembler.record.signing;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.record.draft.RecordDraft;
import io.batchledger.assembler.record.draft.VoidingStore.Progress;
import io.batchledger.assembler.record.series.SeriesKey;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.TimeText;
import io.batchledger.avro.Correction;
import io.batchledger.input.Ids;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Takes an upload out of a record. It has to visit every entry and reading, which in a large record
 * would outlast a transaction, so it stops when time is up and stores its place.
 */
final class UploadVoiding {
  private static final int ENTRIES_BETWEEN_LOOKS = 500;

  private final RecordDraft draft;
  private final String upload;
  private final Set<Integer> sources;
  private final Correction why;
  private final Cause cause;
  private final boolean everywhere;

  /**
   * An upload that is voided {@code everywhere} leaves a record alone to which it brought only
   * duplicates.
   */
  UploadVoiding(RecordDraft draft, String upload, Correction why, boolean everywhere) {
    this.everywhere = everywhere;
    this.draft = draft;
    this.upload = upload;
    this.sources = draft.sources.ofUpload(upload);
    this.why = why;
    this.cause =
        new Cause(
            Cause.of("Voided", why).description() + " with the upload " + upload,
            why.getTime(),
            why.getReason());
  }

  /** Refuses an upload that the record does not know, or notes that the work has begun. */
  void begin() {
    ReviewActions.require(
        !sources.isEmpty() && !upload.isEmpty(),
        "the record holds nothing of the upload " + upload);
    draft.voiding.put(Progress.START);
  }

  /** Does one slice, and tells whether that was the last. */
  boolean proceed(BooleanSupplier timeLeft) {
    Progress from = requireNonNull(draft.voiding.get());
    boolean changed = from.changed();
    int seen = 0;
    if (from.nextEntry() != null) {
      for (String id : draft.entries.idsFrom(from.nextEntry())) {
        if (++seen % ENTRIES_BETWEEN_LOOKS == 0 && !timeLeft.getAsBoolean()) {
          return pauseAt(new Progress(id, 0, changed));
        }
        changed |= draft.entries.withdraw(id, sources, cause);
      }
    }
    int place = 0;
    for (SeriesKey series : draft.series.keys()) {
      if (place > from.seriesDone() && !timeLeft.getAsBoolean()) {
        return pauseAt(new Progress(null, place, changed));
      }
      if (place++ >= from.seriesDone()) {
        changed |=
            draft.series.flag(
                series, reading -> sources.contains(reading.source()), Reading.WITHDRAWN, cause);
      }
    }
    draft.attributed.forget(sources);
    changed |= draft.mending.undo(sources);
    boolean setHeader = draft.headerUploads.contains(upload);
    if (setHeader || (!changed && !everywhere)) {
      draft.headerUploads.remove(upload);
      draft.contents.put(
          ChangeXml.entry(
              "change/record/" + TimeText.compact(why.getTime()),
              Ids.RECORD,
              cause,
              List.of(
                  ChangeXml.field(
                      setHeader ? "Upload whose header fields stay" : "Upload", upload))));
    }
    draft.voiding.clear();
    return true;
  }

  private boolean pauseAt(Progress progress) {
    draft.voiding.put(progress);
    draft.names.settle();
    return false;
  }
}
