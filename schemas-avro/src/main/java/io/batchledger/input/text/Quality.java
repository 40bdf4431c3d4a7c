package io.batchledger.input.text;

import io.batchledger.input.Rejections;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The quality of a reading, in the form that a point holds: null when it is good. */
public final class Quality {
  private static final Pattern OWN =
      Pattern.compile("(Bad|Uncertain|Substituted|Gap)(: .+)?", Pattern.DOTALL);

  /** What historians and spreadsheets write in place of a number, without case or punctuation. */
  private static final Set<String> STATES =
      Set.of(
          ("iotimeout badinput bad baddata badquality badtotal badoutput nodata noresult nosample"
                  + " nogooddata nogooddataforcalculation shutdown intfshut commfail commfailure"
                  + " scanoff scantimeout ptcreated configure calcfailed calcoff calcoverflow"
                  + " notconnect notconnected overrange underrange outofserv outofservice arcoffline"
                  + " invaliddata invalidfloat unitdown tagnotfound doubtful inpoutrange")
              .split(" ", -1));

  private Quality() {}

  /** From an OPC DA quality, an OPC UA status code, or a word. An unknown word is uncertain. */
  public static @Nullable String of(String text) {
    if (text.isEmpty() || text.equals("192")) {
      return null;
    } else if (OWN.matcher(text).matches()) {
      return text;
    }
    String word = text.toLowerCase(Locale.ROOT);
    if (word.matches("\\d{1,10}([.,]0+)?")) {
      return ofCode(Long.parseLong(word.replaceFirst("[.,].*", "")));
    } else if (word.matches("0x[0-9a-f]{1,8}")) {
      long code = Long.decode(word);
      return code == 0 && word.length() == 10 ? null : ofCode(code);
    } else if (word.matches("(good|gut).*|ok|true|wahr|valid|gültig|normal|g")) {
      return null;
    } else if (word.matches("bad|schlecht|false|falsch|invalid|ungültig|b")) {
      return "Bad";
    } else if (word.matches("uncertain|questionable|unsicher|suspect|u")) {
      return "Uncertain";
    } else if (word.matches("substituted|ersatzwert")) {
      return "Substituted";
    } else if (word.equals("gap")) {
      return "Gap";
    }
    boolean bad = word.matches("(bad|error|fail|fault).*") || isState(text);
    return bad ? bad(text) : detail("Uncertain", text);
  }

  private static @Nullable String ofCode(long code) {
    if (code > 0xFFFF && (code >>> 30 != 0 || (code & 0xFFFF) == 0)) {
      return code >>> 30 == 0
          ? null
          : (code >>> 30 == 1 ? "Uncertain" : "Bad") + String.format(": 0x%08X", code);
    }
    // The high byte is the vendor's. OPC leaves 128 to 191 unused.
    long level = code & 0xC0;
    return level == 0xC0 ? null : (level == 0 ? "Bad: " : "Uncertain: ") + code;
  }

  /** Whether a cell holds a system state or a spreadsheet's error in place of a value. */
  public static boolean isState(String cell) {
    return cell.matches("#[A-ZÜ/0]+[!?]|#+|\\?+|\\*{2,}")
        || STATES.contains(cell.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}]", ""));
  }

  public static String bad(String why) {
    return why.equalsIgnoreCase("bad") ? "Bad" : detail("Bad", why);
  }

  private static String detail(String level, String why) {
    return level + ": " + Rejections.shorten(why, 200);
  }
}
