package io.batchledger.assembler.record.series;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingStore;
import io.batchledger.assembler.record.series.LimitTimeline.Side;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.avro.internal.FieldValue;
import io.batchledger.avro.internal.LimitHistory;
import io.batchledger.avro.internal.LimitState;
import io.batchledger.avro.internal.LimitValue;
import io.batchledger.avro.internal.Load;
import io.batchledger.avro.internal.SeriesState;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps the limits of one series in step with the readings that the record shows.
 *
 * <p>A reading that is carried in from before a window may be of the last product. Its limits count
 * only while the series has no other reading.
 */
final class SeriesLimits {
  private final SeriesState state;
  private final ReadingStore readings;
  private final SourceStore sources;

  /** Takes over the limits that release 0.1.0 kept, so call it before adding readings. */
  SeriesLimits(SeriesState state, ReadingStore readings, SourceStore sources) {
    this.state = state;
    this.readings = readings;
    this.sources = sources;
    if (state.getFields().stream().anyMatch(SeriesLimits::isLimit)) {
      migrate();
    }
  }

  static boolean anyIn(Load source) {
    return !Side.LOW.of(source).isEmpty() || !Side.HIGH.of(source).isEmpty();
  }

  static LimitHistory history(LimitState limits, Side side) {
    return side == Side.LOW ? limits.getLow() : limits.getHigh();
  }

  /** What was last worked out. */
  LimitState known() {
    LimitState known = state.getLimits();
    return known != null ? known : new LimitState(none(), none(), List.of(), Long.MAX_VALUE);
  }

  /**
   * Takes limits that came with no readings, and tells whether any was new. They hold for all
   * readings so far, and for later ones that bring none.
   */
  boolean state(Load given) {
    LimitState limits = known();
    List<Side> news = Stream.of(Side.values()).filter(side -> isNew(limits, side, given)).toList();
    for (Side side : news) {
      List<Reading> last = readings.floor(Long.MAX_VALUE);
      LimitHistory history = history(limits, side);
      List<LimitValue> stated = new ArrayList<>(history.getStated());
      stated.add(
          new LimitValue(
              side.of(given),
              last.isEmpty() ? Long.MIN_VALUE : last.get(0).time(),
              sources.last()));
      history.setStated(stated);
      state.setLimits(limits);
    }
    return !news.isEmpty();
  }

  /** Works the limits out anew from the first time that changed. Readings are marked already. */
  LimitState follow(long changedFrom) {
    LimitState before = known();
    Long firstOwn = before.getFirstOwn();
    long from = firstOwn != null && firstOwn < changedFrom ? changedFrom : Long.MIN_VALUE;
    LimitTimeline low = new LimitTimeline(Side.LOW, before.getLow(), from, sources);
    LimitTimeline high = new LimitTimeline(Side.HIGH, before.getHigh(), from, sources);
    List<LimitTimeline> timelines = List.of(low, high);
    LimitState after = new LimitState();
    after.setFirstOwn(from == Long.MIN_VALUE ? null : firstOwn);
    List<List<Reading>> carried = new ArrayList<>();
    readings.forEachReading(
        from,
        all -> {
          List<Reading> copies =
              all.size() == 1
                  ? all
                  : all.stream().filter(copy -> !copy.is(Reading.WITHDRAWN)).toList();
          if (all.get(0).is(Reading.CARRIED)) {
            carried.add(copies);
          } else if (all.get(0).is(Reading.SHOWN)) {
            timelines.forEach(timeline -> timeline.add(copies));
            if (after.getFirstOwn() == null) {
              after.setFirstOwn(all.get(0).time());
            }
          }
        });
    if (after.getFirstOwn() == null) {
      carried.forEach(copies -> timelines.forEach(timeline -> timeline.add(copies)));
    }
    after.setLow(low.finish());
    after.setHigh(high.finish());
    after.setCarriedIn(
        Stream.concat(
                before.getCarriedIn().stream().filter(time -> time < from),
                carried.stream()
                    .filter(copies -> timelines.stream().anyMatch(one -> one.differs(copies)))
                    .map(copies -> copies.get(0).time()))
            .distinct()
            .toList());
    if (after.getFirstOwn() == null && carried.isEmpty()) {
      after.setFirstOwn(Long.MAX_VALUE);
    }
    state.setLimits(after);
    return after;
  }

  private static boolean isNew(LimitState limits, Side side, Load given) {
    List<LimitValue> stated = history(limits, side).getStated();
    String value = side.of(given);
    if (value.isEmpty() || stated.stream().anyMatch(known -> known.getValue().equals(value))) {
      return false;
    }
    if (stated.size() >= Limits.REVISIONS) {
      throw new BadInputException(
          "this limit was replaced "
              + Limits.REVISIONS
              + " times already; send a value that keeps changing as a series");
    }
    return true;
  }

  /**
   * Release 0.1.0 held a whole series to the limit that came last. Its values become stated ones
   * for the readings that it showed, which gives the entries that it sealed.
   */
  private void migrate() {
    LimitValue reach = new LimitValue("", Long.MIN_VALUE, 0);
    readings.forEachReading(
        Long.MIN_VALUE,
        copies -> {
          if (copies.get(0).is(Reading.SHOWN)) {
            reach.setTime(copies.get(0).time());
            copies.forEach(copy -> reach.setSource(Math.max(reach.getSource(), copy.source())));
          }
        });
    state.setLimits(known());
    for (Side side : Side.values()) {
      LimitHistory history = history(requireNonNull(state.getLimits()), side);
      history.setStated(
          state.getFields().stream()
              .filter(value -> value.getField().equals(side.field))
              .map(value -> new LimitValue(value.getValue(), reach.getTime(), reach.getSource()))
              .toList());
      history.setSteps(
          new LimitTimeline(side, history, Long.MIN_VALUE, sources).finish().getSteps());
      history.setReplaced(history.getStated().stream().map(LimitValue::getValue).toList());
    }
    state.getFields().removeIf(SeriesLimits::isLimit);
  }

  private static boolean isLimit(FieldValue value) {
    return Stream.of(Side.values()).anyMatch(side -> side.field.equals(value.getField()));
  }

  private static LimitHistory none() {
    return new LimitHistory(List.of(), List.of(), List.of(), null);
  }
}
