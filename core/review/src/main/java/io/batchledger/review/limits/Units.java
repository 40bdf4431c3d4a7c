package io.batchledger.review.limits;

import io.batchledger.review.entry.Fields;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Converts between the units that recipes and control systems commonly differ in. */
public final class Units {
  private static final MathContext DIGITS = new MathContext(15);
  private static final Map<String, Unit> KNOWN = new HashMap<>();

  /** Units in which a capital makes another unit: MPa and mPa, mM and mm, Nm and nm. */
  private static final Pattern CASE_MATTERS = Pattern.compile("M(Pa|W|V|J|Hz|Ω).*|[mµμun]?M|Nm");

  /** The value in the base unit is (value + offset) × factor. */
  private record Unit(String dimension, BigDecimal factor, BigDecimal offset) {}

  static {
    define("mass", "1e-9", "0", "ng");
    define("mass", "1e-6", "0", "µg", "μg", "ug", "mcg");
    define("mass", "0.001", "0", "mg", "mgm");
    define("mass", "1", "0", "g", "gram", "grams", "grm");
    define("mass", "1000", "0", "kg", "kgs", "kilogram", "kilograms", "kgm");
    define("mass", "1e6", "0", "t", "tonne", "tonnes", "tne");
    define("mass", "453.59237", "0", "lb", "lbs", "lbr");
    define("volume", "1e-6", "0", "µl", "μl", "ul");
    define("volume", "0.001", "0", "ml", "mlt");
    define("volume", "1", "0", "l", "litre", "litres", "liter", "liters", "ltr");
    define("volume", "100", "0", "hl");
    define("volume", "1000", "0", "m3", "m³", "mtq");
    define("length", "1e-9", "0", "nm");
    define("length", "1e-6", "0", "µm", "μm", "um");
    define("length", "0.001", "0", "mm");
    define("length", "0.01", "0", "cm");
    define("length", "1", "0", "m");
    define("force", "1", "0", "n");
    define("force", "9.80665", "0", "kp", "kgf");
    define("force", "1000", "0", "kn");
    define("time", "86400", "0", "d", "day", "days");
    define("time", "1", "0", "s", "sec", "second", "seconds");
    define("time", "60", "0", "min", "mins", "minute", "minutes");
    define("time", "3600", "0", "h", "hr", "hrs", "hour", "hours", "hur");
    define("temperature", "9", "0", "°c", "ºc", "℃", "c", "degc", "cel", "celsius");
    define("temperature", "9", "-273.15", "k", "kel", "kelvin");
    define("temperature", "5", "-32", "°f", "ºf", "f", "degf", "fah");
    define("pressure", "1", "0", "pa");
    define("pressure", "100", "0", "mbar", "hpa");
    define("pressure", "1000", "0", "kpa");
    define("pressure", "100000", "0", "bar");
    define("pressure", "6894.757293168", "0", "psi");
    define("speed", "1", "0", "rpm", "1/min", "min-1", "u/min");
    define("share", "1", "0", "%", "percent", "pct", "p1");
    define("share", "0.0001", "0", "ppm");
    define("share", "1e-7", "0", "ppb");
    define("pressure", "1e6", "0", "MPa");
  }

  private Units() {}

  /**
   * The value in another unit, or null if the two cannot be related. A missing unit is taken to be
   * the same as the other.
   */
  public static @Nullable BigDecimal convert(
      BigDecimal value, @Nullable String from, @Nullable String to) {
    if (from == null || to == null || from.equals(to)) {
      return value;
    }
    String fromName = fold(from);
    String toName = fold(to);
    if (fromName.equals(toName) || isNone(fromName) || isNone(toName)) {
      return value;
    }
    Unit source = unit(fromName);
    Unit target = unit(toName);
    if (source == null || target == null || !source.dimension.equals(target.dimension)) {
      return null;
    }
    return source.equals(target)
        ? value
        : value
            .add(source.offset)
            .multiply(source.factor)
            .divide(target.factor, DIGITS)
            .subtract(target.offset);
  }

  public static boolean isPercent(@Nullable String unit) {
    return unit != null && Objects.equals(KNOWN.get(fold(unit)), KNOWN.get("%"));
  }

  static boolean isKnown(String unit) {
    return unit(fold(unit)) != null;
  }

  /** A known unit, or a quotient of two, such as mg/ml. A mass in a mass is a share. */
  private static @Nullable Unit unit(String name) {
    int slash = name.indexOf('/');
    if (KNOWN.containsKey(name) || slash < 0) {
      return KNOWN.get(name);
    }
    Unit top = KNOWN.get(name.substring(0, slash));
    Unit bottom = KNOWN.get(name.substring(slash + 1));
    if (top == null || bottom == null) {
      return null;
    }
    BigDecimal factor = top.factor.divide(bottom.factor, MathContext.DECIMAL128);
    return top.dimension.equals("mass") && bottom.dimension.equals("mass")
        ? new Unit("share", factor.movePointRight(2), BigDecimal.ZERO)
        : new Unit(top.dimension + "/" + bottom.dimension, factor, BigDecimal.ZERO);
  }

  private static boolean isNone(String name) {
    return name.isEmpty() || name.equals("null") || name.equals("none") || name.equals("-");
  }

  private static String fold(String unit) {
    String name = unit.strip().replace(" ", "").replace("_", "");
    return CASE_MATTERS.matcher(name).matches() ? name : Fields.fold(name);
  }

  private static void define(String dimension, String factor, String offset, String... names) {
    for (String name : names) {
      KNOWN.put(name, new Unit(dimension, new BigDecimal(factor), new BigDecimal(offset)));
    }
  }
}
