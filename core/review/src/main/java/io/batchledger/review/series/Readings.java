package io.batchledger.review.series;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.findings.Kind;
import io.batchledger.review.limits.Units;
import io.batchledger.review.procedure.Course;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the readings of all DataSets into tracks. A bounded number wait to be put in time order,
 * which DataSets that have no TimeStamp, and those of other systems, may not be in.
 */
public final class Readings {
  private static final int MOST_WAITING = 200_000;
  private static final int MOST_TAGS = 5000;
  private static final int LISTED = 1000;
  private static final int DRAWN = 100;
  private static final int BUCKETS = 300;

  private final TagLimits limits;
  private final Findings findings;
  private final Coverage.Builder coverage;
  private final BiConsumer<Tag, Reading> rows;
  private final Gaps gaps;
  private final LoggingTimes times;
  private final EntryIdMap skipped = new EntryIdMap();
  private long skippedTags;
  private final Set<String> mixedUnits = new HashSet<>();
  private final Map<String, Track> tracks = new LinkedHashMap<>();
  private final EntryIdMap names = new EntryIdMap();
  private int waiting;
  private int drawn;
  private long count;
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;

  public Readings(
      TagLimits limits,
      Course course,
      Findings findings,
      Coverage.Builder coverage,
      BiConsumer<Tag, Reading> rows) {
    this.limits = limits;
    this.findings = findings;
    this.coverage = coverage;
    this.rows = rows;
    this.gaps = new Gaps(course.allocations(), findings);
    this.times = new LoggingTimes(course);
  }

  public void add(Element dataSet) {
    long unreadable = new DataSet(dataSet).read(this::add);
    if (unreadable > 0) {
      String id = Fields.entryId(dataSet);
      coverage.doubt(
          new Draft(
                  Kind.UNCHECKED,
                  id,
                  Wording.count(unreadable, "row")
                      + " of "
                      + id
                      + " had no time that could be read.")
              .facts(unreadable));
    }
  }

  public Listing<Trend> finish() {
    List<Trend> trends = new ArrayList<>();
    long limited = 0;
    long steady = 0;
    for (Track track : tracks.values()) {
      track.flush();
      times.saw(track.tag, track.logged());
    }
    for (Track track : tracks.values()) {
      trends.add(track.finish(coverage));
      cover(track);
      limited += track.withinLimitsChecked;
      steady += track.showsGaps() ? 1 : 0;
    }
    gaps.report();
    limits.finish();
    if (skippedTags > 0) {
      String text =
          "Only the first "
              + Wording.count(MOST_TAGS, "tag")
              + " were checked, and "
              + Wording.count(skippedTags, "tag")
              + " not.";
      coverage.doubt(Draft.unchecked("record", "tags", text).facts(skippedTags));
    }
    coverage.checked(count, "reading", "for quality and conflicts");
    coverage.checked(limited, "reading", "against limits");
    coverage.checked(steady, "tag", "for gaps");
    if (steady < tracks.size()) {
      coverage.notChecked(
          "Silences in " + Wording.count(tracks.size() - steady, "tag") + " with no steady rate");
    }
    trends.sort(
        Comparator.comparing((Trend trend) -> trend.bands().isEmpty())
            .thenComparing(trend -> trend.x().isEmpty())
            .thenComparing(Trend::key));
    return new Listing<>(trends.subList(0, Math.min(LISTED, trends.size())), trends.size());
  }

  /**
   * Whether a tag has readings. It may be named alone, or after its equipment and a dot or a slash.
   */
  public boolean has(String tag) {
    return names.contains(Fields.fold(tag));
  }

  public long count() {
    return count;
  }

  public @Nullable Instant first() {
    return first > last ? null : Instant.ofEpochSecond(0, first);
  }

  public @Nullable Instant last() {
    return first > last ? null : Instant.ofEpochSecond(0, last);
  }

  private void cover(Track track) {
    track.limits.stream()
        .filter(Excursions::metReadings)
        .forEach(check -> limits.answered(check.limit));
    String label = track.tag.label();
    if (track.withinLimitsChecked == 0) {
      coverage.withoutLimits(Coverage.Sort.TAG, "Tag " + label);
    } else {
      coverage.held(Coverage.Sort.TAG);
    }
    if (track.disordered || track.silences.overflowed()) {
      String text =
          track.disordered
              ? "The readings of "
                  + label
                  + " stand too far out of time order to find its gaps, or how long an excursion lasted."
              : label + " has too many gaps to list the shorter ones.";
      coverage.doubt(
          Draft.unchecked(track.entryId, "gaps/" + track.tag.key(), text).trend(track.tag.key()));
    }
  }

  private void add(Tag tag, Reading reading) {
    count++;
    rows.accept(tag, reading);
    if (tag.axis() == null) {
      first = Math.min(first, reading.x());
      last = Math.max(last, reading.x());
    }
    Track track = tracks.get(tag.key());
    if (track == null) {
      Stream.of(tag.name(), tag.equipment() + "/" + tag.name(), tag.equipment() + "." + tag.name())
          .map(Fields::fold)
          .forEach(names::add);
      limits.saw(tag);
      if (tracks.size() == MOST_TAGS) {
        if (skipped.add(tag.key())) {
          skippedTags++;
          coverage.withoutLimits(Coverage.Sort.TAG, "Tag " + tag.label());
        }
        return;
      }
      track = track(tag, reading);
    }
    track.waiting.add(inUnitOf(track.tag, tag, reading));
    if (++waiting == MOST_WAITING) {
      tracks.values().forEach(Track::flush);
      waiting = 0;
    }
  }

  private Track track(Tag tag, Reading reading) {
    List<Limit> checks = limits.of(tag, reading.entryId());
    boolean draw = drawn < (checks.isEmpty() ? DRAWN : 2 * DRAWN);
    drawn += draw ? 1 : 0;
    Track track =
        new Track(
            tag,
            reading.entryId(),
            new Thinner(tag, reading.entryId(), draw ? BUCKETS : 0),
            checks,
            times,
            findings,
            gaps);
    tracks.put(tag.key(), track);
    return track;
  }

  /** A later DataSet of a tag may be in another unit than its first. */
  private Reading inUnitOf(Tag track, Tag own, Reading reading) {
    if (Objects.equals(track.unit(), own.unit()) || !Double.isFinite(reading.value())) {
      return reading;
    }
    BigDecimal converted =
        Units.convert(new BigDecimal(Wording.number(reading.value())), own.unit(), track.unit());
    if (converted == null) {
      if (mixedUnits.add(track.key())) {
        String text =
            "The readings of "
                + track.label()
                + " in "
                + own.unit()
                + " cannot be compared with those in "
                + track.unit()
                + ".";
        coverage.doubt(
            Draft.unchecked(reading.entryId(), "units/" + track.key(), text)
                .trend(track.key())
                .facts(own.unit(), track.unit()));
      }
      return new Reading(
          reading.x(), reading.text(), Double.NaN, reading.quality(), reading.entryId());
    }
    return Reading.of(reading.x(), Wording.number(converted), reading.quality(), reading.entryId());
  }
}
