package io.batchledger.opcua.collect;

import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.config.TagConfig;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;

/** One tag's readings across connections, with a mark of quality Gap wherever some are missing. */
final class TagTrack {
  private static final int MOST_REMEMBERED_AT_ONE_TIME = 1000;

  final TagConfig config;
  private final UnitTrack unit;
  private final Outgoing outgoing;
  private @Nullable String unitOfMeasure;
  private @Nullable String firstServersUnit;

  /** The server's unit, while it differs from the first that it gave. */
  private @Nullable String changedUnit;

  private Map<String, String> names;
  private @Nullable Point last;
  private final Set<Point> atLastTime = new HashSet<>();
  private int repeats;
  private long gapAt = Times.NONE;
  private long replayedUntil = Times.NONE;
  private @Nullable Outage unproven;

  TagTrack(TagConfig config, UnitTrack unit, Outgoing outgoing) {
    this.config = config;
    this.unit = unit;
    this.outgoing = outgoing;
    unitOfMeasure = config.unit();
    names = config.names();
  }

  UnitTrack unit() {
    return unit;
  }

  /** Takes from the server what the configuration leaves open. */
  void describe(@Nullable String serversUnit, Map<String, String> serversNames) {
    firstServersUnit = firstServersUnit == null ? serversUnit : firstServersUnit;
    String changed =
        serversUnit == null
            ? changedUnit
            : serversUnit.equals(firstServersUnit) ? null : serversUnit;
    if (!Objects.equals(changed, changedUnit)) {
      if (last != null) {
        outgoing.add(
            this,
            new Point(
                lastTime() + 1, null, null, "Gap: the server changed the unit to " + serversUnit));
      }
      outgoing.cut(this);
      changedUnit = changed;
    }
    unitOfMeasure = config.unit() != null ? config.unit() : firstServersUnit;
    names = new HashMap<>(serversNames);
    names.putAll(config.names());
  }

  /**
   * A series has one unit, so readings in another form a series of their own, to which the limits
   * do not apply.
   */
  Series series(List<Point> points) {
    if (changedUnit != null) {
      return new Series(
          config.name() + " (" + changedUnit + ")",
          unit.config.equipment(),
          changedUnit,
          null,
          null,
          TimeAxis.INSTANT,
          points,
          deadband());
    }
    return new Series(
        config.name(),
        unit.config.equipment(),
        unitOfMeasure,
        config.low(),
        config.high(),
        TimeAxis.INSTANT,
        points,
        deadband());
  }

  private @Nullable String deadband() {
    return config.deadband() == 0
        ? null
        : BigDecimal.valueOf(config.deadband()).stripTrailingZeros().toPlainString();
  }

  /** A value from the subscription, which the server sent at {@code now}. */
  void live(DataValue value, @Nullable Object decoded, long now) {
    Point point = ValueReadings.of(Times.ofValue(value, now), decoded, value.statusCode(), names);
    if (point.getTime() <= replayedUntil && gapAt == Times.NONE) {
      // The replayed history already covers this time. If it held this reading too, the record
      // drops the duplicate.
      outgoing.add(this, point);
      unproven = null;
      return;
    }
    replayedUntil = Times.NONE;
    Outage outage = unproven;
    unproven = null;
    if (outage != null
        && point.getTime() > Math.max(outage.from(), lastTime())
        && point.getTime() < outage.until()
        && !sameValue(point, last)) {
      markGap(outage.from(), outage.reason() + ", and the history is incomplete");
    }
    if (value.statusCode().isOverflowSet()) {
      // The queue keeps its oldest values, so those that were lost stood right before this one.
      long at = last == null ? point.getTime() : Math.min(lastTime() + 1, point.getTime());
      outgoing.add(this, new Point(at, null, null, "Gap: the server's queue overflowed"));
    }
    long gap = gapAt;
    keep(point, decoded, value.statusCode(), false);
    if (point.getTime() <= gap) {
      // An unchanged value bears its old time, and only a later reading ends a gap.
      keep(
          new Point(Math.max(now, gap + 1), point.getValue(), point.getText(), point.getQuality()),
          null,
          StatusCode.BAD,
          false);
    }
  }

  /** A value from the server's history. They come in order of time. */
  void replayed(DataValue value, @Nullable Object decoded, long time) {
    if (time > replayedUntil && time <= lastTime()) {
      return;
    }
    keep(
        ValueReadings.of(time, decoded, value.statusCode(), names),
        decoded,
        value.statusCode(),
        true);
    replayedUntil = time;
  }

  /**
   * The history seems to cover the outage. The first live value may still show that it does not.
   */
  void filled(Outage outage) {
    unproven = outage;
  }

  void markGap(long from, String reason) {
    gapAt = Math.max(from, lastTime() + 1);
    outgoing.add(this, new Point(gapAt, null, null, "Gap: " + reason));
  }

  /** Marks a gap between two values of the history. */
  void markGapAfter(long time, String reason) {
    outgoing.add(this, new Point(time + 1, null, null, "Gap: " + reason));
  }

  private void keep(Point point, @Nullable Object decoded, StatusCode status, boolean replayed) {
    if (config.role() != TagConfig.Role.READING && !status.isBad()) {
      String text = ValueReadings.withoutPadding(ValueText.of(decoded)).strip();
      unit.signal(
          config.role(),
          names.getOrDefault(text, unit.meansNone(config.role(), text) ? "" : text),
          point.getTime(),
          replayed);
    }
    if (point.getTime() > gapAt) {
      gapAt = Times.NONE;
    }
    if (point.equals(last)) {
      return;
    }
    outgoing.add(this, distinct(point));
    last = point;
  }

  /**
   * Readings are a set, so a value that comes back under one timestamp moves by nanoseconds, finer
   * than any OPC UA time.
   */
  private Point distinct(Point point) {
    if (point.getTime() != lastTime()) {
      atLastTime.clear();
      repeats = 0;
      return point;
    }
    if (atLastTime.size() < MOST_REMEMBERED_AT_ONE_TIME) {
      atLastTime.add(requireNonNull(last));
      if (!atLastTime.contains(point)) {
        return point;
      }
    }
    return new Point(
        point.getTime() + ++repeats, point.getValue(), point.getText(), point.getQuality());
  }

  private long lastTime() {
    return last == null ? Times.NONE : last.getTime();
  }

  private static boolean sameValue(Point point, @Nullable Point other) {
    return other != null
        && Objects.equals(point.getValue(), other.getValue())
        && Objects.equals(point.getText(), other.getText());
  }
}
