package io.batchledger.archive;

import io.batchledger.archive.sql.SearchWords;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What to search the latest versions for. A condition that is null or not set matches all. */
public final class RecordQuery {
  /** The fields that can be matched exactly. */
  public enum Field {
    SITE("site"),
    BATCH("batch_id"),
    LOT("lot_id"),
    MATERIAL("material_id"),
    CAMPAIGN("campaign_id"),
    RECIPE("recipe_id"),
    ORDER("order_id"),
    STATUS("status");

    private final String column;

    Field(String column) {
      this.column = column;
    }
  }

  static final String REOPENED =
      "r.status IN ('In Review', 'In Process') AND EXISTS (SELECT 1 FROM versions d WHERE d.record_no = r.record_no AND d.status IN ('Approved', 'Rejected'))";
  private static final String DISPOSITIONED =
      "r.record_no IN (SELECT record_no FROM disposition_outcomes WHERE ";

  private final Map<Field, @Nullable String> exact = new EnumMap<>(Field.class);
  private SearchWords text = SearchWords.of(null);
  private SearchWords materialWords = SearchWords.of(null);
  private SearchWords equipmentWords = SearchWords.of(null);
  private @Nullable String equipment;
  private @Nullable Instant from;
  private @Nullable Instant to;
  private @Nullable Instant sealedSince;
  private @Nullable String outcome;
  private @Nullable String reference;
  private @Nullable String hashes;
  private boolean catalogPending;
  private boolean reopened;
  private boolean newestFirst;

  public RecordQuery with(Field field, @Nullable String value) {
    exact.put(field, value);
    return this;
  }

  /**
   * {@link SearchWords} in the ID, lot, material, campaign, recipe or order, or of the outcome or
   * reference of a disposition, in any letter case.
   */
  public RecordQuery containing(@Nullable String part) {
    text = SearchWords.of(part);
    return this;
  }

  /** Batches whose material, and one of whose units, has these words in its ID. */
  public RecordQuery resembling(SearchWords material, SearchWords unit) {
    materialWords = material;
    equipmentWords = unit;
    return this;
  }

  /** Batches that used this equipment, by its ID or by any run of steps of its path. */
  public RecordQuery onEquipment(@Nullable String equipmentId) {
    equipment = equipmentId;
    return this;
  }

  /** Batches that ran at some time in the span, both ends included. */
  public RecordQuery running(@Nullable Instant first, @Nullable Instant last) {
    from = first;
    to = last;
    return this;
  }

  public RecordQuery sealedSince(@Nullable Instant time) {
    sealedSince = time;
    return this;
  }

  /** Records with a disposition of exactly this outcome, and one of exactly this reference. */
  public RecordQuery dispositioned(
      @Nullable String outcomeCode, @Nullable String outcomeReference) {
    outcome = outcomeCode;
    reference = outcomeReference;
    return this;
  }

  /** If true, only decided records for which catalog data waits. */
  public RecordQuery catalogPending(boolean only) {
    catalogPending = only;
    return this;
  }

  /** If true, only undecided records of which an earlier version was approved or rejected. */
  public RecordQuery reopened(boolean only) {
    reopened = only;
    return this;
  }

  /** Records whose hash a query of the caller's own table gives. It must hold no user's text. */
  public RecordQuery hashAmong(String select) {
    hashes = select;
    return this;
  }

  /** Orders by the time of the latest version instead of by ID. */
  public RecordQuery newestFirst() {
    newestFirst = true;
    return this;
  }

  Select narrow(Select select) {
    exact.forEach(
        (field, value) -> select.where("r." + field.column + " = ?", ColumnValues.indexed(value)));
    if (hashes != null) {
      select.where("r.hash IN (" + hashes + ")");
    }
    if (reopened) {
      select.where(REOPENED);
    }
    if (catalogPending) {
      select.where("r.record_no IN (SELECT record_no FROM pending_catalog)");
    }
    for (String word : text.words()) {
      String like = SearchWords.pattern(word);
      select.where(
          "(r.search_text LIKE ? ESCAPE '!' OR "
              + DISPOSITIONED
              + "search_text LIKE ? ESCAPE '!'))",
          like,
          like);
    }
    return select
        .holding("%s", "r.material_id", materialWords)
        .holding(
            "EXISTS (SELECT 1 FROM record_equipment e WHERE e.record_no = r.record_no AND %s)",
            "e.equipment_id", equipmentWords)
        .where(DISPOSITIONED + "outcome = ?)", outcome)
        .where(DISPOSITIONED + "reference = ?)", ColumnValues.indexed(reference))
        .where(
            "EXISTS (SELECT 1 FROM record_equipment e WHERE e.record_no = r.record_no"
                + " AND REPLACE(? || e.equipment_id || ?, ?, '') <> ? || e.equipment_id || ?)",
            "\\",
            "\\",
            equipment == null ? null : "\\" + equipment + "\\",
            "\\",
            "\\")
        .where(
            "r.started_at IS NOT NULL AND (r.ended_at IS NULL OR r.ended_at >= ?)",
            ColumnValues.nanos(from))
        .where("r.started_at <= ?", ColumnValues.nanos(to))
        .where("r.sealed_at >= ?", ColumnValues.nanos(sealedSince));
  }

  Select.Order order() {
    return new Select.Order(
        newestFirst ? List.of("sealed_at") : List.of(), List.of("record_id"), newestFirst);
  }
}
