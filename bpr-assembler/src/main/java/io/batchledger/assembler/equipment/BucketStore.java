package io.batchledger.assembler.equipment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.runtime.UnitOfWork;
import io.batchledger.assembler.store.PagedMap;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.StoredValues;
import io.batchledger.assembler.store.Timers;
import io.batchledger.avro.internal.Bucket;
import io.batchledger.avro.internal.Stored;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The days for which an equipment holds or held data, and when each is next reported or expires.
 */
final class BucketStore {
  private final UnitOfWork work;
  private final String route;
  private final PagedMap buckets;

  BucketStore(UnitOfWork work, String route, Scope scope) {
    this.work = work;
    this.route = route;
    this.buckets = scope.map("buckets");
  }

  @Nullable Bucket find(BucketKey key) {
    byte[] stored = buckets.get(key.encode());
    return stored == null ? null : StoredValues.decode(stored, Stored::getBucket);
  }

  boolean contains(BucketKey key) {
    return buckets.get(key.encode()) != null;
  }

  Bucket get(BucketKey key) {
    return requireNonNull(find(key));
  }

  void put(BucketKey key, Bucket bucket) {
    buckets.put(key.encode(), StoredValues.encode(stored -> stored.setBucket(bucket)));
  }

  /** The days whose data has not expired. */
  List<BucketKey> withData() {
    List<BucketKey> days = new ArrayList<>();
    for (PagedMap.Row row : buckets.all()) {
      if (StoredValues.decode(row.value(), Stored::getBucket).getExpiresAt() != null) {
        days.add(BucketKey.decode(row.key()));
      }
    }
    return days;
  }

  /** The nearest earlier day of the same tag. */
  @Nullable BucketKey before(BucketKey key) {
    return ofSameTag(key, buckets.floor(key.on(key.day() - 1).encode()));
  }

  /** The nearest later day of the same tag. */
  @Nullable BucketKey after(BucketKey key) {
    return ofSameTag(key, buckets.ceiling(key.on(key.day() + 1).encode()));
  }

  /** The first day of each tag of an equipment and of those below it. */
  List<BucketKey> tagsWithin(String claimed) {
    List<BucketKey> tags = new ArrayList<>();
    for (PagedMap.Row row = buckets.ceiling(claimed.getBytes(UTF_8)); row != null; ) {
      BucketKey key = BucketKey.decode(row.key());
      if (!key.equipment().startsWith(claimed)) {
        break;
      }
      if (Windows.isWithin(key.equipment(), claimed)) {
        tags.add(key);
      }
      row = buckets.ceiling(key.on(Long.MAX_VALUE).encode());
    }
    return tags;
  }

  /**
   * Puts a bucket on the timers of reports, unless it is there for an earlier time. The caller
   * stores it.
   */
  void reportBy(BucketKey key, Bucket bucket, long due) {
    if (bucket.getReportDue() == null || due < bucket.getReportDue()) {
      unschedule(key, bucket);
      bucket.setReportDue(due);
      work.reports().add(item(due, key));
    }
  }

  void unschedule(BucketKey key, Bucket bucket) {
    if (bucket.getReportDue() != null) {
      work.reports().remove(item(bucket.getReportDue(), key));
      bucket.setReportDue(null);
    }
  }

  void expireAt(BucketKey key, long due) {
    work.expiries().add(item(due, key));
  }

  private Timers.Item item(long due, BucketKey key) {
    return new Timers.Item(due, route, key.subject());
  }

  private static @Nullable BucketKey ofSameTag(BucketKey key, PagedMap.@Nullable Row row) {
    BucketKey found = row == null ? null : BucketKey.decode(row.key());
    return found != null && found.on(key.day()).equals(key) ? found : null;
  }
}
