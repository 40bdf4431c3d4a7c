package io.batchledger.input.text;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.wire.Nanos;
import java.time.DateTimeException;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which people and programs write dates and times. */
public final class Spellings {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?<![\\d:])(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+)|[:;](\\d{3}))?)?(?!\\d)"
              + " ?(?:([ap])\\.? ?m\\b\\.?|uhr)?");

  /** AM and PM as other languages write them, before or after the time. */
  private static final Pattern LOCAL_HALF =
      Pattern.compile(
          "(?<!\\p{L})(?:(dop\\.|vorm\\.|π\\.?μ\\.?|上午|午前|오전)|odp\\.|nachm\\.|μ\\.?μ\\.?|下午|午後|오후)(?!\\p{L})");

  private static final Pattern DOTTED_CLOCK =
      Pattern.compile("((?:[ t_]|(?<=^\\d{4}-\\d\\d-\\d\\d)-)\\d\\d?)[.-](\\d\\d)[.-](\\d\\d)");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:[t _-]?(\\d\\d)(\\d\\d)(\\d\\d)?(\\D.*)?)?");
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,4})([-./]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d?)");
  private static final Pattern ZONE =
      Pattern.compile(
          "(?:^| )(z|utc|gmt|[a-z]{3,4})? ?(?:([-+])(\\d\\d?)(?::?(\\d\\d))?)?(?: ?[\\[(][^\\])]+[\\])])?(?= |$)");
  private static final Pattern WORDS = Pattern.compile("\\p{L}+|\\d+");
  private static final Pattern WEEKDAY =
      Pattern.compile(
          "^((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|mo|di|mi|do|fr|sa|so"
              + "|(mon|diens|donners|frei|sams|sonn)tag|mittwoch)\\b[.,]* ");
  private static final Map<String, Integer> MONTHS = months();

  /** Abbreviations with one meaning. CST, IST and BST have several. */
  private static final Map<String, Integer> ZONES =
      table(
          "z 0 utc 0 gmt 0 wet 0 west 1 cet 1 mez 1 cest 2 mesz 2 eet 2 eest 3 jst 9 kst 9 sgt 8"
              + " est -5 edt -4 cdt -5 mst -7 mdt -6 pst -8 pdt -7");

  private Spellings() {}

  /** Whether the text is a time of day with no date. */
  public static boolean isClock(String text) {
    return CLOCK.matcher(tidy(text)).lookingAt() && Stamp.parse("2000-01-01 " + text) != null;
  }

  /** Whether the text has a time of day in it. */
  public static boolean hasClock(String text) {
    return CLOCK.matcher(text).find();
  }

  static @Nullable Stamp parse(String written) {
    if (written.length() < 6 || written.length() > 80) {
      return null;
    }
    String text = tidy(written);
    if (text.indexOf(':') < 0 || text.lastIndexOf('+') == text.indexOf(':') - 3) {
      text = withColons(text);
    }
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find()) {
      return date(text, 0, null);
    }
    long nanos = nanoOfDay(clock);
    String rest = " " + text.substring(clock.end()).strip();
    Matcher zone = ZONE.matcher(rest).region(1, rest.length());
    ZoneOffset offset = null;
    if (clock.start() > 0 && zone.lookingAt() && (zone.group(1) != null || zone.group(2) != null)) {
      offset = offset(zone);
      if (offset == null) {
        return null;
      }
      rest = rest.substring(zone.end());
    }
    String date =
        text.substring(0, clock.start()).replaceFirst("(?<=\\d)t$|( at| um)?[ ,_-]*$", "");
    // Eight digits with the year last are a date only beside a time of day.
    date = date.replaceFirst("^(\\d\\d)(\\d\\d)(20(?:1[3-9]|[2-9]\\d))$", "$1/$2/$3");
    return nanos < 0 ? null : date((date + rest).strip(), nanos, offset);
  }

  private static String tidy(String text) {
    String tidy = text.toLowerCase(Locale.ROOT).replaceAll("[\\h]+", " ").replace('\u2212', '-');
    Matcher half = LOCAL_HALF.matcher(tidy);
    if (!half.find()) {
      return tidy;
    }
    String rest =
        (tidy.substring(0, half.start()) + " " + tidy.substring(half.end()))
            .replace("  ", " ")
            .strip();
    return rest.replaceFirst("\\d:\\d\\d[\\d:.,]*", half.group(1) != null ? "$0 am" : "$0 pm");
  }

  private static String withColons(String text) {
    Matcher m = COMPACT.matcher(text);
    if (!m.matches()) {
      return DOTTED_CLOCK.matcher(text).replaceFirst("$1:$2:$3");
    }
    String date = m.group(1) + "-" + m.group(2) + "-" + m.group(3);
    if (m.group(4) == null) {
      return date;
    }
    return "%s %s:%s:%s%s"
        .formatted(
            date,
            m.group(4),
            m.group(5),
            requireNonNullElse(m.group(6), "00"),
            requireNonNullElse(m.group(7), ""));
  }

  private static long nanoOfDay(Matcher clock) {
    int hour = number(clock.group(1));
    int minute = number(clock.group(2));
    int second = number(clock.group(3));
    String fraction = requireNonNullElse(clock.group(4), requireNonNullElse(clock.group(5), ""));
    String half = clock.group(6);
    if (minute > 59 || second > 59 || (half != null && hour > 12)) {
      return -1;
    } else if (half != null) {
      hour = hour % 12 + (half.equals("p") ? 12 : 0);
    }
    long nanos =
        (hour * 3600L + minute * 60L + second) * Nanos.SECOND
            + number((fraction + "000000000").substring(0, 9));
    return nanos > Nanos.DAY ? -1 : nanos;
  }

  private static @Nullable ZoneOffset offset(Matcher zone) {
    Integer hours = zone.group(1) == null ? Integer.valueOf(0) : ZONES.get(zone.group(1));
    if (hours == null || (hours != 0 && zone.group(2) != null)) {
      return null;
    }
    int seconds = number(zone.group(3)) * 3600 + number(zone.group(4)) * 60;
    try {
      return ZoneOffset.ofTotalSeconds(
          hours * 3600 + ("-".equals(zone.group(2)) ? -seconds : seconds));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static @Nullable Stamp date(String written, long nanos, @Nullable ZoneOffset offset) {
    String text = WEEKDAY.matcher(written).replaceFirst("");
    text = text.replaceFirst("^(\\d{4})[年년] ?(\\d+)[月월] ?(\\d+)[日일]$", "$1-$2-$3");
    text = text.replaceFirst("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3");

    Matcher m = NUMBERS.matcher(text);
    if (!m.matches()) {
      return namedMonth(text, nanos, offset);
    }
    boolean yearFirst = m.group(1).length() == 4;
    if (m.group(1).length() == 3 || m.group(4).length() == (yearFirst ? 4 : 1)) {
      return null;
    }
    return new Stamp(
        number(m.group(1)),
        number(m.group(3)),
        number(m.group(4)),
        !yearFirst,
        m.group(2).charAt(0),
        nanos,
        offset);
  }

  private static @Nullable Stamp namedMonth(String text, long nanos, @Nullable ZoneOffset offset) {
    List<String> numbers = new ArrayList<>();
    Integer month = null;
    for (Matcher m = WORDS.matcher(text); m.find(); ) {
      String word = m.group();
      if (word.charAt(0) <= '9' && word.length() <= 4) {
        numbers.add(word);
      } else if (month == null && MONTHS.containsKey(word)) {
        month = MONTHS.get(word);
      } else if (!word.matches("st|nd|rd|th|of|de")) {
        return null;
      }
    }
    if (month == null || numbers.size() != 2) {
      return null;
    }
    int year = numbers.get(0).length() == 4 ? 0 : 1;
    if (numbers.get(year).length() % 2 != 0) {
      return null;
    }
    int day = number(numbers.get(1 - year));
    return new Stamp(Stamp.year(number(numbers.get(year))), month, day, false, ' ', nanos, offset);
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  private static Map<String, Integer> months() {
    Map<String, Integer> months = table("sept 9 mrz 3 mär 3");
    for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
      for (Month month : Month.values()) {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
          String name = month.getDisplayName(style, Locale.forLanguageTag(language));
          months.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
        }
      }
    }
    return months;
  }

  private static Map<String, Integer> table(String pairs) {
    Map<String, Integer> table = new HashMap<>();
    String[] words = pairs.split(" ", -1);
    for (int i = 0; i < words.length; i += 2) {
      table.put(words[i], Integer.valueOf(words[i + 1]));
    }
    return table;
  }
}
