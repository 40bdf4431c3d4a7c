package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;

import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.Verdict;
import io.batchledger.review.procedure.RecipeParameter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Holds a tag to one pair of limits. An excursion lasts from the first reading outside to the first
 * one back inside.
 */
final class Excursions {
  static final NavigableMap<Long, Long> ALWAYS =
      Collections.unmodifiableNavigableMap(new TreeMap<>(Map.of(Long.MIN_VALUE, Long.MAX_VALUE)));
  private static final int MOST_BANDS = 50;

  /**
   * Limits and when they hold.
   *
   * @param source who sets them; empty for the series itself
   * @param windows from each start, inclusive, to its end, exclusive
   */
  record Limit(
      Range range,
      String source,
      boolean critical,
      NavigableMap<Long, Long> windows,
      @Nullable RecipeParameter parameter) {}

  private final Tag tag;
  private final Limit limit;
  private final Range range;
  private final Findings findings;
  private final double low;
  private final double high;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private boolean failed;
  private @Nullable Excursion open;

  private static final class Excursion {
    final Reading first;
    final long windowEnd;
    Reading peak;
    long last;

    Excursion(Reading first, long windowEnd) {
      this.first = first;
      this.windowEnd = windowEnd;
      this.peak = first;
    }
  }

  /** The range is the limit's, in the tag's unit. */
  Excursions(Tag tag, Limit limit, Range range, Findings findings) {
    this.tag = tag;
    this.limit = limit;
    this.range = range;
    this.findings = findings;
    double from = range.low() == null ? Double.NEGATIVE_INFINITY : range.low().doubleValue();
    double to = range.high() == null ? Double.POSITIVE_INFINITY : range.high().doubleValue();
    this.low = range.lowOpen() ? Math.nextUp(from) : from;
    this.high = range.highOpen() ? Math.nextDown(to) : to;
  }

  /** Takes a usable reading, and says whether the limits held for it. */
  boolean add(Reading reading) {
    if (open != null && reading.x() >= open.windowEnd) {
      close(open.windowEnd, " until the step ended");
    }
    Map.Entry<Long, Long> window = limit.windows().floorEntry(reading.x());
    if (window == null || reading.x() >= window.getValue()) {
      return false;
    }
    least = Math.min(least, reading.value());
    greatest = Math.max(greatest, reading.value());
    if (excess(reading) > 0) {
      open = open == null ? new Excursion(reading, window.getValue()) : open;
      open.peak = excess(reading) > excess(open.peak) ? reading : open.peak;
      open.last = reading.x();
    } else if (open != null && reading.x() > open.last) {
      close(reading.x(), "");
    }
    return true;
  }

  /** Ends an excursion at its last reading. */
  void interrupt() {
    if (open != null) {
      close(open.last, " until its last reading");
    }
  }

  void finish() {
    interrupt();
    if (limit.parameter() != null && least <= greatest) {
      String span =
          Wording.number(least) + (least < greatest ? " to " + Wording.number(greatest) : "");
      limit
          .parameter()
          .reached(Wording.quantity(span, tag.unit()), failed ? Verdict.FAIL : Verdict.PASS);
    }
  }

  List<Band> bands() {
    return limit.windows().entrySet().stream()
        .limit(MOST_BANDS)
        .map(
            window ->
                new Band(
                    end(window.getKey()),
                    end(window.getValue()),
                    range.low() == null ? null : range.low().doubleValue(),
                    range.high() == null ? null : range.high().doubleValue(),
                    limit.source()))
        .toList();
  }

  private static @Nullable Double end(long x) {
    return x == Long.MIN_VALUE || x == Long.MAX_VALUE ? null : Thinner.seconds(x);
  }

  private double excess(Reading reading) {
    return reading.value() > high
        ? reading.value() - high
        : reading.value() < low ? low - reading.value() : 0;
  }

  private void close(long end, String how) {
    Excursion excursion = requireNonNull(open);
    open = null;
    failed = true;
    long start = excursion.first.x();
    String text =
        tag.label()
            + " was outside "
            + range.describe()
            + (limit.source().isEmpty() ? "" : " (" + limit.source() + ")")
            + " from "
            + tag.when(start)
            + " for "
            + tag.length(start, end)
            + how
            + ", with a peak of "
            + Wording.quantity(excursion.peak.text(), tag.unit())
            + ".";
    findings.add(
        tag.draft(Kind.OUT_OF_LIMIT, excursion.first, end, text)
            .peak(excursion.peak.text())
            .facts(limit.source(), limit.range().fact(), end, excursion.peak.text())
            .criticalIf(limit.critical()));
  }
}
