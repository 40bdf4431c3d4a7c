package io.batchledger.catalog;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads fields as real documents have them: with stray spaces, or empty where they mean nothing.
 */
public final class Fields {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,2})?");

  private Fields() {}

  /** The stripped text down a path of names; null where it is missing or blank. */
  public static @Nullable String text(Element element, String... path) {
    String text = element.textAt(path);
    return text == null || text.isBlank() ? null : text.strip();
  }

  public static String textOrEmpty(Element element, String... path) {
    return requireNonNullElse(text(element, path), "");
  }

  /** The stripped texts of all children of that name that are not blank. */
  public static List<String> texts(Element element, String name) {
    return element.children(name).stream()
        .map(child -> child.value().strip())
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** Every element of that name below this one, in document order. */
  public static List<Element> descendants(Element element, String name) {
    List<Element> found = new ArrayList<>();
    for (Element child : element.children()) {
      if (child.name().equals(name)) {
        found.add(child);
      }
      found.addAll(descendants(child, name));
    }
    return found;
  }

  /** The number that the text is, or null. */
  public static @Nullable BigDecimal number(@Nullable String text) {
    return text != null && DECIMAL.matcher(text).matches() ? new BigDecimal(text) : null;
  }

  /** A time down a path, for ranking versions and tests. One that names no zone counts as UTC. */
  public static @Nullable Instant time(Element element, String... path) {
    return instant(text(element, path), ZoneOffset.UTC);
  }

  /** The instant that the text names; null if it is no time, or needs a zone and has none. */
  public static @Nullable Instant instant(@Nullable String text, @Nullable ZoneId zone) {
    if (text == null) {
      return null;
    }
    try {
      var time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              text, OffsetDateTime::from, LocalDateTime::from);
      if (time instanceof OffsetDateTime zoned) {
        return zoned.toInstant();
      }
      return zone == null ? null : ((LocalDateTime) time).atZone(zone).toInstant();
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  /**
   * The element with its children of one name replaced.
   *
   * @param before the names that the schema puts before that name
   */
  public static Element with(Element element, String name, List<Element> others, String... before) {
    List<Element> children = new ArrayList<>(element.children());
    children.removeIf(child -> child.name().equals(name));
    List<String> earlier = List.of(before);
    int at = 0;
    while (at < children.size() && earlier.contains(children.get(at).name())) {
      at++;
    }
    children.addAll(at, others);
    return element.withChildren(children);
  }

  public static Element renamed(Element element, String name) {
    return new Element(
        name, element.attributes(), element.text(), element.children(), element.nil());
  }
}
