package io.batchledger.ingest.text;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells units of measure from other short words. */
public final class Units {
  private static final String ONE =
      "(?:[°º] ?[cfk]?|[*o](?-i:[CF])|℃|deg ?[cf]?|degrees? ?[cf]?|grad ?c|[cfk]|%.{0,8}|(?:vol|wt|mol|area)[-. ]{0,2}%|‰|[kmµμunpcd]?(?:g|l|m|s|mol|pa|v|a|w|wh|n|nm|hz|j|bar|osm|eq|siemens)[23²³]?"
          + "|bar ?[ga]|psi[gad]?|[hm]pa|mmhg|m?torr|atm|(?:in|mm) ?(?:h2o|wc)|rpm|u|upm|1|min|mins|minutes?|h|hrs?|hours?|sec|secs|seconds?|d|days?|ph|pp[mbt]"
          + "|s?lpm|sccm|gpm|s?cfm|vvm|gal|lbs?|oz|t|ft[23]?|in|m?au|od|ntu|cfu|[ei]u|cp|kp|rh|pct|volts?|brix|cells|pcs|ea|counts?|units?|x?10\\^?e?\\d+ ?(?:cells)?)";
  private static final Pattern UNIT =
      Pattern.compile("(?iu)" + ONE + "(?: ?[/·*] ?" + ONE + "){0,2}");
  private static final Pattern BRACKETED = Pattern.compile("\\[(.*)]|\\((.*)\\)");

  private Units() {}

  public static boolean isUnit(String text) {
    return text.length() <= 24 && !text.equals("1") && UNIT.matcher(text).matches();
  }

  /** The text inside brackets, or the text itself if it has none. */
  public static String unbracketed(String text) {
    Matcher inner = BRACKETED.matcher(text);
    return inner.matches() ? requireNonNullElse(inner.group(1), inner.group(2)).strip() : text;
  }
}
