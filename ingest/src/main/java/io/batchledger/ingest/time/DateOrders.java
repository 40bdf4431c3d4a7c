package io.batchledger.ingest.time;

import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.text.DateOrder;
import io.batchledger.input.text.Stamp;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what the dates of a table show about the order of day, month and year. */
final class DateOrders {
  private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
  private final Map<DateOrder, LocalDate> last = new EnumMap<>(DateOrder.class);

  /** The orders in which about a year or more passes from some row to the next. */
  private final Set<DateOrder> leaping = EnumSet.noneOf(DateOrder.class);

  private boolean differ;
  private boolean dotted = true;
  private @Nullable String example;
  private long exampleLine;
  private @Nullable RefusedException contradiction;

  void see(Stamp stamp, String text, long line) {
    if (!stamp.needsOrder()) {
      return;
    }
    Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
    for (DateOrder order : DateOrder.values()) {
      LocalDate date = stamp.date(order);
      if (date != null) {
        readings.put(order, date);
      }
    }
    if (readings.isEmpty()) {
      return;
    } else if (Collections.disjoint(possible, readings.keySet())) {
      contradiction =
          contradiction != null
              ? contradiction
              : new RefusedException(
                  line,
                  Doubt.of(
                      Option.DATE_ORDER,
                      "the date "
                          + Words.quote(text)
                          + " has day and month in another order than the rows above",
                      "dmy",
                      "mdy"),
                  "correct the file, or give --date-order dmy or mdy");
      return;
    }
    possible.retainAll(readings.keySet());
    readings.keySet().retainAll(possible);
    readings.forEach(
        (order, date) -> {
          LocalDate before = last.put(order, date);
          if (before != null && Math.abs(date.toEpochDay() - before.toEpochDay()) > 300) {
            leaping.add(order);
          }
        });
    dotted &= stamp.mark() == '.';
    if (example == null || (!differ && Set.copyOf(readings.values()).size() > 1)) {
      differ = Set.copyOf(readings.values()).size() > 1;
      example = text;
      exampleLine = line;
    }
  }

  /** Whether any date needs an order. */
  boolean matter() {
    return example != null;
  }

  boolean isOpen() {
    // Within one day, "26.03.17" does not show that the year comes first.
    return matter()
        && (proven() == null
            || (possible.size() > 1 && possible.contains(DateOrder.YMD) && leaping.isEmpty()));
  }

  /**
   * The one order that the dates allow. Nobody writes the month first with dots, but some write the
   * year first, and then a year seems to pass each midnight.
   */
  @Nullable DateOrder proven() {
    if (matter() && dotted && possible.contains(DateOrder.DMY) && !leapsByYears()) {
      return DateOrder.DMY;
    }
    return possible.size() == 1 ? possible.iterator().next() : null;
  }

  private boolean leapsByYears() {
    return leaping.contains(DateOrder.DMY)
        && possible.contains(DateOrder.YMD)
        && !leaping.contains(DateOrder.YMD);
  }

  /** Refuses an order that was asked for, if all the dates agree on another. */
  void requirePossible(DateOrder given) {
    if (contradiction == null && example != null && !possible.contains(given)) {
      String problem =
          "its dates cannot all be in the order " + given.name().toLowerCase(Locale.ROOT);
      throw new RefusedException(0, Doubt.of(Option.DATE_ORDER, problem, spelt(possible)));
    }
  }

  /** The order, with that of other columns to fall back on. Null if no date depends on it. */
  @Nullable DateOrder decide(@Nullable DateOrder elsewhere) {
    DateOrder proven = proven();
    if (contradiction != null) {
      throw contradiction;
    } else if (proven != null || example == null) {
      return proven;
    } else if (elsewhere != null && possible.contains(elsewhere)) {
      return elsewhere;
    } else if (!differ) {
      return possible.iterator().next();
    } else if (dotted && leapsByYears()) {
      String problem =
          "with the day first in dates such as "
              + Words.quote(example)
              + ", years pass from one row to the next";
      throw new RefusedException(exampleLine, Doubt.of(Option.DATE_ORDER, problem, "ymd", "dmy"));
    }
    throw new RefusedException(
        exampleLine,
        Doubt.of(
            Option.DATE_ORDER,
            "the file leaves open which is the day and which the month in " + Words.quote(example),
            spelt(possible)));
  }

  private static String[] spelt(Set<DateOrder> orders) {
    return orders.stream()
        .map(order -> order.name().toLowerCase(Locale.ROOT))
        .toArray(String[]::new);
  }
}
