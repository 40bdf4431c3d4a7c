package io.batchledger.server.html;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.server.http.Problem;
import io.javalin.http.Context;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A day or a time that a person typed as the pages write it, in the site's zone unless it names an
 * offset.
 *
 * @param last the end of the day, minute or second that was named
 */
public record TypedTime(Instant first, Instant last) {
  private static final Pattern FORM =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)(?:[ T]+(\\d\\d:\\d\\d)(:\\d\\d)?(\\.\\d{1,9})? *(Z|[+-]\\d\\d:\\d\\d)?)?");

  /** Answers 400 with the field's caption for anything that is not exactly one time. */
  public static TypedTime of(String caption, String text, ZoneId zone) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw malformed(caption, text);
    }
    try {
      LocalDate day = LocalDate.parse(parts.group(1));
      if (parts.group(2) == null) {
        return new TypedTime(
            day.atStartOfDay(zone).toInstant(),
            day.plusDays(1).atStartOfDay(zone).toInstant().minusNanos(1));
      }
      LocalDateTime local =
          day.atTime(
              LocalTime.parse(
                  parts.group(2)
                      + requireNonNullElse(parts.group(3), "")
                      + requireNonNullElse(parts.group(4), "")));
      List<ZoneOffset> offsets =
          parts.group(5) == null
              ? zone.getRules().getValidOffsets(local)
              : List.of(ZoneOffset.of(parts.group(5)));
      if (offsets.size() != 1) {
        throw new Problem(
            400,
            caption
                + ": "
                + text.strip()
                + (offsets.isEmpty()
                    ? " does not exist in " + zone + ", where the clocks went forward"
                    : " came twice in "
                        + zone
                        + "; add "
                        + offsets.get(0)
                        + " or "
                        + offsets.get(1)));
      }
      Instant first = local.toInstant(offsets.get(0));
      return new TypedTime(
          first,
          parts.group(4) != null
              ? first
              : first.plusSeconds(parts.group(3) == null ? 60 : 1).minusNanos(1));
    } catch (DateTimeException e) {
      throw malformed(caption, text);
    }
  }

  /** Where a filter's field {@code from} starts; null if it is empty. */
  public static @Nullable Instant from(Context request, ZoneId zone) {
    String text = requireNonNullElse(request.queryParam("from"), "");
    return text.isBlank() ? null : of("The start", text, zone).first;
  }

  /** Where a filter's field {@code to} ends; null if it is empty. */
  public static @Nullable Instant to(Context request, ZoneId zone) {
    String text = requireNonNullElse(request.queryParam("to"), "");
    return text.isBlank() ? null : of("The end", text, zone).last;
  }

  private static Problem malformed(String caption, String text) {
    return new Problem(
        400,
        caption
            + " must be a date such as 2026-03-02, or a time such as 2026-03-02 14:30, not '"
            + text
            + "'");
  }
}
