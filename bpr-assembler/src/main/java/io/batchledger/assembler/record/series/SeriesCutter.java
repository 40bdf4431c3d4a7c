package io.batchledger.assembler.record.series;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingStore;
import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.record.entries.AttributedEvents;
import io.batchledger.assembler.record.entries.FieldHistory;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.SeriesXml;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.LimitState;
import io.batchledger.avro.internal.Load;
import io.batchledger.avro.internal.SeriesState;
import io.batchledger.avro.internal.Window;
import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Limits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a series: decides which readings belong, writes Changes for sealed ones that no
 * longer do, and cuts the rest into DataSets.
 *
 * <p>Readings come late, twice, or from an equipment whose allocation later turns out shorter. The
 * DataSets must not depend on that order, and a sealed reading must not vanish unnoticed.
 *
 * <pre>
 * stored readings   a   b   c   d   e   f   g
 * window                  [───────────)          the batch held the equipment
 * shown                 b   c   d   e            b is carried in: the value at the window's start
 * </pre>
 *
 * <p>A reading that named its batch needs no window. One that was voided is never shown.
 *
 * <p>Invariant: after a pass, one copy of each reading that belongs is marked {@link
 * Reading#SHOWN}, the DataSets hold exactly the marked readings, and each reading that lost its
 * mark stands in a Change.
 */
final class SeriesCutter {
  private static final String UNIT = "UnitOfMeasure";
  private static final Cause GAVE_WAY =
      new Cause(
          "Gave way to a later reading",
          null,
          "It was only carried in from before the batch held its equipment");

  private final SeriesKey key;
  private final SeriesState state;
  private final ReadingStore readings;
  private final DataSetEntries sets;
  private final Windows windows;
  private final RecordContents contents;
  private final Cause cause;

  /** The times of the last readings before each window. */
  private final Set<Long> carried = new HashSet<>();

  private final List<Reading> left = new ArrayList<>();

  /** Readings that were carried in, and are no longer the last before a window. */
  private final List<Reading> gaveWay = new ArrayList<>();

  SeriesCutter(
      SeriesKey key,
      SeriesState state,
      ReadingStore readings,
      DataSetEntries sets,
      Windows windows,
      RecordContents contents,
      Cause cause) {
    this.key = key;
    this.state = state;
    this.readings = readings;
    this.sets = sets;
    this.windows = windows;
    this.contents = contents;
    this.cause = cause;
  }

  /** The unit as news to a series' history; none if it is empty or was seen before. */
  static List<FieldValue> newUnit(SeriesState state, @Nullable String unit) {
    return unit == null
        ? List.of()
        : new FieldHistory(state.getFields()).news(Map.of(UNIT, unit), null);
  }

  /** Gives a series a new unit. */
  static void relabel(
      SeriesKey key, SeriesState state, List<FieldValue> news, RecordContents contents) {
    new FieldHistory(state.getFields())
        .add(
            news,
            key.name(),
            field -> "//DataSet[starts-with(EntryID, " + literal(key.name() + "/") + ")]",
            contents);
  }

  /** Cuts anew from the first time that changed. */
  void run(long changedFrom, SourceStore sources) {
    SeriesLimits limits = new SeriesLimits(state, readings, sources);
    long from = changedFrom;
    if (state.getAttributed()) {
      for (Window window : windows.all()) {
        readings.floor(window.getFrom()).forEach(reading -> carried.add(reading.time()));
        // A new reading before a window may displace the one that was carried in.
        from = changedFrom <= window.getFrom() ? Long.MIN_VALUE : from;
      }
    }
    String unit = unit();
    boolean limited = state.getLimits() != null;
    for (int source : select(from)) {
      Load given = sources.get(source);
      limited |= SeriesLimits.anyIn(given);
      if (state.getFields().size() < Limits.REVISIONS) {
        relabel(key, state, newUnit(state, given.getUnit()), contents);
      }
    }
    String newUnit = unit();
    if (limited) {
      writeLimits(limits.known(), limits.follow(from), newUnit);
    }
    DataSetEntries.Start start =
        sets.restart(Objects.equals(unit, newUnit) ? from : Long.MIN_VALUE);
    DataSetSpans spans =
        new DataSetSpans(
            start.previous(), span -> sets.put(span, newUnit, deadbands(span, sources)));
    readings.visit(
        start.time(),
        block -> {
          for (Reading reading : block) {
            if (reading.is(Reading.SHOWN) && reading.time() >= start.time()) {
              spans.add(reading);
            }
          }
          return false;
        });
    spans.finish();
    sets.finish();
  }

  /** Marks one copy of each reading that belongs, and gives the sources of those. */
  private Set<Integer> select(long from) {
    Set<Integer> sources = new LinkedHashSet<>();
    readings.visit(
        from,
        block -> {
          boolean changed = false;
          for (int first = 0, end = 1; first < block.size(); first = end++) {
            while (end < block.size() && block.get(end).compareTo(block.get(first)) == 0) {
              end++;
            }
            changed |= select(block, first, end, sources);
          }
          return changed;
        });
    writeChange(left, false);
    writeChange(gaveWay, true);
    return sources;
  }

  private boolean select(List<Reading> block, int first, int end, Set<Integer> sources) {
    // New copies go behind the known ones, so the first always bears the marks.
    Reading reading = block.get(first);
    boolean within = windows.covers(reading.time());
    boolean own = false;
    boolean belongs = false;
    boolean voided = false;
    for (int i = first; i < end; i++) {
      Reading copy = block.get(i);
      voided |= copy.is(Reading.VOIDED);
      boolean ownCopy = within || !copy.is(Reading.ATTRIBUTED);
      if (!copy.is(Reading.WITHDRAWN) && (ownCopy || carried.contains(copy.time()))) {
        belongs = true;
        own |= ownCopy;
        sources.add(copy.source());
      }
    }
    boolean shown = belongs && !voided;
    if (reading.is(Reading.SHOWN) == shown && reading.is(Reading.CARRIED) == (shown && !own)) {
      return false;
    }
    if (reading.is(Reading.SHOWN) && !shown) {
      leave(reading);
    }
    block.set(first, reading.with(Reading.SHOWN, shown).with(Reading.CARRIED, shown && !own));
    return true;
  }

  private void leave(Reading reading) {
    boolean givesWay =
        reading.is(Reading.CARRIED)
            && isRoutine()
            && carried.stream().anyMatch(time -> time > reading.time());
    List<Reading> leaving = givesWay ? gaveWay : left;
    leaving.add(reading);
    if (leaving.size() == DataSetSpans.MOST) {
      writeChange(leaving, givesWay);
    }
  }

  private void writeLimits(LimitState before, LimitState after, @Nullable String unit) {
    LimitEntries entries = new LimitEntries(key, contents);
    List<Element> gone = entries.replace(before, after, unit);
    if (!gone.isEmpty()) {
      boolean gaveWay = before.getFirstOwn() == null && isRoutine() && !carried.isEmpty();
      writeChange(entries.id(), gone, gaveWay);
    }
  }

  private void writeChange(List<Reading> leaving, boolean gaveWay) {
    if (!leaving.isEmpty()) {
      String unit = unit();
      writeChange(
          sets.holding(leaving.get(0).time()),
          leaving.stream()
              .map(reading -> SeriesXml.prechange(reading.point(), key.axis(), unit))
              .toList(),
          gaveWay);
      leaving.clear();
    }
  }

  private void writeChange(String reference, List<Element> old, boolean gaveWay) {
    state.setRemovals(state.getRemovals() + 1);
    String id = "change/" + key.name() + "/" + (gaveWay ? "carried-" : "") + state.getRemovals();
    contents.put(ChangeXml.entry(id, reference, gaveWay ? GAVE_WAY : cause, old));
  }

  /** Whether this pass follows plant data, and no reviewer's act. */
  private boolean isRoutine() {
    return cause.equals(AttributedEvents.OUTSIDE);
  }

  private @Nullable String unit() {
    return new FieldHistory(state.getFields()).current().get(UNIT);
  }

  /** Text as an XPath 1.0 expression, which has no escape for quotes. */
  private static String literal(String text) {
    return text.contains("'")
        ? "concat('" + text.replace("'", "', \"'\", '") + "')"
        : "'" + text + "'";
  }

  /**
   * Those that these readings were logged with, in an order that does not depend on their arrival.
   */
  private static List<String> deadbands(List<Reading> span, SourceStore sources) {
    Set<String> deadbands = new TreeSet<>();
    int last = 0;
    for (Reading reading : span) {
      String deadband =
          reading.source() == last ? null : sources.get(reading.source()).getDeadband();
      last = reading.source();
      if (deadband != null) {
        deadbands.add(deadband);
      }
    }
    return List.copyOf(deadbands);
  }
}
