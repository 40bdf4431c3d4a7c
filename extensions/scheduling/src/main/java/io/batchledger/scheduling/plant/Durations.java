package io.batchledger.scheduling.plant;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lengths of time, as whole seconds, rounded up. */
public final class Durations {
  private static final String PART = "(?:(\\d{1,12}(?:\\.\\d{1,12})?)";
  private static final Pattern ISO =
      Pattern.compile(
          "P(?=.*\\d)(?:0+Y)?(?:0+M)?"
              + PART
              + "D)?(?:T"
              + PART
              + "H)?"
              + PART
              + "M)?"
              + PART
              + "S)?)?");
  private static final List<Long> ISO_SECONDS = List.of(86_400L, 3600L, 60L, 1L);
  private static final BigDecimal TEN_YEARS = BigDecimal.valueOf(3653L * 86_400);
  private static final Map<String, Long> UNITS =
      Map.of(
          "s|secs?|seconds?",
          1L,
          "mins?|minutes?",
          60L,
          "h|hrs?|hur|hours?",
          3600L,
          "d|days?",
          86_400L);

  private Durations() {}

  /** An element's Duration; null if it has none. */
  public static @Nullable Long duration(Element holder, Place place) {
    String text = Fields.text(holder, "Duration");
    return text == null ? null : of(text, null, "Duration", place);
  }

  /** An XML duration, or a number with a unit. */
  public static long of(String text, @Nullable String unit, String what, Place place) {
    BigDecimal seconds = Fields.number(text);
    Matcher iso = ISO.matcher(text);
    if (iso.matches()) {
      seconds = BigDecimal.ZERO;
      for (int i = 0; i < ISO_SECONDS.size(); i++) {
        seconds =
            seconds.add(
                new BigDecimal(requireNonNullElse(iso.group(i + 1), "0"))
                    .multiply(BigDecimal.valueOf(ISO_SECONDS.get(i))));
      }
    } else if (seconds != null && seconds.signum() != 0) {
      seconds = seconds.multiply(BigDecimal.valueOf(secondsIn(unit, what, place.at(text))));
    }
    if (seconds == null || seconds.signum() < 0 || seconds.compareTo(TEN_YEARS) > 0) {
      throw place
          .at(text)
          .refuse(
              what
                  + " '"
                  + text
                  + "' is no length of time from 0 to 10 years in days, hours, minutes or seconds, such as PT90M, or 1.5 with the unit h");
    }
    return seconds.setScale(0, RoundingMode.CEILING).longValueExact();
  }

  private static long secondsIn(@Nullable String unit, String what, Place place) {
    return UNITS.entrySet().stream()
        .filter(known -> unit != null && unit.toLowerCase(Locale.ROOT).matches(known.getKey()))
        .findFirst()
        .orElseThrow(
            () ->
                place.refuse(
                    what
                        + (unit == null
                            ? " has no UnitOfMeasure"
                            : " has the unknown unit '" + unit + "'")
                        + "; use s, min, h or d"))
        .getValue();
  }
}
