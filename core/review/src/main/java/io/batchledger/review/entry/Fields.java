package io.batchledger.review.entry;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An element's fields with white space stripped, where an empty field counts as absent. */
public final class Fields {
  private Fields() {}

  public static @Nullable String text(@Nullable Element element, String... path) {
    String text = element == null ? null : element.textAt(path);
    return text == null || text.isBlank() ? null : text.strip();
  }

  public static String textOr(String absent, @Nullable Element element, String... path) {
    return requireNonNullElse(text(element, path), absent);
  }

  /** The texts of all children of that name. */
  public static List<String> texts(Element element, String name) {
    List<String> texts = new ArrayList<>(1);
    for (Element child : element.children()) {
      if (child.name().equals(name) && !child.value().isBlank()) {
        texts.add(child.value().strip());
      }
    }
    return texts;
  }

  /** The texts of all children of that name as one, cut to a bounded length. */
  public static @Nullable String joined(Element element, String name) {
    List<String> texts = texts(element, name);
    return texts.isEmpty() ? null : Wording.brief(String.join(" ", texts));
  }

  public static String entryId(Element entry) {
    return textOr("", entry, "EntryID");
  }

  public static @Nullable Instant time(@Nullable Element element, String... path) {
    return instant(text(element, path));
  }

  /** An xsd:dateTime. One that names no zone is read as UTC; one that is no time gives null. */
  public static @Nullable Instant instant(@Nullable String text) {
    if (text == null || text.length() < 16 || text.charAt(4) != '-') {
      return null;
    }
    try {
      Instant plain = plainUtc(text);
      if (plain != null) {
        return plain;
      }
      String iso = text.charAt(10) == ' ' ? text.replaceFirst(" ", "T") : text;
      return hasZone(iso)
          ? OffsetDateTime.parse(iso).toInstant()
          : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      return text.contains("T24:00:00") ? nextDay(instant(text.replace("T24", "T00"))) : null;
    }
  }

  public static boolean hasZone(String time) {
    return time.endsWith("Z") || time.indexOf('+') > 0 || time.lastIndexOf('-') > 10;
  }

  /** The form in which names are compared. */
  public static String fold(@Nullable String name) {
    return name == null ? "" : name.strip().toLowerCase(Locale.ROOT);
  }

  private static @Nullable Instant nextDay(@Nullable Instant time) {
    return time == null ? null : time.plus(Duration.ofDays(1));
  }

  /** The usual form, read by hand because the JDK's parser would take most of a review's time. */
  private static @Nullable Instant plainUtc(String text) {
    int end = text.length() - 1;
    if (end < 19 || end > 29 || text.charAt(end) != 'Z' || (end > 19 && text.charAt(19) != '.')) {
      return null;
    }
    try {
      int nanos = end > 20 ? number(text, 20, end) : 0;
      for (int digits = Math.max(end - 20, 0); digits < 9; digits++) {
        nanos *= 10;
      }
      return LocalDate.of(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10))
          .atTime(number(text, 11, 13), number(text, 14, 16), number(text, 17, 19), nanos)
          .toInstant(ZoneOffset.UTC);
    } catch (NumberFormatException | java.time.DateTimeException e) {
      return null;
    }
  }

  private static int number(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }
}
