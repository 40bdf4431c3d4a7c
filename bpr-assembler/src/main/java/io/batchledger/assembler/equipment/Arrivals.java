package io.batchledger.assembler.equipment;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Timers;
import io.batchledger.avro.internal.Window;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets an equipment's live readings gather, so that they are filed many at a time.
 *
 * <p>Filing a tag's readings rewrites a page of its bucket, sends a message to each record that
 * holds the equipment, and rewrites a page there. That costs much the same for two readings as for
 * two hundred, and a live plant sends two. So they are appended to a log, all tags in one chunk,
 * and filed once a minute.
 *
 * <pre>
 * readings ─┬─ can wait ─▶ log ─ a minute, or any question ─┬─▶ buckets ─▶ records
 *           └─ cannot ──────────────────────────────────────┘
 * </pre>
 *
 * <p>Invariant: no version differs, or comes later, because a reading waited. It waits only if its
 * bucket is known and no window but an open one can want it, so only a running batch lacks it. A
 * claim, a barrier, an expiry and a running batch's version each have the log filed first. Timers
 * count from the time at which the reading came.
 */
final class Arrivals {
  /** No longer than the ledger's counts of waiting readings may lag. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

  /** Bounds the memory and the time that one filing takes. */
  private static final int MOST_READINGS = 400_000;

  /** So many readings a tag gain nothing by waiting. */
  private static final int PLENTY = 200;

  private final UnitOfWork work;
  private final String route;
  private final long waitMillis;
  private final ArrivalStore log;
  private final BucketStore buckets;
  private final ClaimStore claims;
  private final BiConsumer<BucketKey, Arrival> filing;

  private final Map<BucketKey, Arrival> taken = new LinkedHashMap<>();
  private long takenReadings;

  Arrivals(
      UnitOfWork work,
      String route,
      Policy policy,
      Scope scope,
      BucketStore buckets,
      ClaimStore claims,
      BiConsumer<BucketKey, Arrival> filing) {
    this.work = work;
    this.route = route;
    this.waitMillis = Math.min(LONGEST_WAIT.toMillis(), policy.running().toMillis());
    this.log = new ArrivalStore(scope);
    this.buckets = buckets;
    this.claims = claims;
    this.filing = filing;
  }

  void take(BucketKey key, @Nullable String site, List<Reading> readings) {
    taken.computeIfAbsent(key, unused -> new Arrival()).add(readings, now(), site);
    takenReadings += readings.size();
  }

  /** Files all that has come. */
  void file() {
    ArrivalStore.Extent extent = log.extent();
    Map<BucketKey, Arrival> all = extent == null ? new LinkedHashMap<>() : log.drain(extent);
    if (extent != null) {
      work.filings().remove(new Timers.Item(extent.due(), route));
    }
    taken.forEach(
        (key, arrival) ->
            all.computeIfAbsent(key, unused -> new Arrival())
                .add(arrival.readings(), now(), arrival.site()));
    taken.clear();
    takenReadings = 0;
    all.forEach(filing);
  }

  /** Appends what this unit of work took to the log, or files it. */
  void finish() {
    if (taken.isEmpty()) {
      return;
    }
    ArrivalStore.Extent extent = log.extent();
    if (takenReadings >= (long) PLENTY * taken.size()
        || takenReadings + (extent == null ? 0 : extent.readings()) >= MOST_READINGS
        || !taken.entrySet().stream().allMatch(one -> canWait(one.getKey(), one.getValue()))) {
      file();
      return;
    }
    if (extent == null) {
      extent = new ArrivalStore.Extent(0, 0, now() + waitMillis);
      work.filings().add(new Timers.Item(extent.due(), route));
    }
    log.append(extent, taken, now());
    taken.clear();
    takenReadings = 0;
  }

  private boolean canWait(BucketKey key, Arrival arrival) {
    long first = arrival.readings().get(0).time();
    for (Windows windows : claims.endingAfter(key.equipment(), key.start()).values()) {
      // Windows do not touch, so only the last can be open, and the others end before it.
      Window last = windows.all().get(windows.all().size() - 1);
      if (last.getTo() == Windows.OPEN ? last.getFrom() >= first : last.getTo() > first) {
        return false;
      }
    }
    return buckets.contains(key);
  }

  private long now() {
    return work.now().toEpochMilli();
  }
}
