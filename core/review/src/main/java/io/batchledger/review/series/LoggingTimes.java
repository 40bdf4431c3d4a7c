package io.batchledger.review.series;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.review.procedure.Course;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * When a tag should have been logged: while the batch held its unit, or else while the batch ran. A
 * record that shows neither has only its other readings to go by.
 */
final class LoggingTimes {
  private final Course course;

  /** When the batch held each unit, or had steps on it where it allocated none. */
  private final Map<String, Windows> units = new TreeMap<>();

  /** From the first to the last reading, by axis, and by axis and equipment. */
  private final Map<List<String>, Windows.Window> extents = new HashMap<>();

  LoggingTimes(Course course) {
    this.course = course;
    course.allocations().byUnit().forEach((unit, spans) -> units.put(unit, Windows.during(spans)));
    // Steps on one equipment alone do not show that the batch was elsewhere for the rest of its
    // time.
    if (course.worked().size() > 1) {
      course
          .worked()
          .forEach((unit, span) -> units.putIfAbsent(unit, Windows.during(List.of(span))));
    }
    units.values().removeIf(Windows::isEmpty);
  }

  /** Takes the first and the last time of each tag, before {@link #of} is asked. */
  void saw(Tag tag, Windows.Window logged) {
    for (List<String> group : List.of(group(tag, false), group(tag, true))) {
      extents.merge(
          group,
          logged,
          (a, b) -> new Windows.Window(Math.min(a.start(), b.start()), Math.max(a.end(), b.end())));
    }
  }

  /** As far as the events tell, which is all that is known while readings still come. */
  Windows byEvents(Tag tag, boolean wholeBatch) {
    if (tag.axis() != null) {
      return Windows.ALWAYS;
    }
    Windows unit = wholeBatch ? null : ownUnit(tag);
    if (unit != null || !course.hasStates()) {
      return requireNonNullElse(unit, Windows.ALWAYS);
    }
    Instant end = course.ended("") ? course.end() : null;
    return Windows.between(
        Windows.nanos(requireNonNull(course.start())),
        end == null ? Long.MAX_VALUE : Windows.nanos(end));
  }

  /**
   * The same, with no open end.
   *
   * @param logged from the tag's first reading to its last
   * @param anyEquipment whether the readings of other equipment also show how long the batch ran
   */
  Windows of(Tag tag, Windows.Window logged, boolean wholeBatch, boolean anyEquipment) {
    Windows.Window readings = extents.getOrDefault(group(tag, !anyEquipment), logged);
    Windows owed = byEvents(tag, wholeBatch);
    if (owed == Windows.ALWAYS) {
      return Windows.between(readings.start(), readings.end());
    }
    long latest = Math.max(readings.end(), Windows.nanos(requireNonNull(course.last())));
    if (!wholeBatch && tag.equipment() != null && ownUnit(tag) == null) {
      // The catalog may make it a part of any unit. The record does not say, so the closest fit is
      // taken.
      for (Windows unit : units.values()) {
        owed =
            owed.isEmpty() || misfit(unit, logged, latest) < misfit(owed, logged, latest)
                ? unit
                : owed;
      }
    }
    return Windows.of(owed.within(Long.MIN_VALUE, latest));
  }

  /** The windows of the tag's equipment, or of the nearest one above it. */
  private @Nullable Windows ownUnit(Tag tag) {
    for (String name = tag.equipment(); name != null; ) {
      if (units.containsKey(name)) {
        return units.get(name);
      }
      int above = name.lastIndexOf('\\');
      name = above < 0 ? null : name.substring(0, above);
    }
    return null;
  }

  private static double misfit(Windows unit, Windows.Window logged, long latest) {
    Windows.Window held = unit.extent();
    return Math.abs((double) held.start() - logged.start())
        + Math.abs((double) Math.min(held.end(), latest) - logged.end());
  }

  /** Each table of another system counts from its own start, and so is a group of its own. */
  private static List<String> group(Tag tag, boolean byEquipment) {
    String axis = tag.axis() == null ? "" : tag.series() == null ? tag.key() : tag.axis();
    return byEquipment ? List.of(axis, String.valueOf(tag.equipment())) : List.of(axis);
  }
}
