package io.batchledger.input.text;

import io.batchledger.wire.Nanos;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Reads the spellings that fill large files, with no pattern: {@code
 * 2026-03-02T08:00:00.250+01:00}, {@code 02.03.2026 08:00} and {@code 3/2/2026 8:00:00 AM}.
 * Whatever else it meets is left to {@link Spellings}.
 */
final class UsualSpellings {
  private final String text;
  private int at;

  UsualSpellings(String text) {
    this.text = text;
  }

  @Nullable Stamp read() {
    Stamp plain = text.length() == 19 ? toTheSecond() : null;
    if (plain != null) {
      return plain;
    }
    int first = number(1, 4);
    boolean yearFirst = at == 4;
    char mark = peek();
    if (first < 0 || at == 3 || !(skip('-') || skip('.') || skip('/'))) {
      return null;
    }
    int second = number(1, 2);
    int third = !skip(mark) ? -1 : yearFirst ? number(1, 2) : number(4, 4);
    long nanos = (second | third) >= 0 && (skip(' ') || skip('T')) ? clock() : -1;
    if (nanos < 0) {
      return null;
    }
    ZoneOffset offset = at == text.length() ? null : offset();
    return at == text.length()
        ? new Stamp(first, second, third, !yearFirst, mark, nanos, offset)
        : null;
  }

  /** {@code 2026-03-02 08:00:00}, in which every digit has its place. */
  private @Nullable Stamp toTheSecond() {
    int century = pair(0);
    int year = pair(2);
    int month = pair(5);
    int day = pair(8);
    int hour = pair(11);
    int minute = pair(14);
    int second = pair(17);
    boolean marks =
        text.charAt(4) == '-'
            && text.charAt(7) == '-'
            && text.charAt(10) == ' '
            && text.charAt(13) == ':'
            && text.charAt(16) == ':';
    return !marks
            || (century | year | month | day | hour | minute | second) < 0
            || hour > 23
            || minute > 59
            || second > 59
        ? null
        : new Stamp(
            century * 100 + year,
            month,
            day,
            false,
            '-',
            (hour * 3600L + minute * 60L + second) * Nanos.SECOND,
            null);
  }

  /** The number of the two digits at a place, or -1. */
  private int pair(int place) {
    char tens = text.charAt(place);
    char ones = text.charAt(place + 1);
    return isDigit(tens) && isDigit(ones) ? (tens - '0') * 10 + ones - '0' : -1;
  }

  private long clock() {
    int hour = number(1, 2);
    int minute = skip(':') ? number(2, 2) : -1;
    boolean seconds = skip(':');
    int second = seconds ? number(2, 2) : 0;
    if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
      return -1;
    }
    long nanos = 0;
    if (seconds && skip('.')) {
      for (long scale = Nanos.SECOND / 10; isDigit(peek()); scale /= 10) {
        nanos += (text.charAt(at++) - '0') * scale;
      }
    }
    if (at + 3 == text.length() && hour <= 12 && (text.endsWith(" AM") || text.endsWith(" PM"))) {
      hour = hour % 12 + (text.charAt(at + 1) == 'P' ? 12 : 0);
      at += 3;
    }
    return (hour * 3600L + minute * 60L + second) * Nanos.SECOND + nanos;
  }

  /** Stays where it is if no offset follows. */
  private @Nullable ZoneOffset offset() {
    if (skip('Z')) {
      return ZoneOffset.UTC;
    }
    int start = at;
    int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
    int hours = number(2, 2);
    int minutes = skip(':') ? number(2, 2) : -1;
    if (sign == 0 || (hours | minutes) < 0 || hours > 17 || minutes > 59) {
      at = start;
      return null;
    }
    return ZoneOffset.ofTotalSeconds(sign * (hours * 3600 + minutes * 60));
  }

  /** The number here, or -1 if it has too few digits. */
  private int number(int least, int most) {
    int start = at;
    int number = 0;
    while (at - start < most && isDigit(peek())) {
      number = number * 10 + text.charAt(at++) - '0';
    }
    return at - start < least ? -1 : number;
  }

  private boolean skip(char expected) {
    boolean there = peek() == expected;
    at += there ? 1 : 0;
    return there;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
