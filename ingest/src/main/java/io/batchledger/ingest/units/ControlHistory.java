package io.batchledger.ingest.units;

import io.batchledger.avro.ControlValue;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What earlier files showed of a unit's control tags. A sink that can tell implements this. */
public interface ControlHistory {
  /**
   * The values from one time to another, and at least those of a whole batch before and after. All
   * that was sent before this call counts, but for voided uploads.
   */
  List<ControlValue> around(@Nullable String site, String equipment, Instant from, Instant to);
}
