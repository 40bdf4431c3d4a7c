package io.batchledger.ingest.time;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.BadInputException;
import io.batchledger.input.text.DateOrder;
import io.batchledger.input.text.Stamp;
import io.batchledger.wire.Nanos;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Times that are written as dates, in one column or spread over several. */
final class DateColumn implements RowTime, Question {
  private final Table table;
  private final String heading;
  private final Function<Row, String> text;
  private final List<DateColumn> siblings;
  private final DateOrders orders = new DateOrders();
  private final @Nullable ZoneId zone;
  private final @Nullable Zoning zoning;
  private @Nullable DateOrder order;
  private long zoned;
  private long zoneless;
  private @Nullable Row firstZoneless;
  private @Nullable Row firstUnreadable;
  private String lastText = "";
  private long lastTime;
  private @Nullable Stamp lastDate;
  private long lastMidnight;

  /**
   * Joins {@code siblings}, the table's other columns of dates, which can show the order of day and
   * month.
   */
  DateColumn(
      Table table,
      String heading,
      Function<Row, String> text,
      @Nullable ZoneId zone,
      Ordering ordering,
      List<DateColumn> siblings) {
    this.table = table;
    this.heading = heading;
    this.text = text;
    this.zone = zone;
    this.siblings = siblings;
    String given = table.options().get(Option.DATE_ORDER);
    order =
        given == null || given.equals("my")
            ? null
            : DateOrder.valueOf(given.toUpperCase(Locale.ROOT));
    zoning = zone == null ? null : new Zoning(table, zone, ordering, this::localOrNull);
  }

  @Override
  public void see(Row row) {
    String cell = text.apply(row);
    Stamp stamp = Stamp.parse(cell);
    if (stamp == null) {
      firstUnreadable = firstUnreadable != null || Words.isMissing(cell) ? firstUnreadable : row;
      return;
    }
    orders.see(stamp, cell, row.line());
    if (stamp.offset() != null) {
      zoned++;
    } else if (zoneless++ == 0) {
      firstZoneless = row;
    }
  }

  @Override
  public boolean isOpen() {
    return order == null && orders.isOpen();
  }

  @Override
  public void settle() {
    if (zoned + zoneless == 0 && firstUnreadable != null) {
      throw new RefusedException(
          firstUnreadable.line(),
          Doubt.of(Option.TIME_COLUMN, unreadable(text.apply(firstUnreadable))).about(heading),
          "if another column holds the time, give --time-column");
    } else if (zone == null && firstZoneless != null && zoneless >= zoned) {
      throw Zoning.noZone(firstZoneless.line(), text.apply(firstZoneless));
    }
    if (zone != null && zoneless > 0 && zone.equals(table.options().zone())) {
      HeadingZone.requireTitlesAgree(table, zone);
    }
    if (order != null) {
      orders.requirePossible(order);
    } else {
      Set<DateOrder> elsewhere =
          siblings.stream()
              .map(other -> other.orders.proven())
              .filter(Objects::nonNull)
              .collect(Collectors.toSet());
      order = orders.decide(elsewhere.size() == 1 ? elsewhere.iterator().next() : null);
    }
    if (order != null && orders.matter()) {
      table.shows(Option.DATE_ORDER, order.name().toLowerCase(Locale.ROOT));
      table.note("date order " + order.name().toLowerCase(Locale.ROOT));
    }
    if (zoned + zoneless > 0) {
      table.note(
          zoneless > 0 && zone != null
              ? "zone " + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone)
              : "zone as each time names it");
    }
  }

  @Override
  public boolean isMissing(Row row) {
    return Words.isMissing(text.apply(row));
  }

  @Override
  public long of(Row row) {
    String cell = text.apply(row);
    if (cell.isEmpty()) {
      throw new BadInputException("it has no time in column " + heading);
    } else if (cell.equals(lastText)) {
      return lastTime;
    }
    Stamp stamp = Stamp.parse(cell);
    if (stamp == null) {
      throw new BadInputException(unreadable(cell));
    }
    long local = local(stamp, cell);
    ZoneOffset offset = stamp.offset();
    if (offset == null && zoning == null) {
      throw new BadInputException("the time " + Words.quote(cell) + " names no zone; give --zone");
    }
    lastTime =
        offset != null
            ? local - offset.getTotalSeconds() * Nanos.SECOND
            : requireNonNull(zoning).instant(local, row);
    // In a repeated hour, the same text may mean another time in the next row.
    lastText = offset != null || requireNonNull(zoning).isPlain(local) ? cell : "";
    return lastTime;
  }

  @Override
  public @Nullable Long peek(Row row) {
    Stamp stamp = Stamp.parse(text.apply(row));
    try {
      return stamp == null
          ? null
          : local(stamp, "")
              - (stamp.offset() == null ? 0 : stamp.offset().getTotalSeconds() * Nanos.SECOND);
    } catch (BadInputException e) {
      return null;
    }
  }

  private long local(Stamp stamp, String cell) {
    if (lastDate == null || !stamp.hasDateOf(lastDate)) {
      if (stamp.needsOrder() && order == null) {
        throw new BadInputException(
            "the date " + Words.quote(cell) + " is spelt unlike those above; give --date-order");
      }
      LocalDate date = stamp.date(requireNonNullElse(order, DateOrder.YMD));
      if (date == null) {
        throw new BadInputException(
            "there is no date "
                + Words.quote(cell)
                + (stamp.needsOrder()
                    ? " in the order " + String.valueOf(order).toLowerCase(Locale.ROOT)
                    : ""));
      } else if (date.getYear() <= 1700 || date.getYear() > 2260) {
        throw new BadInputException(
            "the time " + Words.quote(cell) + " is outside the years 1700 to 2261");
      }
      lastDate = stamp;
      lastMidnight = date.toEpochDay() * Nanos.DAY;
    }
    return lastMidnight + stamp.nanoOfDay();
  }

  private @Nullable Long localOrNull(Row row) {
    Stamp stamp = Stamp.parse(text.apply(row));
    try {
      return stamp == null || stamp.offset() != null ? null : local(stamp, "");
    } catch (BadInputException e) {
      return null;
    }
  }

  private String unreadable(String cell) {
    if (cell.endsWith(TimeParts.NO_DATE)) {
      return "its date cell is empty, and the rows above do not show the day; fill it in";
    }
    return Words.quote(cell)
        + " in column "
        + heading
        + " is no date and time, such as 2026-03-02 08:00:00";
  }
}
