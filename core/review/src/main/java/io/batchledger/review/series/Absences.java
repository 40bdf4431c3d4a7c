package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;

import io.batchledger.catalog.specification.Requirement;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.findings.Severity;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the times at which a tag had limits and no readings to hold to them. A specification's
 * {@code silence} says how long that may be. With none, the tag's own steady rate does.
 */
final class Absences {
  /** An absence of less than this share of the tag's time is minor. */
  private static final double SLIGHT = 0.05;

  /** A tag with no steady rate is doubted only if it is absent for over this share of its time. */
  private static final double MOST = 0.5;

  /** A limit that has a {@code silence}, and the last reading that it took as good. */
  private static final class Watch {
    final Limit limit;
    final long allowed;
    final boolean inStep;
    long lastGood = Long.MIN_VALUE;
    long firstGood = Long.MAX_VALUE;

    Watch(Limit limit, long allowed) {
      this.limit = limit;
      this.allowed = allowed;
      this.inStep = requireNonNull(limit.item()).step() != null;
    }
  }

  private final Tag tag;
  private final String entryId;
  private final LoggingTimes times;
  private final Findings findings;
  private final List<Watch> watches = new ArrayList<>(0);
  private final List<Limit> byRate = new ArrayList<>(0);

  /** The entry is the tag's first DataSet. */
  Absences(Tag tag, String entryId, List<Limit> limits, LoggingTimes times, Findings findings) {
    this.tag = tag;
    this.entryId = entryId;
    this.times = times;
    this.findings = findings;
    for (Limit limit : limits) {
      Long allowed = limit.item() == null ? null : tag.extent(limit.item().silence());
      if (allowed == null) {
        byRate.add(limit);
      } else {
        watches.add(new Watch(limit, allowed));
      }
    }
  }

  /** Whether a specification says how long the tag may be silent. */
  boolean isWatched() {
    return !watches.isEmpty();
  }

  /** Takes the readings in time order. */
  void add(Reading reading) {
    for (Watch watch : watches) {
      if (reading.quality() != null
          || (watch.limit.expectation().range() != null && Double.isNaN(reading.value()))) {
        continue;
      }
      if (watch.lastGood != Long.MIN_VALUE
          && Windows.distance(watch.lastGood, reading.x()) > watch.allowed) {
        checkSilence(watch, times.byEvents(tag, watch.inStep), watch.lastGood, reading.x());
      }
      watch.firstGood = Math.min(watch.firstGood, reading.x());
      watch.lastGood = Math.max(watch.lastGood, reading.x());
    }
  }

  /**
   * Checks the time before the first reading and after the last.
   *
   * @param excused gaps that are no finding by themselves, because the unit was let go during them
   */
  void finish(Windows.Window logged, Silences rate, List<Windows.Window> excused) {
    for (Watch watch : watches) {
      Windows owed = times.of(tag, logged, watch.inStep, true);
      checkSilence(watch, owed, Long.MIN_VALUE, watch.firstGood);
      if (watch.firstGood != Long.MAX_VALUE) {
        checkSilence(watch, owed, watch.lastGood, Long.MAX_VALUE);
      }
    }
    if (!byRate.isEmpty()) {
      Windows owed = times.of(tag, logged, false, false);
      checkRate(owed, rate, Long.MIN_VALUE, logged.start());
      excused.forEach(gap -> checkRate(owed, rate, gap.start(), gap.end()));
      checkRate(owed, rate, logged.end(), Long.MAX_VALUE);
    }
  }

  private void checkSilence(Watch watch, Windows owed, long from, long to) {
    Requirement item = requireNonNull(watch.limit.item());
    for (Windows.Window part : counted(watch.limit, owed, from, to)) {
      if (part.length() > watch.allowed) {
        String text =
            tag.label()
                + " has no good reading for "
                + tag.length(part.start(), part.end())
                + " from "
                + tag.when(part.start())
                + ", longer than "
                + Wording.duration(requireNonNull(item.silence()))
                + " ("
                + watch.limit.source()
                + ").";
        findings.add(
            draft("silence/", part.start(), part.end(), text)
                .facts(watch.allowed, item.step())
                .criticalIf(item.critical()));
      }
    }
  }

  private void checkRate(Windows owed, Silences rate, long from, long to) {
    List<Windows.Window> parts = new ArrayList<>();
    boolean critical = false;
    for (Limit limit : byRate) {
      List<Windows.Window> own = counted(limit, owed, from, to);
      critical |= limit.critical() && rate.isGap(length(own));
      parts.addAll(own);
    }
    Windows missed = Windows.of(parts);
    long length = length(missed.within(from, to));
    long whole = length(owed.within(Long.MIN_VALUE, Long.MAX_VALUE));
    boolean steady = rate.isSteady();
    if (steady ? rate.isGap(length) : rate.isUnusual(length) && length > MOST * whole) {
      long start = missed.extent().start();
      String text =
          tag.label()
              + " has no readings for "
              + tag.length(0, length)
              + " from "
              + tag.when(start)
              + (steady
                  ? ", although it is logged at a steady rate and was needed then."
                  : ", far longer than between any two of its readings.");
      boolean slight = !steady || length < SLIGHT * whole;
      findings.add(
          draft("absence/", start, missed.extent().end(), text)
              .severity(slight ? Severity.MINOR : Severity.MAJOR)
              .criticalIf(critical));
    }
  }

  private static List<Windows.Window> counted(Limit limit, Windows owed, long from, long to) {
    return owed.within(from, to).stream()
        .flatMap(part -> limit.scope().within(part.start(), part.end()).stream())
        .toList();
  }

  private static long length(List<Windows.Window> parts) {
    return (long) parts.stream().mapToDouble(Windows.Window::length).sum();
  }

  private Draft draft(String sort, long start, long end, String text) {
    return new Draft(Kind.DATA_GAP, entryId, text)
        .about(sort + tag.key() + "/" + tag.when(start))
        .severity(Severity.MAJOR)
        .at(tag.instant(start))
        .until(tag.instant(end))
        .trend(tag.key())
        .facts(end);
  }
}
