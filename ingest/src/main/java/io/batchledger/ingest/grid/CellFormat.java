package io.batchledger.ingest.grid;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a stored number as text. Zeros that the sheet shows are kept ({@code 99.10}, {@code 007}),
 * and so are digits that it hides.
 *
 * @param sign what the format shows before a number, as "<" for a limit of detection
 * @param daysTo1970 the serial number of 1970-01-01
 */
record CellFormat(Kind kind, int wholeDigits, int decimals, int daysTo1970, String sign) {
  static final CellFormat GENERAL = new CellFormat(Kind.NUMBER, 0, 0, 0, "");

  private static final MathContext SHOWN = new MathContext(15);
  private static final Map<String, String> BUILT_IN =
      Map.of("2", "0.00", "4", "0.00", "9", "0%", "10", "0.00%", "46", "[h]:mm:ss");
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|standard");
  private static final Pattern SIGN =
      Pattern.compile("(?:\\[(?![<>=])[^]]*])*([\"\\\\ ]*[<>≤≥][\"\\\\ ]*=?)");
  private static final Pattern DIGITS = Pattern.compile("(0{1,30})(?:\\.(0{1,30}))?");

  enum Kind {
    NUMBER,
    PERCENT,
    DATE,
    CLOCK,
    ELAPSED
  }

  static CellFormat of(String id, Map<String, String> codes, boolean from1904) {
    String builtIn =
        id.matches("1[4-7]|22|2[7-9]|3[0146]|5[0-8]")
            ? "ymd"
            : id.matches("1[89]|2[01]|3[235]|4[57]") ? "h:mm" : BUILT_IN.getOrDefault(id, "");
    String code =
        LITERALS
            .matcher(codes.getOrDefault(id, builtIn).toLowerCase(Locale.ROOT))
            .replaceAll("")
            .replaceFirst(";.*", "");
    if (code.matches(".*[ydhms].*")) {
      Kind kind =
          code.contains("[")
              ? Kind.ELAPSED
              : code.matches(".*([yd]|mmm).*") ? Kind.DATE : Kind.CLOCK;
      return new CellFormat(kind, 0, 0, from1904 ? 24_107 : 25_569, "");
    }
    Matcher shown = SIGN.matcher(codes.getOrDefault(id, ""));
    String sign = shown.lookingAt() ? shown.group(1).replaceAll("[\"\\\\ ]", "") : "";
    Matcher digits = DIGITS.matcher(code);
    if (code.contains("e") || !digits.find()) {
      return new CellFormat(Kind.NUMBER, 0, 0, 0, sign);
    }
    int decimals = digits.group(2) == null ? 0 : digits.group(2).length();
    return new CellFormat(
        code.contains("%") ? Kind.PERCENT : Kind.NUMBER,
        digits.group(1).length(),
        decimals,
        0,
        sign);
  }

  String show(String stored) {
    double value = Double.parseDouble(stored);
    if (!Double.isFinite(value) || stored.length() > 40) {
      return stored;
    } else if (daysTo1970 > 0 && value >= 0 && value < 200_000) {
      return time(Math.round(value * 86_400_000));
    }
    BigDecimal number = value == 0 ? BigDecimal.ZERO : new BigDecimal(stored);
    // A sheet stores 1.234 as 1.2339999999999999, and a formula's noise is no digit of a rounded
    // result.
    boolean rounds =
        number.scale() != 0 && (decimals > 0 || number.round(SHOWN).doubleValue() == value);
    number =
        (rounds ? number.round(SHOWN) : number)
            .movePointRight(kind == Kind.PERCENT ? 2 : 0)
            .stripTrailingZeros();
    String text = number.setScale(Math.max(number.scale(), decimals)).toPlainString();
    int whole = text.indexOf('.') < 0 ? text.length() : text.indexOf('.');
    return sign
        + "0".repeat(value < 0 ? 0 : Math.max(0, wholeDigits - whole))
        + text
        + (kind == Kind.PERCENT ? " %" : "");
  }

  private String time(long millis) {
    long days = millis / 86_400_000;
    // A format may hide the date of a cell that has one.
    if (kind == Kind.ELAPSED || days < (kind == Kind.CLOCK ? 10_000 : 1)) {
      return clock(millis);
    }
    String date = LocalDate.ofEpochDay(days - daysTo1970).toString();
    return millis % 86_400_000 == 0 ? date : date + " " + clock(millis % 86_400_000);
  }

  private static String clock(long millis) {
    String clock =
        String.format(
            Locale.ROOT,
            "%02d:%02d:%02d",
            millis / 3_600_000,
            millis / 60_000 % 60,
            millis / 1000 % 60);
    return millis % 1000 == 0 ? clock : clock + String.format(Locale.ROOT, ".%03d", millis % 1000);
  }
}
