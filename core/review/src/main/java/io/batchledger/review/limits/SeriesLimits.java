package io.batchledger.review.limits;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.PlantEvent;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The limits that a series' readings came with, as the record's event for them tells it. */
public final class SeriesLimits {
  private final PlantEvent event;
  private final List<Period> periods = new ArrayList<>();
  private final Set<String> unreadable = new LinkedHashSet<>();

  /** A range that held on the series' axis from one point, inclusive, to another, exclusive. */
  public record Period(long from, long to, Range range) {}

  public SeriesLimits(PlantEvent event) {
    this.event = event;
    NavigableMap<Long, String> lows = valuesByEnd("Low");
    NavigableMap<Long, String> highs = valuesByEnd("High");
    NavigableSet<Long> edges = new TreeSet<>(List.of(Long.MIN_VALUE, Long.MAX_VALUE));
    edges.addAll(lows.keySet());
    edges.addAll(highs.keySet());
    Set<Long> carried = new HashSet<>(positions("CarriedIn"));
    carried.forEach(time -> edges.addAll(List.of(time, time + 1)));
    long end = positions("NotKeptFrom").stream().findFirst().orElse(Long.MAX_VALUE);
    edges.add(end);
    String unit = unit();
    for (long from : edges.headSet(end)) {
      Expectation limits = Expectation.of(at(lows, from), at(highs, from), null, unit);
      if (limits.unreadable() != null) {
        unreadable.add(limits.unreadable());
      }
      if (limits.range() != null && !carried.contains(from)) {
        periods.add(new Period(from, edges.higher(from), limits.range()));
      }
    }
  }

  /** In order. A reading in none of them has no limits of its own. */
  public List<Period> periods() {
    return periods;
  }

  /** The limits, or their times, that cannot be read. */
  public Set<String> unreadable() {
    return unreadable;
  }

  /** The time from which the record does not know the limits, if any. */
  public @Nullable String notKeptFrom() {
    return event.attribute("NotKeptFrom");
  }

  private NavigableMap<Long, String> valuesByEnd(String side) {
    NavigableMap<Long, String> values = new TreeMap<>();
    for (Element attribute : event.xml().children("UserAttribute")) {
      if (Fields.textOr("", attribute, "AttributeID").equals("Earlier" + side)) {
        for (Element value : attribute.children("Value")) {
          String limit = Fields.textOr("", value, "ValueString");
          Long end = position(Fields.text(value, "Key"));
          // Two values that end at once: readings of one time came with different limits.
          if (end == null || values.putIfAbsent(end, limit) != null) {
            unreadable.add(limit);
          }
        }
      }
    }
    String latest = event.attribute(side);
    if (latest != null) {
      values.put(Long.MAX_VALUE, latest);
    }
    return values;
  }

  private List<Long> positions(String attribute) {
    return event.attributeValues(attribute).stream()
        .map(SeriesLimits::position)
        .filter(Objects::nonNull)
        .toList();
  }

  private @Nullable String unit() {
    return event.xml().children("UserAttribute").stream()
        .map(attribute -> Fields.text(attribute, "Value", "UnitOfMeasure"))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable String at(NavigableMap<Long, String> valuesByEnd, long position) {
    Map.Entry<Long, String> value = valuesByEnd.higherEntry(position);
    return value == null ? null : value.getValue();
  }

  /** A time or an elapsed time, in billionths as a reading has it. */
  private static @Nullable Long position(@Nullable String text) {
    Instant time = Fields.instant(text);
    BigDecimal number =
        time != null
            ? BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9))
            : text == null ? null : Numbers.parse(text);
    try {
      return number == null ? null : number.movePointRight(9).longValueExact();
    } catch (ArithmeticException beyondTheAxis) {
      return null;
    }
  }
}
