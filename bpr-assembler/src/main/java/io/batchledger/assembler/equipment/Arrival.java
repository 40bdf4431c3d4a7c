package io.batchledger.assembler.equipment;

import io.batchledger.assembler.readings.Reading;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The readings that came for one bucket, in one message or several, and are not filed in it yet.
 */
final class Arrival {
  private final List<Reading> readings = new ArrayList<>();
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;

  /** Known only for readings that never waited. Those that did have a bucket, which knows it. */
  private @Nullable String site;

  void add(List<Reading> more, long cameAt, @Nullable String ofSite) {
    readings.addAll(more);
    first = Math.min(first, cameAt);
    last = Math.max(last, cameAt);
    site = ofSite;
  }

  /** In order. Copies of one reading keep the order in which they came. */
  List<Reading> readings() {
    readings.sort(null);
    return readings;
  }

  /** When the first of them came, in milliseconds. */
  long first() {
    return first;
  }

  /** When the last of them came, in milliseconds. */
  long last() {
    return last;
  }

  @Nullable String site() {
    return site;
  }
}
