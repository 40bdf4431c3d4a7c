package io.batchledger.batchml.grammar;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.YearMonth;
import java.util.regex.Pattern;

/** The lexical forms of XML Schema that V0600 uses. */
public enum Form {
  STRING("string", "text"),
  DATE_TIME("dateTime", "a date and time such as 2026-03-02T08:15:00Z"),
  DECIMAL("decimal", "a decimal number"),
  /** As V0600 restricts it: 1 and 0 are not allowed. */
  BOOLEAN("boolean", "true or false"),
  DURATION("duration", "a duration such as PT1H30M"),
  LANGUAGE("language", "a language tag such as en-GB"),
  ANY_URI("anyURI", "a URI");

  private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)");
  private static final Pattern SPAN =
      Pattern.compile(
          "-?P(?=.)(\\d{1,9}Y)?(\\d{1,9}M)?(\\d{1,9}D)?"
              + "(T(?=.)(\\d{1,12}H)?(\\d{1,12}M)?(\\d{1,15}(\\.\\d+)?S)?)?");
  private static final Pattern TAG = Pattern.compile("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8}){0,16}");
  private static final Pattern ESCAPED_IN_URI = Pattern.compile("[^!-~]|[<>\"{}|\\\\^`]");
  private static final Pattern AUTHORITY =
      Pattern.compile("([^@\\[\\]]*@)?([^@:\\[\\]]*|\\[[^\\]]*])(:\\d{1,9})?");

  private final String schemaName;
  private final String description;

  Form(String schemaName, String description) {
    this.schemaName = schemaName;
    this.description = description;
  }

  String schemaName() {
    return schemaName;
  }

  String description() {
    return description;
  }

  /** Whether text with no space around it has this form. */
  public boolean accepts(String text) {
    return switch (this) {
      case STRING -> true;
      case DATE_TIME -> isDateTime(text);
      case DECIMAL -> NUMBER.matcher(text).matches();
      case BOOLEAN -> text.equals("true") || text.equals("false");
      case DURATION -> SPAN.matcher(text).matches();
      case LANGUAGE -> TAG.matcher(text).matches();
      case ANY_URI -> isUri(text);
    };
  }

  // Every entry has a time, so this one is checked by hand and not by a pattern.
  private static boolean isDateTime(String text) {
    if (!hasShape(text, 0, "9999-99-99T99:99:99")) {
      return false;
    }
    int year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    int month = twoDigits(text, 5);
    int day = twoDigits(text, 8);
    if (year == 0 || month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
      return false;
    }
    int end = 19;
    boolean whole = true;
    if (hasShape(text, end, ".9")) {
      for (end++; hasShape(text, end, "9"); end++) {
        whole &= text.charAt(end) == '0';
      }
    }
    boolean inDay =
        twoDigits(text, 11) < 24 && twoDigits(text, 14) < 60 && twoDigits(text, 17) < 60;
    return (inDay || (whole && text.startsWith("24:00:00", 11))) && isZone(text, end);
  }

  private static boolean isZone(String text, int at) {
    return switch (text.length() - at) {
      case 0 -> true;
      case 1 -> text.charAt(at) == 'Z';
      case 6 ->
          (hasShape(text, at, "+99:99") || hasShape(text, at, "-99:99"))
              && twoDigits(text, at + 4) < 60
              && twoDigits(text, at + 1) * 60 + twoDigits(text, at + 4) <= 14 * 60;
      default -> false;
    };
  }

  /** In a shape, 9 stands for any digit. */
  private static boolean hasShape(String text, int at, String shape) {
    if (text.length() < at + shape.length()) {
      return false;
    }
    for (int i = 0; i < shape.length(); i++) {
      char c = text.charAt(at + i);
      if (shape.charAt(i) == '9' ? c < '0' || c > '9' : c != shape.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private static int twoDigits(String text, int at) {
    return (text.charAt(at) - '0') * 10 + text.charAt(at + 1) - '0';
  }

  private static boolean isUri(String text) {
    try {
      URI uri = new URI(ESCAPED_IN_URI.matcher(text).replaceAll("_"));
      String authority = uri.getRawAuthority();
      return authority == null
          ? text.indexOf('[') < 0 && text.indexOf(']') < 0
          : AUTHORITY.matcher(authority).matches();
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
