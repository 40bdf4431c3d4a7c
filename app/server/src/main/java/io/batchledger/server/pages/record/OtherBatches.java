package io.batchledger.server.pages.record;

import io.batchledger.archive.Page;
import io.batchledger.archive.RecordQuery;
import io.batchledger.archive.Records;
import io.batchledger.archive.StoredVersion;
import io.batchledger.avro.Version;
import io.batchledger.review.series.Trend;
import io.batchledger.server.desk.Desk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The same tag in other batches, moved so that the first readings fall together. */
final class OtherBatches {
  private static final int MOST = 5;

  /** Bounds one request's work. A note says so when the search ends here. */
  private static final int MOST_SEARCHED = 200;

  private final Desk desk;
  private final RecordView view;
  private final Trend own;
  private final double from;
  private final double to;
  private final List<TrendLine> lines = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private double start = Double.NaN;

  OtherBatches(Desk desk, RecordView view, Trend own, double from, double to) {
    this.desk = desk;
    this.view = view;
    this.own = own;
    this.from = from;
    this.to = to;
  }

  List<TrendLine> lines() {
    return lines;
  }

  /** Why a batch that one might expect is not drawn. */
  List<String> notes() {
    return notes;
  }

  void addNamed(List<String> recordIds) throws IOException {
    if (recordIds.size() > MOST) {
      notes.add("Only the first " + MOST + " batches are drawn.");
    }
    for (String id : recordIds.stream().limit(MOST).distinct().toList()) {
      Optional<StoredVersion> other = desk.archive().records().latest(id);
      if (other.isEmpty()) {
        notes.add("There is no record '" + id + "'.");
      } else if (!add(other.get())) {
        notes.add(id + " has no numbers of this tag in this unit.");
      }
    }
  }

  /** The newest batches of the product that have the tag. */
  void addLatest() throws IOException {
    String product = view.version().getHeader().getMaterialId();
    if (product == null) {
      notes.add("This batch names no product. Name the batches to compare it with.");
      return;
    }
    Records records = desk.archive().records();
    Page<Version> newest =
        records.search(
            new RecordQuery().with(RecordQuery.Field.MATERIAL, product).newestFirst(),
            null,
            MOST_SEARCHED);
    for (Version other : newest.items()) {
      if (lines.size() < MOST && !other.getRecordId().equals(view.id())) {
        add(records.latest(other.getRecordId()).orElseThrow());
      }
    }
    if (lines.size() < MOST && newest.next() != null) {
      notes.add(
          "Only the product's "
              + MOST_SEARCHED
              + " newest batches were searched for this tag. Name an older one to add it.");
    } else if (lines.isEmpty()) {
      notes.add("No other batch of this product has this tag in this unit.");
    }
  }

  private boolean add(StoredVersion other) throws IOException {
    Trend same =
        desk.reviews().of(other).review().trends().items().stream()
            .filter(
                trend ->
                    trend.tag().equals(own.tag())
                        && Objects.equals(trend.unit(), own.unit())
                        && Objects.equals(trend.axis(), own.axis())
                        && trend.min() != null)
            .min(Comparator.comparing(trend -> !trend.key().equals(own.key())))
            .orElse(null);
    if (same == null || own.min() == null) {
      return false;
    }
    if (Double.isNaN(start)) {
      start = TrendLine.start(view.stored(), own);
    }
    lines.add(
        TrendLine.of(
            other.version().getRecordId(),
            other,
            same,
            start - TrendLine.start(other, same),
            from,
            to));
    return true;
  }
}
