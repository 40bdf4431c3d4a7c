package io.batchledger.server.desk;

import io.batchledger.avro.Meaning;
import io.batchledger.input.InputRules;
import io.batchledger.review.history.Outcome;
import io.batchledger.server.http.Problem;
import io.batchledger.wire.Nanos;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what people type, and answers 400 with the field's name. */
public final class Given {
  private static final int LONGEST = 10_000;

  private Given() {}

  public static String text(String field, @Nullable String text) {
    if (text == null || text.isBlank()) {
      throw new Problem(400, field + " is needed");
    }
    if (text.length() > LONGEST) {
      throw new Problem(400, field + " may have at most 10,000 characters: attach a file instead");
    }
    return text.replace("\r\n", "\n");
  }

  static Meaning meaning(@Nullable String text) {
    return Stream.of(Meaning.values())
        .filter(meaning -> meaning.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () -> new Problem(400, "meaning must be Reviewed, Approved, Rejected or Cancelled"));
  }

  static @Nullable String outcome(@Nullable String text) {
    if (text == null || text.isBlank()) {
      return null;
    }
    return Outcome.of(text)
        .orElseThrow(
            () ->
                new Problem(
                    400,
                    "outcome must be no-impact, deviation or invalid-data, not '" + text + "'"))
        .code();
  }

  static @Nullable String reference(@Nullable String text) {
    if (text == null || text.isBlank()) {
      return null;
    }
    if (!InputRules.isId(text.strip())) {
      throw new Problem(400, "reference must be one line of at most 256 characters");
    }
    return text.strip();
  }

  /** A place in a series as a Point has it. */
  static @Nullable Long position(String field, @Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      return text.matches("-?\\d{1,18}(\\.\\d{1,9})?")
          ? new BigDecimal(text).movePointRight(9).longValueExact()
          : Nanos.of(OffsetDateTime.parse(text).toInstant());
    } catch (DateTimeParseException | ArithmeticException e) {
      throw new Problem(
          400,
          field
              + " must be a time with its zone, or a number on the series' axis, not '"
              + text
              + "'");
    }
  }
}
