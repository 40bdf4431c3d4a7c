package io.batchledger.input.text;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date and time as it was written, before anything that the text leaves open is settled.
 *
 * @param first with {@code second} and {@code third}, the date's numbers; year, month and day
 *     unless {@code needsOrder}
 * @param mark what divides the date's numbers
 * @param nanoOfDay up to a whole day, for 24:00
 */
public record Stamp(
    int first,
    int second,
    int third,
    boolean needsOrder,
    char mark,
    long nanoOfDay,
    @Nullable ZoneOffset offset) {

  /** The stamp, or null if the text is no date. */
  public static @Nullable Stamp parse(String text) {
    Stamp usual = new UsualSpellings(text).read();
    return usual != null ? usual : Spellings.parse(text);
  }

  /** The date and time in one order, or null if there is no such date. */
  public @Nullable LocalDateTime local(DateOrder order) {
    LocalDate date = date(order);
    return date == null ? null : date.atStartOfDay().plusNanos(nanoOfDay);
  }

  public @Nullable LocalDate date(DateOrder order) {
    if (!needsOrder) {
      return date(first, second, third);
    }
    return switch (order) {
      case DMY -> date(year(third), second, first);
      case MDY -> date(year(third), first, second);
      case YMD -> third > 99 ? null : date(year(first), second, third);
    };
  }

  /** Whether both have the same date, written the same way. */
  public boolean hasDateOf(Stamp other) {
    return first == other.first
        && second == other.second
        && third == other.third
        && needsOrder == other.needsOrder;
  }

  static int year(int written) {
    return written > 99 ? written : written + (written < 70 ? 2000 : 1900);
  }

  private static @Nullable LocalDate date(int year, int month, int day) {
    boolean exists =
        month >= 1
            && month <= 12
            && day >= 1
            && day <= java.time.Month.of(month).length(Year.isLeap(year));
    return exists ? LocalDate.of(year, month, day) : null;
  }
}
