package io.batchledger.batchml.grammar;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites values that have one clear meaning but not the schema's spelling. */
final class ValueSpellings {
  private static final String CLOCK =
      "(?:[T ] ?(?<h>\\d{1,2}):(?<min>\\d\\d)(?::(?<s>\\d\\d)(?:[.,](?<f>\\d+))?)?(?: ?(?<half>[AP]M))?)?"
          + " ?(?:(?<utc>Z|UTC|GMT)|(?<zh>[+-]\\d\\d):?(?<zm>\\d\\d)?)?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?<y>\\d{4})[-/.](?<a>\\d{1,2})[-/.](?<b>\\d{1,2})" + CLOCK, Pattern.CASE_INSENSITIVE);
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?<a>\\d{1,2})(?<by>[-/.])(?<b>\\d{1,2})[-/.](?<y>\\d{4})" + CLOCK,
          Pattern.CASE_INSENSITIVE);

  /** ISO 8601's basic form, and SAP's, which has no T. */
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|2\\d)\\d\\d)(\\d\\d)(\\d\\d)(?:[T ]?(\\d\\d):?(\\d\\d):?(\\d\\d)(\\D.*)?)?");

  /** With three digits behind it, a comma may divide thousands. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[+-]?\\d+,(\\d{1,2}|\\d{4,})|[+-]?0,\\d+");

  private static final Pattern EXPONENT =
      Pattern.compile("[+-]?\\d{1,20}(\\.\\d{1,20})?[eE][+-]?[01]?\\d");
  private static final Map<String, String> TRUTH =
      Map.of(
          "true", "true", "yes", "true", "1", "true", "false", "false", "no", "false", "0",
          "false");

  private ValueSpellings() {}

  /** The text in that form; null if its meaning is not clear. */
  static @Nullable String in(Form form, String text) {
    String respelt =
        switch (form) {
          case DATE_TIME -> dateTime(text);
          case DECIMAL -> decimal(text);
          case BOOLEAN -> TRUTH.get(text.toLowerCase(Locale.ROOT));
          case DURATION -> text.toUpperCase(Locale.ROOT);
          case LANGUAGE -> text.replace('_', '-');
          case STRING, ANY_URI -> null;
        };
    return respelt != null && form.accepts(respelt) ? respelt : null;
  }

  /** The value of an enumeration that differs only in case and spacing; null if there is none. */
  static @Nullable String among(Set<String> values, String text) {
    String truth = TRUTH.get(text.toLowerCase(Locale.ROOT));
    if (truth != null && values.contains("Yes")) {
      return truth.equals("true") ? "Yes" : "No";
    }
    String wanted = letters(text);
    return values.contains(text)
        ? text
        : values.stream().filter(value -> letters(value).equals(wanted)).findFirst().orElse(null);
  }

  private static String letters(String text) {
    StringBuilder letters = new StringBuilder();
    text.chars()
        .filter(c -> c > ' ' && c != '_' && c != '-')
        .forEach(c -> letters.append((char) c));
    return letters.toString().toLowerCase(Locale.ROOT);
  }

  private static @Nullable String decimal(String text) {
    if (DECIMAL_COMMA.matcher(text).matches()) {
      return text.replace(',', '.');
    }
    return EXPONENT.matcher(text).matches() ? new BigDecimal(text).toPlainString() : null;
  }

  private static @Nullable String dateTime(String text) {
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      return dateTime(
          compact.replaceFirst(compact.group(4) == null ? "$1-$2-$3" : "$1-$2-$3T$4:$5:$6$7"));
    }
    Matcher parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      return dateTime(parts, number(parts, "a"), number(parts, "b"));
    }
    parts = YEAR_LAST.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    int first = number(parts, "a");
    int second = number(parts, "b");
    if (first > 12 || first == second || parts.group("by").equals(".")) {
      return dateTime(parts, second, first);
    }
    return second > 12 ? dateTime(parts, first, second) : null;
  }

  private static @Nullable String dateTime(Matcher parts, int month, int day) {
    int hour = number(parts, "h");
    String half = parts.group("half");
    if (half != null) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    String zone = parts.group("utc") == null ? "" : "Z";
    if (parts.group("zh") != null) {
      zone = parts.group("zh") + ":" + requireNonNullElse(parts.group("zm"), "00");
    }
    return String.format(
        Locale.ROOT,
        "%s-%02d-%02dT%02d:%02d:%02d%s%s",
        parts.group("y"),
        month,
        day,
        hour,
        number(parts, "min"),
        number(parts, "s"),
        parts.group("f") == null ? "" : "." + parts.group("f"),
        zone);
  }

  private static int number(Matcher parts, String group) {
    return Integer.parseInt(requireNonNullElse(parts.group(group), "0"));
  }
}
