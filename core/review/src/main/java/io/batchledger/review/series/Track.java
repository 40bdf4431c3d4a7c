package io.batchledger.review.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows one tag through its readings in time order: quality, conflicts, limits and gaps. */
final class Track {
  final Tag tag;

  /** Its first DataSet. */
  final String entryId;

  final Thinner thinner;
  final Silences silences = new Silences();

  /** Readings that wait to be sorted. */
  final List<Reading> waiting = new ArrayList<>();

  long withinLimitsChecked;
  boolean disordered;

  final List<Excursions> limits;
  private final Absences absences;
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;
  private final Findings findings;
  private final Gaps gaps;
  private @Nullable Reading previous;
  private @Nullable Reading gapMark;
  private @Nullable Stretch bad;
  private @Nullable Stretch conflict;

  /** Readings in a row that have the same fault. */
  private static final class Stretch {
    final Reading first;
    final String detail;
    long last;
    long count;
    long digest;

    Stretch(Reading first, String detail) {
      this.first = first;
      this.detail = detail;
    }

    void add(Reading reading) {
      count += count == 0 || reading.x() != last ? 1 : 0;
      last = reading.x();
      digest += EntryIdMap.of(reading.x() + reading.text() + reading.quality());
    }
  }

  Track(
      Tag tag,
      String entryId,
      Thinner thinner,
      List<Limit> limits,
      LoggingTimes times,
      Findings findings,
      Gaps gaps) {
    this.tag = tag;
    this.entryId = entryId;
    this.thinner = thinner;
    this.limits = limits.stream().map(limit -> new Excursions(tag, limit, findings)).toList();
    this.absences = new Absences(tag, entryId, limits, times, findings);
    this.findings = findings;
    this.gaps = gaps;
  }

  /** Passes on the readings that wait. */
  void flush() {
    waiting.sort(Comparator.comparingLong(Reading::x));
    waiting.forEach(this::follow);
    waiting.clear();
  }

  /** From its first reading to its last, of those that were passed on. */
  Windows.Window logged() {
    return new Windows.Window(first, last);
  }

  /** Whether a silence in it would be found. */
  boolean showsGaps() {
    return (silences.isSteady() || absences.isWatched()) && !disordered;
  }

  /** Call it once no reading waits. */
  Trend finish(Coverage.Builder coverage) {
    interrupt();
    limits.forEach(limit -> limit.finish(coverage));
    List<Windows.Window> excused = new ArrayList<>();
    for (Silences.Silence silence : disordered ? List.<Silences.Silence>of() : silences.gaps()) {
      thinner.breakAt(silence.before().x() + silence.length() / 2);
      if (!gaps.add(tag, silence.before(), silence.end())) {
        excused.add(new Windows.Window(silence.before().x(), silence.end()));
      }
    }
    absences.finish(logged(), silences, excused);
    return thinner.trend(limits.stream().flatMap(limit -> limit.bands().stream()).toList());
  }

  private void follow(Reading reading) {
    thinner.add(reading);
    if (previous != null && reading.x() < previous.x()) {
      disordered = true;
      interrupt();
    }
    checkConflict(reading);
    checkQuality(reading);
    boolean held = false;
    for (Excursions limit : limits) {
      held |= limit.add(reading);
    }
    withinLimitsChecked += held ? 1 : 0;
    absences.add(reading);
    first = Math.min(first, reading.x());
    last = Math.max(last, reading.x());
    previous = reading;
  }

  private void checkConflict(Reading reading) {
    if (previous == null) {
      return;
    }
    if (previous.x() != reading.x()) {
      if (conflict != null && conflict.last != previous.x()) {
        endConflict();
      }
    } else if (!previous.text().equals(reading.text())
        && !(previous.value() == reading.value())
        && !previous.text().isEmpty()
        && !reading.text().isEmpty()) {
      conflict =
          conflict == null
              ? new Stretch(
                  reading, previous.text() + " and " + Wording.quantity(reading.text(), tag.unit()))
              : conflict;
      conflict.add(previous);
      conflict.add(reading);
    }
  }

  private void checkQuality(Reading reading) {
    if (previous != null && gapMark == null) {
      silences.add(previous, reading.x());
    }
    if (reading.marksGap()) {
      gapMark = requireNonNullElse(gapMark, reading);
      return;
    }
    endGap(reading.x());
    if (reading.quality() == null) {
      endBad();
    } else {
      bad = bad == null ? new Stretch(reading, reading.quality()) : bad;
      bad.add(reading);
    }
  }

  private void interrupt() {
    limits.forEach(Excursions::interrupt);
    endBad();
    endConflict();
    if (previous != null) {
      endGap(previous.x());
    }
    previous = null;
  }

  private void endGap(long end) {
    if (gapMark != null) {
      gaps.add(tag, gapMark, end);
      gapMark = null;
    }
  }

  private void endBad() {
    if (bad != null) {
      String when =
          bad.count == 1
              ? " at " + tag.when(bad.last)
              : " from " + tag.when(bad.first.x()) + " to " + tag.when(bad.last);
      report(
          Kind.BAD_QUALITY,
          bad,
          tag.label()
              + " has "
              + Wording.count(bad.count, "reading")
              + " of quality "
              + bad.detail
              + when
              + ".");
      bad = null;
    }
  }

  private void endConflict() {
    if (conflict != null) {
      String more =
          conflict.count == 1
              ? ""
              : " Values differ at "
                  + Wording.count(conflict.count, "time")
                  + " in a row, until "
                  + tag.when(conflict.last)
                  + ".";
      report(
          Kind.CONFLICT,
          conflict,
          tag.label()
              + " has two values at "
              + tag.when(conflict.first.x())
              + ": "
              + conflict.detail
              + "."
              + more);
      conflict = null;
    }
  }

  private void report(Kind kind, Stretch stretch, String text) {
    findings.add(tag.draft(kind, stretch.first, stretch.last, text).facts(stretch.digest));
  }
}
