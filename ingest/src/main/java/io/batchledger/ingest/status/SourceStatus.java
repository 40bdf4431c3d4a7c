package io.batchledger.ingest.status;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.input.Rejections;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Follows one source for its reports. What a source has read counts only once it is delivered, so
 * each step waits under a mark: the place in the spool that delivery must reach. Any thread may
 * call.
 */
public final class SourceStatus {

  private final String name;
  private final String kind;
  private final String address;
  private final @Nullable String site;
  private final @Nullable Duration silentAfter;
  private final NavigableMap<Long, Instant> catchingUp = new TreeMap<>();
  private final NavigableSet<Long> delivering = new TreeSet<>();
  private boolean catalog;
  private boolean batches;
  private @Nullable Instant delivered;
  private @Nullable Instant caughtUp;
  private @Nullable String error;
  private @Nullable Instant errorAt;
  private boolean failing;

  public SourceStatus(
      String name,
      String kind,
      String address,
      @Nullable String site,
      @Nullable Duration silentAfter) {
    this.name = name;
    this.kind = kind;
    this.address = address;
    this.site = site;
    this.silentAfter = silentAfter;
  }

  /**
   * Notes inputs that are delivered once {@code mark} is. Rejections and marks of gaps are no data.
   */
  public synchronized void took(List<Input> inputs, long mark) {
    for (Input input : inputs) {
      Series series = input.getSeries();
      Event event = input.getEvent();
      if (input.getRejection() != null
          || input.getControlTags() != null
          || (event != null && "System".equals(event.getSubType()))
          || (series != null
              && series.getPoints().stream()
                  .allMatch(point -> String.valueOf(point.getQuality()).startsWith("Gap")))) {
        continue;
      }
      delivering.add(mark);
      catalog |= input.getCatalogItem() != null;
      batches |= input.getCatalogItem() == null;
    }
  }

  /** Notes that data has reached the ledger, for a source with no spool. */
  public synchronized void delivered() {
    delivered = Instant.now();
  }

  /** Notes that nothing before that time is left to read. Returns whether this ends a failure. */
  public synchronized boolean caughtUp(Instant time, long mark) {
    catchingUp.put(mark, time);
    boolean failed = failing;
    failing = false;
    return failed;
  }

  /** Returns whether the cause is news. */
  public synchronized boolean fail(String cause) {
    boolean news = !failing || !cause.equals(error);
    failing = true;
    error = cause;
    errorAt = Instant.now();
    return news;
  }

  /** A problem that holds nothing up. It does not hide one that does. */
  public synchronized void warn(String problem) {
    if (!failing) {
      error = problem;
      errorAt = Instant.now();
    }
  }

  /** The report, given that everything up to {@code mark} is delivered. */
  public synchronized SourceReport report(long mark) {
    Instant now = Instant.now();
    Map.Entry<Long, Instant> reached = catchingUp.floorEntry(mark);
    caughtUp = reached == null ? caughtUp : reached.getValue();
    delivered = delivering.floor(mark) == null ? delivered : now;
    catchingUp.headMap(mark, true).clear();
    delivering.headSet(mark, true).clear();
    return new SourceReport(
        name,
        kind,
        address,
        site,
        silentAfter == null ? null : silentAfter.toMillis(),
        age(delivered, now),
        age(caughtUp, now),
        error == null ? null : Rejections.shorten(error, 1000),
        age(errorAt, now),
        failing,
        catalog && !batches);
  }

  private static @Nullable Long age(@Nullable Instant time, Instant now) {
    return time == null ? null : Math.max(0, Duration.between(time, now).toMillis());
  }
}
