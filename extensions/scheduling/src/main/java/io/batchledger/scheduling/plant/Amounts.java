package io.batchledger.scheduling.plant;

import io.batchledger.catalog.Fields;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Quantities of a material, as whole millionths of the unit that its limits have. */
final class Amounts {
  private record Unit(String measure, int powerOfTen) {}

  private static final int DECIMALS = 6;
  private static final BigDecimal MOST = BigDecimal.TEN.pow(9);
  private static final Map<String, Unit> UNITS =
      Map.ofEntries(
          unit("mg", "mass", -3),
          unit("g", "mass", 0),
          unit("kg", "mass", 3),
          unit("KG", "mass", 3),
          unit("KGM", "mass", 3),
          unit("t", "mass", 6),
          unit("ml", "volume", -3),
          unit("mL", "volume", -3),
          unit("l", "volume", 0),
          unit("L", "volume", 0),
          unit("m3", "volume", 3),
          unit("m³", "volume", 3),
          unit("W", "power", 0),
          unit("kW", "power", 3),
          unit("MW", "power", 6),
          unit("kWh", "energy", 3),
          unit("MWh", "energy", 6));

  private Amounts() {}

  /** A quantity with no unit has the material's own. */
  static long of(String text, @Nullable String unit, @Nullable String own, Place place) {
    BigDecimal amount = Fields.number(text);
    if (amount != null && unit != null && own != null && !unit.equals(own)) {
      Unit from = UNITS.get(unit);
      Unit to = UNITS.get(own);
      if (from == null || to == null || !from.measure.equals(to.measure)) {
        throw place
            .at(text)
            .refuse(
                "the unit '"
                    + unit
                    + "' cannot be converted to '"
                    + own
                    + "', which the material's limits have; use that unit");
      }
      amount = amount.scaleByPowerOfTen(from.powerOfTen - to.powerOfTen);
    }
    if (amount == null || amount.abs().compareTo(MOST) > 0) {
      throw place
          .at(text)
          .refuse("'" + text + "' is no number up to " + MOST + " with a decimal point");
    }
    return amount.movePointRight(DECIMALS).setScale(0, RoundingMode.HALF_UP).longValueExact();
  }

  private static Map.Entry<String, Unit> unit(String name, String measure, int powerOfTen) {
    return Map.entry(name, new Unit(measure, powerOfTen));
  }
}
