package io.batchledger.ingest.time;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The zone of a column's times. What its heading says outranks the option, which is for times that
 * name none.
 */
final class HeadingZone {
  private static final Pattern UTC =
      Pattern.compile(
          "(?:^|[^A-Za-z])(?i:utc|gmt)(?![a-z]| ?\\d)|[a-z](?:UTC|Utc|GMT|Gmt)|^(?i:utc|gmt)(?i:time|date)");
  private static final Pattern OFFSET =
      Pattern.compile("(?i)(?:utc|gmt) ?([-+]) ?(\\d\\d?)(?::?(\\d\\d))?");
  private static final Pattern MINUTES = Pattern.compile("(?i)(?:utc|gmt) ?([-+]?\\d{1,3}) ?min");

  /** Windows calls a zone "(UTC+01:00) Berlin" in summer too. */
  private static final Pattern PLACE =
      Pattern.compile("(?i)\\((?:utc|gmt) ?[-+][\\d:]+\\) ?\\p{L}");

  private static final Pattern NAMED = Pattern.compile("\\p{Lu}\\w+/[\\w/-]+");

  private HeadingZone() {}

  static boolean isUtc(String heading) {
    return UTC.matcher(heading).find();
  }

  /** The zone for a heading, or null if nothing names one. */
  static @Nullable ZoneId of(String heading, Table table) {
    ZoneId given = table.options().zone();
    ZoneOffset offset = offsetIn(heading);
    if (offset != null && PLACE.matcher(heading).find()) {
      requireAgreement(given, offset, "column " + heading.strip());
      return given;
    } else if (offset != null || isUtc(heading)) {
      ZoneOffset own = requireNonNullElse(offset, ZoneOffset.UTC);
      if (given != null && !given.normalized().equals(own)) {
        table.note("the heading's zone outranks " + given);
      }
      return own;
    }
    return given;
  }

  /** Refuses a zone that contradicts one that the details above the table name. */
  static void requireTitlesAgree(Table table, ZoneId given) {
    for (Row title : table.titles()) {
      String text = title.text();
      if (Words.key(text).matches("(all)?(timezone|zeitzone|utcoffset|times(are)?in).*")) {
        ZoneOffset offset = offsetIn(text);
        Matcher place = NAMED.matcher(text);
        if (place.find() && ZoneId.getAvailableZoneIds().contains(place.group())) {
          requireSameClocks(given, ZoneId.of(place.group()), title.line());
        } else if (offset != null || isUtc(text.replaceFirst("(?i)utc.?offset", ""))) {
          requireAgreement(
              given, requireNonNullElse(offset, ZoneOffset.UTC), "line " + title.line());
        }
      }
    }
  }

  private static void requireSameClocks(ZoneId given, ZoneId named, long line) {
    boolean same =
        Stream.of("2025-01-15T00:00:00Z", "2025-07-15T00:00:00Z")
            .map(Instant::parse)
            .allMatch(
                time -> given.getRules().getOffset(time).equals(named.getRules().getOffset(time)));
    if (!same) {
      throw new RefusedException(
          line,
          Doubt.of(
              Option.ZONE,
              "the file says that its times are in " + named + ", and not in " + given,
              named.getId()));
    }
  }

  private static void requireAgreement(@Nullable ZoneId given, ZoneOffset offset, String where) {
    if (given == null) {
      return;
    }
    for (int year = 2000; year <= 2030; year += 5) {
      for (int month : List.of(1, 7)) {
        if (given
            .getRules()
            .getOffset(LocalDate.of(year, month, 15).atStartOfDay())
            .equals(offset)) {
          return;
        }
      }
    }
    String own = offset.equals(ZoneOffset.UTC) ? "UTC" : offset.getId();
    throw new RefusedException(
        0,
        Doubt.of(
            Option.ZONE,
            where + " puts its times at " + own + ", which " + given + " never is",
            own),
        "give --zone " + own + ", or the name of the place's zone if its clocks change in summer");
  }

  private static @Nullable ZoneOffset offsetIn(String text) {
    Matcher minutes = MINUTES.matcher(text);
    Matcher offset = OFFSET.matcher(text);
    int total;
    if (minutes.find()) {
      total = Integer.parseInt(minutes.group(1));
    } else if (offset.find()) {
      total =
          Integer.parseInt(offset.group(1) + "1")
              * (Integer.parseInt(offset.group(2)) * 60
                  + Integer.parseInt(requireNonNullElse(offset.group(3), "0")));
    } else {
      return null;
    }
    return Math.abs(total) > 18 * 60 ? null : ZoneOffset.ofTotalSeconds(total * 60);
  }
}
