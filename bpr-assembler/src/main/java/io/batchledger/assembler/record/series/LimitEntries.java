package io.batchledger.assembler.record.series;

import io.batchledger.assembler.record.entries.EntryPosition;
import io.batchledger.assembler.record.entries.RecordContents;
import io.batchledger.assembler.record.series.LimitTimeline.Side;
import io.batchledger.assembler.render.ChangeXml;
import io.batchledger.assembler.render.ChangeXml.Cause;
import io.batchledger.assembler.render.Notices;
import io.batchledger.assembler.render.TimeText;
import io.batchledger.avro.Value;
import io.batchledger.avro.internal.LimitHistory;
import io.batchledger.avro.internal.LimitState;
import io.batchledger.avro.internal.LimitValue;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A series' limits as entries: one event, and a Change for each value that gave way to another. */
final class LimitEntries {
  private final SeriesKey key;
  private final RecordContents contents;

  LimitEntries(SeriesKey key, RecordContents contents) {
    this.key = key;
    this.contents = contents;
  }

  String id() {
    return key.name() + "/limits";
  }

  /** Replaces the entries, and gives the old values that none of them holds any longer. */
  List<Element> replace(LimitState before, LimitState after, @Nullable String unit) {
    List<Element> gone = new ArrayList<>();
    for (Side side : Side.values()) {
      List<String> old = values(SeriesLimits.history(before, side));
      List<String> now = values(SeriesLimits.history(after, side));
      for (int number = 1; number < Math.max(old.size(), now.size()); number++) {
        String id = "change/" + key.name() + "/" + side.field + "/" + number;
        if (number < now.size()) {
          Element replaced = ChangeXml.field(side.field, now.get(number - 1));
          contents.put(ChangeXml.entry(id, id(), Cause.REPLACED, List.of(replaced)));
        } else {
          contents.remove(new EntryPosition(Container.CHANGE_HISTORY, null, id));
        }
      }
      Set<String> kept = new HashSet<>(now);
      old.stream().filter(kept::add).forEach(value -> gone.add(ChangeXml.field(side.field, value)));
    }
    SortedMap<String, List<Value>> attributes = attributes(after, unit);
    if (attributes.isEmpty()) {
      contents.remove(new EntryPosition(Container.EVENTS, null, id()));
    } else {
      attributes.put("Tag", List.of(new Value(key.tag(), null, null, null)));
      contents.put(id(), Notices.parameterValues(key.equipment(), attributes));
    }
    return gone;
  }

  /** All values of a limit: first those that hold for no reading, then the others by time. */
  private static List<String> values(LimitHistory history) {
    List<String> inForce = history.getSteps().stream().map(LimitValue::getValue).toList();
    List<String> stated = history.getStated().stream().map(LimitValue::getValue).toList();
    Stream<String> replaced =
        Stream.concat(
            history.getReplaced().stream().filter(value -> !stated.contains(value)),
            stated.stream());
    return Stream.concat(replaced.filter(value -> !inForce.contains(value)), inForce.stream())
        .toList();
  }

  private SortedMap<String, List<Value>> attributes(LimitState limits, @Nullable String unit) {
    SortedMap<String, List<Value>> attributes = new TreeMap<>();
    for (Side side : Side.values()) {
      List<LimitValue> steps = SeriesLimits.history(limits, side).getSteps();
      for (int i = 0; i < steps.size(); i++) {
        String until = i + 1 < steps.size() ? text(steps.get(i + 1).getTime()) : null;
        attributes
            .computeIfAbsent(
                (until == null ? "" : "Earlier") + side.field, unused -> new ArrayList<>())
            .add(new Value(steps.get(i).getValue(), null, unit, until));
      }
    }
    if (!limits.getCarriedIn().isEmpty()) {
      attributes.put("CarriedIn", limits.getCarriedIn().stream().map(this::time).toList());
    }
    Stream.of(limits.getLow().getNotKeptFrom(), limits.getHigh().getNotKeptFrom())
        .filter(Objects::nonNull)
        .min(Long::compare)
        .ifPresent(time -> attributes.put("NotKeptFrom", List.of(time(time))));
    return attributes;
  }

  private Value time(long time) {
    return new Value(text(time), null, null, null);
  }

  private String text(long time) {
    return TimeText.text(time, key.axis());
  }
}
