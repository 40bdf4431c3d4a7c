package io.batchledger.server.pages.record;

import io.batchledger.archive.StoredVersion;
import io.batchledger.review.series.Trend;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One batch's readings of a tag. Thinning leaves readings out, but never alters one.
 *
 * @param shift what was added to each x to lay this batch over another
 * @param thinned whether the tag has more readings than a whole line shows
 */
record TrendLine(
    String name, List<Double> x, List<@Nullable Double> y, double shift, boolean thinned) {
  private static final int BUCKETS = 700;

  /** Enough to hold, unthinned, the readings before a review's first point. */
  private static final int OPENING_BUCKETS = 100_000;

  /** The review's own points serve, unless it has none or the zoom can show more. */
  static TrendLine of(
      String name, StoredVersion stored, Trend whole, double shift, double from, double to)
      throws IOException {
    boolean thinned = isThinned(whole);
    Optional<Trend> shown =
        !thinned || (!whole.x().isEmpty() && Double.isInfinite(from))
            ? Optional.of(whole)
            : Trend.read(stored, whole.key(), from - shift, to - shift, BUCKETS);
    // Rounding lets readings of two batches that fall together share one x.
    double grain = whole.axis() == null ? 1e3 : 1e9;
    return new TrendLine(
        name,
        shown.map(Trend::x).orElse(List.of()).stream()
            .map(x -> shift == 0 ? x : Math.rint((x + shift) * grain) / grain)
            .toList(),
        shown.isPresent() ? shown.get().y() : List.of(),
        shift,
        thinned);
  }

  /** Where the first reading stands, which thinning may have left out. */
  static double start(StoredVersion stored, Trend whole) throws IOException {
    if (!isThinned(whole)) {
      return whole.x().get(0);
    }
    double until = whole.x().isEmpty() ? Double.POSITIVE_INFINITY : whole.x().get(0);
    return Trend.read(stored, whole.key(), Double.NEGATIVE_INFINITY, until, OPENING_BUCKETS)
        .flatMap(opening -> opening.x().stream().findFirst())
        .orElse(until);
  }

  private static boolean isThinned(Trend whole) {
    return whole.x().size() < whole.readings();
  }
}
