package io.batchledger.catalog.specification;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives the fields of one item their types. A value that cannot be understood is noted as a problem
 * and then counts as absent, so that one reading finds all that is wrong with a file.
 */
final class FieldReader {
  private static final int LONGEST_TEXT = 256;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,30}(\\.\\d{1,30})?|\\.\\d{1,30})([eE][+-]?\\d{1,2})?");
  private static final Pattern CONDITION =
      Pattern.compile("([^<>=!]*[^<>=!\\s])\\s*(>=|<=|==|!=|>|<|=)\\s*([^<>=!\\s]+)");

  private final Map<String, Field> fields = new HashMap<>();
  private final List<Problem> problems;

  /**
   * @param owner what the fields belong to, as a message names it
   */
  FieldReader(String owner, List<Field> given, List<String> known, List<Problem> problems) {
    this.problems = problems;
    for (Field field : given) {
      Field first = fields.get(field.key());
      if (!known.contains(field.key())) {
        problems.add(unknownKey(field.key(), field.line(), owner, known));
      } else if (first != null) {
        refuse(field, "stands twice in " + owner + ", first on line " + first.line());
      } else if (field.text().isBlank()) {
        refuse(field, "has no value; give it one, or take the key out");
      } else {
        fields.put(field.key(), field);
      }
    }
  }

  static Problem unknownKey(String key, long line, String owner, List<String> known) {
    return new Problem(
        line,
        "unknown key "
            + quoted(key)
            + " in "
            + owner
            + "; the keys are "
            + String.join(", ", known));
  }

  static String quoted(String text) {
    return "\"" + (text.length() > 60 ? text.substring(0, 60) + "…" : text) + "\"";
  }

  /** Checks a name or other text: one line, of a length that an ID may have. */
  static String checked(Field field, List<Problem> problems) {
    String text = field.text().strip();
    if (text.isEmpty()) {
      problems.add(new Problem(field.line(), field.key() + " is empty"));
    } else if (text.length() > LONGEST_TEXT) {
      problems.add(
          new Problem(
              field.line(), field.key() + " is longer than " + LONGEST_TEXT + " characters"));
    } else if (!text.codePoints().allMatch(FieldReader::isPrintable)) {
      problems.add(
          new Problem(
              field.line(), field.key() + " holds a line break or another control character"));
    }
    return text;
  }

  private static boolean isPrintable(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> c != 0xFFFE && c != 0xFFFF && c != 0xFEFF;
    };
  }

  boolean has(String key) {
    return fields.containsKey(key);
  }

  long line(String key, long absent) {
    Field field = fields.get(key);
    return field == null ? absent : field.line();
  }

  @Nullable String text(String key) {
    Field field = fields.get(key);
    return field == null ? null : checked(field, problems);
  }

  @Nullable BigDecimal number(String key) {
    Field field = fields.get(key);
    return field == null ? null : number(field, field.text().strip());
  }

  @Nullable Integer places(String key) {
    Field field = fields.get(key);
    if (field == null) {
      return null;
    }
    if (field.text().strip().matches("1?\\d")) {
      return Integer.valueOf(field.text().strip());
    }
    refuseValue(field, "a whole number from 0 to 19");
    return null;
  }

  boolean flag(String key, boolean absent) {
    Field field = fields.get(key);
    if (field == null) {
      return absent;
    }
    return switch (field.text().strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "x" -> true;
      case "false", "no" -> false;
      default -> {
        refuseValue(field, "true or false");
        yield absent;
      }
    };
  }

  @Nullable Duration duration(String key) {
    Field field = fields.get(key);
    Duration duration = field == null ? null : Durations.parse(field.text().strip());
    if (field != null && duration == null) {
      refuseValue(field, "a duration with its unit, such as 30s, 5min, 1.5h or 2d");
    }
    return duration;
  }

  @Nullable SeverityLevel severity(String key) {
    Field field = fields.get(key);
    if (field == null) {
      return null;
    }
    for (SeverityLevel level : SeverityLevel.values()) {
      if (level.code().equalsIgnoreCase(field.text().strip())) {
        return level;
      }
    }
    refuseValue(field, "critical, major or minor");
    return null;
  }

  @Nullable Condition condition(String key) {
    Field field = fields.get(key);
    if (field == null) {
      return null;
    }
    Matcher parts = CONDITION.matcher(checked(field, problems));
    if (field.text().length() <= LONGEST_TEXT && parts.matches()) {
      BigDecimal number = number(field, parts.group(3));
      for (Condition.Operator operator : Condition.Operator.values()) {
        if (operator.sign().equals(parts.group(2).replace("==", "="))) {
          return number == null ? null : new Condition(parts.group(1), operator, number);
        }
      }
    }
    refuseValue(field, "a tag, one of > >= < <= = != and a number, such as speed > 0");
    return null;
  }

  /** A bare date begins at midnight, in UTC if there is no zone. A time of day needs a zone. */
  @Nullable Instant time(String key, @Nullable ZoneId zone) {
    Field field = fields.get(key);
    if (field == null) {
      return null;
    }
    Instant time = instant(field.text().strip().replaceFirst(" ", "T"), zone);
    if (time == null) {
      refuseValue(
          field,
          "a date such as 2026-01-31, or a time with its zone such as 2026-01-31T06:00:00+01:00");
    }
    return time;
  }

  private static @Nullable Instant instant(String text, @Nullable ZoneId zone) {
    try {
      if (!text.matches("(1[7-9]|2[01])\\d\\d-.*")) {
        return null;
      }
      if (text.matches(".*T.*(Z|[+-]\\d\\d:\\d\\d)")) {
        return OffsetDateTime.parse(text).toInstant();
      }
      LocalDateTime local =
          text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text).atStartOfDay();
      if (zone != null) {
        return local.atZone(zone).toInstant();
      }
      return local.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? local.toInstant(ZoneOffset.UTC)
          : null;
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  private @Nullable BigDecimal number(Field field, String text) {
    String plain = NUMBER.matcher(text).matches() ? new BigDecimal(text).toPlainString() : "";
    if (NUMBER.matcher(plain).matches()) {
      return new BigDecimal(plain);
    }
    refuse(
        field,
        "has "
            + quoted(text)
            + ", which is no number; write digits with a decimal point and nothing else, such as 92.5");
    return null;
  }

  private void refuseValue(Field field, String wanted) {
    refuse(field, "is " + quoted(field.text().strip()) + ", but must be " + wanted);
  }

  private void refuse(Field field, String cause) {
    problems.add(new Problem(field.line(), field.key() + " " + cause));
  }
}
