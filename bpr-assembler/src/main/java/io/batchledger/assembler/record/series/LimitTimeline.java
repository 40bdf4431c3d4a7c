package io.batchledger.assembler.record.series;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.runtime.SourceStore;
import io.batchledger.avro.internal.LimitHistory;
import io.batchledger.avro.internal.LimitValue;
import io.batchledger.avro.internal.Load;
import io.batchledger.input.Limits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out which value one limit of a series, the low or the high, had at each of its readings.
 *
 * <p>A limit belongs to the readings that it came with, so it follows their times and not the order
 * in which they arrived.
 *
 * <pre>
 * readings   a    b    c    d    e
 * came with  90   -    80   80   90
 * steps      90 ────── 80 ────── 90 ──▶
 * </pre>
 *
 * <p>Arrival counts only where one reading was given two limits: by a second upload, or by an input
 * that states a limit and brings no readings. The later then stands, and the other is replaced.
 */
final class LimitTimeline {
  private final Side side;
  private final SourceStore sources;
  private final List<LimitValue> stated;
  private final List<LimitValue> steps = new ArrayList<>();
  private final Set<String> replaced = new LinkedHashSet<>();
  private @Nullable Long notKeptFrom;

  /** The source of the last reading if it had only one, and else 0. */
  private int lastSource;

  /** Which limit of a series. */
  enum Side {
    LOW("Low"),
    HIGH("High");

    /** Its name in the record. */
    final String field;

    Side(String field) {
      this.field = field;
    }

    /** Empty if the source gave none. */
    String of(Load source) {
      return requireNonNullElse(this == LOW ? source.getLow() : source.getHigh(), "");
    }
  }

  /** Goes on from what is known of the readings before a time. */
  LimitTimeline(Side side, LimitHistory known, long from, SourceStore sources) {
    this.side = side;
    this.sources = sources;
    this.stated = known.getStated();
    if (from != Long.MIN_VALUE) {
      known.getSteps().stream().filter(step -> step.getTime() < from).forEach(steps::add);
      replaced.addAll(known.getReplaced());
      Long notKept = known.getNotKeptFrom();
      notKeptFrom = notKept != null && notKept < from ? notKept : null;
    }
  }

  /** Takes the next reading in time, as its copies in the order in which they came. */
  void add(List<Reading> copies) {
    int source = copies.size() == 1 ? copies.get(0).source() : 0;
    if (source != 0 && source == lastSource && stated.isEmpty()) {
      return;
    }
    lastSource = source;
    long time = copies.get(0).time();
    List<String> given = given(copies);
    String value = given.isEmpty() ? "" : given.get(given.size() - 1);
    given.stream().filter(other -> !other.equals(value)).forEach(replaced::add);
    if (!value.isEmpty()) {
      step(time, value);
    } else if (steps.isEmpty() && !stated.isEmpty()) {
      step(time, stated.get(stated.size() - 1).getValue());
    }
  }

  /** Whether a reading came with another value than the one in force at its time. */
  boolean differs(List<Reading> copies) {
    List<String> given = given(copies);
    if (given.isEmpty() || steps.isEmpty()) {
      return false;
    }
    LimitValue inForce = steps.get(0);
    for (LimitValue step : steps) {
      inForce = step.getTime() <= copies.get(0).time() ? step : inForce;
    }
    return !inForce.getValue().equals(given.get(given.size() - 1));
  }

  LimitHistory finish() {
    if (steps.isEmpty() && !stated.isEmpty()) {
      step(Long.MIN_VALUE, stated.get(stated.size() - 1).getValue());
    }
    return new LimitHistory(
        stated, steps, replaced.stream().limit(Limits.REVISIONS).toList(), notKeptFrom);
  }

  /** The values that a reading was given; the last stands. One that comes again undoes nothing. */
  private List<String> given(List<Reading> copies) {
    List<String> values = new ArrayList<>(1);
    int source = 0;
    for (Reading copy : copies) {
      String value = side.of(sources.get(copy.source()));
      if (!value.isEmpty() && !values.contains(value)) {
        values.add(value);
        source = copy.source();
      }
    }
    for (LimitValue statement : stated) {
      if (copies.get(0).time() <= statement.getTime() && source <= statement.getSource()) {
        values.add(statement.getValue());
      }
    }
    return values;
  }

  private void step(long time, String value) {
    if (notKeptFrom != null
        || (!steps.isEmpty() && steps.get(steps.size() - 1).getValue().equals(value))) {
      return;
    }
    if (steps.size() == Limits.REVISIONS) {
      notKeptFrom = time;
    } else {
      steps.add(new LimitValue(value, time, 0));
    }
  }
}
