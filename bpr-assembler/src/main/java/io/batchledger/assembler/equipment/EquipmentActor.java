package io.batchledger.assembler.equipment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingStore;
import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.render.InputXml;
import io.batchledger.assembler.runtime.Policy;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.Scope;
import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.avro.Unclaimed;
import io.batchledger.avro.internal.Bucket;
import io.batchledger.avro.internal.Claim;
import io.batchledger.avro.internal.Delivery;
import io.batchledger.avro.internal.Gap;
import io.batchledger.avro.internal.Window;
import io.batchledger.avro.internal.Withdrawal;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Route;
import io.batchledger.wire.Nanos;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings data that names no batch to the records that held its equipment at the time.
 *
 * <p>A historian knows the equipment and not the batch. Its data may come before or after the
 * events that say which batch held the equipment, and those events may be corrected. So the data is
 * kept in buckets, one for each tag and UTC day, and each record tells its windows in a {@link
 * Claim}. Whichever of the two comes second causes the sending.
 *
 * <pre>
 * readings, events ─▶ buckets ─┬─ in a claimed window ─▶ sent to that record
 * record ─ Claim ───▶ windows ─┤
 *                              └─ in none ─▶ counted as waiting ─▶ expires, and leaves a Gap
 * </pre>
 *
 * <p>Invariant: once the queued tasks are done, a record has been sent all stored data that its
 * windows cover, and a {@link Gap} for what had expired before it claimed. It may have been sent
 * more, or the same twice: the record decides what belongs when it cuts a version.
 *
 * <p>Live readings gather in {@link Arrivals} on their way to the buckets.
 *
 * <p>An instance serves one equipment and its parts for one unit of work. {@link #finish} stores
 * the result.
 */
public final class EquipmentActor {
  /**
   * Well within an ended batch's quiet period, since a recount also finds the readings to carry in.
   */
  private static final Duration RECOUNT_DELAY = Duration.ofSeconds(2);

  private static final Duration REPORT_DELAY = Duration.ofMinutes(1);

  private final UnitOfWork work;
  private final String route;
  private final Policy policy;
  private final Scope scope;
  private final SourceStore sources;
  private final BucketStore buckets;
  private final ClaimStore claims;
  private final EquipmentEvents events;
  private final Arrivals arrivals;
  private final EquipmentUploads uploads;

  public EquipmentActor(UnitOfWork work, String route, Policy policy) {
    this.work = work;
    this.route = route;
    this.policy = policy;
    this.scope = work.scope(route);
    this.sources = new SourceStore(scope);
    this.buckets = new BucketStore(work, route, scope);
    this.claims = new ClaimStore(scope);
    this.events = new EquipmentEvents(work, scope, claims);
    this.arrivals = new Arrivals(work, route, policy, scope, buckets, claims, this::file);
    this.uploads = new EquipmentUploads(work, route, scope);
  }

  /** Takes an event or series with no batch, or throws {@link BadInputException}. */
  public void take(Input input) {
    String equipment = requireNonNull(Route.equipmentOf(input));
    int source = sources.numberOf(input);
    Series series = input.getSeries();
    if (uploads.isVoided(input.getOrigin())) {
      uploads.count(input.getOrigin(), 0, series == null ? 1 : series.getPoints().size());
      return;
    }
    if (series == null) {
      long time = Nanos.of(requireNonNull(requireNonNull(input.getEvent()).getTime()));
      BucketKey key = new BucketKey(equipment, null, BucketKey.dayOf(time));
      boolean isNew = events.take(key, input, source);
      long now = work.now().toEpochMilli();
      count(key, input.getSite(), isNew ? new long[] {time} : new long[0], isNew ? 0 : 1, now, now);
      uploads.count(input.getOrigin(), isNew ? 1 : 0, isNew ? 0 : 1);

      return;
    }
    List<Reading> readings = Reading.of(series, source, 0);
    if (readings.isEmpty() && (series.getLow() != null || series.getHigh() != null)) {
      throw new BadInputException(
          "limits with no batchId reach a record only with readings; send them with the points");
    }
    for (int from = 0, to = 0; from < readings.size(); from = to) {
      BucketKey key =
          new BucketKey(equipment, series.getTag(), BucketKey.dayOf(readings.get(from).time()));
      while (to < readings.size() && readings.get(to).time() <= key.last()) {
        to++;
      }
      arrivals.take(key, input.getSite(), readings.subList(from, to));
    }
  }

  /** Takes a record's windows. The data that they newly cover is sent by tasks. */
  public void take(Claim claim) {
    arrivals.file();
    Windows before = claims.of(claim.getRecordId(), claim.getEquipmentId());
    Windows after = new Windows(claim.getWindows());
    Windows gained = after.minus(before);
    Windows moved =
        Windows.union(
            Stream.concat(gained.all().stream(), before.minus(after).all().stream()).toList());
    claims.replace(claim);
    for (BucketKey tag : buckets.tagsWithin(claim.getEquipmentId())) {
      for (BucketKey key : touched(tag, moved)) {
        Bucket bucket = buckets.get(key);
        Gap gap = bucket.getGap();
        if (gap != null && gained.overlaps(gap.getFirst(), gap.getLast())) {
          work.send(Route.record(claim.getRecordId()), signal -> signal.setGap(gap));
        }
        if (bucket.getExpiresAt() != null && gained.overlaps(key.start(), key.last())) {
          work.queue(
              route,
              signal ->
                  signal.setDelivery(
                      new Delivery(claim.getRecordId(), claim.getEquipmentId(), key.subject())));
        }
        recountSoon(key, bucket);
      }
    }
  }

  /** Acts on the news of a revision that has the ID of an event here. */
  public void share(Input revision) {
    events.share(InputXml.entry(revision).id(), revision);
  }

  /** Files the readings that wait in {@link Arrivals}. */
  public void fileReadings() {
    arrivals.file();
  }

  /** Tells a record when it has been sent all that has come. */
  public void answer(String recordId) {
    arrivals.file();
    work.send(Route.record(recordId), signal -> signal.setFetched(true));
  }

  public void deliver(Delivery delivery) {
    data(BucketKey.of(delivery.getBucket()))
        .deliver(delivery.getRecordId(), claims.of(delivery.getRecordId(), delivery.getClaimed()));
  }

  /** Puts a bucket's counts on the ledger, if they wait for that. */
  public void report(ByteBuffer bucketKey) {
    BucketKey key = BucketKey.of(bucketKey);
    Bucket bucket = buckets.get(key);
    if (bucket.getReportDue() != null) {
      if (bucket.getRecount()) {
        recount(key, bucket);
      }
      report(key, bucket);
    }
  }

  /** Drops a bucket's data if its time has come, and remembers the gap that it leaves. */
  public void expire(ByteBuffer bucketKey) {
    arrivals.file();
    BucketKey key = BucketKey.of(bucketKey);
    Bucket bucket = buckets.get(key);
    long due = requireNonNull(bucket.getExpiresAt());
    if (due > work.now().toEpochMilli()) {
      buckets.expireAt(key, due);
      return;
    }
    recount(key, bucket);
    Gap gap =
        requireNonNullElse(
            bucket.getGap(),
            new Gap(key.equipment(), key.tag(), bucket.getEarliest(), bucket.getEarliest()));
    gap.setFirst(bucket.getEarliest());
    data(key).forEachTime(time -> gap.setLast(Math.max(gap.getLast(), time)));
    data(key).clear();
    bucket.setGap(gap);
    bucket.setExpiresAt(null);
    bucket.setExpired(bucket.getExpired() + bucket.getWaiting());
    bucket.setWaiting(0L);
    report(key, bucket);
  }

  /**
   * Has tasks take an upload out of the data that is kept here. The records are told separately.
   */
  public void voidUpload(String upload) {
    if (sources.ofUpload(upload).isEmpty()) {
      return;
    }
    arrivals.file();
    uploads.markVoided(upload);
    for (BucketKey key : buckets.withData()) {
      work.queue(route, signal -> signal.setWithdrawal(new Withdrawal(upload, key.subject())));
    }
  }

  public void withdraw(Withdrawal withdrawal) {
    BucketKey key = BucketKey.of(withdrawal.getBucket());
    if (data(key).withdraw(sources.ofUpload(withdrawal.getUpload()))) {
      recountSoon(key, buckets.get(key));
    }
  }

  public void finish() {
    arrivals.finish();
    uploads.flush();
    scope.flush();
  }

  private void file(BucketKey key, Arrival arrival) {
    List<Reading> readings = arrival.readings();
    BucketData data = data(key);
    ReadingStore.Added added = data.readings().add(readings, sources);
    uploads.count(readings, added.fresh(), sources);
    if (!added.stored().isEmpty()) {
      claims
          .endingAfter(key.equipment(), key.start())
          .forEach(
              (record, windows) -> {
                if (windows.overlaps(key.start(), key.last())) {
                  data.send(
                      record,
                      added.stored().stream()
                          .filter(reading -> windows.covers(reading.time()))
                          .toList(),
                      arrival.first());
                }
              });
    }
    count(
        key,
        arrival.site(),
        added.fresh().stream().mapToLong(Reading::time).toArray(),
        readings.size() - added.fresh().size(),
        arrival.first(),
        arrival.last());
  }

  /**
   * Counts what came. Live data is counted as it comes; data from before a window needs a recount.
   */
  private void count(
      BucketKey key,
      @Nullable String site,
      long[] fresh,
      int duplicates,
      long firstCame,
      long lastCame) {
    Bucket known = buckets.find(key);
    Bucket bucket =
        known != null
            ? known
            : Bucket.newBuilder()
                .setSite(site)
                .setEquipmentId(key.equipment())
                .setTag(key.tag())
                .setDay((int) key.day())
                .setEarliest(fresh[0])
                .build();
    long waiting = bucket.getWaiting();
    bucket.setDuplicates(bucket.getDuplicates() + duplicates);
    if (fresh.length > 0) {
      long expiresAt = lastCame + policy.unclaimed().toMillis();
      if (bucket.getExpiresAt() == null) {
        buckets.expireAt(key, expiresAt);
      }
      bucket.setExpiresAt(expiresAt);
      bucket.setEarliest(Math.min(bucket.getEarliest(), fresh[0]));
      Windows claimed = claimed(key);
      Arrays.stream(fresh)
          .filter(time -> !claimed.covers(time))
          .forEach(time -> addWaiting(bucket, time));
      if (key.tag() != null
          && claims.endingAfter(key.equipment(), key.start()).values().stream()
              .anyMatch(
                  windows -> windows.all().get(windows.all().size() - 1).getFrom() >= fresh[0])) {
        BucketKey before = buckets.before(key);
        if (before != null && fresh[0] == bucket.getEarliest()) {
          recountSoon(before, buckets.get(before));
        }
        recountSoon(key, bucket);
      }
    }
    if (bucket.getWaiting() != waiting || duplicates > 0) {
      buckets.reportBy(
          key, bucket, firstCame + (known == null ? RECOUNT_DELAY : REPORT_DELAY).toMillis());
    }
    buckets.put(key, bucket);
  }

  /**
   * The days of a tag that windows touch, and before each the day that may hold the reading to
   * carry in.
   */
  private Set<BucketKey> touched(BucketKey tag, Windows windows) {
    Set<BucketKey> days = new LinkedHashSet<>();
    for (Window window : windows.all()) {
      BucketKey first = tag.on(BucketKey.dayOf(window.getFrom()));
      BucketKey before = buckets.before(first);
      BucketKey day = before != null ? before : buckets.after(first.on(first.day() - 1));
      for (; day != null && day.start() <= window.getTo(); day = buckets.after(day)) {
        days.add(day);
      }
    }
    return days;
  }

  private void recountSoon(BucketKey key, Bucket bucket) {
    if (bucket.getExpiresAt() != null) {
      bucket.setRecount(true);
      buckets.reportBy(key, bucket, work.now().plus(RECOUNT_DELAY).toEpochMilli());
      buckets.put(key, bucket);
    }
  }

  private void recount(BucketKey key, Bucket bucket) {
    Set<Long> carried = key.tag() == null ? Set.of() : carryIn(key);
    Windows claimed = claimed(key);
    bucket.setWaiting(0L);
    bucket.setFirst(null);
    bucket.setLast(null);
    bucket.setRecount(false);
    data(key)
        .forEachTime(
            time -> {
              if (!claimed.covers(time) && !carried.contains(time)) {
                addWaiting(bucket, time);
              }
            });
  }

  /**
   * Sends each window the last reading before it, where that is of this day, and gives their times.
   */
  private Set<Long> carryIn(BucketKey key) {
    BucketKey next = buckets.after(key);
    long nextReading = next == null ? Long.MAX_VALUE : buckets.get(next).getEarliest();
    BucketData data = data(key);
    Set<Long> times = new HashSet<>();
    claims
        .endingAfter(key.equipment(), key.start())
        .forEach(
            (record, windows) -> {
              for (Window window : windows.all()) {
                List<Reading> last =
                    window.getFrom() < nextReading
                        ? data.readings().floor(window.getFrom())
                        : List.of();
                if (!last.isEmpty() && last.get(0).time() < window.getFrom()) {
                  times.add(last.get(0).time());
                  data.send(record, last, null);
                }
              }
            });
    return times;
  }

  private void report(BucketKey key, Bucket bucket) {
    buckets.unschedule(key, bucket);
    buckets.put(key, bucket);
    Unclaimed report =
        new Unclaimed(
            bucket.getSite(),
            key.equipment(),
            key.tag(),
            bucket.getDay(),
            bucket.getWaiting(),
            bucket.getExpired(),
            bucket.getFirst() == null ? null : Nanos.toInstant(bucket.getFirst()),
            bucket.getLast() == null ? null : Nanos.toInstant(bucket.getLast()),
            bucket.getExpiresAt() == null ? null : Instant.ofEpochMilli(bucket.getExpiresAt()),
            bucket.getDuplicates());
    work.ledger(route, message -> message.setUnclaimed(report));
  }

  private static void addWaiting(Bucket bucket, long time) {
    bucket.setWaiting(bucket.getWaiting() + 1);
    bucket.setFirst(Math.min(time, requireNonNullElse(bucket.getFirst(), time)));
    bucket.setLast(Math.max(time, requireNonNullElse(bucket.getLast(), time)));
  }

  private Windows claimed(BucketKey key) {
    return Windows.union(
        claims.endingAfter(key.equipment(), key.start()).values().stream()
            .flatMap(windows -> windows.all().stream())
            .filter(window -> window.getFrom() <= key.last())
            .toList());
  }

  private BucketData data(BucketKey key) {
    return new BucketData(work, key, scope, sources, events);
  }
}
