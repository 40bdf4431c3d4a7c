package io.batchledger.assembler.record.entries;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Result;
import io.batchledger.avro.TimeAxis;
import io.batchledger.wire.Nanos;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text of a row that could not be read, and whether an input is that row, mended. A mended row
 * differs in one place, so all else that the input says must stand in the text. In doubt it is not.
 */
record RejectedRow(String notice, String text, Origin origin) {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<![\\d:+-])(\\d{1,2}):(\\d\\d)(?::(\\d\\d))?(?:[.,]\\d+)?(Z|[+-]\\d\\d:\\d\\d)?");
  private static final int WIDEST_OFFSET = 14;

  /** How well a time fits the text. A text with no offset fits each zone's reading of it. */
  private enum Fit {
    NONE,
    IN_SOME_ZONE,
    EXACT
  }

  boolean isOnLineOf(Origin other) {
    return origin.getLine() != null && origin.getLine().equals(other.getLine());
  }

  boolean isMendedBy(Input input, Origin from) {
    Result result = input.getResult();
    Event event = input.getEvent();
    if (result != null) {
      return agrees(
          from,
          Arrays.asList(result.getTest(), result.getSampleId()),
          result.getValue(),
          result.getTime() != null ? result.getTime() : result.getSampledAt());
    } else if (event != null) {
      return agrees(
          from,
          Arrays.asList(
              event.getName(),
              event.getElement(),
              event.getMessage(),
              event.getAttributes().get("MaterialDefinitionID"),
              event.getAttributes().get("MaterialLotID")),
          event.getValue(),
          event.getTime());
    }
    return input.getComment() != null
        && agrees(from, List.of(input.getComment().getText()), null, input.getComment().getTime());
  }

  /** Whether the text shows the reading's value or its time. */
  boolean shows(Reading reading, TimeAxis axis) {
    Double value = reading.value();
    return (value != null && hasNumber(BigDecimal.valueOf(value)))
        || (axis == TimeAxis.INSTANT
            ? fit(Nanos.toInstant(reading.time())) != Fit.NONE
            : hasNumber(BigDecimal.valueOf(reading.time(), 9)));
  }

  /**
   * The names say what the row is about. One of them may stand in a heading, or be what was mended.
   */
  private boolean agrees(
      Origin from, List<@Nullable String> given, @Nullable String value, @Nullable Instant time) {
    List<String> names = given.stream().filter(Objects::nonNull).toList();
    long found = names.stream().filter(this::has).count();
    boolean named = found > 0 && found == names.size();
    boolean sameValue = value != null && has(value);
    Fit fit = time == null ? Fit.NONE : fit(time);
    boolean sameFile = fileName(origin).equals(fileName(from));
    boolean sameTime = fit == Fit.EXACT || (fit == Fit.IN_SOME_ZONE && (sameFile || found > 1));
    if (named && (sameValue || sameTime)) {
      return true;
    }
    boolean undecided = (time == null || value == null) && (sameFile || found > 1);
    return isOnLineOf(from)
        && ((named && undecided)
            || (names.size() - found <= 1
                && (found > 0 || sameFile)
                && sameValue
                && (sameTime || time == null || sameFile)));
  }

  private boolean has(String word) {
    String literal = Pattern.quote(word).replace(".", "\\E[.,]\\Q");
    return Pattern.compile("(?<![\\p{L}\\p{N}-]|\\d:)" + literal + "(?![\\p{L}\\p{N}]|[:.-]\\d)")
        .matcher(text)
        .find();
  }

  private boolean hasNumber(BigDecimal number) {
    String digits = number.stripTrailingZeros().toPlainString();
    String padded =
        digits.contains(".") ? digits.replace(".", "[.,]") + "0*" : digits + "([.,]0+)?";
    return Pattern.compile("(?<![\\w./-]|\\d:)" + padded + "(?!\\w|[:./-]\\d)")
        .matcher(text)
        .find();
  }

  private Fit fit(Instant time) {
    for (Matcher clock = CLOCK.matcher(text); clock.find(); ) {
      String offset = clock.group(4);
      for (int minutes = -60 * WIDEST_OFFSET; minutes <= 60 * WIDEST_OFFSET; minutes += 30) {
        OffsetDateTime local = time.atOffset(ZoneOffset.ofTotalSeconds(60 * minutes));
        if ((offset == null || offset.replace("+00:00", "Z").equals(local.getOffset().getId()))
            && reads(clock, local)) {
          return offset == null ? Fit.IN_SOME_ZONE : Fit.EXACT;
        }
      }
    }
    return Fit.NONE;
  }

  private boolean reads(Matcher clock, OffsetDateTime local) {
    return Integer.parseInt(clock.group(1)) == local.getHour()
        && Integer.parseInt(clock.group(2)) == local.getMinute()
        && Integer.parseInt(requireNonNullElse(clock.group(3), "0")) == local.getSecond()
        && Pattern.compile("(?<![\\d:])0?" + local.getDayOfMonth() + "(?![\\d:])")
            .matcher(text)
            .find();
  }

  private static String fileName(Origin origin) {
    return origin.getName().replaceFirst(".*[/\\\\]", "");
  }
}
