package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.KeptOut;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Range;
import io.batchledger.review.limits.Verdict;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a tag to one limit. An excursion lasts from the first reading outside to the first one back
 * inside. A recipe's limit also ends it with its step, and a specification's at the first reading
 * that does not count.
 */
final class Excursions {
  private static final int MOST_BANDS = 50;

  final Limit limit;
  private final Tag tag;
  private final Gauge gauge;
  private final Findings findings;

  /** An excursion must last longer than this to be a finding. */
  private final long tolerated;

  private final Worst uncounted = new Worst();
  private final Worst rounded = new Worst();
  private final Worst brief = new Worst();
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private long judged;
  private long bad;
  private long unreadable;
  private @Nullable Reading firstDoubtful;
  private boolean failed;
  private @Nullable Excursion open;

  private static final class Excursion {
    final Reading first;
    final long stepEnd;
    final Worst peak = new Worst();
    long last;

    Excursion(Reading first, long stepEnd) {
      this.first = first;
      this.stepEnd = stepEnd;
    }
  }

  Excursions(Tag tag, Limit limit, Findings findings) {
    this.tag = tag;
    this.limit = limit;
    this.gauge = new Gauge(limit.expectation(), tag.unit());
    this.findings = findings;
    Long longerThan = limit.item() == null ? null : tag.extent(limit.item().longerThan());
    this.tolerated = longerThan == null ? -1 : longerThan;
  }

  /** Takes a reading of any quality, and says whether it was held to a limit. */
  boolean add(Reading reading) {
    long x = reading.x();
    boolean counts = limit.scope().counts(x);
    double excess = reading.trusted() ? gauge.excess(reading) : Double.NaN;
    if (open != null && limit.item() == null && x >= open.stepEnd && !Double.isNaN(excess)) {
      close(
          open.stepEnd,
          limit.source().isEmpty() ? " until its limits changed" : " until the step ended");
    } else if (open != null && limit.item() != null && !counts) {
      close(x, " until it no longer counted");
    }
    if (!counts) {
      uncounted.add(reading.text(), excess);
      return false;
    }
    if (Double.isNaN(excess)) {
      doubt(reading);
      return false;
    }
    judged++;
    least = Math.min(least, reading.value());
    greatest = Math.max(greatest, reading.value());
    if (excess > 0) {
      Windows step = limit.scope().step();
      open = open == null ? new Excursion(reading, step.end(step.find(x))) : open;
      open.peak.add(reading.text(), excess);
      open.last = x;
    } else {
      rounded.add(reading.text(), gauge.unrounded(reading));
      if (open != null && x > open.last) {
        close(x, "");
      }
    }
    return limit.expectation().exists();
  }

  /** Ends an excursion at its last reading. */
  void interrupt() {
    if (open != null) {
      close(open.last, " until its last reading");
    }
  }

  /** Whether any reading counted, be it a doubtful one, which has a finding of its own. */
  boolean metReadings() {
    return judged + bad + unreadable > 0;
  }

  void finish(Coverage.Builder coverage) {
    interrupt();
    boolean doubtful = firstDoubtful != null && (unreadable > 0 || judged == 0);
    if (doubtful && (limit.expectation().exists() || limit.item() != null)) {
      reportDoubt(requireNonNull(firstDoubtful), coverage);
    }
    if (limit.parameter() != null && metReadings()) {
      String span =
          Wording.number(least) + (least < greatest ? " to " + Wording.number(greatest) : "");
      limit
          .parameter()
          .reached(
              judged == 0 ? "" : Wording.quantity(span, tag.unit()),
              failed ? Verdict.FAIL : doubtful ? Verdict.UNDECIDED : Verdict.PASS);
    }
    Requirement item = limit.item();
    if (item != null) {
      keptOut(uncounted, "reading", item, coverage, "step", "while", "settle");
      keptOut(rounded, "reading", item, coverage, "decimals");
      keptOut(brief, "excursion", item, coverage, "longerThan");
    }
  }

  /** A limit with a condition is drawn for all of its step, which may hold very many stretches. */
  List<Band> bands() {
    Range range = gauge.range();
    if (range == null) {
      return List.of();
    }
    return limit.scope().step().within(Long.MIN_VALUE, Long.MAX_VALUE).stream()
        .limit(MOST_BANDS)
        .map(
            window ->
                new Band(
                    end(window.start()),
                    end(window.end()),
                    range.low() == null ? null : range.low().doubleValue(),
                    range.high() == null ? null : range.high().doubleValue(),
                    limit.source()))
        .toList();
  }

  private static @Nullable Double end(long x) {
    return x == Long.MIN_VALUE || x == Long.MAX_VALUE ? null : Thinner.seconds(x);
  }

  /** A reading of bad quality has its own finding. One that claims to be good has none yet. */
  private void doubt(Reading reading) {
    if (reading.trusted() && !reading.text().isEmpty()) {
      firstDoubtful = unreadable++ == 0 ? reading : firstDoubtful;
    } else {
      bad++;
      firstDoubtful = requireNonNullElse(firstDoubtful, reading);
    }
  }

  private void reportDoubt(Reading first, Coverage.Builder coverage) {
    String text =
        unreadable > 0
            ? Wording.count(unreadable, "reading")
                + " of "
                + tag.label()
                + ", such as "
                + first.text()
                + ", cannot be compared with "
                + limits()
            : tag.label()
                + " has no reading of good quality"
                + (limit.expectation().exists() ? " to hold to " + limits() : "");
    coverage.doubt(
        Draft.unchecked(first.entryId(), "readings/" + tag.key(), text + ".")
            .at(tag.instant(first.x()))
            .trend(tag.key())
            .facts(limit.facts(), unreadable)
            .criticalIf(limit.critical()));
  }

  private void keptOut(
      Worst values, String noun, Requirement item, Coverage.Builder coverage, String... keys) {
    if (values.count() > 0) {
      Map<String, String> all = item.keys();
      String rule =
          Stream.of(keys)
              .filter(all::containsKey)
              .map(key -> key + " " + all.get(key))
              .collect(Collectors.joining(", "));
      coverage.keptOut(
          new KeptOut(
              name(),
              gauge.describe(),
              rule,
              values.count(),
              noun,
              Wording.quantity(values.text(), tag.unit())));
    }
  }

  private String name() {
    return limit.item() == null || limit.item().label() == null
        ? tag.label()
        : limit.item().label() + " (" + tag.label() + ")";
  }

  private String limits() {
    return gauge.describe() + (limit.source().isEmpty() ? "" : " (" + limit.source() + ")");
  }

  private void close(long end, String how) {
    Excursion excursion = requireNonNull(open);
    open = null;
    long start = excursion.first.x();
    String peak = excursion.peak.text();
    if (Windows.distance(start, end) <= tolerated) {
      brief.add(peak, excursion.peak.excess());
      return;
    }
    failed = true;
    String text =
        name()
            + (gauge.range() == null ? " was not " : " was outside ")
            + limits()
            + " from "
            + tag.when(start)
            + " for "
            + tag.length(start, end)
            + how
            + (gauge.range() == null ? ", but " : ", with a peak of ")
            + Wording.quantity(peak, tag.unit())
            + ".";
    findings.add(
        tag.draft(Kind.OUT_OF_LIMIT, excursion.first, end, text)
            .peak(peak)
            .facts(limit.facts(), end, peak)
            .criticalIf(limit.critical()));
  }
}
