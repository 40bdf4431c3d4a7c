package io.batchledger.server.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a request. What is malformed is answered with a 400 that names it. */
public final class Requests {
  private static final int MOST_ITEMS = 1000;

  private Requests() {}

  /** A query parameter; null if it is missing or empty. */
  public static @Nullable String text(Context request, String name) {
    String value = request.queryParam(name);
    return value == null || value.isEmpty() ? null : value;
  }

  public static @Nullable String cursor(Context request) {
    return text(request, "cursor");
  }

  public static int limit(Context request) {
    String limit = text(request, "limit");
    return limit == null ? 100 : number("limit", limit, MOST_ITEMS);
  }

  /** A whole number from 1 to {@code most}. */
  public static int number(String name, String text, int most) {
    if (!text.matches("[1-9][0-9]{0,9}") || Long.parseLong(text) > most) {
      throw new Problem(400, name + " must be a number from 1 to " + most + ", not '" + text + "'");
    }
    return Integer.parseInt(text);
  }

  /** True for {@code true} or a bare name. */
  public static boolean flag(Context request, String name) {
    String value = requireNonNullElse(request.queryParam(name), "false");
    if (!value.matches("|true|false")) {
      throw new Problem(400, name + " must be true or false, not '" + value + "'");
    }
    return !value.equals("false");
  }

  public static @Nullable Instant time(Context request, String name) {
    String value = text(request, name);
    try {
      // A plus sign that was not escaped arrives as a space.
      return value == null ? null : OffsetDateTime.parse(value.replace(' ', '+')).toInstant();
    } catch (DateTimeParseException e) {
      throw new Problem(
          400,
          name
              + " must be a time with its zone, such as 2026-03-02T08:00:00Z, not '"
              + value
              + "'");
    }
  }

  /** The media type that Accept likes best, the earlier one on a tie; or a 406. */
  public static String negotiate(Context request, List<String> offered) {
    String accept = requireNonNullElse(request.header("Accept"), "").toLowerCase(Locale.ROOT);
    String best = null;
    double bestWeight = 0;
    for (String type : offered) {
      double weight = accept.isBlank() ? 1 : weight(accept, type);
      if (weight > bestWeight) {
        best = type;
        bestWeight = weight;
      }
    }
    if (best == null) {
      throw new Problem(406, "this is available as " + String.join(", ", offered));
    }
    return best;
  }

  private static double weight(String accept, String type) {
    for (String range :
        List.of(
            type,
            type.replace("application/xml", "text/xml"),
            type.replaceFirst("/.*", "/*"),
            "*/*")) {
      Matcher item =
          Pattern.compile("(?:^|,)\\s*" + Pattern.quote(range) + "\\s*(;[^,]*)?(?=,|$)")
              .matcher(accept);
      if (item.find()) {
        Matcher q =
            Pattern.compile(";\\s*q=([01](\\.\\d*)?)")
                .matcher(requireNonNullElse(item.group(1), ""));
        // A type that is named beats one that only a wildcard covers.
        return (q.find() ? Double.parseDouble(q.group(1)) : 1) * (range.contains("*") ? 0.9999 : 1);
      }
    }
    return 0;
  }
}
