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
  DATE_ORDER("dmy", "mdy", "ymd"),
  REPEATED_HOUR("first", "second"),
  DECIMAL("point", "comma"),
  GOOD_QUALITY,
  ENCODING,
  SEPARATOR,
  HEADER_ROW,
  SHEET,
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

  /** The value in its one spelling, or a refusal that says what is allowed. */
  String check(String given) {
    String value = this == SEPARATOR ? given : given.strip();
    if (!choices.isEmpty()) {
      value = this == CLOSE && value.isEmpty() ? "true" : value.toLowerCase(Locale.ROOT);
      require(choices.contains(value), given, "one of " + String.join(", ", choices));
    }
    require(!value.isEmpty(), given, "some text");
    switch (this) {
      case ZONE -> require(isZone(value), given, "a zone such as Europe/Berlin, UTC or +01:00");
      case ENCODING -> require(isCharset(value), given, "an encoding such as windows-1252");
      case HEADER_ROW -> require(value.matches("[1-9][0-9]{0,5}"), given, "a line's number");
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
