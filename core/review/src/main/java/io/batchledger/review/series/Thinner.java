package io.batchledger.review.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the lowest and the highest reading of each bucket of time, and doubles the buckets' width
 * whenever there are too many. The order of the readings makes no difference.
 */
final class Thinner {
  private final Tag tag;
  private final String entryId;
  private final int most;
  private NavigableMap<Long, Bucket> buckets = new TreeMap<>();
  private int shift;
  private long count;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  private static final class Bucket {
    long lowX;
    long highX;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    long breakX = Long.MAX_VALUE;

    void add(long x, double y) {
      if (y < low || (y == low && x < lowX)) {
        low = y;
        lowX = x;
      }
      if (y > high || (y == high && x > highX)) {
        high = y;
        highX = x;
      }
    }

    Bucket with(Bucket other) {
      if (other.low <= other.high) {
        add(other.lowX, other.low);
        add(other.highX, other.high);
      }
      breakX = Math.min(breakX, other.breakX);
      return this;
    }
  }

  private record Point(long x, @Nullable Double y) {}

  /** With no buckets, it only counts. */
  Thinner(Tag tag, String entryId, int most) {
    this.tag = tag;
    this.entryId = entryId;
    this.most = most;
  }

  void add(Reading reading) {
    count++;
    if (!reading.usable() || Double.isInfinite(reading.value())) {
      breakAt(reading.x());
      return;
    }
    min = Math.min(min, reading.value());
    max = Math.max(max, reading.value());
    if (most > 0) {
      bucket(reading.x()).add(reading.x(), reading.value());
    }
  }

  void breakAt(long x) {
    if (most > 0) {
      Bucket bucket = bucket(x);
      bucket.breakX = Math.min(bucket.breakX, x);
    }
  }

  Trend trend(List<Band> bands) {
    List<Point> points = new ArrayList<>();
    for (Bucket bucket : min <= max ? buckets.values() : List.<Bucket>of()) {
      if (bucket.low <= bucket.high) {
        points.add(new Point(bucket.lowX, bucket.low));
        points.add(new Point(bucket.highX, bucket.high));
      }
      if (bucket.breakX != Long.MAX_VALUE) {
        points.add(new Point(bucket.breakX, null));
      }
    }
    List<Point> line =
        points.stream().distinct().sorted(Comparator.comparingLong(Point::x)).toList();
    List<@Nullable Double> y = new ArrayList<>();
    line.forEach(point -> y.add(point.y()));
    return new Trend(
        tag.key(),
        tag.name(),
        tag.equipment(),
        tag.unit(),
        tag.axis(),
        count,
        min <= max ? Double.valueOf(min) : null,
        min <= max ? Double.valueOf(max) : null,
        line.stream().map(point -> seconds(point.x())).toList(),
        Collections.unmodifiableList(y),
        bands,
        entryId,
        tag.deadbands().isEmpty() ? null : String.join(", ", tag.deadbands()));
  }

  static double seconds(long x) {
    return Math.floorDiv(x, 1_000_000_000L) + Math.floorMod(x, 1_000_000_000L) / 1e9;
  }

  private Bucket bucket(long x) {
    Bucket bucket = buckets.get(x >> shift);
    while (bucket == null && buckets.size() >= most) {
      NavigableMap<Long, Bucket> wider = new TreeMap<>();
      buckets.forEach((place, narrow) -> wider.merge(place >> 1, narrow, Bucket::with));
      buckets = wider;
      bucket = buckets.get(x >> ++shift);
    }
    return bucket != null ? bucket : buckets.computeIfAbsent(x >> shift, unused -> new Bucket());
  }
}
