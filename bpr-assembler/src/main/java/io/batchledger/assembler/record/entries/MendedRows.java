package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.render.TimeText;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Series;
import io.batchledger.input.Rejections;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends the notice of a rejected row once a later upload brings that row in a form that can be read.
 *
 * <p>Nothing links the two but their content, so each new input is held against the rejected rows.
 * The later upload may still hold the bad row too, and its rejection may arrive after the input. So
 * a match waits until the next version is cut.
 *
 * <p>Invariant: a notice leaves only through a Change that holds the rejected row and names what it
 * became, never because of an upload that had the row rejected, and only while that upload stands.
 */
public final class MendedRows {
  /** Bounds what each input costs in a record with very many rejections. */
  private static final int MOST_ROWS = 200;

  private final MendStore store;
  private final InputEntries entries;
  private @Nullable List<RejectedRow> open;

  public MendedRows(Scope scope, InputEntries entries) {
    this.store = new MendStore(scope);
    this.entries = entries;
  }

  /** Notes that an upload had a row rejected. */
  public void rejected(String notice, @Nullable Origin origin) {
    if (origin != null && origin.getUpload() != null) {
      store.noteRejection(notice, origin.getUpload());
    }
    open = null;
  }

  /** Takes an input that gave a new entry. It mends one row at most. */
  public void offer(Input input, int source) {
    Origin origin = input.getOrigin();
    if (origin != null && hasOpenRows(origin)) {
      candidates(origin)
          .filter(row -> row.isMendedBy(input, origin))
          .min(Comparator.comparing(row -> !row.isOnLineOf(origin)))
          .ifPresent(row -> mend(row, source, origin, "the entry " + InputXml.entry(input).id()));
    }
  }

  /**
   * Takes the new readings of a series. A row of readings says too little to be known alone.
   *
   * @param overlaps whether the series also held known readings, as a mended file does
   */
  public void offer(Input input, int source, List<Reading> added, boolean overlaps) {
    Origin origin = input.getOrigin();
    if (origin == null || !overlaps || !hasOpenRows(origin)) {
      return;
    }
    Series series = requireNonNull(input.getSeries());
    for (Reading reading : added.subList(0, Math.min(added.size(), MOST_ROWS))) {
      candidates(origin)
          .filter(row -> row.shows(reading, series.getAxis()))
          .findFirst()
          .ifPresent(
              row ->
                  mend(
                      row,
                      source,
                      origin,
                      "a reading of "
                          + series.getTag()
                          + " at "
                          + TimeText.text(reading.time(), series.getAxis())));
    }
  }

  /** Ends the notices of the rows that were mended since the last version. */
  public void apply(int version) {
    for (MendStore.Mend mend : store.takeWaiting()) {
      if (!store.wasRejectedIn(mend.notice(), mend.upload())) {
        entries.endNotice(
            mend.notice(),
            new Cause("Mended", null, "The rejected row came again, and is now " + mend.entry()),
            Rejections.MENDED + version);
        store.addApplied(mend);
      }
    }
    open = null;
  }

  /** Brings back the notices that these sources had ended, and tells whether there were any. */
  public boolean undo(Set<Integer> sources) {
    boolean any = false;
    for (MendStore.Mend mend : store.takeApplied(sources)) {
      any |= entries.restoreNotice(mend.notice());
    }
    open = null;
    return any;
  }

  /** A row with several bad cells has a notice for each. */
  private void mend(RejectedRow row, int source, Origin origin, String entry) {
    for (RejectedRow same : List.copyOf(rows())) {
      if (same.text().equals(row.text())) {
        store.addWaiting(
            new MendStore.Mend(same.notice(), source, requireNonNull(origin.getUpload()), entry));
        rows().remove(same);
      }
    }
  }

  private boolean hasOpenRows(Origin origin) {
    return origin.getUpload() != null && !rows().isEmpty();
  }

  private Stream<RejectedRow> candidates(Origin origin) {
    return rows().stream()
        .filter(row -> !Objects.equals(row.origin().getUpload(), origin.getUpload()));
  }

  private List<RejectedRow> rows() {
    if (open == null) {
      open = new ArrayList<>();
      for (String id : entries.noticeIds()) {
        Input notice = store.isWaiting(id) ? null : entries.current(id);
        if (notice != null && notice.getOrigin() != null && notice.getEvent() != null) {
          open.add(
              new RejectedRow(
                  id, requireNonNullElse(notice.getEvent().getValue(), ""), notice.getOrigin()));
        }
        if (open.size() == MOST_ROWS) {
          break;
        }
      }
    }
    return open;
  }
}
