package io.batchledger.ingest.time;

import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.input.BadInputException;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The time of each row. */
public interface RowTime {
  /** The row's time in billionths of the axis' unit, or a {@link BadInputException}. */
  long of(Row row);

  /**
   * The row's time as far as it can be told with no regard to other rows or to zones, or null. It
   * serves to compare rows before any is read.
   */
  default @Nullable Long peek(Row row) {
    return null;
  }

  /** Whether the row gives no time at all. */
  boolean isMissing(Row row);

  default TimeAxis axis() {
    return TimeAxis.INSTANT;
  }

  /** The row's time on the axis of instants, or null if it gives none. */
  default @Nullable Instant instant(Row row) {
    return isMissing(row) ? null : Nanos.toInstant(of(row));
  }
}
