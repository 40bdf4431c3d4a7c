package io.batchledger.ingest.source;

import io.batchledger.input.InputRules;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** An option with one value. Flags, mapping keys and query parameters share its name. */
public enum Option {
  AS("series", "results", "events", "batches"),
  BATCH,
  BATCH_COLUMN,
  EQUIPMENT,
  SITE,
  TAG,
  TIME_COLUMN,
  TIME_UNIT("ms", "s", "min", "h", "d", "index", "excel"),
  ORIGIN,
  ZONE,
  DATE_ORDER("dmy", "mdy", "ymd", "my"),
  REPEATED_HOUR("first", "second"),
  DECIMAL("point", "comma"),
  GOOD_QUALITY,
  ENCODING,
  SEPARATOR,
  HEADER_ROW,
  SHEET,
  SECTION,
  ACROSS("batches", "samples"),
  PARTIAL("true", "false"),
  CLOSE("true", "false");

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> choices;

  Option(String... choices) {
    this.choices = List.of(choices);
  }

  /** The name, such as {@code batch-column}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Optional<Option> named(String key) {
    return Stream.of(values()).filter(option -> option.key().equals(key)).findFirst();
  }

  /** The values that it takes; none if it takes free text. */
  public List<String> choices() {
    return choices;
  }

  /** What a value says of a file, for someone who is asked to choose. */
  public String meaningOf(String value) {
    return switch (key() + " " + value) {
      case "as series" -> "readings over time";
      case "as results" -> "lab results";
      case "as events" -> "events, alarms or materials used";
      case "as batches" -> "batch headers";
      case "date-order dmy" -> "day, month, year";
      case "date-order mdy" -> "month, day, year";
      case "date-order ymd" -> "year, month, day";
      case "date-order my" -> "month and year, with no day";
      case "decimal point" -> "a point before the decimals";
      case "decimal comma" -> "a comma before the decimals";
      case "time-unit s" -> "seconds";
      case "time-unit min" -> "minutes";
      case "time-unit h" -> "hours";
      case "time-unit index" -> "a count with no unit";
      case "time-unit excel" -> "a spreadsheet's serial dates";
      case "across batches" -> "each of these columns is a batch";
      case "across samples" -> "each of these columns is a sample";
      case "partial true" -> "read it as it is";
      case "header-row none" -> "no line names the columns";
      default -> this == HEADER_ROW ? "line " + value : value;
    };
  }

  /** Whether a value holds for the next file of a source too, which a batch's ID does not. */
  public boolean outlastsFile(String value) {
    return this == BATCH ? value.contains("{") : this != ORIGIN && this != PARTIAL && this != CLOSE;
  }

  /** The value in its one spelling, or a refusal that says what is allowed. */
  String check(String given) {
    String value = this == SEPARATOR ? given : given.strip();
    if (!choices.isEmpty()) {
      value = choices.contains("true") && value.isEmpty() ? "true" : value.toLowerCase(Locale.ROOT);
      require(choices.contains(value), given, "one of " + String.join(", ", choices));
    }
    require(!value.isEmpty(), given, "some text");
    switch (this) {
      case ZONE -> require(isZone(value), given, "a zone such as Europe/Berlin, UTC or +01:00");
      case ENCODING -> require(isCharset(value), given, "an encoding such as windows-1252");
      case HEADER_ROW ->
          require(value.matches("[1-9][0-9]{0,5}|none"), given, "a line's number, or none");
      case SECTION -> require(value.matches("[1-9][0-9]{0,2}"), given, "a section's number");
      case SEPARATOR -> {
        value = value.equals("tab") || value.equals("\\t") ? "\t" : value;
        require(value.matches("[^\"\r\n]"), given, "one character, or tab");
      }
      case SITE ->
          require(InputRules.isId(value) && !value.contains(":"), given, "an ID with no colon");
      case BATCH, EQUIPMENT, TAG ->
          require(InputRules.isId(value), given, "an ID of at most 256 characters");
      default -> {}
    }
    return value;
  }

  private void require(boolean holds, String given, String wanted) {
    if (!holds) {
      throw new RefusedException(key() + " is \"" + given + "\", but must be " + wanted);
    }
  }

  private static boolean isZone(String id) {
    try {
      return ZoneId.of(id).getRules() != null;
    } catch (DateTimeException e) {
      return false;
    }
  }

  private static boolean isCharset(String name) {
    return name.matches("\\w[\\w.:+-]*") && Charset.isSupported(name);
  }
}
