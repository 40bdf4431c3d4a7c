package io.batchledger.archive;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.ControlValue;
import io.batchledger.avro.ShownControlTags;
import io.batchledger.wire.Nanos;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** What uploads showed of the units' batch, state and phase tags. Voided uploads do not count. */
public final class ControlValues {
  private static final String BATCH = "batchId";
  private static final List<String> ROLES = List.of(BATCH, "state", "phase");

  /** This many values of the batch tag hold a whole batch, whose start settles the unit's state. */
  private static final int CONTEXT = 4;

  private final Jdbi jdbi;

  ControlValues(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** The values from one time to another, and at least those of a whole batch before and after. */
  public List<ControlValue> around(
      @Nullable String site, String equipment, Instant from, Instant to) {
    String unit = ColumnValues.key(site, equipment);
    long first = widen(unit, requireNonNull(ColumnValues.nanos(from)), false);
    long last = widen(unit, requireNonNull(ColumnValues.nanos(to)), true);
    Set<ControlValue> values = new LinkedHashSet<>();
    for (String role : ROLES) {
      long start =
          next(unit, role, first, null, false)
              .map(value -> Nanos.of(value.getFirst()))
              .orElse(first);
      values.addAll(
          select(unit, role)
              .where("first_at BETWEEN ? AND ?", start, last)
              .list("ORDER BY first_at", ControlValues::read));
    }
    return List.copyOf(values);
  }

  private long widen(String unit, long from, boolean forward) {
    long time = from;
    String shown = null;
    for (int i = 0; i < CONTEXT; i++) {
      ControlValue other = next(unit, BATCH, time, shown, forward).orElse(null);
      if (other == null) {
        return forward ? Long.MAX_VALUE : Long.MIN_VALUE;
      }
      time = Nanos.of(other.getFirst());
      shown = other.getValue();
    }
    return time;
  }

  /** The nearest good value beyond a time that differs from the one given. */
  private Optional<ControlValue> next(
      String unit, String role, long time, @Nullable String unlike, boolean forward) {
    return select(unit, role)
        .where("quality IS NULL")
        .where("value <> ?", unlike)
        .where(forward ? "first_at > ?" : "first_at < ?", time)
        .list("ORDER BY first_at" + (forward ? "" : " DESC") + " LIMIT 1", ControlValues::read)
        .stream()
        .findFirst();
  }

  private Select select(String unit, String role) {
    return new Select(jdbi, "SELECT role, value, first_at, last_at, quality FROM control_values c")
        .where("unit_key = ? AND role = ?", unit, role)
        .where("NOT EXISTS (SELECT 1 FROM voided_uploads v WHERE v.upload = c.upload)");
  }

  private static ControlValue read(ResultSet row) throws SQLException {
    return new ControlValue(
        row.getString(1),
        row.getString(2),
        Nanos.toInstant(row.getLong(3)),
        Nanos.toInstant(row.getLong(4)),
        row.getString(5));
  }

  static void store(Handle sql, ShownControlTags shown) {
    String unit = ColumnValues.key(shown.getSite(), shown.getTags().getEquipmentId());
    try (PreparedBatch batch =
        sql.prepareBatch(
            "INSERT INTO control_values (unit_key, role, first_at, value_key, last_at, value, quality, upload) VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING")) {
      for (ControlValue value : shown.getTags().getValues()) {
        batch
            .bind(0, unit)
            .bind(1, value.getRole())
            .bind(2, Nanos.of(value.getFirst()))
            .bind(
                3,
                ColumnValues.key(
                    value.getValue(), value.getQuality(), value.getLast(), shown.getUpload()))
            .bind(4, Nanos.of(value.getLast()))
            .bind(5, ColumnValues.text(value.getValue()))
            .bind(6, ColumnValues.text(value.getQuality()))
            .bind(7, ColumnValues.text(requireNonNullElse(shown.getUpload(), "")))
            .add();
      }
      batch.execute();
    }
  }
}
