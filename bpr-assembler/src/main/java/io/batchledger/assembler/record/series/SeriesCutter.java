package io.batchledger.assembler.record.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingStore;
import io.batchledger.assembler.readings.Windows;
import io.batchledger.assembler.record.entries.FieldHistory;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.render.SeriesXml;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.Load;
import io.batchledger.avro.internal.SeriesState;
import io.batchledger.avro.internal.Window;
import io.batchledger.input.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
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

  static Map<String, String> fields(
      @Nullable String unit, @Nullable String low, @Nullable String high) {
    return Map.of(
        UNIT,
        requireNonNullElse(unit, ""),
        "Low",
        requireNonNullElse(low, ""),
        "High",
        requireNonNullElse(high, ""));
  }

  /** Gives a series new values for its unit or limits. */
  static void describe(
      SeriesKey key, SeriesState state, List<FieldValue> news, RecordContents contents) {
    if (news.isEmpty()) {
      return;
    }
    FieldHistory fields = new FieldHistory(state.getFields());
    String limitsId = key.name() + "/limits";
    String tag = "//DataSet[starts-with(EntryID, " + literal(key.name() + "/") + ")]";
    fields.add(news, key.name(), field -> field.equals(UNIT) ? tag : limitsId, contents);
    Map<String, List<String>> limits = new HashMap<>();
    SortedMap<String, String> current = fields.current();
    String unit = current.remove(UNIT);
    current.forEach((name, value) -> limits.put(name, List.of(value)));
    if (!limits.isEmpty()) {
      limits.put("Tag", List.of(key.tag()));
      contents.put(limitsId, Notices.parameters(key.equipment(), limits, unit));
    }
  }

  /** Cuts anew from the first time that changed. */
  void run(long changedFrom, SourceStore sources) {
    long from = changedFrom;
    if (state.getAttributed()) {
      for (Window window : windows.all()) {
        readings.floor(window.getFrom()).forEach(reading -> carried.add(reading.time()));
        // A new reading before a window may displace the one that was carried in.
        from = changedFrom <= window.getFrom() ? Long.MIN_VALUE : from;
      }
    }
    String unit = unit();
    for (int source : select(from)) {
      Load given = sources.get(source);
      if (state.getFields().size() < Limits.REVISIONS) {
        describe(
            key,
            state,
            new FieldHistory(state.getFields())
                .news(fields(given.getUnit(), given.getLow(), given.getHigh()), null),
            contents);
      }
    }
    String newUnit = unit();
    DataSetEntries.Start start =
        sets.restart(Objects.equals(unit, newUnit) ? from : Long.MIN_VALUE);
    DataSetSpans spans = new DataSetSpans(start.previous(), span -> sets.put(span, newUnit));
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

  /**
   * Marks one copy of each reading that belongs, and gives the sources of the attributed ones among
   * them.
   */
  private Set<Integer> select(long from) {
    Set<Integer> attributed = new LinkedHashSet<>();
    readings.visit(
        from,
        block -> {
          boolean changed = false;
          for (int first = 0, end = 1; first < block.size(); first = end++) {
            while (end < block.size() && block.get(end).compareTo(block.get(first)) == 0) {
              end++;
            }
            changed |= select(block, first, end, attributed);
          }
          return changed;
        });
    writeChange();
    return attributed;
  }

  private boolean select(List<Reading> block, int first, int end, Set<Integer> attributed) {
    boolean belongs = false;
    boolean voided = false;
    for (int i = first; i < end; i++) {
      Reading copy = block.get(i);
      voided |= copy.is(Reading.VOIDED);
      if (!copy.is(Reading.WITHDRAWN)
          && (!copy.is(Reading.ATTRIBUTED)
              || windows.covers(copy.time())
              || carried.contains(copy.time()))) {
        belongs = true;
        if (copy.is(Reading.ATTRIBUTED)) {
          attributed.add(copy.source());
        }
      }
    }
    // New copies go behind the known ones, so the first always bears the mark.
    Reading reading = block.get(first);
    if (reading.is(Reading.SHOWN) == (belongs && !voided)) {
      return false;
    }
    if (reading.is(Reading.SHOWN) && left.add(reading) && left.size() == DataSetSpans.MOST) {
      writeChange();
    }
    block.set(first, reading.with(Reading.SHOWN, !reading.is(Reading.SHOWN)));
    return true;
  }

  private void writeChange() {
    if (left.isEmpty()) {
      return;
    }
    String unit = unit();
    state.setRemovals(state.getRemovals() + 1);
    contents.put(
        ChangeXml.entry(
            "change/" + key.name() + "/" + state.getRemovals(),
            sets.holding(left.get(0).time()),
            cause,
            left.stream()
                .map(reading -> SeriesXml.prechange(reading.point(), key.axis(), unit))
                .toList()));
    left.clear();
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
}
